import { z } from 'zod';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { labelOf, tablesOf } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { error, message, Refusal } from '../../solver-core/tables/findings.ts';
import type { Message } from '../../solver-core/tables/findings.ts';
import { fileName } from '../files/names.ts';
import type { Scenario, ScenarioState } from '../store/records.ts';
import { readScenarioFile, SCENARIO_FILE_EXTENSION, writeScenarioFile } from '../store/scenario-file.ts';
import * as shapes from '../store/shapes.ts';
import { isStale } from '../store/stamps.ts';
import { deliverFile } from './delivery.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';

/** Edits to the same table this close together make one line of history. */
const SAME_SITTING_MS = 600_000;

const scenario = z.object({ id: shapes.id });
const position = z.int().nonnegative();
const splice = z.object({ table: z.string(), at: position, remove: position, rows: shapes.rows });

export function createScenario({ store, user }: Context, planner: string, name: string, tables: Tables): Scenario {
  return store.atomically(() => {
    const taken = new Set(store.scenarios.list().map((each) => each.name));
    let distinct = name;
    for (let copy = 2; taken.has(distinct); copy++) distinct = `${name.slice(0, 190)} (${copy})`;
    const id = store.scenarios.create(planner, distinct, tables);
    store.record(id, user, message('control:history.created'));
    return store.scenarios.open(id);
  });
}

function recordEdit({ store, user }: Context, id: number, splices: readonly Splice[], what?: Message): void {
  const declared = tablesOf(scenarioTypeNamed(store.scenarios.summary(id).planner).schema);
  const names = [...new Set(splices.map(({ table }) => table))];
  if (names.some((name) => !Object.hasOwn(declared, name)))
    throw new Refusal(error('desktop:badCall', { route: 'scenarios.edit', fields: ['table'] }));
  const edited = message('control:history.edited', { tables: names.map((name) => labelOf(name, declared[name])) });
  const [last] = store.history(id, 1);
  const isRepeat =
    last?.who === user &&
    JSON.stringify(last.what) === JSON.stringify(edited) &&
    Date.now() - Date.parse(last.happenedAt) < SAME_SITTING_MS;
  if (what || !isRepeat) store.record(id, user, what ?? edited);
}

/** Splices count positions, so they only make sense on the revision that they were made for. */
function requireRevision({ store }: Context, id: number, revision: number): void {
  if (store.scenarios.state(id).revision !== revision) throw new Refusal(error('desktop:changedElsewhere'));
}

/** One undoable step. `what` is its line in the history, if not a plain edit. */
export function editScenario(
  context: Context,
  { id, revision, splices }: { id: number; revision: number; splices: readonly Splice[] },
  what?: Message,
): ScenarioState {
  const { store } = context;
  return store.atomically(() => {
    requireRevision(context, id, revision);
    recordEdit(context, id, splices, what);
    store.scenarios.edit(id, splices);
    return store.scenarios.state(id);
  });
}

export const scenarioRoutes = {
  'scenarios.list': route(z.object({}), (_, { store }) =>
    store.scenarios.list().map((each) => ({ ...each, isStale: isStale(store, each.id) })),
  ),

  /** With `isBrief`, an outbreak's dated tables are left out and named in `omitted`. */
  'scenarios.open': route(
    scenario.extend({ isBrief: z.boolean().default(false) }),
    ({ id, isBrief }, { store: { scenarios } }): Scenario =>
      isBrief
        ? {
            ...scenarios.summary(id),
            ...scenarios.state(id),
            tables: scenarios.unpaged(id),
            omitted: scenarios.pagedNames(id),
          }
        : scenarios.open(id),
  ),

  'scenarios.create': route(
    z.object({ planner: shapes.plannerId, name: shapes.name, tables: shapes.tables }),
    ({ planner, name, tables }, context) => createScenario(context, planner, name, tables),
  ),

  'scenarios.rename': route(scenario.extend({ name: shapes.name }), ({ id, name }, { store, user }) =>
    store.atomically(() => {
      store.record(id, user, message('control:history.renamed', { from: store.scenarios.summary(id).name, name }));
      store.scenarios.rename(id, name);
    }),
  ),

  'scenarios.archive': route(scenario.extend({ archived: z.boolean() }), ({ id, archived }, { store }) =>
    store.atomically(() => {
      for (const each of [id, ...store.links.below(id).map(({ scenarioId }) => scenarioId)])
        store.scenarios.archive(each, archived);
    }),
  ),

  'scenarios.edit': route(
    scenario.extend({ revision: z.int(), splices: z.array(splice).readonly() }),
    (edit, context) => editScenario(context, edit),
  ),

  'scenarios.step': route(
    scenario.extend({ revision: z.int(), direction: z.enum(['undo', 'redo']) }),
    ({ id, revision, direction }, context) =>
      context.store.atomically(() => {
        requireRevision(context, id, revision);
        const splices = context.store.scenarios.step(id, direction);
        if (splices.length > 0) recordEdit(context, id, splices);
        return { splices, state: context.store.scenarios.state(id) };
      }),
  ),

  'scenarios.history': route(scenario, ({ id }, { store }) => store.history(id)),

  'scenarios.saveFile': route(scenario, ({ id }, { store, host }) =>
    deliverFile(host, {
      name: fileName(store.scenarios.summary(store.links.rootOf(id)).name, SCENARIO_FILE_EXTENSION),
      bytes: writeScenarioFile(store, id),
    }),
  ),

  'scenarios.openFile': route(z.object({ name: z.string(), base64: z.string() }), ({ name, base64 }, { store, user }) =>
    store.atomically(() => {
      const id = readScenarioFile(store, Buffer.from(base64, 'base64'), name);
      store.record(id, user, message('control:history.received', { file: name }));
      return store.scenarios.summary(id);
    }),
  ),
};
