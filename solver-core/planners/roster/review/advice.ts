import { range, sumOf } from '../../../search/numbers.ts';
import type { Tables } from '../../../tables/declare.ts';
import { message } from '../../../tables/findings.ts';
import type { Message } from '../../../tables/findings.ts';

export interface Batch {
  readonly arrival: string;
  readonly count: number;
}

/** The further physicians with whom a roster without any shortfall was found. A run keeps it in `extras.advice`. */
export interface Advice {
  /** Empty when those already there would do. */
  readonly batches: readonly Batch[];
  readonly tourDays: number;
  readonly maxShifts: number;
  /** Set when the days before this date are locked, so that their shortfalls stay. */
  readonly from?: string;
}

export function adviceNote({ batches, tourDays, maxShifts, from }: Advice): Message {
  if (batches.length === 0) return message('roster:advice.enough');
  return message(from ? 'roster:advice.moreFrom' : 'roster:advice.more', {
    count: sumOf(batches, ({ count }) => count),
    batches: batches.map(({ arrival, count }) => ({
      en: `${count} from ${arrival}`,
      zh: `${arrival} 到岗 ${count} 人`,
    })),
    tourDays,
    maxShifts,
    from,
  });
}

/** The scenario with the advised physicians added, as a team under this name. */
export function reinforced(tables: Tables, { batches, tourDays }: Advice, team: string): Tables {
  const present = tables.Physicians ?? [];
  const taken = new Set(present.map(({ Physician }) => String(Physician).trim()));
  const arrivals = batches.flatMap(({ arrival, count }) => range(count).map(() => arrival));
  const names = range(arrivals.length + taken.size)
    .map((position) => `${team} ${position + 1}`)
    .filter((name) => !taken.has(name));
  const added = arrivals.map((Arrival, position) => ({
    Physician: names[position],
    Arrival,
    Days: tourDays,
    Team: team,
  }));
  return { ...tables, Physicians: [...present, ...added] };
}
