// What each place has of each supply today, what it has promised, and what is coming.
import { sumOf } from '../../search/numbers.ts';
import { arrivedUnseen, awaited, owed, returningTo } from '../ledger/books.ts';
import type { Shelf } from '../ledger/books.ts';
import type { Delivery, Series } from '../record/problem.ts';

export interface Arrival {
  /** Days ahead, at least 1. */
  readonly day: number;
  readonly quantity: number;
  readonly from?: string;
  /** Its giver's stock figure still includes it. */
  readonly isAtGiver?: boolean;
}

export interface Holding {
  /** The latest report. Absent for a store that has had only orders. */
  readonly reported?: { readonly day: number; readonly quantity: number };
  /** Today's report or, without one, an estimate; with what has arrived since. */
  readonly onHand: number;
  /** Of that, what is to leave. It is nobody else's from the moment that it is approved. */
  readonly promised: number;
  readonly arrivals: readonly Arrival[];
  /** What is counted in because it is due, or due back, though nobody has confirmed it. */
  readonly presumed: number;
}

/** `useToday` stands for each day that the report is old. */
export function holdingOf(
  today: number,
  counts: Series,
  deliveries: readonly Delivery[],
  shelf: Shelf | undefined,
  useToday: number,
): Holding {
  const reported =
    counts.days.length > 0 ? { day: counts.days.at(-1) ?? 0, quantity: counts.values.at(-1) ?? 0 } : undefined;
  const { incoming = [], outgoing = [], carried = 0 } = shelf ?? {};
  const movements: Arrival[] = [
    ...deliveries.filter(({ day }) => day > (reported?.day ?? -Infinity)),
    ...incoming.flatMap((entry) => {
      const { line, received, counted, receivedOn = today, due } = entry;
      const atGiver = line.from === undefined ? 0 : Math.max(0, Math.min(awaited(entry), owed(entry)));
      return [
        { day: Math.min(today, receivedOn), quantity: received - counted },
        { day: due, quantity: atGiver, from: line.from, isAtGiver: true },
        { day: due, quantity: awaited(entry) - atGiver, from: line.from },
      ].filter(({ quantity }) => quantity > 0);
    }),
  ];
  const netOf = (counts: (movement: Arrival) => boolean): number =>
    sumOf(movements, (each) => (counts(each) ? each.quantity : 0));
  const used = useToday * Math.max(0, today - (reported?.day ?? today));
  // Yesterday's use cannot have come out of what arrives today.
  const before = Math.max(0, (reported?.quantity ?? 0) + carried + netOf(({ day }) => day < today) - Math.round(used));
  const held = Math.max(0, before + netOf(({ day }) => day === today));
  // What has arrived elsewhere is gone, though no figure of the giver says so yet.
  const gone = Math.min(held, sumOf(outgoing, arrivedUnseen));
  return {
    reported,
    onHand: held - gone,
    promised: sumOf(outgoing, owed) - gone - netOf(({ day, quantity }) => day > today && quantity < 0),
    arrivals: movements.flatMap((each) =>
      each.day > today && each.quantity > 0 ? [{ ...each, day: each.day - today }] : [],
    ),
    presumed: sumOf(incoming, (entry) => (entry.due <= today ? awaited(entry) : 0)) + returningTo({ outgoing }),
  };
}

export const freeIn = ({ onHand, promised }: Holding): number => Math.max(0, onHand - promised);

export const arrivingBy = ({ arrivals }: Holding, last: number): number =>
  sumOf(arrivals, ({ day, quantity }) => (day <= last ? quantity : 0));

/** Several places as one. What moves between them stays theirs, wherever it is just now. */
export function pooled(holdings: ReadonlyMap<string, Holding>): Holding {
  const all = [...holdings.values()];
  const arrivals = all.flatMap((holding) => holding.arrivals);
  const isWithin = ({ from }: Arrival): boolean => from !== undefined && holdings.has(from);
  const moving = sumOf(arrivals, (each) => (isWithin(each) ? each.quantity : 0));
  return {
    onHand: Math.max(0, moving + sumOf(all, ({ onHand, promised }) => onHand - promised)),
    promised: 0,
    arrivals: arrivals.filter((each) => !isWithin(each)),
    presumed: sumOf(all, ({ presumed }) => presumed),
  };
}
