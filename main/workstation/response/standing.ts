// Where each fed scenario stands. It is worked out from the store, so no crash can leave it wrong.
import type { Commitment, Consignment } from '../../../solver-core/loop/feeds/consignments.ts';
import type { Planned } from '../../../solver-core/loop/feeds/feed.ts';
import { feedNamed } from '../../../solver-core/loop/feeds/index.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { firstShown } from '../../../solver-core/plans/front.ts';
import { formerNames, isListing } from '../../../solver-core/tables/renaming.ts';
import type { Renames } from '../../../solver-core/tables/renaming.ts';
import { fingerprintOf, sha256 } from '../../store/encoding.ts';
import { isStanding } from '../../store/records.ts';
import type { Approval, Link, RunSummary } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';

export interface CurrentPlan {
  readonly run: RunSummary;
  readonly planId: number;
  readonly approval?: Approval;
}

export const isWithdrawn = ({ ending }: Approval): boolean => ending?.kind === 'withdrawn';

export const plannedOf = (store: Store, { runId, planId }: Pick<Approval, 'runId' | 'planId'>): Planned => ({
  inputs: store.runs.inputs(store.runs.summary(runId).fingerprint),
  plan: store.runs.plan(planId).tables,
});

/** The plan for a scenario's tables as they stand: the approved one, or else the latest. */
export function currentPlan(store: Store, scenarioId: number): CurrentPlan | undefined {
  const { fingerprint } = store.scenarios.state(scenarioId);
  const earlierRuns = store.links.of(scenarioId)?.state.earlierRuns ?? 0;
  const runs = store.runs.list(scenarioId).filter((run) => run.fingerprint === fingerprint);
  const approval = store.approvals.list(scenarioId).find(isStanding);
  const approved = runs.find(({ id }) => id === approval?.runId);
  if (approval && approved) return { run: approved, planId: approval.planId, approval };
  const run = runs.find(({ number }) => number > earlierRuns);
  if (!run) return undefined;
  const planner = plannerNamed(store.scenarios.summary(scenarioId).planner);
  return { run, planId: firstShown(planner, store.runs.plansOf(run.id)).id };
}

/** What was renamed in a source since plans were made from it. */
export function renamesIn(store: Store, sourceId: number): Renames {
  const { inputs } = plannerNamed(store.scenarios.summary(sourceId).planner).schema;
  const listings = new Set(Object.keys(inputs).filter((table) => isListing(inputs, table)));
  return formerNames(inputs, store.scenarios.tables(sourceId, listings));
}

/** An approved plan never changes, and unpacking every one of a long outbreak at each look would be slow. */
const unpacked = new WeakMap<Store, Map<string, Consignment[]>>();

/** What the approved plans of one scenario have set in motion, the oldest first. */
export function commitmentsIn(store: Store, { scenarioId, sourceId, feed, state }: Link): Commitment[] {
  const { consignments } = feedNamed(feed);
  const today = state.asOf;
  if (!consignments || today === undefined) return [];
  const inForce = store.approvals
    .list(scenarioId)
    .filter((approval) => isStanding(approval) || (approval.carriedOut !== undefined && !isWithdrawn(approval)))
    .map((approval) => ({ approval, asOf: approval.carriedOut ?? today }))
    .reverse();
  const known = unpacked.get(store) ?? new Map<string, Consignment[]>();
  unpacked.set(store, known);
  const renames = renamesIn(store, sourceId);
  const present = (name: string): string => renames.get(name) ?? name;
  return inForce.flatMap(({ approval, asOf }, turn) => {
    const replacedOn = inForce.at(turn + 1)?.asOf;
    const key = [feed, approval.fingerprint, asOf, replacedOn].join();
    const own = known.get(key) ?? consignments(plannedOf(store, approval), asOf, replacedOn);
    known.set(key, own);
    return own.map((consignment, position) => {
      const id = `${approval.number}/${position + 1}`;
      const { from, to, item } = consignment;
      const names = { ...(from && { from: present(from) }), to: present(to), item: present(item) };
      return { ...consignment, ...names, id, approval: approval.number, asOf, mark: state.marks[id] };
    });
  });
}

export const commitmentsFrom = (store: Store, sourceId: number): Commitment[] =>
  store.links.from(sourceId).flatMap((link) => commitmentsIn(store, link));

/** Changes with all that a feed reads, except new approvals: approving a plan must not put it out of date. */
export function stampOf(store: Store, { sourceId, feed, state }: Link): string {
  const current = feedNamed(feed).usesPlan && currentPlan(store, sourceId);
  const overruled = store.links.from(sourceId).flatMap((sibling) => [
    ...Object.entries(sibling.state.marks).map(([id, { kind, on }]) => `${id} ${kind} ${on}`),
    ...store.approvals
      .list(sibling.scenarioId)
      .filter(isWithdrawn)
      .map(({ number }) => number),
  ]);
  return sha256([
    store.scenarios.state(sourceId).fingerprint,
    current && fingerprintOf(store.runs.plan(current.planId).tables),
    fingerprintOf({ choices: [state.choices] }),
    overruled.sort(),
  ]);
}

/** Whether a scenario's source has changed since it was fed. */
export function isStale(store: Store, scenarioId: number): boolean {
  const link = store.links.of(scenarioId);
  return link !== undefined && (link.state.stamp !== stampOf(store, link) || isStale(store, link.sourceId));
}
