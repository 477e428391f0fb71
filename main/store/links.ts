import type { Database } from 'better-sqlite3';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { pack, unpack } from './encoding.ts';
import { found } from './records.ts';
import type { Link, LinkState } from './records.ts';

const LINKS = 'SELECT scenario_id AS scenarioId, source_id AS sourceId, feed, state FROM links';

type LinkRow = Pick<Link, 'scenarioId' | 'sourceId' | 'feed'> & { state: string };

const linkOf = ({ state, ...row }: LinkRow): Link => ({ ...row, state: JSON.parse(state) as LinkState });

/** Which scenario feeds which. A source is always older than what it feeds, so links never form a ring. */
export class Links {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  of(scenarioId: number): Link | undefined {
    const row = this.database.prepare<[number], LinkRow>(`${LINKS} WHERE scenario_id = ?`).get(scenarioId);
    return row && linkOf(row);
  }

  /** Oldest first. */
  from(sourceId: number): Link[] {
    return this.database
      .prepare<[number], LinkRow>(`${LINKS} WHERE source_id = ? ORDER BY scenario_id`)
      .all(sourceId)
      .map(linkOf);
  }

  /** Everything that depends on a scenario, each after its source. */
  below(sourceId: number): Link[] {
    return this.from(sourceId).flatMap((link) => [link, ...this.below(link.scenarioId)]);
  }

  rootOf(scenarioId: number): number {
    const link = this.of(scenarioId);
    return link ? this.rootOf(link.sourceId) : scenarioId;
  }

  /** The ids of a scenario's whole group, each after its source. */
  groupOf(scenarioId: number): number[] {
    const root = this.rootOf(scenarioId);
    return [root, ...this.below(root).map((link) => link.scenarioId)];
  }

  add({ scenarioId, sourceId, feed, state }: Link, fed: Tables = {}): void {
    this.database
      .prepare('INSERT INTO links VALUES (?, ?, ?, ?, ?)')
      .run(scenarioId, sourceId, feed, JSON.stringify(state), pack(fed));
  }

  update(scenarioId: number, change: Partial<LinkState>): void {
    const state = JSON.stringify({ ...found(this.of(scenarioId)).state, ...change });
    this.database.prepare('UPDATE links SET state = ? WHERE scenario_id = ?').run(state, scenarioId);
  }

  /** What the feed last gave, before any hand change. */
  fed(scenarioId: number): Tables {
    const select = this.database.prepare<[number], Buffer>('SELECT fed FROM links WHERE scenario_id = ?');
    return unpack(found(select.pluck().get(scenarioId)));
  }

  setFed(scenarioId: number, fed: Tables): void {
    this.database.prepare('UPDATE links SET fed = ? WHERE scenario_id = ?').run(pack(fed), scenarioId);
  }
}
