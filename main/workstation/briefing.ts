import { z } from 'zod';
import { sources } from '../../solver-core/feeds/index.ts';
import { runJob } from '../jobs/job.ts';
import * as shapes from '../store/shapes.ts';
import { deliverFile } from './delivery.ts';
import { digestOf } from './response/status.ts';
import { route } from './route.ts';

export const briefingRoutes = {
  /** A forecast's two pages, and with `withTables` every figure behind them. */
  'exports.briefing': route(
    z.object({ scenarioId: shapes.id, language: shapes.language, withTables: z.boolean().default(false) }),
    async ({ scenarioId, language, withTables }, { store, host, signal }) => {
      const { planner, name: title, tables } = store.scenarios.open(scenarioId);
      const digest = digestOf(store, scenarioId);
      const counted = sources[planner]?.including(tables, digest.underway) ?? tables;
      const result = withTables
        ? await runJob(host.startWorker, 'solve', { planner, tables: counted, effort: { iterations: 1 } }, { signal })
        : undefined;
      const order = {
        kind: 'briefing',
        planner,
        language,
        title,
        tables,
        digest,
        plan: result?.plans[0].tables,
      } as const;
      return deliverFile(host, (await runJob(host.startWorker, 'write', order, { signal })).files[0]);
    },
  ),
};
