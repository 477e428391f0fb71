// Changes to the beds for fixed flows. Each moves the opening of single beds to another day, or to never.
import { canAfford, DUST, openedOn, overflowOf } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';
import type { Allocation } from './allocation.ts';

const WORTHWHILE = 1e-7;

/** A bed of one hospital opens on day `to` instead of `from`. The day after the last means never. */
interface Move {
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

/** A move with what it loses or gains for its money. */
interface Offer extends Move {
  readonly ratio: number;
}

function bedsAfter({ beds }: Allocation, { at, from, to }: Move): Daily {
  return beds[at].map((open, day) => open + Number(day >= to) - Number(day >= from));
}

/** The price of one bed more or fewer on one day, or infinity where a limit forbids it. */
function dayPrice(allocation: Allocation, at: number, day: number, change: 1 | -1): number {
  const { problem, fewestBeds, mostBeds, earlierBeds, changePrice } = allocation.brief;
  const hospital = problem.hospitals[at];
  const [beds, occupied] = [allocation.beds[at][day], allocation.occupied[at][day]];
  if (beds + change < fewestBeds[at][day] || beds + change > mostBeds[at][day]) return Infinity;
  const departure = earlierBeds
    ? Math.abs(beds + change - earlierBeds[at][day]) - Math.abs(beds - earlierBeds[at][day])
    : 0;
  return (
    overflowOf(hospital, beds + change, occupied) -
    overflowOf(hospital, beds, occupied) +
    changePrice.bedDay * departure
  );
}

const isFull = ({ occupied, beds }: Allocation, at: number, day: number): boolean =>
  occupied[at][day] > beds[at][day] - 1 + DUST / 2;

/** Of one hospital's delays, the one that loses least for what it saves by the day `due`, up to `missing`. */
function bestDelay(allocation: Allocation, at: number, due: number, missing: number): Offer | undefined {
  const { hospitals, stay } = allocation.brief.problem;
  const [hospital, beds] = [hospitals[at], allocation.beds[at]];
  let best: Offer | undefined;
  for (let from = 0; from <= due; from++) {
    if (openedOn(hospital, beds, from) <= 0) continue;
    let [loss, running, evictedUntil] = [0, 0, 0];
    for (let to = from + 1; to <= due + 1 && loss < Infinity; to++) {
      loss += dayPrice(allocation, at, to - 1, -1);
      if (to > evictedUntil && isFull(allocation, at, to - 1))
        [loss, evictedUntil] = [loss + allocation.patientPrice, to - 1 + stay];
      running += hospital.operatingCost[to - 1];
      const saving = running + hospital.expansionCost[from] - (to <= due ? hospital.expansionCost[to] : 0);
      const ratio = (loss + WORTHWHILE) / Math.min(saving, missing);
      if (saving > 0 && ratio < (best?.ratio ?? Infinity)) best = { at, from, to, ratio };
      if (saving > 0 && beds[to] > beds[from]) break;
    }
  }
  return best;
}

/** Delays the beds that are missed least until the budget holds, sparing one hospital. False if that cannot be done. */
export function repay(allocation: Allocation, spared = -1): boolean {
  const { balance } = allocation;
  const offerOf = (at: number, due: number): Offer | undefined =>
    at === spared ? undefined : bestDelay(allocation, at, due, -balance[due]);
  let offers: (Offer | undefined)[] = [];
  let priced = { due: -1, missing: 0 };
  for (let due; (due = balance.findIndex((left) => left < 0)) >= 0;) {
    // The other hospitals' offers hold while about as much is missing on the same day.
    if (due !== priced.due || -balance[due] < 0.7 * priced.missing) {
      priced = { due, missing: -balance[due] };
      offers = allocation.beds.map((_, at) => offerOf(at, priced.due));
    }
    const best = offers.reduce((a, b) => ((b?.ratio ?? Infinity) < (a?.ratio ?? Infinity) ? b : a));
    if (!best) return false;
    allocation.setBeds(best.at, bedsAfter(allocation, best));
    allocation.evict(best.at);
    if (balance[due] < 0) offers[best.at] = offerOf(best.at, due);
    else priced.due = -1;
  }
  return true;
}

/** Of one hospital's earlier openings that the budget allows, the one that gains most for its cost. */
function bestAdvance(allocation: Allocation, at: number, spare: Daily): Offer | undefined {
  const [hospital, beds] = [allocation.brief.problem.hospitals[at], allocation.beds[at]];
  const days = beds.length;
  let best: Offer | undefined;
  let [from, gain, running] = [days, 0, 0];
  for (let to = days - 1; to >= 0; to--) {
    gain -= dayPrice(allocation, at, to, 1);
    running += hospital.operatingCost[to];
    const cost = running + hospital.expansionCost[to] - (from < days ? hospital.expansionCost[from] : 0);
    const ratio = gain / Math.max(cost, 1e-9);
    if (gain > WORTHWHILE && cost <= spare[from - 1 + Number(from < days)] && ratio > (best?.ratio ?? 0)) {
      const move = { at, from, to, ratio };
      if (canAfford(hospital, beds, bedsAfter(allocation, move), allocation.balance)) best = move;
    }
    if (openedOn(hospital, beds, to) > 0) [from, gain, running] = [to, 0, 0];
  }
  return best;
}

/** Spends what money is left on the beds that relieve most. */
export function invest(allocation: Allocation): void {
  const sparesOf = (): Daily => {
    let least = Infinity;
    return allocation.balance
      .slice()
      .reverse()
      .map((left) => (least = Math.min(least, left)))
      .reverse();
  };
  let spare = sparesOf();
  const offers = allocation.beds.map((_, at) => bestAdvance(allocation, at, spare));
  for (;;) {
    const best = offers.reduce((a, b) => ((b?.ratio ?? 0) > (a?.ratio ?? 0) ? b : a));
    if (!best) return;
    const beds = bedsAfter(allocation, best);
    if (canAfford(allocation.brief.problem.hospitals[best.at], allocation.beds[best.at], beds, allocation.balance))
      allocation.setBeds(best.at, beds);
    spare = sparesOf();
    offers[best.at] = bestAdvance(allocation, best.at, spare);
  }
}

/** The day, no later than it is needed, that is cheapest for a bed now opening on `from`; a gain outranks a saving. */
function betterDay(allocation: Allocation, at: number, from: number): Move | undefined {
  const [hospital, beds] = [allocation.brief.problem.hospitals[at], allocation.beds[at]];
  let best: Move | undefined;
  let [bestPrice, bestCost] = [0, -1e-9];
  for (const direction of [1, -1] as const) {
    let [price, running] = [0, 0];
    for (let to = from + direction; to >= 0 && to <= beds.length; to += direction) {
      const day = direction > 0 ? to - 1 : to;
      price += dayPrice(allocation, at, day, direction > 0 ? -1 : 1);
      if (price > WORTHWHILE || (direction > 0 && isFull(allocation, at, day))) break;
      running -= direction * hospital.operatingCost[day];
      const cost = running + (to < beds.length ? hospital.expansionCost[to] : 0) - hospital.expansionCost[from];
      const isBetter =
        (direction > 0 && price < bestPrice - WORTHWHILE) || (price < bestPrice + WORTHWHILE && cost < bestCost);
      if (isBetter && canAfford(hospital, beds, bedsAfter(allocation, { at, from, to }), allocation.balance))
        [best, bestPrice, bestCost] = [{ at, from, to }, price, cost];
    }
  }
  return best;
}

/** Gives up the beds that relieve nothing, and opens the rest on their cheapest days. */
export function trim(allocation: Allocation): void {
  allocation.brief.problem.hospitals.forEach((hospital, at) => {
    for (let from = allocation.network.days - 1; from >= 0; from--) {
      while (openedOn(hospital, allocation.beds[at], from) > 0) {
        const move = betterDay(allocation, at, from);
        if (!move) break;
        allocation.setBeds(at, bedsAfter(allocation, move));
      }
    }
  });
}
