// Changes to the wards for fixed flows. Each moves a ward's opening or its closing.
import { range } from '../../../../../search/numbers.ts';
import { DUST, fitted, isOpenOn, isSameSpan, never, overflowOf, wardCostBy } from '../../../accounts/ledger.ts';
import type { Span } from '../../../accounts/ledger.ts';
import type { Allocation } from './allocation.ts';
import { BED_DAY_COST, WORTHWHILE } from './offers.ts';
import type { Offer } from './offers.ts';

/** The span nearest to this one that the ward may have. */
export const allowed = ({ terms, network }: Allocation, ward: number, span: Span): Span =>
  fitted(terms.problem.wards[ward], terms.windows[ward], span, network.days);

/** The price of having a ward on one more day, or on one fewer, or infinity where locked patients need it. */
function dayPrice(allocation: Allocation, ward: number, day: number, change: 1 | -1): number {
  const { problem, claimed, earlier, changePrice } = allocation.terms;
  const { department: at, beds: size } = problem.wards[ward];
  const [department, beds, occupied] = [
    problem.departments[at],
    allocation.beds[at][day],
    allocation.occupied[at][day],
  ];
  if (beds + change * size < claimed[at][day] - DUST) return Infinity;
  const departure = earlier ? change * (isOpenOn(earlier.spans[ward], day) ? -size : size) : 0;
  return (
    overflowOf(department, beds + change * size, occupied) -
    overflowOf(department, beds, occupied) +
    changePrice.bedDay * departure
  );
}

/** The shorter spans, a day at a time from either end, with about what each loses. It stops when `visit` says so. */
function shorten(
  allocation: Allocation,
  ward: number,
  visit: (span: Span, loss: number, patients: number) => boolean,
): void {
  const { department: at, beds: size } = allocation.terms.problem.wards[ward];
  const { from, to } = allocation.spans[ward];
  const stay = allocation.network.stays[at];
  for (const isFromFront of [true, false]) {
    // One patient who is turned away frees a bed for a whole stay.
    const turnedAway: number[] = [];
    let [loss, freed, patients] = [0, 0, 0];
    for (let cut = 1; cut <= to - from; cut++) {
      const day = isFromFront ? from + cut - 1 : to - cut;
      const wanted = isFromFront ? { from: day + 1, to } : { from, to: day };
      const span = allowed(allocation, ward, wanted);
      loss += dayPrice(allocation, ward, day, -1);
      if (loss === Infinity || span.to - span.from !== to - from - cut) break;
      freed -= turnedAway[cut - 1 - stay] ?? 0;
      turnedAway.push(
        Math.max(0, Math.ceil(allocation.occupied[at][day] - allocation.beds[at][day] + size - freed - DUST / 2)),
      );
      freed += turnedAway[cut - 1];
      patients += turnedAway[cut - 1];
      if (!visit(span, loss, patients)) break;
    }
  }
}

/** Of one ward's shorter spans, the one that loses least for what it saves by the day `due`, up to `missing`. */
export function bestShortening(allocation: Allocation, ward: number, due: number, missing: number): Offer | undefined {
  const details = allocation.terms.problem.wards[ward];
  const [cost, price] = [
    wardCostBy(details, allocation.spans[ward], due),
    allocation.evictionPrice(details.department),
  ];
  let best: Offer | undefined;
  if (cost > 0)
    shorten(allocation, ward, (span, loss, patients) => {
      const saving = cost - wardCostBy(details, span, due);
      const ratio = (loss + price * patients + WORTHWHILE) / Math.min(saving, missing);
      if (saving > 0 && ratio < (best?.ratio ?? Infinity)) best = { ratio, take: () => allocation.setSpan(ward, span) };
      return saving < missing;
    });
  return best;
}

/** Gives up the days of a ward that relieve nothing. One that is open now and costs nothing is left alone. */
export function trimWard(allocation: Allocation, ward: number): void {
  const { isOpenNow, dailyCost } = allocation.terms.problem.wards[ward];
  const isWorthClosing = !isOpenNow || dailyCost > 0;
  for (let isShorter = true; isShorter;) {
    let best: Span | undefined;
    shorten(allocation, ward, (span, loss, patients) => {
      if (patients > 0 || loss > WORTHWHILE) return false;
      if (isWorthClosing || loss < -WORTHWHILE) best = span;
      return true;
    });
    isShorter = best !== undefined;
    if (best) allocation.setSpan(ward, best);
  }
}

/** Of one ward's longer spans that the budget allows, the one that gains most for its cost. */
export function bestLengthening(allocation: Allocation, ward: number, spare: number): Offer | undefined {
  const { network, balance, spans } = allocation;
  const [details, now, last] = [allocation.terms.problem.wards[ward], spans[ward], network.days - 1];
  if (details.dailyCost > spare) return undefined;
  const gained = new Float64Array(network.days + 1);
  for (let day = 0; day <= last; day++)
    gained[day + 1] = gained[day] - (isOpenOn(now, day) ? 0 : dayPrice(allocation, ward, day, 1));
  const helpful = range(network.days).filter((day) => gained[day + 1] > gained[day] + WORTHWHILE);
  const wanted = isSameSpan(now, never(network.days))
    ? helpful.flatMap((from) => helpful.filter((day) => day >= from).map((day) => ({ from, to: day + 1 })))
    : helpful.map((day) => ({ from: Math.min(now.from, day), to: Math.max(now.to, day + 1) }));
  let best: Offer | undefined;
  for (const span of wanted.map((each) => allowed(allocation, ward, each))) {
    const extra = (day: number): number => wardCostBy(details, span, day) - wardCostBy(details, now, day);
    const gain = gained[span.to] - gained[span.from];
    const ratio = gain / (extra(last) + BED_DAY_COST * details.beds * (span.to - span.from - (now.to - now.from)));
    if (
      gain > WORTHWHILE &&
      ratio > (best?.ratio ?? 0) &&
      extra(last) <= spare &&
      balance.every((left, day) => extra(day) <= left)
    )
      best = { ratio, take: () => allocation.setSpan(ward, span) };
  }
  return best;
}

/** The plan cannot see past its end, so a ward that is open today is not closed in the last stay unless money requires it. */
export function keepStandingWards(allocation: Allocation): void {
  const { terms, network, balance } = allocation;
  terms.problem.wards.forEach((ward, at) => {
    const now = allocation.spans[at];
    if (!ward.isOpenNow || now.to <= network.days - network.stays[ward.department]) return;
    const span = allowed(allocation, at, { from: 0, to: network.days });
    if (balance.every((left, day) => wardCostBy(ward, span, day) - wardCostBy(ward, now, day) <= left))
      allocation.setSpan(at, span);
  });
}
