import { z } from 'zod';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { fileName } from '../files/names.ts';
import { runJob } from '../jobs/job.ts';
import * as shapes from '../store/shapes.ts';
import { deliverFile } from './delivery.ts';
import { dossierOf, recordExport } from './exporting.ts';
import { briefingOf } from './loop/briefing.ts';
import { route } from './route.ts';

export const printRoutes = {
  /** The sheets of a plan, or without one those of the scenario's briefing. */
  'papers.open': route(
    z.object({
      scenarioId: shapes.id,
      planId: shapes.id.optional(),
      language: shapes.language,
      suppose: shapes.supposition.optional(),
    }),
    async ({ planId, ...order }, context) => {
      const { store, host, signal } = context;
      const papers =
        planId === undefined || isOutbreak(store.scenarios.summary(order.scenarioId))
          ? await briefingOf(context, order)
          : { kind: 'plan' as const, dossier: dossierOf(store, planId, order.language) };
      return runJob(host.startWorker, 'papers', papers, { signal });
    },
  ),

  /** Saves what the print view holds. */
  'papers.savePdf': route(
    z.object({ title: z.string(), planId: shapes.id.optional() }),
    async ({ title, planId }, context) => {
      const { host } = context;
      if (!host.printToPdf) throw new Refusal(error('export:print.noPdf'));
      const delivery = await deliverFile(host, { name: fileName(title, '.pdf'), bytes: await host.printToPdf() });
      if (delivery.kind !== 'cancelled' && planId !== undefined) recordExport(context, planId);
      return delivery;
    },
  ),
};
