// Plays the ledger against the reports, a day at a time. The outcome does not depend on the order in which files came in.
import { groupBy, sumOf } from '../../search/numbers.ts';
import { dateOfDay, dayNumber } from '../../tables/calendar.ts';
import { NO_FIGURES } from '../record/problem.ts';
import type { Place, Problem } from '../record/problem.ts';
import { awaited, owed } from './books.ts';
import type { Balance, Books, Entry, Progress, Shelf } from './books.ts';
import { checkCover, takeDepartures } from './departures.ts';
import type { Ledger } from './events.ts';
import { takeArrivals, takeReceipt } from './evidence.ts';
import type { Line, TrackedLine } from './lines.ts';
import { applyMark } from './marks.ts';

/** An overdue line is asked about for so many days. Then it is closed, like every settled line. */
const DAYS_OPEN = 7;
/** A line whose receiver never reports again is closed so many days after it was due, and taken to have arrived. */
const DAYS_UNHEARD = 28;

export interface Settlement {
  readonly lines: readonly TrackedLine[];
  /** By `shelfKey`, as they stand today. */
  readonly shelves: ReadonlyMap<string, Shelf>;
  /** The ledger without what was closed by the day that was asked for. It gives the same outcome from then on. */
  readonly shortened: Ledger;
}

export const shelfKey = (place: string, supply?: string): string => `${place}\n${supply ?? ''}`;

const supplyOf = ({ kind, item }: Line): string | undefined => (kind === 'beds' ? undefined : item);

const countsOf = (place: Place | undefined, supply?: string): Shelf['counts'] =>
  (supply === undefined ? place?.series.Beds : place?.stock.get(supply)) ?? NO_FIGURES;

function shelvesOf({ places }: Problem, { lines, opening }: Ledger): Map<string, Shelf> {
  const named = new Map(places.map((place) => [place.name, place]));
  const shelves = new Map<string, Shelf>();
  const add = (place: string, supply: string | undefined, balance?: Balance): void => {
    if (shelves.has(shelfKey(place, supply))) return;
    const counts = countsOf(named.get(place), supply);
    const at = counts.days.findLastIndex((day) => day <= (opening?.day ?? -Infinity));
    shelves.set(shelfKey(place, supply), {
      place,
      supply,
      carried: balance?.carried ?? 0,
      fall: balance?.fall ?? 0,
      isStore: balance?.isStore ?? false,
      counts,
      count: at < 0 ? undefined : { day: counts.days[at], quantity: counts.values[at] },
      deliveries: named.get(place)?.deliveries.get(supply ?? '') ?? [],
      incoming: [],
      outgoing: [],
      moved: new Map(),
    });
  };
  for (const balance of opening?.balances ?? []) add(balance.place, balance.supply, balance);
  for (const line of lines) for (const place of [line.to, line.from]) if (place) add(place, supplyOf(line));
  return shelves;
}

function entryOf(line: Line, shelves: ReadonlyMap<string, Shelf>, progress?: Progress): Entry {
  const sent = dayNumber(line.sent);
  const [planned, foreseen] = [line.giverCounted, line.receiverCounted].map((date) => (date ? dayNumber(date) : sent));
  const shelfAt = (place: string): Shelf => shelves.get(shelfKey(place, supplyOf(line))) as Shelf;
  // Every entry has every field from the start, which keeps the loops over them fast.
  const entry: Entry = {
    state: 'underway',
    due: Math.max(foreseen + 1, dayNumber(line.due)),
    received: 0,
    evidenced: 0,
    counted: 0,
    receivedOn: undefined,
    isInferred: false,
    settledOn: undefined,
    out: 0,
    seen: 0,
    returning: 0,
    isVouched: line.isVouched ?? false,
    line,
    sent,
    planned,
    foreseen,
    lastMarked: Math.max(sent, ...line.marks.map(({ on }) => dayNumber(on))),
    giver: line.from === undefined ? undefined : shelfAt(line.from),
    receiver: shelfAt(line.to),
  };
  return Object.assign(entry, progress);
}

function enter(entry: Entry): void {
  entry.receiver.incoming.push(entry);
  entry.receiver.isStore ||= entry.line.kind === 'order';
  entry.giver?.outgoing.push(entry);
}

/** What no stock figure speaks for yet is carried on the shelf, so that the line itself can go. */
function closeOld(shelves: readonly Shelf[], day: number): void {
  const isOld = ({ settledOn, due }: Entry): boolean =>
    day > (settledOn === undefined ? due + DAYS_UNHEARD : settledOn + DAYS_OPEN);
  const isOpen = (entry: Entry): boolean => day <= entry.lastMarked || !isOld(entry);
  for (const shelf of shelves) {
    for (const entry of shelf.incoming) {
      // One that only waits for a later mark must claim no arrival meanwhile, or that mark would rewrite the weeks before it.
      if (isOld(entry) && (entry.state === 'overdue' || entry.state === 'unsendable')) {
        if (entry.state === 'unsendable') entry.out = entry.line.quantity;
        entry.state = entry.received > 0 ? 'arrived' : 'unconfirmed';
      }
      if (isOpen(entry)) continue;
      shelf.carried += entry.received - entry.counted + awaited(entry);
      if (entry.giver) entry.giver.carried -= owed(entry);
      if (entry.state !== 'arrived' && entry.state !== 'cancelled') entry.state = 'unconfirmed';
    }
    if (!shelf.incoming.every(isOpen)) shelf.incoming = shelf.incoming.filter(isOpen);
    if (!shelf.outgoing.every(isOpen)) shelf.outgoing = shelf.outgoing.filter(isOpen);
  }
}

interface Figure {
  readonly shelf: Shelf;
  readonly day: number;
  readonly quantity: number;
}

const countedAt = ({ incoming }: Shelf): number => sumOf(incoming, ({ counted }) => counted);

/** Arrivals first, everywhere, since what a receiver has seen bears on its giver. */
function takeCounts(figures: readonly Figure[]): void {
  const arrivals = figures.map(({ shelf, day, quantity }) => {
    const before = countedAt(shelf);
    const moved = takeArrivals(shelf, day, quantity);
    return { moved, cameIn: shelf.carried + countedAt(shelf) - before };
  });
  figures.forEach(({ shelf, day, quantity }, at) => {
    shelf.moved.set(day, arrivals[at].moved - takeDepartures(shelf, day, quantity, arrivals[at].cameIn));
    shelf.count = { day, quantity };
    shelf.carried = 0;
  });
}

function booksOf(shelves: readonly Shelf[], day: number): Books {
  const progressOf = ({
    line,
    sent: _a,
    planned: _b,
    foreseen: _f,
    lastMarked: _c,
    giver: _d,
    receiver: _e,
    ...own
  }: Entry) => [line.id, own] as const;
  return {
    day,
    progress: Object.fromEntries(shelves.flatMap(({ incoming }) => incoming.map(progressOf))),
    balances: shelves.flatMap(({ place, supply, carried, fall, isStore }) =>
      carried !== 0 || isStore ? [{ place, supply, carried, fall, isStore }] : [],
    ),
  };
}

function tracked({ today }: Problem, entries: readonly Entry[]): TrackedLine[] {
  const dates = new Map<number, string>();
  const dateOf = (day: number): string => dates.get(day) ?? (dates.set(day, dateOfDay(day)).get(day) as string);
  return entries.map(({ line, state, due, received, isInferred, receiver: { count } }) => ({
    ...line,
    due: line.marks.findLast((mark) => mark.due)?.due ?? line.due,
    state: state === 'underway' && due <= today ? 'due' : state,
    received,
    isInferred,
    reportedOn: count && dateOf(count.day),
  }));
}

/** `closeThrough` is the last day that `shortened` sums up. It is not before the ledger's own opening. */
export function settle(problem: Problem, ledger: Ledger, closeThrough: number): Settlement {
  const start = ledger.opening?.day ?? -Infinity;
  const byKey = shelvesOf(problem, ledger);
  const shelves = [...byKey.values()];
  const entries = ledger.lines.map((line) => entryOf(line, byKey, ledger.opening?.progress[line.id]));
  const receiptsAt = new Map(problem.places.map(({ name, received }) => [name, received]));
  const byDay = (seriesOf: (shelf: Shelf) => Shelf['counts'] | undefined): Map<number, Figure[]> =>
    groupBy(
      shelves.flatMap((shelf) => {
        const { days, values } = seriesOf(shelf) ?? NO_FIGURES;
        return days.flatMap((day, at) => (day > start ? [{ shelf, day, quantity: values[at] }] : []));
      }),
      ({ day }) => day,
    );
  const counts = byDay((shelf) => shelf.counts);
  const receipts = byDay(({ place, supply }) => receiptsAt.get(place)?.get(supply ?? ''));
  const approved = groupBy(entries, ({ sent }) => sent);
  const marks = groupBy(
    entries.flatMap((entry) => {
      // A line's marks act in the order in which they were given, whatever their dates.
      let day = entry.sent;
      return entry.line.marks.map((mark) => ({ entry, mark, day: (day = Math.max(day, dayNumber(mark.on))) }));
    }),
    ({ day }) => day,
  );
  const replaced = groupBy(
    entries.filter(({ line }) => line.replacedOn),
    ({ line }) => dayNumber(line.replacedOn ?? line.sent),
  );
  const days = new Set([counts, receipts, approved, replaced, marks].flatMap((each) => [...each.keys()]));

  let shortened = ledger;
  entries.filter(({ sent }) => sent <= start).forEach(enter);
  for (const day of [...days.add(closeThrough).add(problem.today)].sort((a, b) => a - b)) {
    if (day <= start) continue;
    // A stock report that is dated ahead ages nothing.
    closeOld(shelves, Math.min(day, problem.today));
    for (const { shelf, quantity } of receipts.get(day) ?? []) if (quantity > 0) takeReceipt(shelf, day, quantity);
    takeCounts(counts.get(day) ?? []);
    approved.get(day)?.forEach(enter);
    for (const entry of replaced.get(day) ?? []) if (entry.state === 'underway') entry.state = 'unsendable';
    const revived = new Set<Shelf | undefined>();
    for (const { entry, mark } of marks.get(day) ?? []) {
      const before = owed(entry);
      applyMark(entry, mark, day);
      if (owed(entry) > before) revived.add(entry.giver);
    }
    for (const shelf of shelves) checkCover(shelf, day, revived.has(shelf));
    if (day !== closeThrough) continue;
    const opening = booksOf(shelves, day);
    const kept = entries.filter(({ line, sent }) => sent > day || opening.progress[line.id]);
    shortened = { opening, lines: kept.map(({ line }) => line) };
  }
  return { lines: tracked(problem, entries), shelves: byKey, shortened };
}
