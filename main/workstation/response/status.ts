import type { Commitment } from '../../../solver-core/loop/feeds/consignments.ts';
import type { Digest, PlanDigest } from '../../../solver-core/loop/feeds/digest.ts';
import { withDefaults } from '../../../solver-core/loop/feeds/feed.ts';
import type { Feed } from '../../../solver-core/loop/feeds/feed.ts';
import { handChanges } from '../../../solver-core/loop/feeds/hand-changes.ts';
import { feedNamed, sources, standardFeedsFrom } from '../../../solver-core/loop/feeds/index.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../solver-core/tables/declare.ts';
import type { Finding } from '../../../solver-core/tables/findings.ts';
import type { Link } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { commitmentsFrom, currentPlan, isStale, plannedOf } from './standing.ts';

export interface PlanCard extends PlanDigest {
  readonly feed: string;
  /** Absent until the plan is first made. */
  readonly scenarioId?: number;
  readonly choices: Row;
  /** How many of its rows overrule the feed. */
  readonly handChanges?: number;
  readonly failure?: readonly Finding[];
}

export interface ResponseStatus {
  readonly cards: readonly PlanCard[];
  readonly commitments: readonly Commitment[];
}

export function sourcePlanOf(store: Store, feed: Feed, sourceId: number): Tables | undefined {
  const current = feed.usesPlan && currentPlan(store, sourceId);
  return current ? store.runs.plan(current.planId).tables : undefined;
}

export const activeLinksBelow = (store: Store, sourceId: number): Link[] =>
  store.links.below(sourceId).filter(({ scenarioId }) => !store.scenarios.summary(scenarioId).archived);

/** The standard feeds that have no scenario yet. One that was put away is not made again. */
export function unmadeFeeds(store: Store, sourceId: number): Feed[] {
  const made = store.links.from(sourceId).map(({ feed }) => feed);
  return standardFeedsFrom(store.scenarios.summary(sourceId).planner).filter(({ id }) => !made.includes(id));
}

const blankCard = (feed: Feed, chosen: Row = {}): PlanCard => ({
  feed: feed.id,
  planner: feed.to,
  name: feed.name,
  state: 'none',
  choices: withDefaults(feed, chosen),
  actions: [],
});

export function cardOf(store: Store, { scenarioId, feed: id, state }: Link): PlanCard {
  const feed = feedNamed(id);
  const { tables } = store.scenarios.open(scenarioId);
  const changed = handChanges(tablesOf(plannerNamed(feed.to).schema), store.links.fed(scenarioId), tables);
  const card = { ...blankCard(feed, state.choices), scenarioId, subject: state.subject, handChanges: changed.length };
  const isBehind = isStale(store, scenarioId);
  const current = isBehind ? undefined : currentPlan(store, scenarioId);
  const lack = isBehind ? undefined : feed.lacks?.(tables);
  if (lack) return { ...card, state: 'waiting', summary: lack };
  if (!current) return { ...card, state: state.failure ? 'failed' : 'stale', failure: state.failure };
  const { run, planId, approval } = current;
  return {
    ...card,
    state: approval ? 'approved' : 'draft',
    number: approval?.number,
    summary: store.runs.plan(planId).summary,
    actions: feed.actions?.(plannedOf(store, { runId: run.id, planId })) ?? [],
  };
}

export function statusOf(store: Store, sourceId: number): ResponseStatus {
  const unmade = unmadeFeeds(store, sourceId);
  const tables = unmade.length > 0 ? store.scenarios.open(sourceId).tables : {};
  return {
    cards: [
      ...activeLinksBelow(store, sourceId).map((link) => cardOf(store, link)),
      ...unmade.map((feed): PlanCard => {
        const summary = feed.obstacle?.(tables);
        return summary ? { ...blankCard(feed), state: 'waiting', summary } : blankCard(feed);
      }),
    ],
    commitments: commitmentsFrom(store, sourceId),
  };
}

export function digestOf(store: Store, sourceId: number): Digest {
  const { cards, commitments } = statusOf(store, sourceId);
  const { planner, tables } = store.scenarios.open(sourceId);
  return { plans: cards, underway: sources[planner]?.track(tables, commitments) ?? [] };
}
