// Hands an outbreak's record and events to the loop's job, and keeps what it gives back.
import { outbreakToOrders, supplierDaysIn } from '../../../solver-core/loop/feeds/to-orders.ts';
import type { Supposition } from '../../../solver-core/loop/record/problem.ts';
import { CHECKPOINT_FORMAT, earlierNames } from '../../../solver-core/loop/state.ts';
import { addDays } from '../../../solver-core/tables/calendar.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { runJob } from '../../jobs/job.ts';
import type { LoopAnswer, LoopOrder } from '../../jobs/loop-jobs.ts';
import { runLoop } from '../../jobs/loop.ts';
import { sha256 } from '../../store/encoding.ts';
import type { StoredCheckpoint } from '../../store/ledgers.ts';
import { reaches } from '../../store/pages.ts';
import type { Page } from '../../store/pages.ts';
import type { Store } from '../../store/store.ts';
import type { Context } from '../route.ts';

/** The outbreak that is open, a what-if on it, and one more. */
const SURVEYS_KEPT = 3;

type Asker = Pick<Context, 'store' | 'host'> & { readonly signal?: AbortSignal };
type Question = Pick<LoopOrder, 'wants' | 'suppose'>;

const supplierDaysOf = (store: Store, id: number): number =>
  supplierDaysIn(store.links.from(id).find(({ feed }) => feed === outbreakToOrders.id)?.state.choices ?? {});

/** A checkpoint holds while the stock and deliveries that it sums up, and the names, stay as they were. */
const digestThrough = (through: string, stock: readonly Page[], tables: Tables): string =>
  sha256([
    CHECKPOINT_FORMAT,
    earlierNames(tables),
    stock.flatMap(({ first, digest }) => (first <= through ? digest : [])),
    tables.Deliveries?.filter(({ Arrives }) => String(Arrives) <= through),
  ]);

/** With `isWhole` the lines that were closed long ago are there too, at a cost that grows with the outbreak. */
export async function askLoop(
  { store, host, signal }: Asker,
  id: number,
  question: Question,
  isWhole = false,
): Promise<LoopAnswer> {
  const { pages } = store.scenarios;
  const tables = store.scenarios.unpaged(id);
  const [reports, stock] = ['Reports', 'Stock'].map((name) => pages.list(id, name));
  const { lastEvent } = store.ledgers.tally(id);
  const orderFrom = (checkpoint?: StoredCheckpoint): LoopOrder => {
    const recent = stock.filter((page) => !checkpoint || reaches(page, addDays(checkpoint.through, 1)));
    const [Reports, Stock] = Object.entries({ Reports: reports, Stock: recent }).map(([name, own]) =>
      pages.packed(
        id,
        name,
        own.map(({ page }) => page),
      ),
    );
    const events = store.ledgers.packed(id, checkpoint?.lastEvent);
    return {
      ...question,
      tables,
      pages: { Reports, Stock },
      events,
      checkpoint: checkpoint?.packed,
      supplierDays: supplierDaysOf(store, id),
    };
  };
  const kept = isWhole ? undefined : store.ledgers.checkpoint(id);
  const holds = kept && kept.digest === digestThrough(kept.through, stock, tables);
  const answer = holds
    ? await runJob(host.startWorker, 'loop', orderFrom(kept), { signal })
    : await runLoop(host.startWorker, orderFrom(), signal);
  // Asked anew, since the store may have changed meanwhile.
  if (!answer) return askLoop({ store, host, signal }, id, question, true);
  const { checkpoint } = answer;
  try {
    if (checkpoint)
      store.ledgers.keep(id, { ...checkpoint, lastEvent, digest: digestThrough(checkpoint.through, stock, tables) });
  } catch {
    // A full disk, or an outbreak that is gone, costs only the time that the checkpoint would have saved.
  }
  return answer;
}

const surveys = new WeakMap<Store, Map<string, Promise<LoopAnswer>>>();

/** For after a deletion, since the store gives the same ids out again. */
export const forgetSurveys = (store: Store): void => void surveys.delete(store);

/** Changes whenever the survey may. */
export const surveyKey = (store: Store, id: number, suppose?: Supposition): string =>
  JSON.stringify([
    id,
    store.scenarios.state(id).fingerprint,
    store.ledgers.tally(id),
    supplierDaysOf(store, id),
    suppose,
  ]);

/** Worked out once for each state, however many pages and papers ask. So none of them can stop it. */
export async function surveyed({ store, host }: Asker, id: number, suppose?: Supposition): Promise<LoopAnswer> {
  const known = surveys.get(store) ?? new Map<string, Promise<LoopAnswer>>();
  const key = surveyKey(store, id, suppose);
  const answer = known.get(key) ?? askLoop({ store, host }, id, { wants: { survey: true }, suppose });
  known.delete(key);
  surveys.set(store, known.set(key, answer));
  for (const old of [...known.keys()].slice(0, -SURVEYS_KEPT)) known.delete(old);
  const result = await answer.catch((thrown: unknown) => {
    known.delete(key);
    throw thrown;
  });
  // What is shown beside it is read from the store now, so it must be of this very state.
  return key === surveyKey(store, id, suppose) ? result : surveyed({ store, host }, id, suppose);
}
