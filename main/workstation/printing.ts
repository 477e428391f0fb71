import { z } from 'zod';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { fileName } from '../files/names.ts';
import { runJob } from '../jobs/job.ts';
import * as shapes from '../store/shapes.ts';
import { briefingOf } from './briefing.ts';
import { deliverFile } from './delivery.ts';
import { dossierOf, recordExport } from './exporting.ts';
import { route } from './route.ts';

export const printRoutes = {
  /** The sheets of a plan, or without one those of the scenario's briefing. */
  'papers.open': route(
    z.object({ scenarioId: shapes.id, planId: shapes.id.optional(), language: shapes.language }),
    ({ scenarioId, planId, language }, { store, host, signal }) =>
      runJob(
        host.startWorker,
        'papers',
        planId === undefined
          ? briefingOf(store, scenarioId, language)
          : { kind: 'plan', dossier: dossierOf(store, planId, language) },
        { signal },
      ),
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
