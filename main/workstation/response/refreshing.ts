// Brings fed scenarios up to date, one after another. Each step is one transaction, so Stop or a crash loses only that step.
import { withDefaults } from '../../../solver-core/loop/feeds/feed.ts';
import type { Fed, Feed } from '../../../solver-core/loop/feeds/feed.ts';
import { withHandChanges } from '../../../solver-core/loop/feeds/hand-changes.ts';
import { feedNamed } from '../../../solver-core/loop/feeds/index.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { DEFAULT_GAP_PERCENT } from '../../../solver-core/plans/good-enough.ts';
import { DEFAULT_STRENGTH, locksBefore } from '../../../solver-core/plans/guidance.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Language } from '../../../solver-core/tables/declare.ts';
import { error, findingsOf, isError, message, Refusal } from '../../../solver-core/tables/findings.ts';
import { underPresentNames } from '../../../solver-core/tables/renaming.ts';
import { runJob } from '../../jobs/job.ts';
import { fingerprintOf } from '../../store/encoding.ts';
import { found, isStanding } from '../../store/records.ts';
import type { Approval, Link } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { solveOrder, solveScenario } from '../planning.ts';
import type { Context } from '../route.ts';
import { createScenario } from '../scenarios.ts';
import { commitmentsFrom, commitmentsIn, currentPlan, isStale, plannedOf, renamesIn, stampOf } from './standing.ts';
import { activeLinksBelow, sourcePlanOf, unmadeFeeds } from './status.ts';

const FINDINGS_KEPT = 6;

export interface RefreshEffort {
  /** For each plan. */
  readonly seconds: number;
  readonly iterations?: number;
}

export interface RefreshProgress {
  /** The plan that is being made. */
  readonly scenarioId: number;
}

/** Makes the scenario that a feed fills. It is stale until its first refresh. */
export function addFed(context: Context, sourceId: number, feed: Feed, language: Language, subject?: string): number {
  const { store } = context;
  return store.atomically(() => {
    const name = [feed.name[language], subject, store.scenarios.summary(sourceId).name].filter(Boolean).join(' · ');
    const { id } = createScenario(context, feed.to, name.slice(0, 200), {});
    const state = { language, subject, choices: {}, marks: {}, earlierRuns: 0 };
    store.links.add({ scenarioId: id, sourceId, feed: feed.id, state });
    return id;
  });
}

const latestInForce = (store: Store, scenarioId: number): Approval | undefined =>
  store.approvals.list(scenarioId).find(({ ending }) => !ending);

/** Runs the feed in a job. `leaving` is an approval that is not to count as carried out. */
function runFeed({ store, host, signal }: Context, link: Link, leaving?: Approval): Promise<Fed> {
  const { scenarioId, sourceId, state } = link;
  const feed = feedNamed(link.feed);
  const { tables } = store.scenarios.open(sourceId);
  const plan = sourcePlanOf(store, feed, sourceId);
  if (feed.usesPlan && (!plan || isStale(store, sourceId))) throw new Refusal(error('response:noSourcePlan'));
  const approved = latestInForce(store, scenarioId);
  const renames = renamesIn(store, sourceId);
  const planned = approved && plannedOf(store, approved);
  const input = {
    tables,
    plan,
    subject: renames.get(state.subject ?? '') ?? state.subject,
    choices: withDefaults(feed, state.choices),
    language: state.language,
    own: underPresentNames(store.scenarios.open(scenarioId).tables, renames),
    approved: planned && {
      inputs: underPresentNames(planned.inputs, renames),
      plan: underPresentNames(planned.plan, renames),
    },
    commitments: commitmentsFrom(store, sourceId).filter(({ approval }) => approval !== leaving?.number),
  };
  return runJob(host.startWorker, 'feed', { feed: feed.id, input }, { signal });
}

function save({ store, user }: Context, scenarioId: number, fed: Fed, stamp: string): void {
  const { planner, tables: own } = store.scenarios.open(scenarioId);
  const declared = tablesOf(plannerNamed(planner).schema);
  const {
    sourceId,
    state: { asOf },
  } = found(store.links.of(scenarioId));
  const renames = renamesIn(store, sourceId);
  const [earlier, changed] = [store.links.fed(scenarioId), own].map((tables) => underPresentNames(tables, renames));
  const standing = store.approvals.list(scenarioId).find(isStanding);
  if (standing && asOf !== undefined) store.approvals.carryOut(standing.id, asOf);
  store.scenarios.replace(scenarioId, withHandChanges(declared, earlier, changed, fed.tables));
  store.links.setFed(scenarioId, fed.tables);
  const earlierRuns = store.runs.list(scenarioId).length;
  store.links.update(scenarioId, { stamp, earlierRuns, asOf: fed.asOf, keepsBefore: fed.keepsBefore });
  store.record(scenarioId, user, message('response:history.fed'));
}

async function refeed(context: Context, scenarioId: number): Promise<void> {
  const { store } = context;
  const link = found(store.links.of(scenarioId));
  // Taken first: if the source changes during the job, the scenario stays stale.
  const stamp = stampOf(store, link);
  const standing = store.approvals.list(scenarioId).find(isStanding);
  const fed = await runFeed(context, link);
  // News that does not touch a plan leaves it as it is, approved or not.
  const isOverruled = commitmentsIn(store, link).some(({ approval, mark }) => mark && approval === standing?.number);
  const mayStand = link.state.stamp !== undefined && fed.asOf === link.state.asOf && !isOverruled;
  const bare = mayStand && standing ? await runFeed(context, link, standing) : fed;
  const isSame = mayStand && fingerprintOf(bare.tables) === fingerprintOf(store.links.fed(scenarioId));
  store.atomically(() => {
    if (store.approvals.list(scenarioId).find(isStanding)?.id !== standing?.id)
      throw new Refusal(error('desktop:changedElsewhere'));
    if (isSame) store.links.update(scenarioId, { stamp });
    else save(context, scenarioId, fed, stamp);
  });
}

async function replan(context: Context, scenarioId: number, effort: RefreshEffort): Promise<void> {
  const { store } = context;
  const { keepsBefore } = found(store.links.of(scenarioId)).state;
  const approved = latestInForce(store, scenarioId);
  const { decisions } = plannerNamed(store.scenarios.summary(scenarioId).planner);
  const from =
    approved && keepsBefore !== undefined
      ? { planId: approved.planId, locks: locksBefore(decisions, keepsBefore), strength: DEFAULT_STRENGTH }
      : undefined;
  const order = solveOrder.parse({ scenarioId, ...effort, gap: DEFAULT_GAP_PERCENT, from });
  await solveScenario(order, { ...context, report: () => {} });
}

async function refreshOne(context: Context, { scenarioId, feed }: Link, effort: RefreshEffort): Promise<void> {
  const { store, signal } = context;
  const { lacks } = feedNamed(feed);
  const isLacking = (): boolean => lacks?.(store.scenarios.open(scenarioId).tables) !== undefined;
  try {
    store.links.update(scenarioId, { failure: undefined });
    // A feed may build on what the planner has brought since, so it is asked again wherever a plan is wanting.
    if (isStale(store, scenarioId) || (lacks && !currentPlan(store, scenarioId))) await refeed(context, scenarioId);
    if (!currentPlan(store, scenarioId) && !isLacking()) await replan(context, scenarioId, effort);
  } catch (thrown) {
    if (signal.aborted) return;
    store.links.update(scenarioId, { failure: findingsOf(thrown).filter(isError).slice(0, FINDINGS_KEPT) });
  }
}

/** The groups that are being refreshed, by store and root. */
const busy = new WeakMap<Store, Set<number>>();

/** Makes the standard plans that the data allows, and renews each plan of the group that is out of date. */
export async function refresh(
  context: Context<RefreshProgress>,
  scenarioId: number,
  language: Language,
  effort: RefreshEffort,
): Promise<void> {
  const { store, signal, report } = context;
  const root = store.links.rootOf(scenarioId);
  const roots = busy.get(store) ?? new Set();
  if (roots.has(root)) throw new Refusal(error('response:busy'));
  busy.set(store, roots.add(root));
  try {
    const { tables } = store.scenarios.open(root);
    for (const feed of unmadeFeeds(store, root)) if (!feed.obstacle?.(tables)) addFed(context, root, feed, language);
    for (const link of activeLinksBelow(store, root)) {
      if (signal.aborted) return;
      report({ scenarioId: link.scenarioId });
      await refreshOne(context, link, effort);
    }
  } finally {
    roots.delete(root);
  }
}
