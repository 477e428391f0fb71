// The dual side of the LP. Whatever the prices, they prove a bound, so it holds at any moment of any method.
import { sum, sumOf, zeros } from '../../../../../search/numbers.ts';
import { careDays } from '../../../accounts/ledger.ts';
import type { Daily, Hospital, Problem } from '../../../problem.ts';
import type { Brief } from '../model/replan-terms.ts';
import type { Pool } from '../model/pools.ts';

/** What a plan is charged, in bed-days of overflow when `overflow` is 1. */
export interface Weights {
  readonly unserved: number;
  /** For each day of the plan that an unserved patient would have spent in a bed. */
  readonly care?: number;
  readonly overflow: number;
  readonly coverage?: number;
}

export const worthOn = (problem: Problem, day: number, unserved: number, care = 0): number =>
  unserved + care * careDays(problem, day);

export interface Prices {
  /** By hospital: of a patient beyond the beds. Never negative. */
  readonly full: readonly Daily[];
  /** By hospital: of a patient beyond the safe level. From 0 to the weight of overflow. */
  readonly crowded: readonly Daily[];
  /** Of money on each day. Never negative, and it never rises, since money can wait. */
  readonly money: Daily;
}

/** What one admission costs on each day: the prices of the days that the patient stays. */
export function priceAdmissions(full: Daily, crowded: Daily, stay: number, into: Daily): void {
  let price = 0;
  for (let day = full.length - 1; day >= 0; day--) {
    price += full[day] + crowded[day];
    if (day + stay < full.length) price -= full[day + stay] + crowded[day + stay];
    into[day] = price;
  }
}

/** What having one more bed on this day alone costs, less what it earns. */
export function bedPrice(hospital: Hospital, full: Daily, crowded: Daily, money: Daily, day: number): number {
  const { operatingCost, expansionCost, safeShare } = hospital;
  const savedTomorrow = day + 1 < money.length ? money[day + 1] * expansionCost[day + 1] : 0;
  return money[day] * (operatingCost[day] + expansionCost[day]) - savedTomorrow - full[day] - safeShare * crowded[day];
}

/**
 * The Lagrangian bound of a brief without locks: for any weight of an unserved patient, no plan's weighted sum of
 * unserved and overflow is less. Each pool takes its cheapest hospital, and each hospital its best day to open all.
 */
export function provenBy(
  { problem, committed }: Brief,
  pools: readonly Pool[],
  { full, crowded, money }: Prices,
): (unservedWeight: number, careWeight?: number) => number {
  const { hospitals, funds, stay } = problem;
  const admission = zeros(hospitals.length, funds.length);
  let fixed = -sumOf(funds, (total, day) => money[day] * (total - (funds[day - 1] ?? 0)));
  hospitals.forEach((hospital, at) => {
    priceAdmissions(full[at], crowded[at], stay, admission[at]);
    const daily = funds.map((_, day) => bedPrice(hospital, full[at], crowded[at], money, day));
    let [fromDay, best] = [0, 0];
    for (let day = funds.length - 1; day >= 0; day--) best = Math.min(best, (fromDay += daily[day]));
    fixed +=
      hospital.beds * (sum(daily) - money[0] * hospital.expansionCost[0]) + (hospital.maxBeds - hospital.beds) * best;
    fixed += sumOf(committed[at], (patients, day) => patients * (full[at][day] + crowded[at][day]));
  });
  const cheapest = pools.map(({ hospitals: reach, day }) =>
    reach.reduce((least, at) => Math.min(least, admission[at][day]), Infinity),
  );
  return (weight, care) =>
    fixed +
    sumOf(pools, ({ patients, day }, at) => patients * Math.min(worthOn(problem, day, weight, care), cheapest[at]));
}

/** Prices for patients alone that value every bed as these do: what was paid for crowding is paid for being full. */
export function withoutCrowding({ hospitals }: Problem, { full, crowded, money }: Prices): Prices {
  return {
    full: hospitals.map(({ safeShare }, at) => full[at].map((price, day) => price + safeShare * crowded[at][day])),
    crowded: zeros(hospitals.length, money.length),
    money,
  };
}
