// How each fed plan stands.
import { digestOf } from '../../../solver-core/loop/digest.ts';
import type { PlanDigest, PlanFacts } from '../../../solver-core/loop/digest.ts';
import { withDefaults } from '../../../solver-core/loop/feeds/feed.ts';
import type { AnyFeed } from '../../../solver-core/loop/feeds/feed.ts';
import { handChanges } from '../../../solver-core/loop/feeds/hand-changes.ts';
import { feedNamed, standardFeeds } from '../../../solver-core/loop/feeds/index.ts';
import type { Overview } from '../../../solver-core/loop/situation/overview.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { isOutbreak } from '../../../solver-core/scenario-types.ts';
import { dateOfDay } from '../../../solver-core/tables/calendar.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../solver-core/tables/declare.ts';
import { message } from '../../../solver-core/tables/findings.ts';
import type { Finding, Message } from '../../../solver-core/tables/findings.ts';
import { isStanding } from '../../store/records.ts';
import type { Approval, Link } from '../../store/records.ts';
import { currentPlan, isStale } from '../../store/stamps.ts';
import type { Store } from '../../store/store.ts';
import type { Context } from '../route.ts';
import { surveyed } from './morning.ts';

export interface PlanCard extends PlanDigest {
  /** Absent until the plan is first made. */
  readonly scenarioId?: number;
  readonly choices: Row;
  /** How many of its rows overrule the feed. */
  readonly handChanges?: number;
  readonly failure?: readonly Finding[];
}

export const activeLinksBelow = (store: Store, sourceId: number): Link[] =>
  store.links.below(sourceId).filter(({ scenarioId }) => !store.scenarios.summary(scenarioId).archived);

/** The standard feeds that have no scenario yet. One that was put away is not made again. */
export function unmadeFeeds(store: Store, sourceId: number): AnyFeed[] {
  const made = store.links.from(sourceId).map(({ feed }) => feed);
  return isOutbreak(store.scenarios.summary(sourceId)) ? standardFeeds.filter(({ id }) => !made.includes(id)) : [];
}

/** The overview of the outbreak at the head of a scenario's group, if there is one and its record has no errors. */
export async function overviewAbove(
  context: Pick<Context, 'store' | 'host'>,
  scenarioId: number,
): Promise<Overview | undefined> {
  const { store } = context;
  const root = store.scenarios.summary(store.links.rootOf(scenarioId));
  return isOutbreak(root) ? (await surveyed(context, root.id)).survey?.overview : undefined;
}

export const obstacleTo = ({ id }: AnyFeed, overview: Overview | undefined): Message | undefined =>
  overview ? overview.feeds[id]?.obstacle : message('response:obstacle.errors');

/** Those of a fed scenario's approvals in force that put today's lines in the ledger, the earliest first. */
export function todaysApprovals(store: Store, { scenarioId, sourceId }: Link, overview?: Overview): Approval[] {
  const numbers = overview ? store.ledgers.approvedSince(sourceId, dateOfDay(overview.today)) : [];
  return store.approvals
    .list(scenarioId)
    .filter(({ number, ending }) => !ending && numbers.includes(number))
    .reverse();
}

function planOf(store: Store, { scenarioId, feed, state }: Link, tables: Tables): PlanFacts['plan'] {
  const isBehind = isStale(store, scenarioId);
  const reason = isBehind ? undefined : feedNamed(feed).lacks?.(tables);
  if (reason) return { state: 'waiting', reason };
  const current = isBehind ? undefined : currentPlan(store, scenarioId);
  if (!current) return { state: state.failure ? 'failed' : 'stale' };
  const { run, planId, approval } = current;
  const standing = store.approvals.list(scenarioId).find(isStanding)?.number;
  return {
    planned: store.runs.planned({ runId: run.id, planId }),
    verdict: store.runs.plan(planId),
    basis: state.basis ?? {},
    number: approval?.number,
    replaces: approval || standing === state.amends ? undefined : standing,
  };
}

export function cardOf(store: Store, link: Link, overview: Overview | undefined): PlanCard {
  const { scenarioId, state } = link;
  const feed = feedNamed(link.feed);
  const tables = store.scenarios.tables(scenarioId);
  const plan = planOf(store, link, tables);
  const approvals = todaysApprovals(store, link, overview).map(({ number, runId, planId }) => ({
    number,
    planned: () => store.runs.planned({ runId, planId }),
    supposed: store.runs.particulars(runId).basis?.supposed,
  }));
  return {
    ...digestOf({ feed, subject: state.subject, plan, approvals }, overview),
    scenarioId,
    choices: withDefaults(feed, state.choices),
    handChanges: handChanges(tablesOf(plannerNamed(feed.to).schema), store.links.fed(scenarioId), tables).length,
    failure: 'state' in plan && plan.state === 'failed' ? state.failure : undefined,
  };
}

export const cardsOf = (store: Store, sourceId: number, overview: Overview | undefined): PlanCard[] => [
  ...activeLinksBelow(store, sourceId).map((link) => cardOf(store, link, overview)),
  ...unmadeFeeds(store, sourceId).map((feed) => {
    const reason = obstacleTo(feed, overview);
    return {
      ...digestOf({ feed, plan: { state: reason ? 'waiting' : 'none', reason } }),
      choices: withDefaults(feed, {}),
    };
  }),
];
