import { z } from 'zod';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import type { Bound } from '../../solver-core/plans/bounds.ts';
import { judgePlan, requireCase } from '../../solver-core/plans/judge.ts';
import { DEFAULT_SECONDS, DEFAULT_SEED } from '../../solver-core/plans/method.ts';
import { mergeResults } from '../../solver-core/plans/result.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { JudgedPlan, Result, Verdict } from '../../solver-core/plans/result.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { message, Refusal } from '../../solver-core/tables/findings.ts';
import { solveOnCores } from '../jobs/lanes.ts';
import { found, now } from '../store/records.ts';
import type { RunSummary } from '../store/records.ts';
import type { NewRun } from '../store/runs.ts';
import * as shapes from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';

export const timeLimit = z.number().positive().max(86_400);

export const solveOrder = z.object({
  scenarioId: shapes.id,
  method: z.string().default('auto'),
  seconds: timeLimit.default(DEFAULT_SECONDS),
  /** A cap that makes a seeded run repeat exactly. */
  iterations: z.int().positive().optional(),
  /** Ends the solve once it is proven this close, in percent. */
  gap: z.number().min(0).max(100).optional(),
  /** A run on the same data, whose plans and bounds this one keeps unless it betters them. */
  improving: shapes.id.optional(),
  seed: z.int32().default(DEFAULT_SEED),
  parameters: shapes.figures.default({}),
  /** Re-plans from this plan. */
  from: z.object({ planId: shapes.id, locks: shapes.locks, strength: z.number().min(0).max(1) }).optional(),
});

interface SolveProgress {
  readonly plans: readonly Verdict[];
  readonly bounds: readonly Bound[];
}

function addRun({ store, user }: Pick<Context, 'store' | 'user'>, scenarioId: number, run: NewRun): number {
  return store.atomically(() => {
    const id = store.runs.add(scenarioId, run);
    const values = { run: store.runs.summary(id).number, method: run.header.method };
    store.record(scenarioId, user, message(`control:history.${run.header.kind}`, values));
    return id;
  });
}

/** Plans made for other data, or under locks, cannot be compared with a fresh solve's. */
function resultsToKeep(store: Store, scenarioId: number, fingerprint: string, runId: number | undefined): Result[] {
  const run = store.runs.list(scenarioId).find(({ id }) => id === runId);
  if (run?.kind !== 'solve' || run.fingerprint !== fingerprint) return [];
  const { bounds, extras } = store.runs.particulars(run.id);
  const plans = store.runs
    .plansOf(run.id)
    .map(({ id, ...verdict }) => ({ ...verdict, tables: store.runs.plan(id).tables }));
  // A release that ranked plans otherwise may have made the run, so its verdicts are not taken on trust.
  if (JSON.stringify(judgeInRun(store, run, plans[0].tables).rank) !== JSON.stringify(plans[0].rank)) return [];
  return [{ status: run.status, plans, bounds, extras, notes: [] }];
}

export async function solveScenario(
  order: z.output<typeof solveOrder>,
  context: Context<SolveProgress>,
): Promise<number> {
  const { store, host, signal, report } = context;
  const { scenarioId, method, seconds, iterations, seed, parameters, from } = order;
  const { planner, tables, fingerprint } = store.scenarios.open(scenarioId);
  const { basis } = store.links.of(scenarioId)?.state ?? {};
  const parent = from && store.runs.plan(from.planId);
  const parentRun = parent && found(store.runs.list(scenarioId).find((run) => run.id === parent.runId));
  const held = from && { locks: from.locks, strength: from.strength };
  const inputs = parentRun?.fingerprint === fingerprint ? tables : undefined;
  const guidance = held && parent && { ...held, plan: parent.tables, inputs };

  const kept = from ? [] : resultsToKeep(store, scenarioId, fingerprint, order.improving);

  const started = performance.now();
  const onProgress = ({ plans, bounds }: Result): void =>
    report({ plans: plans.map(({ tables: _, ...verdict }) => verdict), bounds });
  const effort = iterations ? { iterations } : { seconds };
  const request = { planner, tables, method, seed, parameters, guidance, effort };
  const solved = await solveOnCores(host.startWorker, request, { signal, onProgress, gapPercent: order.gap });
  const { status, plans, bounds, notes, extras } = mergeResults(scenarioTypeNamed(planner), [...kept, solved]);

  return addRun(context, scenarioId, {
    header: {
      kind: parent ? 'replan' : 'solve',
      parentPlanId: parent?.id ?? null,
      method,
      seed,
      seconds: (performance.now() - started) / 1000,
      status,
      createdAt: now(),
    },
    particulars: { bounds, notes, extras, parameters, timeLimit: seconds, guidance: held, basis },
    inputs: tables,
    fingerprint,
    plans: plans.map((plan) => ({ ...plan, locks: held?.locks ?? [] })),
  });
}

/** The tables may break rules, but must be readable. */
function judged(planner: ScenarioType, inputs: Tables, raw: Tables): JudgedPlan {
  const { tables, findings, evaluation } = judgePlan(planner, requireCase(planner, inputs), raw);
  if (!evaluation) throw new Refusal(findings);
  const { details: _, ...verdict } = evaluation;
  return { ...verdict, tables };
}

/** Judges tables against a run's frozen inputs. */
export const judgeInRun = (store: Store, run: RunSummary, raw: Tables): JudgedPlan =>
  judged(scenarioTypeNamed(store.scenarios.summary(run.scenarioId).planner), store.runs.inputs(run.fingerprint), raw);

function editPlan(planId: number, tables: Tables, context: Context): { runId: number; planId: number } {
  const { store } = context;
  const parent = store.runs.plan(planId);
  const run = store.runs.summary(parent.runId);
  const edited = judgeInRun(store, run, tables);
  if (store.runs.isWorkingCopy(planId)) {
    store.runs.rewrite(planId, edited);
    return { runId: run.id, planId };
  }
  const { bounds, guidance, basis } = store.runs.particulars(run.id);
  const runId = addRun(context, run.scenarioId, {
    header: {
      kind: 'edit',
      parentPlanId: planId,
      method: run.method,
      seed: run.seed,
      seconds: 0,
      status: 'feasible',
      createdAt: now(),
    },
    // A bound proven under locks says nothing of a plan that was edited inside them.
    particulars: { bounds: guidance?.locks.length ? [] : bounds, notes: [], extras: {}, parameters: {}, basis },
    inputs: store.runs.inputs(run.fingerprint),
    plans: [{ ...edited, locks: parent.locks }],
  });
  return { runId, planId: store.runs.plansOf(runId)[0].id };
}

/** A plan that was made outside, as a roster in Excel is, to be judged against the scenario as it stands. */
export function addTypedPlan(context: Context, scenarioId: number, typed: Tables): void {
  const { planner, tables: inputs } = context.store.scenarios.open(scenarioId);
  const header = { parentPlanId: null, method: 'auto', seed: DEFAULT_SEED, seconds: 0, createdAt: now() };
  addRun(context, scenarioId, {
    header: { ...header, kind: 'edit', status: 'feasible' },
    particulars: {
      bounds: [],
      notes: [],
      extras: {},
      parameters: {},
      basis: context.store.links.of(scenarioId)?.state.basis,
    },
    inputs,
    plans: [{ ...judged(scenarioTypeNamed(planner), inputs, typed), locks: [] }],
  });
}

const plan = z.object({ planId: shapes.id });

export const planRoutes = {
  'runs.solve': route(solveOrder, async (order, context: Context<SolveProgress>) => ({
    runId: await solveScenario(order, context),
  })),

  'runs.list': route(z.object({ scenarioId: shapes.id }), ({ scenarioId }, { store }) => store.runs.list(scenarioId)),

  'runs.open': route(z.object({ runId: shapes.id }), ({ runId }, { store }) => store.runs.open(runId)),

  'plans.open': route(plan, ({ planId }, { store }) => store.runs.plan(planId)),

  'plans.edit': route(plan.extend({ tables: shapes.tables }), ({ planId, tables }, context) =>
    context.store.atomically(() => editPlan(planId, tables, context)),
  ),

  'plans.lock': route(plan.extend({ locks: shapes.locks }), ({ planId, locks }, { store }) =>
    store.runs.setLocks(planId, locks),
  ),
};
