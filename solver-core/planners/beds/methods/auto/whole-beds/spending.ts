// Fits the beds to the money for fixed flows, choosing among the offers of own beds and wards.
import { range } from '../../../../../search/numbers.ts';
import type { Daily } from '../../../problem.ts';
import type { Allocation } from './allocation.ts';
import type { Offer } from './offers.ts';
import { bestAdvance, bestDelay, trimOwn } from './own-beds.ts';
import { bestLengthening, bestShortening, trimWard } from './ward-spans.ts';

const lowest = (offers: readonly (Offer | undefined)[]): number =>
  offers.reduce((best, offer, at) => ((offer?.ratio ?? Infinity) < (offers[best]?.ratio ?? Infinity) ? at : best), 0);

const highest = (offers: readonly (Offer | undefined)[]): number =>
  offers.reduce((best, offer, at) => ((offer?.ratio ?? 0) > (offers[best]?.ratio ?? 0) ? at : best), 0);

/** Gives up the beds that are missed least until the budget holds, sparing one department. False if that cannot be done. */
export function repay(allocation: Allocation, spared = -1): boolean {
  const { balance, terms } = allocation;
  const offerOf = (at: number, due: number): Offer | undefined => {
    if (at === spared) return undefined;
    const offers = [
      bestDelay(allocation, at, due, -balance[due]),
      ...terms.problem.departments[at].wards.map((ward) => bestShortening(allocation, ward, due, -balance[due])),
    ];
    return offers[lowest(offers)];
  };
  let offers: (Offer | undefined)[] = [];
  let priced = { due: -1, missing: 0 };
  for (let due; (due = balance.findIndex((left) => left < 0)) >= 0;) {
    // The other departments' offers hold while about as much is missing on the same day.
    if (due !== priced.due || -balance[due] < 0.7 * priced.missing) {
      priced = { due, missing: -balance[due] };
      offers = allocation.beds.map((_, at) => offerOf(at, priced.due));
    }
    const at = lowest(offers);
    const best = offers[at];
    if (!best) return false;
    best.take();
    allocation.evict(at);
    if (balance[due] < 0) offers[at] = offerOf(at, due);
    else priced.due = -1;
  }
  return true;
}

/** What can be spent on each day without running short later. */
function spareOf({ balance }: Allocation): Daily {
  const spare = balance.slice();
  for (let day = spare.length - 2; day >= 0; day--) spare[day] = Math.min(spare[day], spare[day + 1]);
  return spare;
}

/** Spends what money is left on the beds that relieve most. */
export function invest(allocation: Allocation): void {
  const { departments } = allocation.terms.problem;
  let spare = spareOf(allocation);
  const offerOf = (at: number): Offer | undefined => {
    const offers = [
      bestAdvance(allocation, at, spare),
      ...departments[at].wards.map((ward) => bestLengthening(allocation, ward, spare[spare.length - 1])),
    ];
    return offers[highest(offers)];
  };
  const offers = range(departments.length).map(offerOf);
  // An offer that was priced before the last purchase may no longer be affordable.
  const isFresh = offers.map(() => true);
  for (let at = highest(offers); offers[at]; at = highest(offers)) {
    if (isFresh[at]) {
      offers[at]?.take();
      isFresh.fill(false);
      spare = spareOf(allocation);
    }
    [offers[at], isFresh[at]] = [offerOf(at), true];
  }
}

/** Gives up the beds that relieve nothing: wards first, the largest first, since own beds can be cut to measure. */
export function trim(allocation: Allocation): void {
  const { departments, wards } = allocation.terms.problem;
  for (const ward of range(wards.length).sort((a, b) => wards[b].beds - wards[a].beds)) trimWard(allocation, ward);
  departments.forEach((_, at) => trimOwn(allocation, at));
}
