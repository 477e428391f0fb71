// Changes to a department's own beds for fixed flows. Each moves the opening of single beds to another day, or to never.
import { canAfford, DUST, openedOn, overflowOf } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';
import type { Allocation } from './allocation.ts';
import { BED_DAY_COST, WORTHWHILE } from './offers.ts';
import type { Offer } from './offers.ts';

/** A bed of one department opens on day `to` instead of `from`. The day after the last means never. */
interface Move {
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

function bedsAfter({ own }: Allocation, { at, from, to }: Move): Daily {
  return own[at].map((open, day) => open + Number(day >= to) - Number(day >= from));
}

const offerOf = (allocation: Allocation, move: Move, ratio: number): Offer => ({
  ratio,
  take: () => allocation.setOwn(move.at, bedsAfter(allocation, move)),
});

/** The price of one bed more or fewer on one day, or infinity where a limit forbids it. */
function dayPrice(allocation: Allocation, at: number, day: number, change: 1 | -1): number {
  const { problem, fewestBeds, mostBeds, claimed, earlier, changePrice } = allocation.terms;
  const department = problem.departments[at];
  const own = allocation.own[at][day];
  const beds = allocation.beds[at][day];
  const occupied = allocation.occupied[at][day];
  if (own + change < fewestBeds[at][day] || own + change > mostBeds[at][day]) return Infinity;
  if (beds + change < claimed[at][day] - DUST) return Infinity;
  const departure = earlier ? Math.abs(own + change - earlier.own[at][day]) - Math.abs(own - earlier.own[at][day]) : 0;
  return (
    overflowOf(department, beds + change, occupied) -
    overflowOf(department, beds, occupied) +
    changePrice.bedDay * departure
  );
}

const isFull = ({ occupied, beds }: Allocation, at: number, day: number): boolean =>
  occupied[at][day] > beds[at][day] - 1 + DUST / 2;

/** Of one department's delays, the one that loses least for what it saves by the day `due`, up to `missing`. */
export function bestDelay(allocation: Allocation, at: number, due: number, missing: number): Offer | undefined {
  const [department, beds] = [allocation.terms.problem.departments[at], allocation.own[at]];
  const [stay, patientPrice] = [department.kind.stay, allocation.evictionPrice(at)];
  let best: Offer | undefined;
  for (let from = 0; from <= due; from++) {
    if (openedOn(department, beds, from) <= 0) continue;
    let [loss, running, evictedUntil] = [0, 0, 0];
    for (let to = from + 1; to <= due + 1 && loss < Infinity; to++) {
      loss += dayPrice(allocation, at, to - 1, -1);
      if (to > evictedUntil && isFull(allocation, at, to - 1))
        [loss, evictedUntil] = [loss + patientPrice, to - 1 + stay];
      running += department.operatingCost[to - 1];
      const saving = running + department.expansionCost[from] - (to <= due ? department.expansionCost[to] : 0);
      const ratio = (loss + WORTHWHILE) / Math.min(saving, missing);
      if (saving > 0 && ratio < (best?.ratio ?? Infinity)) best = offerOf(allocation, { at, from, to }, ratio);
      if (saving > 0 && beds[to] > beds[from]) break;
    }
  }
  return best;
}

/** Of one department's earlier openings that the budget allows, the one that gains most for its cost. */
export function bestAdvance(allocation: Allocation, at: number, spare: Daily): Offer | undefined {
  const [department, beds] = [allocation.terms.problem.departments[at], allocation.own[at]];
  const days = beds.length;
  let best: Offer | undefined;
  let [from, gain, running] = [days, 0, 0];
  for (let to = days - 1; to >= 0; to--) {
    gain -= dayPrice(allocation, at, to, 1);
    running += department.operatingCost[to];
    const cost = running + department.expansionCost[to] - (from < days ? department.expansionCost[from] : 0);
    const ratio = gain / (Math.max(cost, 0) + BED_DAY_COST * (from - to));
    if (gain > WORTHWHILE && cost <= spare[from - 1 + Number(from < days)] && ratio > (best?.ratio ?? 0)) {
      const move = { at, from, to };
      if (canAfford(department, beds, bedsAfter(allocation, move), allocation.balance))
        best = offerOf(allocation, move, ratio);
    }
    if (openedOn(department, beds, to) > 0) [from, gain, running] = [to, 0, 0];
  }
  return best;
}

/** The day, no later than it is needed, that is cheapest for a bed now opening on `from`; a gain outranks a saving. */
function betterDay(allocation: Allocation, at: number, from: number): Move | undefined {
  const [department, beds] = [allocation.terms.problem.departments[at], allocation.own[at]];
  let best: Move | undefined;
  let [bestPrice, bestCost] = [0, -1e-9];
  for (const direction of [1, -1] as const) {
    let [price, running] = [0, 0];
    for (let to = from + direction; to >= 0 && to <= beds.length; to += direction) {
      const day = direction > 0 ? to - 1 : to;
      price += dayPrice(allocation, at, day, direction > 0 ? -1 : 1);
      if (price > WORTHWHILE || (direction > 0 && isFull(allocation, at, day))) break;
      running -= direction * (department.operatingCost[day] + BED_DAY_COST);
      const cost = running + (to < beds.length ? department.expansionCost[to] : 0) - department.expansionCost[from];
      const isBetter =
        (direction > 0 && price < bestPrice - WORTHWHILE) || (price < bestPrice + WORTHWHILE && cost < bestCost);
      if (isBetter && canAfford(department, beds, bedsAfter(allocation, { at, from, to }), allocation.balance))
        [best, bestPrice, bestCost] = [{ at, from, to }, price, cost];
    }
  }
  return best;
}

/** Gives up the beds that relieve nothing, and opens the rest on their cheapest days. */
export function trimOwn(allocation: Allocation, at: number): void {
  const department = allocation.terms.problem.departments[at];
  for (let from = allocation.network.days - 1; from >= 0; from--) {
    while (openedOn(department, allocation.own[at], from) > 0) {
      const move = betterDay(allocation, at, from);
      if (!move) break;
      allocation.setOwn(at, bedsAfter(allocation, move));
    }
  }
}
