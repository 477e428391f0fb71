// Which report of a place first speaks for each thing that was to reach or leave it.
import type { Series } from '../../record/problem.ts';
import { groupBy, sumOf } from '../../../search/numbers.ts';

/** Rates of use are rough, so up to this many times the expected use may hide in a change of stock. */
const USE_MARGIN = 2;
/** Of its quantity, what may be missing from a change that still matches. */
const SLACK = 0.25;
/** Before its time, a change must come closer than that. */
const EARLY_SLACK = 0.1;

/** The giver's or the receiver's side of a consignment. Days are numbers. */
export interface End {
  /** Negative for what leaves. */
  readonly quantity: number;
  readonly sent: number;
  readonly due: number;
  /** The planner saw it arrive after the report of this day, which then need not show it. */
  readonly vouchedOn?: number;
}

export interface Settled {
  readonly day: number;
  readonly matches: boolean;
}

/** What came in, less what went out, between two reports: at least `least`, and more by what was used. */
interface Change {
  readonly least: number;
  readonly hidden: number;
}

interface Books {
  readonly settled: Map<End, Settled>;
  /** The change that nothing accounted for while an end was not yet due. */
  readonly unexplained: Map<End, number>;
}

const totalOf = (ends: readonly End[]): number => sumOf(ends, ({ quantity }) => quantity);

/** Only a change that use cannot explain is taken for a consignment that came or left early. */
function showsEarly({ least, hidden }: Change, quantity: number): boolean {
  const slack = EARLY_SLACK * Math.abs(quantity);
  const fits = least - slack <= quantity && quantity <= least + hidden + slack;
  return fits && (quantity > 0 ? least >= quantity / 2 : least + hidden <= quantity / 2);
}

function settleOn(day: number, open: readonly End[], change: Change, { settled, unexplained }: Books): void {
  const due = open.filter((end) => end.due <= day);
  let least = change.least - totalOf(due);
  const waiting = open.filter((end) => end.due > day);
  for (const together of groupBy(waiting, (end) => `${end.sent} ${end.due} ${end.quantity > 0}`).values()) {
    if (!showsEarly({ least, hidden: change.hidden }, totalOf(together))) continue;
    least -= totalOf(together);
    for (const end of together) settled.set(end, { day, matches: true });
  }
  const [coming, leaving] = [1, -1].map((sign) => totalOf(due.filter(({ quantity }) => sign * quantity > 0)));
  for (const end of open) unexplained.set(end, (unexplained.get(end) ?? 0) + (end.due > day ? least : 0));
  for (const end of due) {
    // It may have moved before its time, by too little to be sure of then.
    const earlier = unexplained.get(end) ?? 0;
    const matches =
      end.quantity > 0
        ? least + change.hidden + Math.max(0, earlier) >= -SLACK * coming
        : least + Math.min(0, earlier) <= -SLACK * leaving;
    if (matches || end.vouchedOn === undefined || day > end.vouchedOn) settled.set(end, { day, matches });
  }
}

/** An end that is absent from the result is still open. `useOn` is what the place is thought to use on a day. */
export function settle(
  ends: readonly End[],
  { days, values }: Series,
  useOn: (day: number) => number,
): Map<End, Settled> {
  const settled = new Map<End, Settled>();
  const books = { settled, unexplained: new Map<End, number>() };
  days.forEach((day, at) => {
    const open = ends.filter((end) => end.sent < day && !settled.has(end));
    if (open.length === 0) return;
    // A first report has nothing to be held against.
    if (at === 0) return open.forEach((end) => end.due <= day && settled.set(end, { day, matches: true }));
    const least = values[at] - values[at - 1];
    // A repeated figure was not counted afresh, so no use hides in it.
    const isRepeated = least === 0 && values[at] > 0;
    const hidden = isRepeated ? 0 : USE_MARGIN * useOn(day) * (day - days[at - 1]);
    settleOn(day, open, { least, hidden }, books);
  });
  return settled;
}
