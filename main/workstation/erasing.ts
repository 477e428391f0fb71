// Deleting a scenario, or the people in it.
import { z } from 'zod';
import { withoutMentions } from '../../solver-core/import/names/upkeep.ts';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import { judgePlan, readScenario } from '../../solver-core/plans/judge.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import { anonymised, holdsPeople, personalTexts } from '../../solver-core/tables/anonymity.ts';
import { tablesOf } from '../../solver-core/tables/declare.ts';
import type { Language, Tables, TableSet } from '../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../solver-core/tables/findings.ts';
import { listBackups, replaceBackups } from '../store/backups.ts';
import { isInForce } from '../store/records.ts';
import type { Approval, RunSummary } from '../store/records.ts';
import * as shapes from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import { changeMemory } from './import-memory.ts';
import { forgetSurveys } from './loop/morning.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';

const erasureOrder = z.object({
  id: shapes.id,
  /** Asked each time, because the backups hold every other scenario's past too. */
  backups: z.enum(['delete', 'keep']),
});

const plannerOf = (store: Store, id: number): ScenarioType => scenarioTypeNamed(store.scenarios.summary(id).planner);

const everyTableOf = ({ schema, decisions }: ScenarioType): TableSet => ({ ...tablesOf(schema), ...decisions });

/** A scenario and the plans that it feeds, each after its source. */
const withFed = (store: Store, id: number): number[] => [
  id,
  ...store.links.below(id).map(({ scenarioId }) => scenarioId),
];

/** Everyone whom a scenario names, now or in the data of any run. */
function peopleIn(store: Store, id: number): Set<string> {
  const declared = everyTableOf(plannerOf(store, id));
  if (!holdsPeople(declared)) return new Set();
  const frozen = [...new Set(store.runs.list(id).map(({ fingerprint }) => fingerprint))];
  const versions = [store.scenarios.open(id).tables, ...frozen.map((fingerprint) => store.runs.inputs(fingerprint))];
  return new Set(versions.flatMap((tables) => personalTexts(declared, tables)));
}

function erase(
  context: Context,
  { backups }: z.output<typeof erasureOrder>,
  ids: readonly number[],
  change: () => void,
): void {
  const { store } = context;
  context.requireAlone();
  store.atomically(() => {
    for (const id of ids) {
      const people = [...peopleIn(store, id)];
      changeMemory(store, plannerOf(store, id).id, (memory) => withoutMentions(memory, people));
    }
    change();
  });
  forgetSurveys(store);
  store.erasure.rewriteIfOwed();
  if (backups === 'delete') replaceBackups(store.database);
}

/** Without its approvals, stock that is on the way would be promised again. */
function requireNothingInMotion(store: Store, id: number): void {
  const link = store.links.of(id);
  const hasLines = ({ number }: Approval): boolean =>
    Boolean(link && store.ledgers.approval(link.sourceId, number)?.lines.length);
  if (link && store.approvals.list(id).some((each) => isInForce(each) && hasLines(each)))
    throw new Refusal(error('upkeep:erase.inMotion', { source: store.scenarios.summary(link.sourceId).name }));
}

/** The plans worth keeping once the names are gone: those that were approved, or else the latest. */
function plansToKeep(store: Store, id: number): { run: RunSummary; planId: number }[] {
  const runs = store.runs.list(id);
  const approved = store.approvals.list(id).reverse();
  if (approved.length > 0) return approved.map(({ runId, planId }) => ({ run: store.runs.summary(runId), planId }));
  return runs
    .slice(0, 1)
    .map((run) => ({ run, planId: firstShown(plannerOf(store, id), store.runs.plansOf(run.id)).id }));
}

function removeNames({ store, user }: Context, id: number, language: Language): void {
  const planner = plannerOf(store, id);
  const kept = plansToKeep(store, id);
  const approvals = store.approvals.list(id).reverse();
  const versions = kept.map(({ run, planId }) => ({
    ...store.runs.inputs(run.fingerprint),
    ...store.runs.plan(planId).tables,
  }));
  const [tables, ...planned] = anonymised(
    everyTableOf(planner),
    [store.scenarios.open(id).tables, ...versions],
    language,
  );
  const partOf = (all: Tables, declared: TableSet): Tables =>
    Object.fromEntries(Object.entries(all).filter(([table]) => Object.hasOwn(declared, table)));

  store.erasure.empty(id);
  store.scenarios.replace(id, tables);
  if (store.links.of(id)) store.links.update(id, { failure: undefined, earlierRuns: 0 });
  for (const { number, fingerprint, approvedAt } of approvals)
    store.record(id, '', message('upkeep:erase.approvalWas', { number, fingerprint }), approvedAt);
  kept.forEach(({ run }, position) => {
    const inputs = partOf(planned[position], tablesOf(planner.schema));
    const { ready } = readScenario(planner, inputs);
    const judged = ready && judgePlan(planner, ready, partOf(planned[position], planner.decisions));
    if (!judged?.evaluation) return;
    const { details: _, ...verdict } = judged.evaluation;
    store.runs.add(id, {
      header: { ...run, kind: 'solve', parentPlanId: null, status: 'feasible' },
      particulars: { bounds: [], notes: [], extras: {}, parameters: {} },
      inputs,
      plans: [{ ...verdict, tables: judged.tables, locks: [] }],
    });
  });
  store.record(id, user, message('upkeep:erase.namesRemoved'));
}

export const erasureRoutes = {
  /** What deleting would take with it, and what it would leave. */
  'scenarios.holdings': route(z.object({ id: shapes.id }), ({ id }, { store }) => {
    const group = withFed(store, id);
    const people = new Set(group.flatMap((each) => [...peopleIn(store, each)]));
    const sharesPeople = (other: number): boolean => [...peopleIn(store, other)].some((text) => people.has(text));
    const others = people.size === 0 ? [] : store.scenarios.list().filter((other) => !group.includes(other.id));
    return {
      fed: group.slice(1).map((each) => store.scenarios.summary(each).name),
      approvals: group.flatMap((each) => store.approvals.list(each)).length,
      backups: listBackups(store.database.name).length,
      alsoIn: others.filter((other) => sharesPeople(other.id)).map(({ name }) => name),
    };
  }),

  'scenarios.delete': route(erasureOrder, (order, context) => {
    const { store } = context;
    requireNothingInMotion(store, order.id);
    const ids = withFed(store, order.id).reverse();
    erase(context, order, ids, () => ids.forEach((id) => store.erasure.remove(id)));
  }),

  'scenarios.removeNames': route(erasureOrder.extend({ language: shapes.language }), (order, context) => {
    if (!holdsPeople(everyTableOf(plannerOf(context.store, order.id)))) throw new Refusal(error('upkeep:erase.nobody'));
    erase(context, order, [order.id], () => removeNames(context, order.id, order.language));
  }),

  'approvals.erased': route(z.object({}), (_, { store }) => store.erasure.approvals()),
};
