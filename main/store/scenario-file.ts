// A scenario and the rest of its group, with their plans, approvals and history, as one gzipped JSON file, to hand to a colleague.
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { feeds } from '../../solver-core/loop/feeds/index.ts';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { sealOf } from './encoding.ts';
import { found } from './records.ts';
import * as shapes from './shapes.ts';
import type { Store } from './store.ts';
import { upgradeLinksFrom } from './version-2.ts';

export const SCENARIO_FILE_EXTENSION = '.surgeplan';
const FORMAT = 'surgeplan-scenario';
const VERSION = 3;
const LARGEST_UNPACKED_BYTES = 500 * 2 ** 20;

const moment = z.iso.datetime();
const day = z.iso.date();
const numbers = z.array(z.string()).readonly();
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
    basis: shapes.basis.optional(),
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
  carriedOut: day.optional(),
});
const link = z.object({
  /** A position in the file's `scenarios`. */
  source: z.int().nonnegative(),
  feed: z.string(),
  fed: shapes.tables,
  state: z.object({
    language: shapes.language,
    subject: z.string().optional(),
    choices: shapes.row,
    stamp: z.string().optional(),
    // These two are of version 2.
    marks: z.record(z.string(), shapes.mark).optional(),
    asOf: day.optional(),
    basis: shapes.basis.optional(),
    counted: numbers.optional(),
    approved: z.object({ number: z.string(), fed: z.string(), counted: numbers }).optional(),
    amends: z.string().optional(),
    keepsBefore: day.optional(),
    earlierRuns: z.int().nonnegative(),
    failure: z.array(shapes.finding).readonly().optional(),
  }),
});
const member = z.object({
  planner: shapes.plannerId,
  name: shapes.name,
  tables: shapes.tables,
  inputs: z.record(z.string(), shapes.tables),
  runs: z.array(run),
  approvals: z.array(approval),
  history: z.array(z.object({ who: z.string(), what: shapes.message, happenedAt: moment })),
  link: link.optional(),
  ledger: z.array(shapes.ledgerEvent).default([]),
});
type Member = z.infer<typeof member>;

const envelope = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
/** Version 1 held one scenario, at its top. */
const members = z.union([
  envelope.extend({ scenarios: z.array(member).min(1) }).transform(({ scenarios }) => scenarios),
  envelope.extend(member.shape).transform((only): Member[] => [only]),
]);

function memberOf(store: Store, id: number, group: readonly number[]): Member {
  const { planner, name, tables } = store.scenarios.open(id);
  const runs = store.runs.list(id).reverse();
  const fingerprints = new Set(runs.map(({ fingerprint }) => fingerprint));
  const own = store.links.of(id);
  return {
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
    link: own && { source: group.indexOf(own.sourceId), feed: own.feed, state: own.state, fed: store.links.fed(id) },
    ledger: store.ledgers.events(id),
  };
}

export function writeScenarioFile(store: Store, id: number): Uint8Array {
  const group = store.links.groupOf(id);
  const scenarios = group.map((each) => memberOf(store, each, group));
  return gzipSync(JSON.stringify({ format: FORMAT, version: VERSION, scenarios }));
}

function isWhole({ runs, inputs, link, planner }: Member, position: number, all: readonly Member[]): boolean {
  const feed = feeds.find(({ id }) => id === link?.feed);
  const isLinked = link
    ? link.source < position && feed?.from === all[link.source].planner && feed.to === planner
    : position === 0;
  return isLinked && runs.every((each) => Object.hasOwn(inputs, each.inputs));
}

const isSealed = ({ approvals, runs, inputs }: Member): boolean =>
  approvals.every(({ planId, fingerprint }) =>
    runs.some((each) =>
      each.plans.some(({ id, tables }) => id === planId && sealOf(inputs[each.inputs], tables) === fingerprint),
    ),
  );

function parse(bytes: Uint8Array, file: string): { version: number; scenarios: Member[] } {
  const refuse = (cause: string): Refusal => new Refusal(error(`desktop:scenarioFile.${cause}`, { file }));
  let json: unknown;
  try {
    json = JSON.parse(gunzipSync(bytes, { maxOutputLength: LARGEST_UNPACKED_BYTES }).toString());
  } catch {
    throw refuse('unreadable');
  }
  const version = envelope.safeParse(json).data?.version ?? 0;
  if (version > VERSION) throw refuse('newer');
  const { data } = members.safeParse(json);
  if (!data?.every(isWhole)) throw refuse('unreadable');
  if (!data.every(isSealed)) throw refuse('altered');
  return { version, scenarios: data };
}

/** `earlier` are the ids of the members before it. */
function addMember(store: Store, file: Member, earlier: readonly number[]): number {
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
  for (const { ending, carriedOut, planId, ...rest } of file.approvals) {
    const approvalId = store.approvals.add({ ...rest, planId: found(planIds.get(planId)) });
    if (ending) store.approvals.end(approvalId, ending);
    if (carriedOut) store.approvals.carryOut(approvalId, carriedOut);
  }
  for (const { who, what, happenedAt } of file.history) store.record(id, who, what, happenedAt);
  for (const event of file.ledger) store.ledgers.add(id, event);
  if (file.link) {
    const { source, feed, state, fed } = file.link;
    store.links.add({ scenarioId: id, sourceId: earlier[source], feed, state }, fed);
  }
  return id;
}

/** Adds the file's scenarios to the store as new ones, and returns the id of the one that feeds the rest. */
export function readScenarioFile(store: Store, bytes: Uint8Array, fileName: string): number {
  const { version, scenarios } = parse(bytes, fileName);
  return store.atomically(() => {
    const ids: number[] = [];
    for (const each of scenarios) ids.push(addMember(store, each, ids));
    if (version < 3) for (const id of ids) upgradeLinksFrom(store, id);
    return ids[0];
  });
}
