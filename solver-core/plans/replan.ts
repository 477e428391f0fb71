import { checkDecisions } from '../tables/check.ts';
import type { Tables } from '../tables/declare.ts';
import { error, Refusal } from '../tables/findings.ts';
import { isLocked } from './guidance.ts';
import type { Guidance } from './guidance.ts';
import type { Case } from './judge.ts';
import type { Planner } from './planner.ts';

/** Carries an earlier plan over to today's data, or refuses with the locks that can no longer be kept. */
export function currentGuidance(planner: Planner, ready: Case, { plan, locks, strength }: Guidance): Guidance {
  const { decisions } = planner;
  const { value, findings } = checkDecisions(decisions, plan, planner.schema.inputs, ready.tables);
  // The past may name a patient who has since left the list; only a decision locked by hand must still exist.
  const byHand = locks.filter((lock) => lock.before === undefined);
  const lost = findings.filter(
    ({ table, row }) =>
      table !== undefined && row !== undefined && isLocked(decisions, byHand, table, value[table][row]),
  );
  if (lost.length > 0) throw new Refusal(error('solve:locksConflict'), lost);

  const gone = new Set(findings.map(({ table, row }) => `${table} ${row}`));
  const kept: Tables = Object.fromEntries(
    Object.entries(value).map(([table, rows]) => [table, rows.filter((_, row) => !gone.has(`${table} ${row}`))]),
  );
  const guidance = { plan: kept, locks, strength };
  const conflicts = planner.lockConflicts(ready.problem, guidance as Parameters<Planner['lockConflicts']>[1]);
  if (conflicts.length > 0) throw new Refusal(error('solve:locksConflict'), conflicts);
  return guidance;
}
