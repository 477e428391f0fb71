// What a person's word does to a line.
import { dayNumber } from '../../tables/calendar.ts';
import { reopen, restOf, settleAs } from './books.ts';
import type { Entry } from './books.ts';
import { allowForOrder } from './departures.ts';
import { givesDate, isWithdrawal } from './lines.ts';
import type { Mark } from './lines.ts';

function forgetArrival(entry: Entry): void {
  [entry.received, entry.evidenced, entry.counted] = [0, 0, 0];
  entry.receivedOn = undefined;
  entry.isInferred = false;
}

function arrive(entry: Entry, { kind, quantity = Infinity, wasAwaited }: Mark, day: number): void {
  const taken = Math.min(quantity, restOf(entry));
  if (taken <= 0) return;
  // A late report that lacks what a person saw arrive was counted before it came.
  const isSpokenFor =
    entry.state === 'overdue' ? !wasAwaited : entry.state === 'unconfirmed' || entry.state === 'arrived';
  // The report that lacked it says what is there. Only beds cannot hide in one.
  const isInReport = isSpokenFor && kind === 'arrived' && entry.line.kind !== 'beds';
  if (isInReport && entry.line.kind === 'order') allowForOrder(entry, taken);
  if (isInReport) entry.counted += taken;
  else if (entry.state !== 'underway') reopen(entry);
  entry.received += taken;
  entry.receivedOn = entry.state === 'underway' ? Math.min(day, entry.due) : day;
  if (restOf(entry) <= 0 || entry.state !== 'underway') settleAs(entry, 'arrived', day);
}

export function applyMark(entry: Entry, mark: Mark, day: number): void {
  const { state } = entry;
  if (mark.kind === 'arrived' || mark.kind === 'arrivedSince') return arrive(entry, mark, day);
  if (state === 'arrived' && mark.kind === 'withdrawn') return;
  // A rise in stock may have had another cause.
  if (mark.kind === 'notArrived' || restOf(entry) <= 0) forgetArrival(entry);
  if (givesDate(mark.kind) && !entry.line.marks.slice(0, entry.line.marks.indexOf(mark)).some(isWithdrawal)) {
    if (state !== 'underway') reopen(entry);
    Object.assign(entry, { state: 'underway', settledOn: undefined, due: dayNumber(mark.due ?? mark.on) });
    entry.isVouched = true;
  } else {
    if (state === 'underway') entry.returning = Math.max(0, entry.out - entry.received);
    settleAs(entry, 'cancelled', day);
  }
}
