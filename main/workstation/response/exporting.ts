import { feedNamed } from '../../../solver-core/loop/feeds/index.ts';
import type { Language } from '../../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../../solver-core/tables/findings.ts';
import { runJob } from '../../jobs/job.ts';
import { deliverFiles } from '../delivery.ts';
import type { Delivery } from '../delivery.ts';
import { dossierOf } from '../exporting.ts';
import { issuerIn } from '../preferences.ts';
import type { Context } from '../route.ts';
import { commitmentsFrom, currentPlan, isStale } from './standing.ts';
import { activeLinksBelow } from './status.ts';

/** One workbook for each place, with all that concerns it. A plan that is out of date is never sent. */
export async function exportToPlaces(context: Context, sourceId: number, language: Language): Promise<Delivery> {
  const { store, host, signal, user } = context;
  const { planner, name, tables } = store.scenarios.open(sourceId);
  const plans = activeLinksBelow(store, sourceId).flatMap(({ scenarioId, feed, state }) => {
    const current = isStale(store, scenarioId) ? undefined : currentPlan(store, scenarioId);
    return current
      ? [{ name: feedNamed(feed).name, dossier: dossierOf(store, current.planId, language), subject: state.subject }]
      : [];
  });
  if (plans.length === 0) throw new Refusal(error('response:export.nothing'));
  const order = {
    planner,
    language,
    title: name,
    tables,
    plans,
    issuer: issuerIn(store, language),
    commitments: commitmentsFrom(store, sourceId),
  };
  const { title, files } = await runJob(host.startWorker, 'writeForPlaces', order, { signal });
  const delivery = await deliverFiles(host, title, files);
  if (delivery.kind !== 'cancelled')
    store.record(sourceId, user, message('response:history.exported', { count: files.length }));
  return delivery;
}
