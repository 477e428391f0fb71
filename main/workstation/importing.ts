import { randomUUID } from 'node:crypto';
import { deserialize } from 'node:v8';
import { z } from 'zod';
import { SIDE_KINDS } from '../../solver-core/import/columns/mapping.ts';
import { sendersIn, unanswered } from '../../solver-core/import/merge/collection.ts';
import { scenarioTypeNamed, scenarioTypes } from '../../solver-core/scenario-types.ts';
import { tablesOf } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../solver-core/tables/findings.ts';
import type { Prepared, PreviewRequest } from '../jobs/import-jobs.ts';
import { runJob } from '../jobs/job.ts';
import type { Scenario, ScenarioSummary } from '../store/records.ts';
import * as shapes from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import { deliverFiles } from './delivery.ts';
import { changeMemory, memoryOf } from './import-memory.ts';
import { scenarioContinuedBy } from './loop/belonging.ts';
import { addTypedPlan } from './planning.ts';
import { reachesBeyond, recentRowsOf, splicesFor, wholly } from './recent-rows.ts';
import type { Excerpt } from './recent-rows.ts';
import { issuerIn } from './preferences.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';
import { createScenario, editScenario } from './scenarios.ts';

/** A browser tab can close without a word, so only the latest few dialogs keep their files. */
const MOST_SESSIONS = 3;
const FILES_IN_HISTORY = 5;

/** With what it was worked out on. */
type Shown = Prepared & { readonly excerpt: Excerpt };

/** One open import dialog. */
interface Session {
  /** Parsed and packed, by name. A file that is dropped again replaces its earlier self. */
  readonly files: Map<string, Uint8Array>;
  /** The latest preview. Saving takes exactly what it showed. */
  shown?: Shown & { readonly token: string; readonly into?: Pick<Scenario, 'id' | 'revision'> };
}

/** A scenario's latest round of forms, with the files that have come back. */
interface Round {
  readonly sentAt: string;
  readonly files: readonly string[];
}

const sessions = new Map<string, Session>();

const position = z.int().nonnegative();
const role = z.union([
  z.object({ kind: z.enum(['none']) }),
  z.object({ kind: z.enum(SIDE_KINDS) }),
  z.object({
    kind: z.enum(['column', 'across']),
    column: z.string(),
    adds: z.boolean().optional(),
    second: z.string().optional(),
    unsure: z.boolean().optional(),
    rivals: z.array(position).readonly().optional(),
  }),
]);
const correction = z.object({
  table: z.string().nullable(),
  header: z.object({ top: position, height: position.max(3) }).optional(),
  roles: z.array(role).readonly().optional(),
  across: z.string().optional(),
  counted: z.string().optional(),
  fixed: z.record(z.string(), z.string()).optional(),
  lines: z.record(z.string(), z.boolean()).optional(),
});
const decision = z.union([
  z.object({ kind: z.literal('is'), name: z.string() }),
  z.object({ kind: z.enum(['keep', 'add', 'skip']) }),
]);
const choices = z.object({
  mode: z.enum(['replace', 'merge']).optional(),
  dates: z.enum(['dmy', 'mdy']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  repeats: z.enum(['sum', 'latest', 'first']).optional(),
  answers: z.record(z.string(), z.string()).optional(),
  round: z.boolean().optional(),
  corrections: z.record(z.string(), correction).optional(),
  names: z
    .array(z.object({ list: z.string(), written: z.string(), decision }))
    .readonly()
    .optional(),
});
const inSession = z.object({ session: z.string().max(100) });

function sessionNamed(id: string): Session {
  const session = sessions.get(id);
  if (!session) throw new Refusal(error('import:dialog.expired'));
  return session;
}

const roundOf = (store: Store, scenarioId: number): Round | undefined => store.recall<Round>(`forms:${scenarioId}`);

function waitingIn(store: Store, { id, planner }: ScenarioSummary, tables: Tables): string[] | undefined {
  const round = roundOf(store, id);
  return round && unanswered(scenarioTypeNamed(planner).schema, tables, round.files);
}

async function prepare(
  { store, host, signal }: Context,
  request: Omit<PreviewRequest, 'tables'>,
  into?: number,
): Promise<Shown> {
  const tryOn = async (excerpt: Excerpt): Promise<Shown> => ({
    ...(await runJob(host.startWorker, 'previewImport', { ...request, tables: excerpt.tables }, { signal })),
    excerpt,
  });
  const shown = await tryOn(into === undefined ? wholly({}) : recentRowsOf(store, into));
  if (into === undefined || shown.excerpt.partial.size === 0) return shown;
  const { mode, errors, changes } = shown.preview;
  // An error may cite a row by its number, which is another in an excerpt.
  const onlyAdds = mode === 'merge' && errors === 0 && changes.every(({ counts }) => counts.removed === 0);
  const suffices = onlyAdds && !reachesBeyond(deserialize(shown.packedTables) as Tables, shown.excerpt);
  return suffices ? shown : tryOn(wholly(store.scenarios.tables(into)));
}

/** Saves what the preview showed, as one step, and gives the scenario's id. */
function commit(context: Context, { files, shown }: Session, token: string, name: string): number {
  const { store, user } = context;
  if (shown?.token !== token || shown.preview.blocker) throw new Refusal(error('import:dialog.expired'));
  const { planner, into, preview } = shown;
  const tables = deserialize(shown.packedTables) as Tables;
  const read = [...files.keys()].filter((file) =>
    preview.sheets.some((sheet) => `${sheet.file}/`.startsWith(`${file}/`) && sheet.mapping.table),
  );
  const named = read.length > FILES_IN_HISTORY ? [...read.slice(0, FILES_IN_HISTORY), `… (${read.length})`] : read;
  const what = message('control:history.imported', { files: named });
  return store.atomically(() => {
    changeMemory(store, planner, () => shown.memory);
    if (!into) {
      const blank = Object.fromEntries(
        Object.keys(tablesOf(scenarioTypeNamed(planner).schema)).map((table) => [table, []]),
      );
      const { id } = createScenario(context, planner, name, { ...blank, ...tables });
      store.record(id, user, what);
      return id;
    }
    const splices = splicesFor(shown.excerpt, tables);
    if (splices.length > 0) editScenario(context, { ...into, splices }, what);
    if (shown.plan) addTypedPlan(context, into.id, shown.plan);
    const round = preview.absent && roundOf(store, into.id);
    if (round)
      store.remember(`forms:${into.id}`, {
        ...round,
        files: [
          ...new Set([...round.files, ...preview.sheets.flatMap(({ file, mapping }) => (mapping.table ? file : []))]),
        ],
      });
    return into.id;
  });
}

export const importRoutes = {
  'imports.add': route(
    inSession.extend({ files: z.array(z.object({ name: z.string(), base64: z.string() })) }),
    async ({ session: id, files }, { host, signal }) => {
      const session = sessions.get(id) ?? { files: new Map<string, Uint8Array>() };
      sessions.set(id, session);
      for (const stale of [...sessions.keys()].slice(0, -MOST_SESSIONS)) sessions.delete(stale);
      for (const { name, bytes } of await runJob(host.startWorker, 'openFiles', files, { signal }))
        session.files.set(name, bytes);
    },
  ),

  'imports.preview': route(
    inSession.extend({
      planner: shapes.plannerId.optional(),
      scenarioId: shapes.id.optional(),
      choices,
      language: shapes.language.default('en'),
    }),
    async (input, context) => {
      const { store } = context;
      const session = sessionNamed(input.session);
      const id = input.scenarioId;
      const scenario = id === undefined ? undefined : { ...store.scenarios.summary(id), ...store.scenarios.state(id) };
      const request = {
        planner: scenario?.planner ?? input.planner,
        packedFiles: [...session.files.values()],
        choices: input.choices,
        starting: scenario ? undefined : input.language,
        memories: Object.fromEntries(scenarioTypes.map(({ id }) => [id, memoryOf(store, id)])),
      };
      const prepared = await prepare(context, request, id);
      const token = randomUUID();
      session.shown = { ...prepared, token, into: scenario && { id: scenario.id, revision: scenario.revision } };
      const waiting = scenario && waitingIn(store, scenario, prepared.excerpt.tables);
      const absent = prepared.preview.absent?.filter((name) => waiting?.includes(name) ?? true);
      const imported = (): Tables => deserialize(prepared.packedTables) as Tables;
      const continues = scenario ? undefined : scenarioContinuedBy(store, prepared.planner, imported);
      return { token, planner: prepared.planner, continues, preview: { ...prepared.preview, absent } };
    },
  ),

  'imports.commit': route(
    inSession.extend({ token: z.string(), name: shapes.name }),
    ({ session, token, name }, context) => commit(context, sessionNamed(session), token, name),
  ),

  'imports.close': route(inSession, ({ session }) => void sessions.delete(session)),

  'forms.status': route(z.object({ scenarioId: shapes.id }), ({ scenarioId }, { store }) => {
    const [scenario, { tables }] = [store.scenarios.summary(scenarioId), recentRowsOf(store, scenarioId)];
    const senders = sendersIn(scenarioTypeNamed(scenario.planner).schema, tables).length;
    return { senders, sentAt: roundOf(store, scenarioId)?.sentAt, waiting: waitingIn(store, scenario, tables) };
  }),

  'forms.export': route(
    z.object({ scenarioId: shapes.id, language: shapes.language, title: shapes.name }),
    async ({ scenarioId, language, title }, { store, host, signal }) => {
      const { planner, tables } = store.scenarios.open(scenarioId);
      const issuer = issuerIn(store, language);
      const files = await runJob(host.startWorker, 'writeForms', { planner, tables, language, issuer }, { signal });
      const delivery = await deliverFiles(host, title, files);
      if (delivery.kind !== 'cancelled')
        store.remember(`forms:${scenarioId}`, { sentAt: new Date().toISOString(), files: [] } satisfies Round);
      return delivery;
    },
  ),
};
