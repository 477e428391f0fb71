// Gives fed scenarios their source's latest figures.
import { withDefaults } from '../../../solver-core/loop/feeds/feed.ts';
import type { Fed, FeedRequest, SourcePlan } from '../../../solver-core/loop/feeds/feed.ts';
import type { Feeding, FeedOrder } from '../../../solver-core/loop/feeds/feeding.ts';
import { withHandChanges } from '../../../solver-core/loop/feeds/hand-changes.ts';
import { feedNamed } from '../../../solver-core/loop/feeds/index.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../../solver-core/tables/findings.ts';
import { formerNames, underPresentNames } from '../../../solver-core/tables/renaming.ts';
import type { Renames } from '../../../solver-core/tables/renaming.ts';
import { runJob } from '../../jobs/job.ts';
import { fingerprintOf } from '../../store/encoding.ts';
import { found, isStanding } from '../../store/records.ts';
import type { Approval, Link } from '../../store/records.ts';
import { currentPlan, isStale, stampOf } from '../../store/stamps.ts';
import type { Store } from '../../store/store.ts';
import type { Context } from '../route.ts';
import { askLoop } from './morning.ts';

/** How things stood when a feed was run. If the source changes meanwhile, the scenario stays stale. */
interface Asked {
  readonly link: Link;
  readonly stamp: string;
  readonly standing?: Approval;
  /** Every approval that the feed knew of, back to the day on which the scenario was last fed. */
  readonly counted: readonly string[];
}

export type Refill = Asked & Feeding;

export const latestInForce = (store: Store, scenarioId: number): Approval | undefined =>
  store.approvals.list(scenarioId).find(({ ending }) => !ending);

export function sourcePlanOf(store: Store, sourceId: number): SourcePlan {
  const current = currentPlan(store, sourceId);
  return { inputs: store.scenarios.tables(sourceId), plan: current && store.runs.plan(current.planId).tables };
}

/** What was renamed in a source since plans were made from it. */
export const renamesIn = (store: Store, sourceId: number): Renames =>
  formerNames(
    scenarioTypeNamed(store.scenarios.summary(sourceId).planner).schema.inputs,
    store.scenarios.unpaged(sourceId),
  );

const ask = (store: Store, link: Link): Asked => ({
  link,
  stamp: stampOf(store, link),
  standing: store.approvals.list(link.scenarioId).find(isStanding),
  counted: store.ledgers.approvedSince(link.sourceId, link.state.basis?.asOf ?? ''),
});

function requestOf(store: Store, { scenarioId, sourceId, feed, state }: Link): FeedRequest {
  const renames = renamesIn(store, sourceId);
  // What a plan put in the ledger reaches its feed through the projection.
  const approved = feedNamed(feed).deciding ? undefined : latestInForce(store, scenarioId);
  const planned = approved && store.runs.planned(approved);
  return {
    subject: renames.get(state.subject ?? '') ?? state.subject,
    choices: withDefaults(feedNamed(feed), state.choices),
    language: state.language,
    own: underPresentNames(store.scenarios.tables(scenarioId), renames),
    approved: planned && {
      inputs: underPresentNames(planned.inputs, renames),
      plan: underPresentNames(planned.plan, renames),
    },
  };
}

/** One job serves all the outbreak's feeds, so they read the same projection. */
export async function feedFromOutbreak(context: Context, sourceId: number, links: readonly Link[]): Promise<Refill[]> {
  const { store } = context;
  const asked = links.map((link) => ask(store, link));
  const feeds = asked.map(({ link, standing, counted }): FeedOrder => {
    const { approved, basis } = link.state;
    const unknown = counted.filter((number) => !approved?.counted.includes(number));
    const stands = approved && approved.number === standing?.number && basis?.asOf !== undefined;
    return {
      feed: link.feed,
      request: requestOf(store, link),
      approved: stands ? { number: approved.number, asOf: basis.asOf, unknown } : undefined,
    };
  });
  const { feedings } = links.length > 0 ? await askLoop(context, sourceId, { wants: { feeds } }) : { feedings: [] };
  return asked.map((each, at) => ({
    ...each,
    ...(feedings?.[at] ?? { failure: [error('response:obstacle.errors')] }),
  }));
}

export async function feedFromPlan({ store, host, signal }: Context, link: Link): Promise<Refill> {
  const { sourceId, feed } = link;
  const source = sourcePlanOf(store, sourceId);
  if (!source.plan || isStale(store, sourceId)) throw new Refusal(error('response:noSourcePlan'));
  const asked = ask(store, link);
  const { supposed } = store.links.of(sourceId)?.state.basis ?? {};
  const given = await runJob(
    host.startWorker,
    'feedFromPlan',
    { feed, source, request: requestOf(store, link) },
    { signal },
  );
  const fed = { ...given, basis: { ...given.basis, supposed } };
  return { ...asked, fed, unaware: given.basis.asOf === link.state.basis?.asOf ? fed : undefined };
}

function save({ store, user }: Context, { scenarioId, sourceId }: Link, fed: Fed, approved?: Tables): void {
  const { planner, tables: own } = store.scenarios.open(scenarioId);
  const declared = tablesOf(scenarioTypeNamed(planner).schema);
  const renames = renamesIn(store, sourceId);
  const [earlier, changed] = [store.links.fed(scenarioId), own].map((tables) => underPresentNames(tables, renames));
  const merged = withHandChanges(declared, earlier, changed, fed.tables);
  // Merging may reorder rows that were added by hand, and the approved plan is for its tables as they were.
  const isAsApproved =
    approved && fingerprintOf(withHandChanges(declared, fed.tables, approved, fed.tables)) === fingerprintOf(merged);
  store.scenarios.replace(scenarioId, isAsApproved ? { ...merged, ...approved } : merged);
  store.links.setFed(scenarioId, fed.tables);
  store.links.update(scenarioId, {
    earlierRuns: store.runs.count(scenarioId),
    basis: fed.basis,
    keepsBefore: fed.keepsBefore,
  });
  store.record(scenarioId, user, message('response:history.fed'));
}

/** News that does not touch a plan leaves it as it is. So does news that was taken back, if the plan is approved. */
export function refill(context: Context, given: Refill): void {
  if ('failure' in given) throw new Refusal(given.failure);
  const { store } = context;
  const { link, stamp, standing, counted, fed, unaware } = given;
  const { scenarioId } = link;
  const { state } = found(store.links.of(scenarioId));
  if (store.approvals.list(scenarioId).find(isStanding)?.id !== standing?.id)
    throw new Refusal(error('desktop:changedElsewhere'));
  const [before, asOf] = [fingerprintOf(store.links.fed(scenarioId)), state.basis?.asOf];

  if (standing && unaware && fingerprintOf(unaware.tables) === state.approved?.fed) {
    const { inputs } = store.runs.planned(standing);
    if (state.amends || before !== state.approved.fed) save(context, link, unaware, inputs);
    return store.links.update(scenarioId, { stamp, amends: undefined, counted: state.approved.counted });
  }
  const isNewDay = fed.basis.asOf !== asOf;
  if (standing && isNewDay && asOf !== undefined) store.approvals.carryOut(standing.id, asOf);
  const amends = isNewDay || !feedNamed(link.feed).deciding ? undefined : standing?.number;
  const isSame =
    state.stamp !== undefined &&
    amends === state.amends &&
    before === fingerprintOf(fed.tables) &&
    JSON.stringify(fed.basis) === JSON.stringify(state.basis);
  if (!isSame) save(context, link, fed);
  store.links.update(scenarioId, { stamp, amends, counted });
}
