import { sources } from '../../../solver-core/loop/feeds/index.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import type { Store } from '../../store/store.ts';

/** The scenario that imported reports continue: the latest that knows most of their senders. A new one would forget what is on the way. */
export function scenarioContinuedBy(store: Store, planner: string, imported: () => Tables): number | undefined {
  const source = sources[planner];
  const candidates = store.scenarios.list().filter((each) => each.planner === planner && !each.archived);
  if (!source || candidates.length === 0) return undefined;
  const senders = source.senders(imported());
  return candidates
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt))
    .find(({ id }) => {
      const known = new Set(source.senders(store.scenarios.open(id).tables));
      return 2 * senders.filter((name) => known.has(name)).length > senders.length;
    })?.id;
}
