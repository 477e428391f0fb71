// The loop's state. Reports and corrections are edits to its record; approvals and marks are events of its ledger.
import { readScenario } from '../plans/judge.ts';
import { dateOfDay } from '../tables/calendar.ts';
import type { Row, Tables } from '../tables/declare.ts';
import type { Finding } from '../tables/findings.ts';
import { formerNames } from '../tables/renaming.ts';
import { EMPTY_LEDGER, withEvents } from './ledger/events.ts';
import type { Ledger, LedgerEvent, Naming } from './ledger/events.ts';
import { settle } from './ledger/settle.ts';
import { outbreak } from './outbreak.ts';
import { project } from './projection/projection.ts';
import type { Projection } from './projection/projection.ts';
import { rateWindow } from './projection/rates.ts';

/** Raise it whenever the ledger's rules change, so that stored checkpoints are made again. */
export const CHECKPOINT_FORMAT = 3;

/** All that is still needed of the days up to one, so that a morning costs the same however long the outbreak is. */
export interface Checkpoint {
  /** The last date that it sums up. */
  readonly through: string;
  readonly ledger: Ledger;
  /** The last stock figure of each shelf by then. */
  readonly stock: readonly Row[];
}

export interface LoopState {
  /** The outbreak's tables. With a checkpoint, Stock need hold only the later days. */
  readonly record: Tables;
  /** With a checkpoint, only those since it was made. */
  readonly events: readonly LedgerEvent[];
  readonly checkpoint?: Checkpoint;
  /** How long a supplier takes. What is lacking before then is the gap. */
  readonly supplierDays?: number;
}

export interface Morning {
  readonly findings: readonly Finding[];
  /** Absent while the record has errors. */
  readonly projection?: Projection;
  /** Present when it has moved on. */
  readonly checkpoint?: Checkpoint;
}

/** An earlier name of each hospital or supply that was renamed. */
export const earlierNames = (record: Tables): Record<string, string> =>
  Object.fromEntries([...formerNames(outbreak.schema.inputs, record)].map(([earlier, name]) => [name, earlier]));

function namingIn(record: Tables): Naming {
  const renames = formerNames(outbreak.schema.inputs, record);
  const listed = new Set(
    [record.Hospitals?.map((row) => row.Hospital), record.Supplies?.map((row) => row.Supply)].flat(),
  );
  return (name, formerly) => {
    const known = renames.has(name) || listed.has(name) || !Object.hasOwn(formerly, name) ? name : formerly[name];
    return renames.get(known) ?? known;
  };
}

/** Every line that was ever approved, under today's names. */
export const wholeLedger = ({ record, events }: Pick<LoopState, 'record' | 'events'>): Ledger =>
  withEvents(EMPTY_LEDGER, events, namingIn(record)) ?? EMPTY_LEDGER;

function lastFigures(stock: readonly Row[], through: string): Row[] {
  const latest = new Map<string, Row>();
  for (const row of stock) {
    if (String(row.Date) > through) continue;
    const key = `${row.Hospital}\n${row.Supply}`;
    const kept = latest.get(key);
    if (kept?.Quantity === undefined || (row.Quantity !== undefined && String(row.Date) > String(kept.Date)))
      latest.set(key, row);
  }
  return [...latest.values()];
}

function recordOf({ record, checkpoint }: LoopState): Tables {
  if (!checkpoint) return record;
  const isSummedUp = ({ Date }: Row): boolean =>
    /^\d{4}-\d\d-\d\d$/.test(String(Date)) && String(Date) <= checkpoint.through;
  return { ...record, Stock: [...checkpoint.stock, ...(record.Stock ?? []).filter((row) => !isSummedUp(row))] };
}

/**
 * Everything that follows from a state. Undefined if its checkpoint will not do, because an event reaches behind it or an
 * error must name its row: ask again with the whole record and every event.
 */
export function morningOf(state: LoopState, withoutApprovals: readonly string[] = []): Morning | undefined {
  const { checkpoint } = state;
  const { ready, findings } = readScenario(outbreak, recordOf(state));
  if (!ready) return checkpoint ? undefined : { findings };
  const { problem } = ready;
  const closeThrough = problem.today - rateWindow(problem) - 1;
  const through = dateOfDay(closeThrough);
  const ledger = withEvents(checkpoint?.ledger ?? EMPTY_LEDGER, state.events, namingIn(state.record));
  if (!ledger || (checkpoint && checkpoint.through > through)) return undefined;
  const lines = ledger.lines.filter(({ approval }) => !withoutApprovals.includes(approval));
  const settlement = settle(problem, { ...ledger, lines }, closeThrough);
  const stock = checkpoint?.through === through ? [] : lastFigures(ready.tables.Stock, through);
  const isWorthKeeping = checkpoint?.through !== through && (stock.length > 0 || ledger.lines[0]?.sent <= through);
  return {
    findings,
    projection: project(problem, settlement, state.supplierDays),
    checkpoint: isWorthKeeping ? { through, ledger: settlement.shortened, stock } : undefined,
  };
}
