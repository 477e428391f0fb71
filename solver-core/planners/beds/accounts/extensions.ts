// The ways in which a department can get more beds. The judge names causes by them, and the methods take them.
import { sumOf } from '../../../search/numbers.ts';
import type { Daily, Limits, Problem } from '../problem.ts';
import { costOn, DUST, fitted, isOpenOn, wardCostBy } from './ledger.ts';
import type { Provision, Span } from './ledger.ts';

/** Beds that a department lacks, for each day from `day` on. */
export interface Lack {
  readonly at: number;
  readonly day: number;
  readonly beds: readonly number[];
}

export interface Extension {
  readonly own: Daily;
  /** Of the wards that change. */
  readonly spans: ReadonlyMap<number, Span>;
  /** What more is spent by each day. */
  readonly cost: Daily;
  readonly bedDays: number;
}

const OWN_BEDS = -1;

export const lackFor = (at: number, day: number, free: readonly number[], patients: number): Lack => ({
  at,
  day,
  beds: free.map((beds) => Math.max(0, Math.ceil(patients - beds - DUST))),
});

/** Takes what it can from each source in turn. Nothing if beds are still lacking. */
function extend(
  problem: Problem,
  limits: Limits,
  provision: Provision,
  lack: Lack,
  sources: readonly number[],
): Extension | undefined {
  const { at, day } = lack;
  const [left, before] = [[...lack.beds], provision.own[at]];
  const spans = new Map<number, Span>();
  let own = before;
  for (const source of sources) {
    const first = left.findIndex((beds) => beds > 0);
    if (first < 0) break;
    if (source === OWN_BEDS) {
      let level = 0;
      own = before.map((open, on) => {
        if (left[on - day] > 0) level = Math.max(level, Math.min(open + left[on - day], limits.mostBeds[at][on]));
        return Math.max(open, level);
      });
      left.forEach((_, ahead) => (left[ahead] -= own[day + ahead] - before[day + ahead]));
      continue;
    }
    const [ward, now] = [problem.wards[source], provision.spans[source]];
    const end = day + left.findLastIndex((beds) => beds > 0) + 1;
    const wanted = { from: Math.min(now.from, day + first), to: now.from < now.to ? Math.max(now.to, end) : end };
    const span = fitted(ward, limits.windows[source], wanted, before.length);
    const gained = left.map((_, ahead) => isOpenOn(span, day + ahead) && !isOpenOn(now, day + ahead));
    if (!left.some((beds, ahead) => beds > 0 && gained[ahead])) continue;
    gained.forEach((isGained, ahead) => (left[ahead] -= isGained ? ward.beds : 0));
    spans.set(source, span);
  }
  if (left.some((beds) => beds > 0)) return undefined;
  const changed = [...spans].map(([ward, span]) => ({ ward: problem.wards[ward], span, now: provision.spans[ward] }));
  let extra = 0;
  const cost = own.map((_, on) => {
    extra += costOn(problem.departments[at], own, on) - costOn(problem.departments[at], before, on);
    return extra + sumOf(changed, ({ ward, span, now }) => wardCostBy(ward, span, on) - wardCostBy(ward, now, on));
  });
  const bedDays =
    sumOf(own, (open, on) => open - before[on]) +
    sumOf(changed, ({ ward, span, now }) => ward.beds * (span.to - span.from - (now.to - now.from)));
  return { own, spans, cost, bedDays };
}

/** One way that begins with the own beds, and one that begins with each ward. None if the limits allow none. */
export function extensionsFor(problem: Problem, limits: Limits, provision: Provision, lack: Lack): Extension[] {
  const { at, day } = lack;
  const { wards } = problem.departments[at];
  const canGrow = (ward: number): boolean =>
    !isOpenOn(provision.spans[ward], day) && limits.windows[ward].firstOpening <= day;
  if (lack.beds[0] > 0 && provision.own[at][day] >= limits.mostBeds[at][day] && !wards.some(canGrow)) return [];
  const sources = [OWN_BEDS, ...wards];
  return sources.flatMap(
    (first) => extend(problem, limits, provision, lack, [first, ...sources.filter((other) => other !== first)]) ?? [],
  );
}

export const isAffordable = ({ cost }: Extension, balance: Daily): boolean =>
  cost.every((extra, day) => extra <= balance[day]);
