import { z } from 'zod';
import { stillOpen } from '../../solver-core/loop/feeds/carried-out.ts';
import type { Planned } from '../../solver-core/loop/feeds/feed.ts';
import { feedNamed } from '../../solver-core/loop/feeds/index.ts';
import { dayPapersOf } from '../../solver-core/loop/papers/plan-papers.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import type { Language, Tables } from '../../solver-core/tables/declare.ts';
import { message } from '../../solver-core/tables/findings.ts';
import { runJob } from '../jobs/job.ts';
import type { Approval } from '../store/records.ts';
import * as shapes from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import type { Dossier } from '../workbook/writing/dossier.ts';
import type { WorkbookOrder } from '../workbook/writing/workbooks.ts';
import { deliverFile, deliverFiles } from './delivery.ts';
import type { Delivery } from './delivery.ts';
import { exportBriefing } from './loop/briefing.ts';
import { issuerIn } from './preferences.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';

const chartBase64 = z.base64().optional();
const planOrder = z.object({
  planId: shapes.id,
  language: shapes.language,
  kind: z.enum(['plan', 'recipients', 'changes']).default('plan'),
  /** For `changes`: the plan that people now work to. */
  earlierPlanId: shapes.id.optional(),
  chartBase64,
});
const reportSheet = z.object({
  name: z.string(),
  title: z.string(),
  subtitle: z.string().optional(),
  landscape: z.literal(true).optional(),
  blocks: z.array(
    z.object({
      heading: z.string().optional(),
      columns: z.array(
        z.object({ header: z.string(), format: z.enum(['count', 'decimal', 'money', 'percent']).optional() }),
      ),
      rows: z.array(z.array(shapes.cell)),
    }),
  ),
});

async function deliver({ host, signal }: Context, order: WorkbookOrder): Promise<Delivery> {
  const { title, files } = await runJob(host.startWorker, 'write', order, { signal });
  return order.kind === 'recipients' || order.kind === 'changes'
    ? deliverFiles(host, title, files)
    : deliverFile(host, files[0]);
}

/** The two plans whose difference the sheets of changes tell. */
function versionsOf(
  store: Store,
  scenarioId: number,
  planId: number | null | undefined,
  later: Dossier,
): Record<'earlier' | 'later', Tables> {
  const link = store.links.of(scenarioId);
  const feed = link && feedNamed(link.feed);
  const firm = (planned: Planned): Tables => feed?.deciding?.firm?.(planned) ?? planned.plan;
  const earlier = planId ? firm(store.runs.planned({ planId, runId: store.runs.plan(planId).runId })) : {};
  const isUnderWay = ({ number, carriedOut, ending }: Approval): boolean =>
    (carriedOut !== undefined || number === link?.state.amends) && ending?.kind !== 'withdrawn';
  const builtOn = feed && store.approvals.list(scenarioId).some((each) => each.planId === planId && isUnderWay(each));
  return {
    earlier: builtOn ? stillOpen(feed, plannerNamed(later.planner).decisions, earlier, later.plan) : earlier,
    later: firm(later),
  };
}

export function dossierOf(store: Store, id: number, language: Language): Dossier {
  const plan = store.runs.plan(id);
  const run = store.runs.open(plan.runId);
  const { planner, name } = store.scenarios.summary(run.scenarioId);
  const approval = store.approvals.list(run.scenarioId).find(({ planId }) => planId === plan.id);
  const link = store.links.of(run.scenarioId);
  const entered = link && approval && store.ledgers.approval(link.sourceId, approval.number);
  const made = { planned: { inputs: run.inputs, plan: plan.tables }, basis: run.basis ?? link?.state.basis ?? {} };
  return {
    planner,
    language,
    scenarioName: name,
    inputs: run.inputs,
    plan: plan.tables,
    run: {
      method: run.method,
      seed: run.seed,
      bounds: run.bounds,
      notes: run.notes,
      isEdited: run.kind === 'edit',
      hasLocks: Boolean(run.guidance?.locks.length),
    },
    approval,
    basis: run.basis,
    day: link && dayPapersOf(feedNamed(link.feed), made, entered?.lines),
    issuer: issuerIn(store, language),
  };
}

export function recordExport({ store, user }: Context, planId: number): void {
  const run = store.runs.summary(store.runs.plan(planId).runId);
  const approval = store.approvals.list(run.scenarioId).find((each) => each.planId === planId);
  const what = approval
    ? message('control:history.exported', { number: approval.number })
    : message('control:history.exportedDraft', { run: run.number });
  store.record(run.scenarioId, user, what);
}

async function exportPlan(order: z.output<typeof planOrder>, context: Context): Promise<Delivery> {
  const { store } = context;
  const { kind, planId, language, chartBase64 } = order;
  const run = store.runs.summary(store.runs.plan(planId).runId);
  const { scenarioId } = run;
  if (isOutbreak(store.scenarios.summary(scenarioId)))
    return exportBriefing({ scenarioId, language, withTables: true }, context);
  const dossier = { ...dossierOf(store, planId, language), chartBase64 };
  const delivery = await deliver(
    context,
    kind === 'changes'
      ? { kind, dossier, ...versionsOf(store, scenarioId, order.earlierPlanId ?? run.parentPlanId, dossier) }
      : { kind, dossier },
  );
  if (delivery.kind !== 'cancelled') recordExport(context, planId);
  return delivery;
}

export const exportRoutes = {
  'exports.plan': route(planOrder, exportPlan),

  /** A scenario's data, or with no tables a blank template. */
  'exports.inputs': route(
    z.object({
      planner: shapes.plannerId,
      language: shapes.language,
      title: z.string(),
      tables: shapes.tables.default({}),
    }),
    (order, context) => deliver(context, { kind: 'inputs', ...order }),
  ),

  /** A table from the screen, such as a what-if's, with its chart. */
  'exports.report': route(
    z.object({ planner: shapes.plannerId, language: shapes.language, sheet: reportSheet, chartBase64 }),
    (order, context) => deliver(context, { kind: 'report', ...order, issuer: issuerIn(context.store, order.language) }),
  ),
};
