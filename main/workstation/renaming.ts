import { z } from 'zod';
import { withRename } from '../../solver-core/import/names/upkeep.ts';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../solver-core/tables/findings.ts';
import { isListing, namesInUse, renaming } from '../../solver-core/tables/renaming.ts';
import { cleanText } from '../../solver-core/tables/spellings/text.ts';
import * as shapes from '../store/shapes.ts';
import { changeMemory } from './import-memory.ts';
import { route } from './route.ts';
import { editScenario } from './scenarios.ts';

const renameOrder = z.object({
  id: shapes.id,
  revision: z.int(),
  /** The table that lists such things. */
  table: z.string(),
  from: z.string(),
  to: z.string().transform(cleanText).pipe(z.string().min(1)),
});

export const renamingRoutes = {
  /** Renames a hospital, supply or person in every table, as one undoable step, and in later imports. */
  'scenarios.renameEverywhere': route(renameOrder, ({ id, revision, table, from, to }, context) => {
    const { store } = context;
    const { planner, tables } = store.scenarios.open(id);
    const { inputs } = scenarioTypeNamed(planner).schema;
    const names = Object.hasOwn(inputs, table) && isListing(inputs, table) ? namesInUse(inputs, tables, table) : [];
    if (!names.includes(from)) throw new Refusal(error('upkeep:rename.unknown', { name: from }));
    // Two of one name would be one, with both their rows.
    if (names.includes(to)) throw new Refusal(error('upkeep:rename.taken', { name: to }));
    const splices = renaming(inputs, tables, table, from, to);
    const what = message('upkeep:rename.done', { from, to, table: labelOf(table, inputs[table]) });
    return store.atomically(() => {
      changeMemory(store, planner, (memory) => withRename(memory, from, to));
      return { splices, state: editScenario(context, { id, revision, splices }, what) };
    });
  }),
};
