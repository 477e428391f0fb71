import { z } from 'zod';
import { sources } from '../../solver-core/loop/feeds/index.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import { runJob } from '../jobs/job.ts';
import * as shapes from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import type { BriefingOrder } from '../workbook/writing/briefing.ts';
import { deliverFile } from './delivery.ts';
import { issuerIn } from './preferences.ts';
import { digestOf } from './response/status.ts';
import { route } from './route.ts';

export function briefingOf(
  store: Store,
  scenarioId: number,
  language: Language,
): Required<Omit<BriefingOrder, 'plan'>> {
  const { planner, name: title, tables } = store.scenarios.open(scenarioId);
  const digest = digestOf(store, scenarioId);
  return { kind: 'briefing', planner, language, title, tables, digest, issuer: issuerIn(store, language) };
}

export const briefingRoutes = {
  /** A forecast's two pages, and with `withTables` every figure behind them. */
  'exports.briefing': route(
    z.object({ scenarioId: shapes.id, language: shapes.language, withTables: z.boolean().default(false) }),
    async ({ scenarioId, language, withTables }, { store, host, signal }) => {
      const briefing = briefingOf(store, scenarioId, language);
      const { planner, tables, digest } = briefing;
      const counted = sources[planner]?.including(tables, digest.underway) ?? tables;
      const result = withTables
        ? await runJob(host.startWorker, 'solve', { planner, tables: counted, effort: { iterations: 1 } }, { signal })
        : undefined;
      const order = { ...briefing, plan: result?.plans[0].tables };
      return deliverFile(host, (await runJob(host.startWorker, 'write', order, { signal })).files[0]);
    },
  ),
};
