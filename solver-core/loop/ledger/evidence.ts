// What a report says of the lines that were to reach or leave its sender.
import { groupBy, sumOf } from '../../search/numbers.ts';
import { awaited, HIDDEN_DAYS, isSmall, owed, restOf, settleAs, typedUntil } from './books.ts';
import type { Entry, Shelf } from './books.ts';

const mayStillCome = ({ state }: Entry): boolean =>
  state === 'underway' || state === 'overdue' || state === 'unsendable';

/** The earliest has the first claim on what came, and one that could not be sent the last. */
const inTurn = (entries: readonly Entry[]): Entry[] =>
  entries.toSorted((a, b) => Number(a.state === 'unsendable') - Number(b.state === 'unsendable') || a.due - b.due);

/** What cancelled lines bring back to their giver by its next report. */
const returningTo = ({ outgoing }: Shelf): number => sumOf(outgoing, ({ returning }) => returning);

/** Once the receiver has spoken, so does any stock figure that the giver gave after the line was due. */
function settleByReport(entry: Entry, state: Entry['state'], day: number): void {
  settleAs(entry, state, day);
  entry.isOut ||= (entry.giver?.count?.day ?? -Infinity) >= Math.max(entry.due, entry.planned + 1);
}

function receive(entry: Entry, quantity: number, day: number): void {
  entry.evidenced += quantity;
  if (entry.evidenced <= entry.received) return;
  entry.received = entry.evidenced;
  entry.receivedOn = day;
  if (restOf(entry) <= 0) settleByReport(entry, 'arrived', day);
}

/** The receiver reported this much as `Received`. */
export function takeReceipt(shelf: Shelf, day: number, quantity: number): void {
  let left = quantity - sumOf(shelf.deliveries, (each) => (each.day === day ? Math.max(0, each.quantity) : 0));
  const lacking = ({ line, evidenced }: Entry): number => line.quantity - evidenced;
  // What a person marked yesterday is in today's receipt too.
  const claims = inTurn(shelf.incoming.filter((entry) => mayStillCome(entry) || entry.received > entry.counted));
  // A line of just that quantity goes before its turn, unless the earliest ones add up to it too.
  const isInTurn = claims.some((_, at) => sumOf(claims.slice(0, at + 1), lacking) === left);
  const exact = isInTurn ? undefined : claims.find((entry) => lacking(entry) === left);
  for (const entry of exact ? [exact] : claims) {
    const taken = Math.min(left, lacking(entry));
    if (taken > 0) receive(entry, taken, day);
    left -= taken;
  }
}

const runningTotals = (groups: readonly (readonly Entry[])[], amountOf: (entry: Entry) => number): number[] =>
  groups.map((_, at) => sumOf(groups.slice(0, at + 1).flat(), amountOf));

/**
 * A depot may pass an order on as fast as it comes, and then its stock shows no rise. But it uses nothing itself, so where
 * its figure has changed by just the orders less the shipments, to the unit, those orders have come.
 */
function reconciled(shelf: Shelf, change: number, day: number): Entry[] {
  const orders = inTurn(shelf.incoming.filter((entry) => entry.line.kind === 'order' && mayStillCome(entry)));
  const leaving = shelf.outgoing.filter((entry) => entry.planned < day && owed(entry) > 0);
  const sent = runningTotals([...groupBy(leaving, (entry) => entry.sent).values()], owed);
  if (change === 0 || sent.includes(-change)) return [];
  const came = runningTotals(
    orders.map((entry) => [entry]),
    restOf,
  );
  return orders.slice(0, came.findIndex((total) => sent.includes(total - change)) + 1);
}

/** A rise that nothing earlier accounts for is an arrival. A fall alone never is. */
function claimRise(shelf: Shelf, day: number, quantity: number): void {
  if ((!shelf.count && !shelf.isStore) || !shelf.incoming.some(mayStillCome)) return;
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
  };
  for (const entry of certain) take(entry, restOf(entry));
  if (certain.length > 0) return;
  // A line that is due explains a rise even where that is too small to prove it, so no line comes early on that rise.
  let unproven = 0;
  for (const entry of inTurn(shelf.incoming.filter(mayStillCome))) {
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
    const { kind, quantity: whole, receiverUse } = entry.line;
    const isHidden = kind === 'shipment' && isSmall(restOf(entry), receiverUse);
    // A small one has most likely come, and been used.
    moved += isHidden ? restOf(entry) : NaN;
    settleByReport(entry, 2 * entry.received >= whole ? 'arrived' : isHidden ? 'unconfirmed' : 'overdue', day);
  }
  return moved;
}

/** The giver's side of a stock figure, once `cameIn` is allowed for. Gives what left, as far as that is known. */
export function takeDepartures(shelf: Shelf, day: number, quantity: number, cameIn: number): number {
  if (shelf.outgoing.length === 0) return 0;
  const days = day - (shelf.count?.day ?? day);
  const added = cameIn + returningTo(shelf) + typedUntil(shelf, day, 1) - typedUntil(shelf, day, -1);
  let fall = (shelf.count?.quantity ?? 0) + added - quantity;
  const entries = shelf.outgoing.filter(({ planned }) => planned < day);
  // A hospital's stock falls by use too, so a small fall shows nothing.
  if (isSmall(fall, days * Math.max(0, ...entries.map(({ line }) => line.giverUse ?? 0)))) fall = 0;
  let [moved, room] = [0, quantity];
  for (const entry of entries) {
    const { line, state, isOut } = entry;
    moved -= entry.returning;
    entry.returning = 0;
    const sent = isOut ? (state === 'overdue' && !entry.wasSeenLeaving ? line.quantity : 0) : owed(entry);
    if (sent <= 0) continue;
    // What the shelf can no longer hold has left, whatever hid the fall.
    const hasLeft = sent <= fall || (!isOut && sent > room);
    const isHidden = isSmall(sent, line.giverUse);
    const isPast = (entry.receivedOn ?? Infinity) < day || (entry.due <= day && (isHidden || state !== 'underway'));
    if (hasLeft) fall -= sent;
    else if (!isOut && !isPast) room -= sent;
    if (!hasLeft && (isOut || !isPast)) continue;
    moved += hasLeft || isHidden ? sent : NaN;
    entry.isOut = true;
    entry.wasSeenLeaving = hasLeft;
  }
  return moved;
}

/** Finds the lines that the giver's stock does not cover, or that would leave it less than a day's use. */
export function checkCover(shelf: Shelf, day: number): void {
  const since = shelf.count?.day ?? -Infinity;
  const isInDoubt = (entry: Entry): boolean =>
    entry.state === 'underway' &&
    !entry.isVouched &&
    entry.received === 0 &&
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
