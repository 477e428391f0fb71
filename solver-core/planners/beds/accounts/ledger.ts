// The arithmetic of beds and money that the judge, the checks and the methods share.
import { clamp, sumOf } from '../../../search/numbers.ts';
import type { Daily, Department, Kind, Problem, Ward, Window } from '../problem.ts';

/** Patients and beds that differ by less than this are equal. */
export const DUST = 1e-6;

/** A ward is open from one day until before another. One that stays shut has the day after the last in both. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The beds that a plan provides. */
export interface Provision {
  /** By department. */
  readonly own: readonly Daily[];
  /** By ward. */
  readonly spans: readonly Span[];
}

export const isOpenOn = ({ from, to }: Span, day: number): boolean => from <= day && day < to;

export const never = (days: number): Span => ({ from: days, to: days });

export const isSameSpan = (a: Span, b: Span): boolean => a.from === b.from && a.to === b.to;

/** The nearest span that a window allows. */
export function fitted({ isOpenNow }: Ward, window: Window, span: Span, days: number): Span {
  const from = clamp(span.from, window.firstOpening, window.lastOpening);
  if (from >= days || (span.to <= from && window.lastOpening >= days)) return never(days);
  return { from, to: clamp(span.to, Math.max(window.firstClosing, isOpenNow ? 0 : from + 1), window.lastClosing) };
}

/** The window that allows one span only. */
export const pinned = ({ from, to }: Span): Window => ({
  firstOpening: from,
  lastOpening: from,
  firstClosing: to,
  lastClosing: to,
});

/** What there is if nothing more is ordered. */
export const standingProvision = ({ limits, wards, dates }: Problem): Provision => ({
  own: limits.fewestBeds.map((beds) => beds.slice()),
  spans: wards.map(({ isOpenNow }) => (isOpenNow ? { from: 0, to: dates.length } : never(dates.length))),
});

export const wardBedsOn = ({ departments, wards }: Problem, spans: readonly Span[], at: number, day: number): number =>
  sumOf(departments[at].wards, (ward) => (isOpenOn(spans[ward], day) ? wards[ward].beds : 0));

/** Own beds and open wards together, by department. */
export const bedsOf = (problem: Problem, { own, spans }: Provision): Daily[] =>
  own.map((beds, at) => beds.map((open, day) => open + wardBedsOn(problem, spans, at, day)));

export const openedOn = (department: Department, own: Daily, day: number): number =>
  own[day] - (day > 0 ? own[day - 1] : department.beds);

export const costOn = (department: Department, own: Daily, day: number): number =>
  department.operatingCost[day] * own[day] +
  department.expansionCost[day] * Math.max(0, openedOn(department, own, day));

/** All that a ward has cost by the end of a day. */
export const wardCostBy = ({ openingCost, dailyCost }: Ward, { from, to }: Span, day: number): number =>
  from > day ? 0 : openingCost + dailyCost * (Math.min(day + 1, to) - from);

/** All that has been spent by each day. */
export function spentBy({ departments, wards, funds }: Problem, { own, spans }: Provision): Daily {
  let total = 0;
  return funds.map((_, day) => {
    departments.forEach((department, at) => (total += costOn(department, own[at], day)));
    return total + sumOf(spans, (span, at) => wardCostBy(wards[at], span, day));
  });
}

/** The days for which beds are open that are not open today. */
export const addedBedDays = ({ departments, wards }: Problem, { own, spans }: Provision): number =>
  sumOf(departments, ({ beds }, at) => sumOf(own[at], (open) => open - beds)) +
  sumOf(wards, ({ beds, isOpenNow }, at) => (isOpenNow ? 0 : beds * (spans[at].to - spans[at].from)));

/** The money in hand at the end of each day, with an allowance for the dust of long sums. */
export const balanceOf = (problem: Problem, provision: Provision): Daily =>
  spentBy(problem, provision).map((spent, day) => problem.funds[day] * (1 + 1e-12) + 1e-9 - spent);

/** The first day on which more has been spent than has arrived, and the most that is ever missing. */
export function overdraftOf(
  problem: Problem,
  provision: Provision,
): { date: string; amount: number; most: number } | undefined {
  const balance = balanceOf(problem, provision);
  const day = balance.findIndex((left) => left < 0);
  return day < 0 ? undefined : { date: problem.dates[day], amount: -balance[day], most: -Math.min(...balance) };
}

/** The standing provision, unless the money cannot run it. Then the wards that cost money close, as late as they can. */
export function plainProvision(problem: Problem): Provision {
  const { wards, departments, dates } = problem;
  const standing = standingProvision(problem);
  const free = standing.spans.map((span, at) => (wards[at].dailyCost > 0 ? never(dates.length) : span));
  const emptiedOn = wards.map(({ department: at }) => {
    const { staying } = departments[at];
    return (
      1 +
      staying.findLastIndex((patients, day) => patients > standing.own[at][day] + wardBedsOn(problem, free, at, day))
    );
  });
  for (let closing = dates.length; ; closing--) {
    const spans = standing.spans.map((span, at) =>
      wards[at].isOpenNow && wards[at].dailyCost > 0 ? { from: 0, to: Math.max(closing, emptiedOn[at]) } : span,
    );
    if (closing === 0 || !overdraftOf(problem, { ...standing, spans })) return { ...standing, spans };
  }
}

/** Whether the balance can bear a change in one department's own beds. */
export function canAfford(department: Department, own: Daily, changed: Daily, balance: Daily): boolean {
  let extra = 0;
  return balance.every(
    (left, day) => (extra += costOn(department, changed, day) - costOn(department, own, day)) <= left,
  );
}

/** The patients in a bed on each day, given those who arrive. */
export function censusOf(arrivals: Daily, stay: number, staying?: Daily): Daily {
  let inBed = 0;
  return arrivals.map((patients, day) => {
    inBed += patients - (day >= stay ? arrivals[day - stay] : 0);
    return inBed + (staying?.[day] ?? 0);
  });
}

/** The beds that stay free throughout a stay that begins on this day. */
export function roomFor(beds: Daily, occupied: Daily, day: number, stay: number): number {
  let room = Infinity;
  for (let on = day; on < Math.min(beds.length, day + stay); on++) room = Math.min(room, beds[on] - occupied[on]);
  return room;
}

/** For each day of a stay from this day: the beds that are free before any later patient has come. */
export function freeInTurn(beds: Daily, occupied: Daily, admitted: Daily, day: number, stay: number): number[] {
  const free: number[] = [];
  for (let on = day, later = 0; on < Math.min(beds.length, day + stay); later += admitted[++on] ?? 0)
    free.push(beds[on] - occupied[on] + later);
  return free;
}

export const overflowOf = (department: Department, beds: number, occupied: number): number =>
  Math.max(0, occupied - department.safeShare * beds);

/** The days of a stay from this day that lie inside the plan. */
export const careDays = ({ dates }: Problem, { stay }: Kind, day: number): number => Math.min(stay, dates.length - day);
