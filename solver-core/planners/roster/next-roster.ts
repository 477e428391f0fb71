import { addDays } from '../../tables/calendar.ts';
import { decodeCell } from '../../tables/cells.ts';
import { withSettings } from '../../tables/declare.ts';
import type { Row, Tables } from '../../tables/declare.ts';
import { LIMIT_NAMES } from './columns/limits.ts';
import type { Problem } from './problem.ts';
import { schema } from './tables.ts';
import type { Plan } from './tables.ts';

const LEAST_HISTORY = 7;

const dateIn = (cell: Row[string]): string | undefined => decodeCell(schema.settings['Start date'], cell)?.toString();

/** The duties that a roster from `start` on must know of: this roster's and earlier ones, as far back as any rule looks. */
export function workedBefore(
  start: string,
  { dates, physicians }: Problem,
  inputs: Tables,
  duties: readonly Row[],
): Row[] {
  const runs = LIMIT_NAMES.filter((name) => /in a row|after nights/.test(name));
  const reach = Math.max(
    LEAST_HISTORY,
    ...physicians.flatMap(({ limits }) => runs.map((name) => limits[name] + 1).filter(Number.isFinite)),
  );
  const earlier = (inputs.Worked ?? []).filter((row) => (dateIn(row.Date) ?? start) < dates[0]);
  return [...earlier, ...duties].filter((row) => (dateIn(row.Date) ?? '') >= addDays(start, -reach));
}

/** The roster that begins when this one ends: its last duties are history, and what lies wholly before it is dropped. */
export function nextRoster(problem: Problem, inputs: Tables, plan: Plan): Tables {
  const start = addDays(problem.dates[0], problem.dates.length);
  const isPast = (row: Row): boolean => (dateIn(row.Until) ?? dateIn(row.Date) ?? start) < start;
  const current = (table: string): readonly Row[] => (inputs[table] ?? []).filter((row) => !isPast(row));
  // Without a figure for the new days, the latest one must stay to be carried forward.
  const latest = [...(inputs.Census ?? [])]
    .sort((a, b) => ((dateIn(a.Date) ?? '') < (dateIn(b.Date) ?? '') ? -1 : 1))
    .filter(isPast)
    .slice(-1);
  const tables = {
    ...inputs,
    Census: [...latest, ...current('Census')],
    Cover: current('Cover'),
    Leave: current('Leave'),
    Wishes: current('Wishes'),
    Worked: workedBefore(start, problem, inputs, plan.Duties),
  };
  return withSettings(tables, { 'Start date': start });
}
