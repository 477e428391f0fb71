import { feedNamed } from '../../../solver-core/loop/feeds/index.ts';
import type { Language } from '../../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../../solver-core/tables/findings.ts';
import { underPresentNames } from '../../../solver-core/tables/renaming.ts';
import { runJob } from '../../jobs/job.ts';
import { required } from '../../jobs/loop.ts';
import { currentPlan, isStale } from '../../store/stamps.ts';
import { deliverFiles } from '../delivery.ts';
import type { Delivery } from '../delivery.ts';
import { dossierOf } from '../exporting.ts';
import { issuerIn } from '../preferences.ts';
import type { Context } from '../route.ts';
import { activeLinksBelow, todaysApprovals } from './cards.ts';
import { renamesIn } from './feeding.ts';
import { surveyed } from './morning.ts';

/** One workbook for each place, with all that concerns it. Today's approvals always go, and a draft only while it is up to date. */
export async function exportToPlaces(context: Context, sourceId: number, language: Language): Promise<Delivery> {
  const { store, host, signal, user } = context;
  const survey = required(await surveyed(context, sourceId), 'survey');
  const renames = renamesIn(store, sourceId);
  const plans = activeLinksBelow(store, sourceId).flatMap((link) => {
    const { scenarioId, feed, state } = link;
    const approved = todaysApprovals(store, link, survey.overview);
    const current = approved.length > 0 || isStale(store, scenarioId) ? undefined : currentPlan(store, scenarioId);
    const dossiers = (current ? [current] : approved).map(({ planId }) => {
      // A place that was renamed since the approval must still get its sheets.
      const dossier = dossierOf(store, planId, language);
      const [inputs, plan] = [dossier.inputs, dossier.plan].map((tables) => underPresentNames(tables, renames));
      return { ...dossier, inputs, plan };
    });
    return dossiers.length > 0 ? [{ name: feedNamed(feed).name, dossiers, subject: state.subject }] : [];
  });
  if (plans.length === 0) throw new Refusal(error('response:export.nothing'));
  const order = {
    language,
    title: store.scenarios.summary(sourceId).name,
    survey,
    plans,
    issuer: issuerIn(store, language),
  };
  const { title, files } = await runJob(host.startWorker, 'writeForPlaces', order, { signal });
  const delivery = await deliverFiles(host, title, files);
  if (delivery.kind !== 'cancelled')
    store.record(sourceId, user, message('response:history.exported', { count: files.length }));
  return delivery;
}
