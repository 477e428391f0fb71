import type { Database } from 'better-sqlite3';
import type { Message } from '../../solver-core/tables/findings.ts';
import { Approvals } from './approvals.ts';
import { openDatabase } from './database.ts';
import { Ledgers } from './ledgers.ts';
import { Links } from './links.ts';
import { now } from './records.ts';
import type { HistoryEntry } from './records.ts';
import { Runs } from './runs.ts';
import { Scenarios } from './scenarios.ts';
import { Erasure } from './erasure.ts';

export class Store {
  readonly database: Database;
  readonly scenarios: Scenarios;
  readonly runs: Runs;
  readonly approvals: Approvals;
  readonly links: Links;
  readonly ledgers: Ledgers;
  readonly erasure: Erasure;

  constructor(path: string) {
    this.database = openDatabase(path);
    this.scenarios = new Scenarios(this.database);
    this.runs = new Runs(this.database);
    this.approvals = new Approvals(this.database);
    this.links = new Links(this.database);
    this.ledgers = new Ledgers(this.database);
    this.erasure = new Erasure(this.database);
  }

  /** All of it reaches the disk before this returns, or none of it does. */
  atomically<T>(change: () => T): T {
    return this.database.transaction(change).immediate();
  }

  /** Small things worth remembering, such as preferences and import mappings. */
  recall<T>(key: string): T | undefined {
    const value = this.database.prepare<[string], string>('SELECT value FROM memory WHERE key = ?').pluck().get(key);
    return value === undefined ? undefined : (JSON.parse(value) as T);
  }

  remember(key: string, value: unknown): void {
    this.database.prepare('INSERT OR REPLACE INTO memory VALUES (?, ?)').run(key, JSON.stringify(value));
  }

  record(scenarioId: number, who: string, what: Message, happenedAt: string = now()): void {
    this.database
      .prepare('INSERT INTO history (scenario_id, who, what, happened_at) VALUES (?, ?, ?, ?)')
      .run(scenarioId, who, JSON.stringify(what), happenedAt);
  }

  /** Newest first. */
  history(scenarioId: number, most = -1): HistoryEntry[] {
    return this.database
      .prepare<[number, number], { who: string; what: string; happenedAt: string }>(
        'SELECT who, what, happened_at AS happenedAt FROM history WHERE scenario_id = ? ORDER BY id DESC LIMIT ?',
      )
      .all(scenarioId, most)
      .map((entry) => ({ ...entry, what: JSON.parse(entry.what) as Message }));
  }

  close(): void {
    this.database.close();
  }
}
