import { groupBy, rounded, sumOf, tidy } from '../../../search/numbers.ts';
import { warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import type { Kind, Problem } from '../problem.ts';
import type { Tally } from '../rules.ts';
import { during, nameOf, withKind } from '../wording/phrases.ts';
import { extensionsFor, isAffordable, lackFor } from './extensions.ts';
import type { Lack } from './extensions.ts';
import { balanceOf, DUST, freeInTurn, overflowOf } from './ledger.ts';

/** From the hardest to mend to the easiest. A zone's cause is the easiest among the hospitals that reach it. */
export const CAUSES = ['outOfReach', 'atMaximum', 'leadTime', 'budget', 'notOpened', 'bedsFree'] as const;
export type Cause = (typeof CAUSES)[number];

/** The patients of one zone and kind who get no bed for one reason. */
export interface Shortfall {
  readonly zone: string;
  readonly kind: Kind;
  readonly cause: Cause;
  readonly patients: number;
  readonly from: string;
  readonly to: string;
}

/** Why the plan does not provide some beds. */
function explainer(problem: Problem, tally: Tally): (lack: Lack) => Cause {
  const balance = balanceOf(problem, tally);
  return (lack) => {
    if (lack.beds.every((beds) => beds === 0)) return 'bedsFree';
    const ways = extensionsFor(problem, problem.limits, tally, lack);
    if (ways.length > 0) return ways.some((way) => isAffordable(way, balance)) ? 'notOpened' : 'budget';
    const { maxBeds, wards } = problem.departments[lack.at];
    const most = maxBeds + sumOf(wards, (ward) => problem.wards[ward].beds);
    return tally.beds[lack.at][lack.day] + lack.beds[0] <= most ? 'leadTime' : 'atMaximum';
  };
}

/** Why a department takes no further patient on a day. Later arrivals are no excuse. */
function obstacles(problem: Problem, tally: Tally): (department: number, day: number) => Cause {
  const { beds, occupied, admitted } = tally;
  const explain = explainer(problem, tally);
  const onePatient = problem.isPublished ? 1e-3 : 1;
  const obstacleAt = (at: number, day: number): Cause => {
    const free = freeInTurn(beds[at], occupied[at], admitted[at], day, problem.departments[at].kind.stay);
    return explain(lackFor(at, day, free, onePatient));
  };
  const known: Cause[][] = problem.departments.map(() => []);
  return (at, day) => (known[at][day] ??= obstacleAt(at, day));
}

export function shortfallsOf(problem: Problem, tally: Tally): Shortfall[] {
  const obstacleAt = obstacles(problem, tally);
  const shortfalls = problem.caseloads.flatMap(({ zone, kind, demand, routes }, caseload) => {
    const days = problem.dates.flatMap((date, day) => {
      const patients = demand[day] - tally.served[caseload][day];
      if (patients <= DUST) return [];
      const easiest = Math.max(0, ...routes.map(({ department }) => CAUSES.indexOf(obstacleAt(department, day))));
      return [{ date, patients, cause: CAUSES[easiest] }];
    });
    return [...groupBy(days, (day) => day.cause)].map(([cause, own]) => ({
      zone,
      kind,
      cause,
      patients: tidy(sumOf(own, (day) => day.patients)),
      from: own[0].date,
      to: own[own.length - 1].date,
    }));
  });
  return shortfalls.sort((a, b) => b.kind.weight * b.patients - a.kind.weight * a.patients);
}

/** One warning for each cause. */
export function shortfallWarnings(problem: Problem, shortfalls: readonly Shortfall[]): Finding[] {
  return [...groupBy(shortfalls, (shortfall) => shortfall.cause)].map(([cause, own]) => {
    const dates = own.flatMap(({ from, to }) => [from, to]).sort();
    return warning(`beds:unserved.${cause === 'bedsFree' && problem.isPublished ? 'turnedAway' : cause}`, {
      count: rounded(
        sumOf(own, (shortfall) => shortfall.patients),
        1,
      ),
      zones: firstFew(own.map(({ zone, kind }) => withKind(problem, zone, kind))),
      when: during(dates[0], dates[dates.length - 1]),
    });
  });
}

/** One warning for each reason why hospitals run above their safe level. */
export function crowdingWarnings(problem: Problem, tally: Tally): Finding[] {
  const explain = explainer(problem, tally);
  const crowded = problem.departments.flatMap((department, at) =>
    Array.from(tally.beds[at]).flatMap((open, day) => {
      const bedDays = overflowOf(department, open, tally.occupied[at][day]);
      return bedDays < DUST ? [] : [{ at, bedDays, cause: explain({ at, day, beds: [1] }) }];
    }),
  );
  const total = (days: typeof crowded): number => sumOf(days, (day) => day.bedDays);
  return [...groupBy(crowded, (day) => day.cause)].map(([cause, own]) => {
    const worstFirst = [...groupBy(own, (day) => day.at)].sort(([, a], [, b]) => total(b) - total(a));
    const hospitals = firstFew(worstFirst.map(([at]) => nameOf(problem, at)));
    return warning(`beds:crowded.${cause}`, { bedDays: rounded(total(own), total(own) < 10 ? 1 : 0), hospitals });
  });
}
