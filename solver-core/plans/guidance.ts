import type { Cell, Row, Tables, TableSet } from '../tables/declare.ts';

/**
 * A region of one decision table: the rows that agree with `where`, and that lie before `before` if it is given.
 * Inside it a new plan has exactly the old plan's rows, so none is added there either.
 */
export interface Lock {
  readonly table: string;
  readonly where: Row;
  readonly before?: Cell;
}

/** An earlier plan to stay close to. It names only things that still exist, but may break today's rules. */
export interface Guidance<Plan = Tables> {
  readonly plan: Plan;
  readonly locks: readonly Lock[];
  /** Outside the locks: 0 plans afresh, and 1 changes only what the rules and the shortfalls force. */
  readonly strength: number;
}

export const DEFAULT_STRENGTH = 0.5;

/** What a change is charged, as a multiple of its price at the default strength: 0 afresh, and endless at full strength. */
export const reluctanceAt = (strength: number): number =>
  strength >= 1 ? Infinity : (strength / (1 - strength)) * ((1 - DEFAULT_STRENGTH) / DEFAULT_STRENGTH);

function covers(lock: Lock, row: Row, when: string | undefined): boolean {
  for (const column in lock.where) if (row[column] !== lock.where[column]) return false;
  if (lock.before === undefined) return true;
  const moment = when === undefined ? undefined : row[when];
  return moment !== undefined && moment < lock.before;
}

/** Whether a row, in the old plan or not, lies in a locked region. */
export const isLocked = (decisions: TableSet, locks: readonly Lock[], table: string, row: Row): boolean =>
  locks.some((lock) => lock.table === table && covers(lock, row, decisions[table].when));

/** The lock on the decision that this row belongs to. */
export function lockOn(decisions: TableSet, table: string, row: Row): Lock {
  const { lockBy, key } = decisions[table];
  const named = (lockBy ?? key).filter((column) => row[column] !== undefined);
  return { table, where: Object.fromEntries(named.map((column) => [column, row[column]])) };
}

export const locksBefore = (decisions: TableSet, before: Cell): Lock[] =>
  Object.entries(decisions).flatMap(([table, { when }]) => (when ? [{ table, where: {}, before }] : []));

export const locksOnEverything = (decisions: TableSet): Lock[] =>
  Object.keys(decisions).map((table) => ({ table, where: {} }));

export const isEverythingLocked = (decisions: TableSet, locks: readonly Lock[]): boolean =>
  Object.keys(decisions).every((table) =>
    locks.some((lock) => lock.table === table && lock.before === undefined && Object.keys(lock.where).length === 0),
  );
