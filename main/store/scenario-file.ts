// A scenario with its plans, approvals and history as one gzipped JSON file, to hand to a colleague.
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { sealOf } from './encoding.ts';
import { found } from './records.ts';
import * as shapes from './shapes.ts';
import type { Store } from './store.ts';

export const SCENARIO_FILE_EXTENSION = '.surgeplan';
const FORMAT = 'surgeplan-scenario';
const VERSION = 1;
const LARGEST_UNPACKED_BYTES = 500 * 2 ** 20;

const moment = z.iso.datetime();
const plan = z.object({
  id: shapes.id,
  objectives: shapes.figures,
  indicators: shapes.figures,
  rank: z.array(z.number()).readonly(),
  findings: z.array(shapes.finding).readonly(),
  summary: shapes.message,
  locks: shapes.locks,
  tables: shapes.tables,
});
const run = z.object({
  header: z.object({
    kind: z.enum(['solve', 'edit', 'replan']),
    parentPlanId: shapes.id.nullable(),
    method: z.string(),
    seed: z.int(),
    seconds: z.number(),
    status: z.enum(['optimal', 'feasible']),
    createdAt: moment,
  }),
  particulars: z.object({
    bounds: z.array(z.object({ objective: z.string(), value: z.number(), at: z.number().optional() })).readonly(),
    notes: z.array(shapes.message).readonly(),
    extras: z.record(z.string(), z.unknown()),
    parameters: shapes.figures,
    timeLimit: z.number().optional(),
    guidance: z.object({ locks: shapes.locks, strength: z.number() }).optional(),
  }),
  /** A key of the file's `inputs`. */
  inputs: z.string(),
  plans: z.array(plan).min(1),
});
const approval = z.object({
  number: z.string(),
  planId: shapes.id,
  approver: z.string(),
  note: z.string(),
  waivers: z.array(z.object({ finding: shapes.finding, note: z.string() })).readonly(),
  fingerprint: z.string(),
  approvedAt: moment,
  ending: z
    .object({ kind: z.enum(['superseded', 'withdrawn']), who: z.string(), note: z.string(), endedAt: moment })
    .optional(),
});
const envelope = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const contents = envelope.extend({
  planner: shapes.plannerId,
  name: shapes.name,
  tables: shapes.tables,
  inputs: z.record(z.string(), shapes.tables),
  runs: z.array(run),
  approvals: z.array(approval),
  history: z.array(z.object({ who: z.string(), what: shapes.message, happenedAt: moment })),
});
type Contents = z.infer<typeof contents>;

export function writeScenarioFile(store: Store, id: number): Uint8Array {
  const { planner, name, tables } = store.scenarios.open(id);
  const runs = store.runs.list(id).reverse();
  const fingerprints = new Set(runs.map(({ fingerprint }) => fingerprint));
  const file: Contents = {
    format: FORMAT,
    version: VERSION,
    planner,
    name,
    tables,
    inputs: Object.fromEntries([...fingerprints].map((fingerprint) => [fingerprint, store.runs.inputs(fingerprint)])),
    runs: runs.map((summary) => ({
      header: run.shape.header.parse(summary),
      particulars: store.runs.particulars(summary.id),
      inputs: summary.fingerprint,
      plans: store.runs.plansOf(summary.id).map((each) => plan.parse(store.runs.plan(each.id))),
    })),
    approvals: store.approvals
      .list(id)
      .reverse()
      .map((each) => approval.parse(each)),
    history: store.history(id).reverse(),
  };
  return gzipSync(JSON.stringify(file));
}

function parse(bytes: Uint8Array, file: string): Contents {
  const refuse = (cause: string): Refusal => new Refusal(error(`desktop:scenarioFile.${cause}`, { file }));
  let json: unknown;
  try {
    json = JSON.parse(gunzipSync(bytes, { maxOutputLength: LARGEST_UNPACKED_BYTES }).toString());
  } catch {
    throw refuse('unreadable');
  }
  if ((envelope.safeParse(json).data?.version ?? 0) > VERSION) throw refuse('newer');
  const { data } = contents.safeParse(json);
  if (!data?.runs.every(({ inputs }) => Object.hasOwn(data.inputs, inputs))) throw refuse('unreadable');
  const isSealed = ({ planId, fingerprint }: Contents['approvals'][number]): boolean =>
    data.runs.some(({ inputs, plans }) =>
      plans.some(({ id, tables }) => id === planId && sealOf(data.inputs[inputs], tables) === fingerprint),
    );
  if (!data.approvals.every(isSealed)) throw refuse('altered');
  return data;
}

/** Adds the file's scenario to the store as a new one, and returns its id. */
export function readScenarioFile(store: Store, bytes: Uint8Array, fileName: string): number {
  const file = parse(bytes, fileName);
  return store.atomically(() => {
    const id = store.scenarios.create(file.planner, file.name, file.tables);
    const planIds = new Map<number, number>();
    for (const { header, particulars, inputs, plans } of file.runs) {
      const runId = store.runs.add(id, {
        header: { ...header, parentPlanId: header.parentPlanId && found(planIds.get(header.parentPlanId)) },
        particulars,
        inputs: file.inputs[inputs],
        plans: plans.map(({ id: _, ...rest }) => rest),
      });
      store.runs.plansOf(runId).forEach((added, position) => planIds.set(plans[position].id, added.id));
    }
    for (const { ending, planId, ...rest } of file.approvals) {
      const approvalId = store.approvals.add({ ...rest, planId: found(planIds.get(planId)) });
      if (ending) store.approvals.end(approvalId, ending);
    }
    for (const { who, what, happenedAt } of file.history) store.record(id, who, what, happenedAt);
    return id;
  });
}
