import { isOutbreak } from '../../../solver-core/scenario-types.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import type { Store } from '../../store/store.ts';
import { recentRowsOf } from '../recent-rows.ts';

const sendersIn = ({ Reports = [], Stock = [] }: Tables): Set<string> =>
  new Set([...Reports, ...Stock].map(({ Hospital }) => String(Hospital)));

/** The outbreak that imported reports continue: the latest that knows most of their senders. A new one would forget what is on the way. */
export function scenarioContinuedBy(store: Store, planner: string, imported: () => Tables): number | undefined {
  const candidates = store.scenarios.list().filter((each) => isOutbreak(each) && !each.archived);
  if (!isOutbreak({ planner }) || candidates.length === 0) return undefined;
  const senders = [...sendersIn(imported())];
  return candidates
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt))
    .find(({ id }) => {
      const known = sendersIn(recentRowsOf(store, id).tables);
      return 2 * senders.filter((name) => known.has(name)).length > senders.length;
    })?.id;
}
