// Values as they stand in a message.
import type { Words } from '../../../plans/report.ts';
import type { Text } from '../../../tables/declare.ts';
import type { Opening } from '../accounts/schedule.ts';
import type { Kind, Problem } from '../problem.ts';

/** Rounded up, so that adding the sum named is enough. */
export const inCents = (amount: number): number => Math.ceil(100 * amount - 1e-6) / 100;

export const during = (from: string, to: string): Text =>
  from === to ? { en: `on ${from}`, zh: from } : { en: `from ${from} to ${to}`, zh: `${from} 至 ${to}` };

/** A hospital or a zone, with the kind of bed where there are several. */
export const withKind = ({ kinds }: Problem, name: string, kind: Kind): string =>
  kinds.length > 1 ? `${name} · ${kind.name}` : name;

export const nameOf = (problem: Problem, department: number): string =>
  withKind(problem, problem.departments[department].hospital, problem.departments[department].kind);

/** A line of the schedule as an instruction: "Add beds", "Open East wing". */
export const actionOf = ({ ward, added }: Opening, t: Words['t']): string =>
  t(`beds:action.${ward === undefined ? 'addBeds' : added < 0 ? 'close' : 'open'}`, { ward });

/** Which optional columns a scenario has any use for. */
export const featuresOf = ({
  kinds,
  wards,
  departments,
}: Problem): Record<'kinds' | 'wards' | 'leadDays' | 'openingCosts', boolean> => ({
  kinds: kinds.length > 1,
  wards: wards.length > 0,
  leadDays: [...departments, ...wards].some(({ leadDays }) => leadDays > 0),
  openingCosts:
    wards.some(({ openingCost }) => openingCost > 0) ||
    departments.some(({ expansionCost }) => expansionCost.some(Boolean)),
});
