// Whether a fed scenario is up to date is worked out from the store each time, so no crash can leave it wrong.
import { planFeedNamed } from '../../solver-core/loop/feeds/index.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { fingerprintOf, sha256 } from './encoding.ts';
import { isStanding } from './records.ts';
import type { Approval, Link, RunSummary } from './records.ts';
import type { Store } from './store.ts';

export interface CurrentPlan {
  readonly run: RunSummary;
  readonly planId: number;
  readonly approval?: Approval;
}

/** The plan for a scenario's tables as they stand: the approved one, or else the latest. */
export function currentPlan(store: Store, scenarioId: number): CurrentPlan | undefined {
  const { fingerprint } = store.scenarios.state(scenarioId);
  const { earlierRuns = 0, amends } = store.links.of(scenarioId)?.state ?? {};
  const runs = store.runs.list(scenarioId, fingerprint);
  const approval = store.approvals.list(scenarioId).find((each) => isStanding(each) && each.number !== amends);
  const approved = runs.find(({ id }) => id === approval?.runId);
  if (approval && approved) return { run: approved, planId: approval.planId, approval };
  const run = runs.find(({ number }) => number > earlierRuns);
  if (!run) return undefined;
  const type = scenarioTypeNamed(store.scenarios.summary(scenarioId).planner);
  return { run, planId: firstShown(type, store.runs.plansOf(run.id)).id };
}

/** Changes with all that a feed reads, except new approvals: approving a plan must not put it out of date. */
export function stampOf(
  store: Store,
  { sourceId, feed, state }: Link,
  source = store.scenarios.state(sourceId).fingerprint,
  marks: readonly unknown[] = [store.ledgers.tally(sourceId).marks],
): string {
  const current = planFeedNamed(feed) && currentPlan(store, sourceId);
  const withdrawn = store.links.from(sourceId).flatMap(({ scenarioId }) => store.approvals.withdrawn(scenarioId));
  return sha256([
    source,
    current && fingerprintOf(store.runs.plan(current.planId).tables),
    fingerprintOf({ choices: [state.choices] }),
    [...marks, ...withdrawn].sort(),
  ]);
}

/** Whether a scenario's source has changed since it was fed. */
export function isStale(store: Store, scenarioId: number): boolean {
  const link = store.links.of(scenarioId);
  return link !== undefined && (link.state.stamp !== stampOf(store, link) || isStale(store, link.sourceId));
}
