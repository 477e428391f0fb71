// What a giver's stock figure says of the lines that were to leave it. In doubt a line stays owed, so no stock is counted twice.
import { sumOf } from '../../search/numbers.ts';
import { arrivedUnseen, awaited, isSmall, owed, returningTo, runningTotals, typedUntil } from './books.ts';
import type { Entry, Shelf } from './books.ts';
import { isDropped } from './lines.ts';

const isGivenUp = ({ state }: Entry): boolean => state === 'overdue' || state === 'unconfirmed';

/** What may yet leave. A line that was given up may too, where that would show. */
function unsent(entry: Entry): number {
  const { line, received, out, seen } = entry;
  if (isDropped(entry)) return 0;
  const mayShow = isGivenUp(entry) && !isSmall(line.quantity - received, line.giverUse);
  return line.quantity - Math.max(received, mayShow ? seen : out);
}

/** Lets the figure speak for so much more of a line. Gives what left, which is NaN where that is not known. */
function takeOff(entry: Entry, quantity: number, isSeen: boolean): number {
  const before = entry.out;
  entry.out = Math.min(entry.line.quantity, before + quantity);
  if (isSeen) entry.seen += quantity;
  if (isSeen || isSmall(quantity, entry.line.giverUse)) return quantity;
  return entry.out > before ? NaN : 0;
}

/** Finds the lines behind `shelf.fall`, and leaves there what they do not explain. Gives what left. */
function explainFall(shelf: Shelf, day: number, quantity: number, days: number): number {
  let { fall } = shelf;
  const entries = shelf.outgoing.filter(({ planned }) => planned < day);
  // A hospital's stock falls by use too, so a small fall shows nothing.
  const mayBeUse = isSmall(fall, days * Math.max(0, ...entries.map(({ line }) => line.giverUse ?? 0)));
  const isPast = ({ due, state, line }: Entry, rest: number): boolean =>
    due <= day && (state !== 'underway' || isSmall(rest, line.giverUse));
  let moved = 0;

  // What has arrived has surely left, so it has the first claim on the fall.
  for (const entry of entries) {
    const arrived = arrivedUnseen(entry);
    const isSeen = !mayBeUse && arrived <= fall;
    if (arrived === 0 || !(isSeen || (entry.receivedOn ?? day) < day || isPast(entry, arrived))) continue;
    moved += takeOff(entry, arrived, isSeen);
    fall -= arrived;
  }

  let room = quantity - sumOf(entries, arrivedUnseen);
  const underway = entries.filter(({ state }) => state === 'underway');
  const isAllOnTheWay = runningTotals(underway, unsent).includes(fall);
  for (const entry of entries) {
    const [rest, isUnderway] = [unsent(entry), entry.state === 'underway'];
    if (rest <= 0) continue;
    // What the shelf can no longer hold has left, even if use might explain the fall.
    const isSeen = rest <= fall && (isUnderway ? !mayBeUse || rest > room : !mayBeUse && !isAllOnTheWay);
    if (isSeen || isPast(entry, rest)) moved += takeOff(entry, rest, isSeen);
    else if (isUnderway && rest > room && !entry.isVouched) entry.state = 'unsendable';
    else if (isUnderway) room -= rest;
    if (isSeen) fall -= rest;
  }
  shelf.fall = fall;
  return moved;
}

/** The giver's side of a stock figure, once `cameIn` is allowed for. Gives what left, as far as that is known. */
export function takeDepartures(shelf: Shelf, day: number, quantity: number, cameIn: number): number {
  shelf.fall = 0;
  if (shelf.outgoing.length === 0) return 0;
  const returned = returningTo(shelf);
  const added = cameIn + returned + typedUntil(shelf, day, 1) - typedUntil(shelf, day, -1);
  shelf.fall = (shelf.count?.quantity ?? 0) + added - quantity;
  for (const entry of shelf.outgoing) entry.returning = 0;
  return explainFall(shelf, day, quantity, day - (shelf.count?.day ?? day)) - returned;
}

/** An order that the depot's latest figure turns out to include has hidden as much of what left. */
export function allowForOrder({ receiver: shelf, settledOn }: Entry, quantity: number): void {
  const { count } = shelf;
  if (!count || count.day !== settledOn) return;
  for (const entry of shelf.outgoing)
    if (entry.state === 'unsendable' && entry.settledOn === undefined && entry.planned < count.day)
      entry.state = 'underway';
  shelf.fall += quantity;
  explainFall(shelf, count.day, count.quantity, 0);
}

/**
 * Finds the lines that the giver's stock does not cover, or that would leave it less than a day's use. Those that a later
 * figure has covered are looked at again only if a mark has just `revived` a line, which competes with them.
 */
export function checkCover(shelf: Shelf, day: number, revived: boolean): void {
  const since = revived ? -Infinity : (shelf.count?.day ?? -Infinity);
  const isInDoubt = (entry: Entry): boolean =>
    entry.state === 'underway' &&
    !entry.isVouched &&
    entry.received + entry.out === 0 &&
    since <= entry.planned &&
    entry.planned <= day;
  const doubted = shelf.outgoing.filter(isInDoubt);
  if (doubted.length === 0) return;
  const coming = sumOf(shelf.incoming, (entry) => (entry.due > day ? awaited(entry) : 0));
  const later = coming + typedUntil(shelf, Infinity, 1) - typedUntil(shelf, day, 1);
  let free =
    (shelf.count?.quantity ?? 0) +
    shelf.carried +
    typedUntil(shelf, day, 1) -
    typedUntil(shelf, day, -1) +
    sumOf(shelf.incoming, (entry) => entry.received - entry.counted + awaited(entry)) -
    coming -
    sumOf(shelf.outgoing, (entry) => (isInDoubt(entry) || entry.planned > day ? 0 : owed(entry)));
  for (const entry of doubted) {
    const { quantity, giverUse = 0 } = entry.line;
    if (quantity <= free && giverUse <= free + later - quantity) free -= quantity;
    else entry.state = 'unsendable';
  }
}
