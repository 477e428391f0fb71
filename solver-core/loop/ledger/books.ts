// The working figures behind the ledger: how far each line has got, and what each shelf is owed. Days are numbers.
import { sumOf } from '../../search/numbers.ts';
import type { Delivery, Series } from '../record/problem.ts';
import { isDropped } from './lines.ts';
import type { Line, LineState } from './lines.ts';

/** A line of at most this many days' use can hide in the ups and downs of a stock report. */
export const HIDDEN_DAYS = 2;

export interface Progress {
  state: Exclude<LineState, 'due'>;
  /** The first day on which it can be used. */
  due: number;
  /** What has arrived; how much of that a report bore out; and how much the receiver's stock figure includes. */
  received: number;
  evidenced: number;
  counted: number;
  receivedOn?: number;
  /** Nothing but a rise in the receiver's stock says that it came. */
  isInferred: boolean;
  /** The day on which it stopped being on the way. */
  settledOn?: number;
  /** How much of it the giver's stock figure speaks for, and by how much of that the figure was seen to fall. */
  out: number;
  seen: number;
  /** What is on its way back to the giver since it was cancelled. */
  returning: number;
  isVouched: boolean;
}

export interface Balance {
  readonly place: string;
  /** Absent for beds. */
  readonly supply?: string;
  /** What closed lines brought, less what they took, since the latest stock figure. */
  carried: number;
  /** By how much the latest stock figure fell, beyond what the lines explain. */
  fall: number;
  /** Orders go there, so it starts empty even if it never reports. */
  isStore: boolean;
}

/** Where everything stood at the end of a day. */
export interface Books {
  readonly day: number;
  /** By line, for those still open. */
  readonly progress: Readonly<Record<string, Progress | undefined>>;
  readonly balances: readonly Balance[];
}

export interface Entry extends Progress {
  readonly line: Line;
  readonly sent: number;
  /** The last day whose stock figure the plan had seen for the giver. */
  readonly planned: number;
  /** The same for the receiver. No figure up to then can show the line. */
  readonly foreseen: number;
  readonly lastMarked: number;
  readonly giver?: Shelf;
  readonly receiver: Shelf;
}

/** One supply, or the beds, of one place. */
export interface Shelf extends Balance {
  readonly counts: Series;
  /** Typed into the record, and so no part of the ledger. */
  readonly deliveries: readonly Delivery[];
  count?: { readonly day: number; readonly quantity: number };
  incoming: Entry[];
  outgoing: Entry[];
  /** What the lines moved between each stock figure and the one before. NaN where that is not known. */
  readonly moved: Map<number, number>;
}

export function runningTotals<Item>(items: readonly Item[], amountOf: (item: Item) => number): number[] {
  let total = 0;
  return items.map((item) => (total += amountOf(item)));
}

export const restOf = ({ line, received }: Entry): number => line.quantity - received;

export const isSmall = (quantity: number, use: number | undefined): boolean => quantity <= HIDDEN_DAYS * (use ?? 0);

/** What is still counted on to reach the receiver. */
export const awaited = (entry: Entry): number => (entry.state === 'underway' ? restOf(entry) : 0);

/** What the giver's stock figure includes, and the giver can no longer call its own. */
export const owed = (entry: Entry): number =>
  Math.max(0, (isDropped(entry) ? entry.received : entry.line.quantity) - entry.out) - entry.returning;

/** Of what has arrived, the part that the giver's figure still includes. */
export const arrivedUnseen = ({ received, out }: Entry): number => Math.max(0, received - out);

/** What cancelled lines bring back to their giver by its next report. */
export const returningTo = ({ outgoing }: Pick<Shelf, 'outgoing'>): number =>
  sumOf(outgoing, ({ returning }) => returning);

/** The typed deliveries in one direction, after the latest stock figure and up to a day. */
export const typedUntil = ({ deliveries, count }: Shelf, until: number, sign: 1 | -1): number =>
  sumOf(deliveries, ({ day, quantity }) =>
    day > (count?.day ?? -Infinity) && day <= until ? Math.max(0, sign * quantity) : 0,
  );

/** For a line that moves after all, when the giver's figure was already taken to speak for it. */
export function reopen(entry: Entry): void {
  entry.out = Math.max(entry.seen, Math.min(entry.out, entry.received));
  entry.returning = 0;
}

export function settleAs(entry: Entry, state: Progress['state'], day: number): void {
  entry.state = state;
  entry.settledOn = day;
}
