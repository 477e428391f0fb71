// The dual side of the LP. Whatever the prices, they prove a bound, so it holds at any moment of any method.
import { sum, sumOf, zeros } from '../../../../../search/numbers.ts';
import { careDays } from '../../../accounts/ledger.ts';
import { hasBudget } from '../../../problem.ts';
import type { Daily, Department, Problem, Ward, Window } from '../../../problem.ts';
import type { Pool } from '../model/pools.ts';
import type { Terms } from '../model/replan-terms.ts';

/** What a patient without a bed is charged. */
export interface Worth {
  /** For each unit of their kind's weight. */
  readonly unserved: number;
  /** For each day of the plan that they would have spent in a bed. */
  readonly care?: number;
}

/** What a plan is charged, in bed-days of overflow when `overflow` is 1. */
export interface Weights extends Worth {
  readonly overflow: number;
  readonly coverage?: number;
}

/** For any worth of a patient, the least that any plan is charged. */
export type Proof = (worth: Worth) => number;

export const worthOn = (
  problem: Problem,
  { kind, day }: Pick<Pool, 'kind' | 'day'>,
  { unserved, care = 0 }: Worth,
): number => unserved * kind.weight + care * careDays(problem, kind, day);

export interface Prices {
  /** By department: of a patient beyond the beds. Never negative. */
  readonly full: readonly Daily[];
  /** By department: of a patient beyond the safe level. From 0 to the weight of overflow. */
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

/** What having one more bed of its own on this day alone costs a department, less what it earns. */
export function bedPrice(department: Department, full: Daily, crowded: Daily, money: Daily, day: number): number {
  const { operatingCost, expansionCost, safeShare } = department;
  const savedTomorrow = day + 1 < money.length ? money[day + 1] * expansionCost[day + 1] : 0;
  return money[day] * (operatingCost[day] + expansionCost[day]) - savedTomorrow - full[day] - safeShare * crowded[day];
}

/** The least that own beds can cost at these daily prices. Each bed opens on the best day that its limits allow. */
function cheapestBeds(daily: Daily, fewest: Daily, most: Daily): number {
  const fromDay = new Float64Array(daily.length + 1);
  for (let day = daily.length - 1; day >= 0; day--) fromDay[day] = fromDay[day + 1] + daily[day];
  let [total, first, last] = [0, 0, 0];
  for (let level = 0; level < most[most.length - 1];) {
    while (most[first] <= level) first++;
    while (fewest[last] <= level) last++;
    const next = Math.min(most[first], fewest[last] ?? Infinity);
    total += (next - level) * Math.min(...fromDay.subarray(first, Math.max(first, last) + 1));
    level = next;
  }
  return total;
}

/** The least that a ward can cost, given what each of its beds earns on each day. It opens and closes on its best days. */
function cheapestSpan(ward: Ward, window: Window, earnings: Daily, money: Daily): number {
  let [best, ifOpen] = [window.lastOpening >= money.length ? 0 : Infinity, Infinity];
  for (let day = 0; day <= money.length; day++) {
    if (day < money.length && day >= window.firstOpening && day <= window.lastOpening)
      ifOpen = Math.min(ifOpen, ward.openingCost * money[day]);
    if (day >= window.firstClosing && day <= window.lastClosing) best = Math.min(best, ifOpen);
    if (day < money.length) ifOpen += ward.dailyCost * money[day] - ward.beds * earnings[day];
  }
  return best;
}

/** The Lagrangian bound, which leaves out the price of changes. Each pool takes its cheapest department. */
export function provenBy(terms: Terms, pools: readonly Pool[], { full, crowded, money }: Prices): Proof {
  const { problem, committed, claimed, fewestBeds, mostBeds, windows } = terms;
  const { departments, funds } = problem;
  const admission = zeros(departments.length, funds.length);
  let fixed = hasBudget(problem) ? -sumOf(funds, (total, day) => money[day] * (total - (funds[day - 1] ?? 0))) : 0;
  departments.forEach((department, at) => {
    priceAdmissions(full[at], crowded[at], department.kind.stay, admission[at]);
    const daily = money.map((_, day) => bedPrice(department, full[at], crowded[at], money, day));
    const earnings = full[at].map((price, day) => price + department.safeShare * crowded[at][day]);
    fixed +=
      cheapestBeds(daily, fewestBeds[at], mostBeds[at]) -
      department.beds * money[0] * department.expansionCost[0] +
      sumOf(department.wards, (ward) => cheapestSpan(problem.wards[ward], windows[ward], earnings, money)) +
      sum(full[at].map((price, day) => price * claimed[at][day] + crowded[at][day] * committed[at][day]));
  });
  const cheapest = pools.map(({ departments: reach, day }) => {
    let least = Infinity;
    for (const at of reach) least = Math.min(least, admission[at][day]);
    return least;
  });
  return (worth) =>
    fixed + sumOf(pools, (pool, at) => pool.patients * Math.min(worthOn(problem, pool, worth), cheapest[at]));
}

/** Prices for patients alone that value every bed as these do: what was paid for crowding is paid for being full. */
export function withoutCrowding({ departments }: Problem, { full, crowded, money }: Prices): Prices {
  return {
    full: departments.map(({ safeShare }, at) => full[at].map((price, day) => price + safeShare * crowded[at][day])),
    crowded: zeros(departments.length, money.length),
    money,
  };
}
