import type { Database } from 'better-sqlite3';
import type { ApprovalEvent, LedgerEvent } from '../../solver-core/loop/ledger/events.ts';
import { pack, unpack } from './encoding.ts';

/** What the loop made of the days up to one. It only saves time, and can always be made again. */
export interface StoredCheckpoint {
  readonly through: string;
  /** The id of the last event that it includes. */
  readonly lastEvent: number;
  /** Of all else that it rests on. */
  readonly digest: string;
  readonly packed: Uint8Array;
}

/** Each outbreak's ledger, as the events that made it. They are only ever added. */
export class Ledgers {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  add(sourceId: number, event: LedgerEvent): void {
    const [approval, day] = event.kind === 'approval' ? [event.approval, event.on] : [null, null];
    this.database
      .prepare('INSERT INTO ledger_events (scenario_id, kind, approval, day, event) VALUES (?, ?, ?, ?, ?)')
      .run(sourceId, event.kind, approval, day, pack(event));
  }

  /** Oldest first. */
  packed(sourceId: number, after = 0): Buffer[] {
    return this.database
      .prepare<[number, number], Buffer>('SELECT event FROM ledger_events WHERE scenario_id = ? AND id > ? ORDER BY id')
      .pluck()
      .all(sourceId, after);
  }

  events(sourceId: number): LedgerEvent[] {
    return this.packed(sourceId).map((bytes) => unpack(bytes));
  }

  tally(sourceId: number): { lastEvent: number; marks: number } {
    const select = this.database.prepare<[number], { lastEvent: number; marks: number }>(
      "SELECT coalesce(max(id), 0) AS lastEvent, count(*) FILTER (WHERE kind = 'mark') AS marks FROM ledger_events WHERE scenario_id = ?",
    );
    return select.get(sourceId) ?? { lastEvent: 0, marks: 0 };
  }

  approval(sourceId: number, number: string): ApprovalEvent | undefined {
    const bytes = this.database
      .prepare<[number, string], Buffer>('SELECT event FROM ledger_events WHERE scenario_id = ? AND approval = ?')
      .pluck()
      .get(sourceId, number);
    return bytes && unpack(bytes);
  }

  /** The numbers of the approvals of plans made from the reports of this date or a later one, oldest first. */
  approvedSince(sourceId: number, date: string): string[] {
    return this.database
      .prepare<[number, string], string>(
        'SELECT approval FROM ledger_events WHERE scenario_id = ? AND day >= ? ORDER BY id',
      )
      .pluck()
      .all(sourceId, date);
  }

  checkpoint(sourceId: number): StoredCheckpoint | undefined {
    return this.database
      .prepare<[number], StoredCheckpoint>(
        'SELECT through, last_event AS lastEvent, digest, packed FROM checkpoints WHERE scenario_id = ?',
      )
      .get(sourceId);
  }

  keep(sourceId: number, { through, lastEvent, digest, packed }: StoredCheckpoint): void {
    this.database
      .prepare('INSERT OR REPLACE INTO checkpoints VALUES (?, ?, ?, ?, ?)')
      .run(sourceId, through, lastEvent, digest, Buffer.from(packed));
  }
}
