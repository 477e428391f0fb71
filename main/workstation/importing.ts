import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { replacing } from '../../solver-core/tables/edits.ts';
import { isError, message, Refusal } from '../../solver-core/tables/findings.ts';
import { runJob } from '../jobs/job.ts';
import * as shapes from '../store/shapes.ts';
import { route } from './route.ts';
import { createScenario, editScenario } from './scenarios.ts';

export const importRoutes = {
  'imports.workbook': route(
    z.object({ planner: shapes.plannerId, scenarioId: shapes.id.optional(), name: z.string(), base64: z.string() }),
    async ({ planner, scenarioId, name, base64 }, context) => {
      const folder = await mkdtemp(join(tmpdir(), 'surgeplan-'));
      try {
        const path = join(folder, basename(name));
        await writeFile(path, Buffer.from(base64, 'base64'));
        const { tables, findings } = await runJob(context.host.startWorker, 'read', { planner, path });
        if (findings.some(isError)) throw new Refusal(findings);
        if (!scenarioId) return createScenario(context, planner, name.replace(/\.\w+$/, ''), tables).id;
        const scenario = context.store.scenarios.open(scenarioId);
        const what = message('control:history.imported', { files: [name] });
        editScenario(context, { ...scenario, splices: replacing(scenario.tables, tables) }, what);
        return scenarioId;
      } finally {
        await rm(folder, { recursive: true });
      }
    },
  ),
};
