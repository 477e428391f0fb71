// What the outbreak's feeds have in common.
import { dateOfDay } from '../../tables/calendar.ts';
import type { Row } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Projection, Site } from '../projection/projection.ts';
import type { Holding } from '../projection/stock.ts';
import { suppositionIn } from '../record/problem.ts';
import type { Place } from '../record/problem.ts';
import type { Basis } from './feed.ts';

export const basisOf = (
  { problem, isTrendKnown }: Projection,
  cautions: readonly Message[],
): Basis & { asOf: string } => ({
  asOf: dateOfDay(problem.today),
  supposed: suppositionIn(problem.settings),
  cautions: [...cautions, ...(isTrendKnown ? [] : [message('response:caution.noTrend')])],
});

export const cautionOn = (code: string, names: readonly string[]): Message[] =>
  names.length > 0 ? [message(`response:caution.${code}`, { names: firstFew(names) })] : [];

export const isLate = ({ problem }: Projection, { reported }: Holding): boolean =>
  reported !== undefined && problem.today - reported.day >= problem.step;

/** What a plan of supplies leaves out as unknown, and what it only estimates. */
function stockCautions(projection: Projection): Message[] {
  const { problem, rates, hospitals, depots } = projection;
  const holding = (isMeant: (holding: Holding) => boolean): string[] =>
    [...hospitals, ...depots].flatMap(({ place, stock }) => ([...stock.values()].some(isMeant) ? place.name : []));
  const held = [...rates.keys()].filter((supply) => hospitals.some(({ stock }) => stock.has(supply)));
  return [
    ...cautionOn(
      'noRate',
      problem.supplies.flatMap(({ name }) => (rates.has(name) ? [] : name)),
    ),
    ...cautionOn(
      'noStock',
      hospitals.flatMap(({ place, stock }) =>
        held.flatMap((supply) => (stock.has(supply) ? [] : `${place.name} / ${supply}`)),
      ),
    ),
    ...cautionOn(
      'late',
      holding((each) => isLate(projection, each)),
    ),
    ...cautionOn(
      'presumed',
      holding(({ presumed }) => presumed > 0),
    ),
  ];
}

export function stockBasis(projection: Projection): Basis & { asOf: string } {
  const ahead = projection.sites.flatMap(({ place, stock }) => {
    const day = Math.max(...[...stock.values()].map(({ reported }) => reported?.day ?? -Infinity));
    return day > projection.problem.today ? [[place.name, dateOfDay(day)] as const] : [];
  });
  return { ...basisOf(projection, stockCautions(projection)), countedAhead: Object.fromEntries(ahead) };
}

export function stockObstacle({ hospitals, rates }: Projection): Message | undefined {
  const held = hospitals.flatMap(({ stock }) => [...stock.keys()]);
  if (held.length === 0) return message('response:obstacle.stock');
  return held.some((supply) => rates.has(supply)) ? undefined : message('response:obstacle.rates');
}

/** Coordinates are given for all or for none, since a plan cannot weigh a known distance against an unknown one. */
export function positionsAmong(sites: readonly Site[]): (place: Place) => Row {
  const areKnown = sites.every(({ place }) => place.latitude !== undefined && place.longitude !== undefined);
  return ({ latitude, longitude }) => (areKnown ? { Latitude: latitude, Longitude: longitude } : {});
}
