// What a person's word does to a line.
import { dayNumber } from '../../tables/calendar.ts';
import { restOf, settleAs } from './books.ts';
import type { Entry } from './books.ts';
import type { Mark } from './lines.ts';

/** The reports were taken to speak for a line that had in truth not moved yet. */
function reopen(entry: Entry): void {
  entry.isOut = entry.wasSeenLeaving;
  entry.returning = 0;
}

function forgetArrival(entry: Entry): void {
  [entry.received, entry.evidenced, entry.counted] = [0, 0, 0];
  entry.receivedOn = undefined;
}

function arrive(entry: Entry, { kind, quantity = Infinity }: Mark, day: number): void {
  const taken = Math.min(quantity, restOf(entry));
  const isSpokenFor = entry.state === 'overdue' || entry.state === 'unconfirmed' || entry.state === 'arrived';
  // The report that lacked it says what is there. Only beds cannot hide in one.
  const isInReport = isSpokenFor && kind === 'arrived' && entry.line.kind !== 'beds';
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
  if (state === 'arrived' && restOf(entry) <= 0) forgetArrival(entry);
  if (mark.kind === 'expected') {
    if (state !== 'underway') reopen(entry);
    Object.assign(entry, { state: 'underway', settledOn: undefined, due: dayNumber(mark.due ?? mark.on) });
    entry.isVouched = true;
  } else {
    if (state === 'underway' && entry.isOut) entry.returning = restOf(entry);
    settleAs(entry, 'cancelled', day);
  }
}
