// What a report says of the lines that were to reach its sender.
import { groupBy, sumOf } from '../../search/numbers.ts';
import {
  awaited,
  HIDDEN_DAYS,
  isSmall,
  owed,
  reopen,
  restOf,
  returningTo,
  runningTotals,
  settleAs,
  typedUntil,
} from './books.ts';
import type { Entry, Shelf } from './books.ts';

const mayShowOn =
  (day: number) =>
  ({ state, foreseen }: Entry): boolean =>
    foreseen < day && (state === 'underway' || state === 'overdue' || state === 'unsendable');

/** The earliest has the first claim on what came, and one that could not be sent the last. */
const inTurn = (entries: readonly Entry[]): Entry[] =>
  entries.toSorted((a, b) => Number(a.state === 'unsendable') - Number(b.state === 'unsendable') || a.due - b.due);

function receive(entry: Entry, quantity: number, day: number): void {
  entry.evidenced += quantity;
  if (entry.evidenced <= entry.received) return;
  if (entry.state !== 'underway' && !isSmall(restOf(entry), entry.line.giverUse)) reopen(entry);
  entry.received = entry.evidenced;
  entry.receivedOn = day;
  if (restOf(entry) <= 0) settleAs(entry, 'arrived', day);
}

/** The receiver reported this much as `Received`. */
export function takeReceipt(shelf: Shelf, day: number, quantity: number): void {
  let left = quantity - sumOf(shelf.deliveries, (each) => (each.day === day ? Math.max(0, each.quantity) : 0));
  const lacking = ({ line, evidenced }: Entry): number => line.quantity - evidenced;
  // What a person marked yesterday is in today's receipt too.
  const claims = inTurn(shelf.incoming.filter((entry) => mayShowOn(day)(entry) || entry.received > entry.counted));
  // A line of just that quantity goes before its turn, unless the earliest ones add up to it too.
  const isInTurn = runningTotals(claims, lacking).includes(left);
  const exact = isInTurn ? undefined : claims.find((entry) => lacking(entry) === left);
  for (const entry of exact ? [exact] : claims) {
    const taken = Math.min(left, lacking(entry));
    if (taken > 0) receive(entry, taken, day);
    left -= taken;
  }
}

/**
 * A depot may pass an order on as fast as it comes, and then its stock shows no rise. But it uses nothing itself, so where
 * its figure has changed by just the orders less the shipments, to the unit, those orders have come.
 */
function reconciled(shelf: Shelf, change: number, day: number): Entry[] {
  const orders = inTurn(shelf.incoming.filter(mayShowOn(day)).filter(({ line }) => line.kind === 'order'));
  const leaving = shelf.outgoing.filter((entry) => entry.planned < day && owed(entry) > 0);
  const sent = runningTotals([...groupBy(leaving, (entry) => entry.sent).values()], (own) => sumOf(own, owed));
  if (change === 0 || sent.includes(-change)) return [];
  const came = runningTotals(orders, restOf);
  return orders.slice(0, came.findIndex((total) => sent.includes(total - change)) + 1);
}

/** A rise that nothing earlier accounts for is an arrival. A fall alone never is. */
function claimRise(shelf: Shelf, day: number, quantity: number): void {
  if ((!shelf.count && !shelf.isStore) || !shelf.incoming.some(mayShowOn(day))) return;
  const known =
    Math.max(0, shelf.carried) +
    typedUntil(shelf, day, 1) +
    returningTo(shelf) +
    sumOf(shelf.incoming, ({ received, counted }) => received - counted);
  const days = day - (shelf.count?.day ?? day);
  const leaving = sumOf(shelf.outgoing, owed) + returningTo(shelf);
  let rise = quantity - (shelf.count?.quantity ?? 0) - known;
  const certain = shelf.isStore ? reconciled(shelf, rise + typedUntil(shelf, day, -1), day) : [];
  const take = (entry: Entry, taken: number): void => {
    entry.evidenced = entry.received;
    receive(entry, taken, day);
    entry.isInferred = entry.line.kind !== 'beds';
  };
  for (const entry of certain) take(entry, restOf(entry));
  if (certain.length > 0) return;
  // A line that is due explains a rise even where that is too small to prove it, so no line comes early on that rise.
  let unproven = 0;
  for (const entry of inTurn(shelf.incoming.filter(mayShowOn(day)))) {
    const [rest, spare] = [restOf(entry), entry.due > day ? rise - unproven : rise];
    // Beds are not used up, so any rise in them counts.
    if (spare > 0 && (shelf.supply === undefined || spare >= rest / 2)) {
      const mayHide = leaving + HIDDEN_DAYS * days * (entry.line.receiverUse ?? 0);
      const taken = spare + mayHide >= rest ? rest : spare;
      take(entry, taken);
      rise -= taken;
    } else if (entry.due <= day) unproven += awaited(entry);
  }
}

/** The receiver's side of a stock figure. Gives what came in, as far as that is known. */
export function takeArrivals(shelf: Shelf, day: number, quantity: number): number {
  claimRise(shelf, day, quantity);
  let moved = shelf.carried;
  for (const entry of shelf.incoming) {
    moved += entry.received - entry.counted;
    entry.counted = entry.received;
    if (day < entry.due) continue;
    if (entry.state === 'unsendable') entry.settledOn ??= day;
    if (entry.state !== 'underway') continue;
    const { kind, receiverUse } = entry.line;
    const isHidden = kind === 'shipment' && isSmall(restOf(entry), receiverUse);
    // A small one has most likely come, and been used.
    moved += isHidden ? restOf(entry) : NaN;
    settleAs(entry, isHidden ? (entry.received > 0 ? 'arrived' : 'unconfirmed') : 'overdue', day);
    // Once the receiver has missed it, any stock figure that the giver gave after it was due says what is there.
    if ((entry.giver?.count?.day ?? -Infinity) >= Math.max(entry.due, entry.planned + 1))
      entry.out += restOf(entry) - Math.max(0, entry.out - entry.received);
  }
  return moved;
}
