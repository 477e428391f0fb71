import { groupBy, rounded, sumOf, tidy } from '../../../search/numbers.ts';
import { warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import { balanceOf, bedsToAdmit, canAfford, DUST, overflowOf } from './ledger.ts';
import { during } from '../wording/phrases.ts';
import type { Problem } from '../problem.ts';
import type { Tally } from '../rules.ts';

/** From the hardest to mend to the easiest. A zone's cause is the easiest among the hospitals that reach it. */
export const CAUSES = ['outOfReach', 'atMaximum', 'budget', 'notOpened', 'bedsFree'] as const;
export type Cause = (typeof CAUSES)[number];

/** The patients of one zone who get no bed for one reason. */
export interface Shortfall {
  readonly zone: string;
  readonly cause: Cause;
  readonly patients: number;
  readonly from: string;
  readonly to: string;
}

/** Why a hospital takes no further patient on a day. Later arrivals are no excuse, so only that day counts. */
function obstacles(problem: Problem, { beds, occupied }: Tally): (hospital: number, day: number) => Cause {
  const { hospitals } = problem;
  const balance = balanceOf(problem, beds);
  const onePatient = problem.isPublished ? 1e-3 : 1;
  const obstacleAt = (at: number, day: number): Cause => {
    if (beds[at][day] - occupied[at][day] >= onePatient - DUST) return 'bedsFree';
    const needed = bedsToAdmit(beds[at], occupied[at], day, 1, onePatient);
    if (needed[day] > hospitals[at].maxBeds) return 'atMaximum';
    return canAfford(hospitals[at], beds[at], needed, balance) ? 'notOpened' : 'budget';
  };
  const known: Cause[][] = hospitals.map(() => []);
  return (at, day) => (known[at][day] ??= obstacleAt(at, day));
}

export function shortfallsOf(problem: Problem, tally: Tally): Shortfall[] {
  const obstacleAt = obstacles(problem, tally);
  const shortfalls = problem.zones.flatMap(({ name, demand, routes }, zone) => {
    const days = problem.dates.flatMap((date, day) => {
      const patients = demand[day] - tally.served[zone][day];
      if (patients <= DUST) return [];
      const easiest = Math.max(0, ...routes.map(({ hospital }) => CAUSES.indexOf(obstacleAt(hospital, day))));
      return [{ date, patients, cause: CAUSES[easiest] }];
    });
    return [...groupBy(days, (day) => day.cause)].map(([cause, own]) => ({
      zone: name,
      cause,
      patients: tidy(sumOf(own, (day) => day.patients)),
      from: own[0].date,
      to: own[own.length - 1].date,
    }));
  });
  return shortfalls.sort((a, b) => b.patients - a.patients);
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
      zones: firstFew(own.map((shortfall) => shortfall.zone)),
      when: during(dates[0], dates[dates.length - 1]),
    });
  });
}

/** One warning for each reason why hospitals run above their safe level. */
export function crowdingWarnings(problem: Problem, { beds, occupied }: Tally): Finding[] {
  const balance = balanceOf(problem, beds);
  const crowded = problem.hospitals.flatMap((hospital, at) =>
    Array.from(beds[at]).flatMap((open, day) => {
      const bedDays = overflowOf(hospital, open, occupied[at][day]);
      if (bedDays < DUST) return [];
      const canPay = (): boolean => canAfford(hospital, beds[at], bedsToAdmit(beds[at], beds[at], day, 1, 1), balance);
      const cause: Cause = open >= hospital.maxBeds ? 'atMaximum' : canPay() ? 'notOpened' : 'budget';
      return [{ name: hospital.name, bedDays, cause }];
    }),
  );
  const total = (days: typeof crowded): number => sumOf(days, (day) => day.bedDays);
  return [...groupBy(crowded, (day) => day.cause)].map(([cause, own]) => {
    const worstFirst = [...groupBy(own, (day) => day.name)].sort(([, a], [, b]) => total(b) - total(a));
    const hospitals = firstFew(worstFirst.map(([name]) => name));
    return warning(`beds:crowded.${cause}`, { bedDays: rounded(total(own), 1), hospitals });
  });
}
