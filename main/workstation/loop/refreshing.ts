// Brings fed scenarios up to date, one after another. Each step is one transaction, so Stop or a crash loses only that step.
import type { AnyFeed } from '../../../solver-core/loop/feeds/feed.ts';
import { feedNamed, planFeedNamed } from '../../../solver-core/loop/feeds/index.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { DEFAULT_GAP_PERCENT } from '../../../solver-core/plans/good-enough.ts';
import { DEFAULT_STRENGTH, locksBefore } from '../../../solver-core/plans/guidance.ts';
import type { Language } from '../../../solver-core/tables/declare.ts';
import { error, findingsOf, isError, Refusal } from '../../../solver-core/tables/findings.ts';
import { found } from '../../store/records.ts';
import type { Link } from '../../store/records.ts';
import { currentPlan, isStale } from '../../store/stamps.ts';
import type { Store } from '../../store/store.ts';
import { solveOrder, solveScenario } from '../planning.ts';
import type { Context } from '../route.ts';
import { createScenario } from '../scenarios.ts';
import { activeLinksBelow, obstacleTo, overviewAbove, unmadeFeeds } from './cards.ts';
import { feedFromOutbreak, feedFromPlan, latestInForce, refill } from './feeding.ts';
import type { Refill } from './feeding.ts';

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
export function addFed(
  context: Context,
  sourceId: number,
  feed: AnyFeed,
  language: Language,
  subject?: string,
): number {
  const { store } = context;
  return store.atomically(() => {
    const name = [feed.name[language], subject, store.scenarios.summary(sourceId).name].filter(Boolean).join(' · ');
    const { id } = createScenario(context, feed.to, name.slice(0, 200), {});
    const state = { language, subject, choices: {}, earlierRuns: 0 };
    store.links.add({ scenarioId: id, sourceId, feed: feed.id, state });
    return id;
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

/** A feed may build on what the planner has brought since, so it is asked again wherever such a plan is wanting. */
const needsFeeding = (store: Store, { scenarioId, feed }: Link): boolean =>
  isStale(store, scenarioId) || (feedNamed(feed).lacks !== undefined && !currentPlan(store, scenarioId));

async function refreshOne(
  context: Context,
  link: Link,
  fromOutbreak: Promise<readonly Refill[]>,
  effort: RefreshEffort,
): Promise<void> {
  const { store, signal } = context;
  const { scenarioId, feed } = link;
  try {
    if (link.state.failure) store.links.update(scenarioId, { failure: undefined });
    const given = planFeedNamed(feed)
      ? needsFeeding(store, link) && (await feedFromPlan(context, link))
      : (await fromOutbreak).find((each) => each.link.scenarioId === scenarioId);
    if (given) store.atomically(() => refill(context, given));
    const isLacking = feedNamed(feed).lacks?.(store.scenarios.tables(scenarioId)) !== undefined;
    if (!currentPlan(store, scenarioId) && !isLacking) await replan(context, scenarioId, effort);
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
    const unmade = unmadeFeeds(store, root);
    const overview = unmade.length > 0 ? await overviewAbove(context, root) : undefined;
    for (const feed of unmade) if (!obstacleTo(feed, overview)) addFed(context, root, feed, language);
    const links = activeLinksBelow(store, root);
    const fromOutbreak = feedFromOutbreak(
      context,
      root,
      links.filter((link) => !planFeedNamed(link.feed) && needsFeeding(store, link)),
    );
    // A lost job is told on each card that waited for it.
    fromOutbreak.catch(() => {});
    for (const link of links) {
      if (signal.aborted) return;
      report({ scenarioId: link.scenarioId });
      await refreshOne(context, link, fromOutbreak, effort);
    }
  } finally {
    roots.delete(root);
  }
}
