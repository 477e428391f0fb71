import { z } from 'zod';
import { isOutbreak } from '../../../solver-core/scenario-types.ts';
import type { Language } from '../../../solver-core/tables/declare.ts';
import { error, Refusal } from '../../../solver-core/tables/findings.ts';
import { runJob } from '../../jobs/job.ts';
import { required } from '../../jobs/loop.ts';
import * as shapes from '../../store/shapes.ts';
import type { BriefingOrder } from '../../workbook/writing/briefing.ts';
import { deliverFile } from '../delivery.ts';
import type { Delivery } from '../delivery.ts';
import { issuerIn } from '../preferences.ts';
import { route } from '../route.ts';
import type { Context } from '../route.ts';
import { cardsOf } from './cards.ts';
import { askLoop, surveyed } from './morning.ts';

const briefingOrder = z.object({
  scenarioId: shapes.id,
  language: shapes.language,
  /** Adds every figure behind the two pages. */
  withTables: z.boolean().default(false),
  /** A what-if to brief on, in place of the fitted trend. The plans stay as they are. */
  suppose: shapes.supposition.optional(),
});

export async function briefingOf(
  context: Context,
  {
    scenarioId,
    language,
    suppose,
  }: Pick<z.output<typeof briefingOrder>, 'scenarioId' | 'suppose'> & { language: Language },
): Promise<BriefingOrder> {
  const { store } = context;
  const scenario = store.scenarios.summary(scenarioId);
  if (!isOutbreak(scenario)) throw new Refusal(error('export:briefing.none'));
  const { overview } = required(await surveyed(context, scenarioId, suppose), 'survey');
  // The plans were not made for a what-if, and their figures would contradict it.
  const plans = suppose ? [] : cardsOf(store, scenarioId, overview);
  return { kind: 'briefing', language, title: scenario.name, overview, plans, issuer: issuerIn(store, language) };
}

export async function exportBriefing(order: z.output<typeof briefingOrder>, context: Context): Promise<Delivery> {
  const { store, host, signal } = context;
  const { scenarioId, withTables, suppose } = order;
  const briefing = await briefingOf(context, order);
  const forecast =
    withTables && required(await askLoop(context, scenarioId, { wants: { forecast: true }, suppose }), 'forecast');
  const figures = forecast
    ? { record: store.scenarios.tables(scenarioId), forecast: forecast.plans[0].tables }
    : undefined;
  return deliverFile(host, (await runJob(host.startWorker, 'write', { ...briefing, figures }, { signal })).files[0]);
}

export const briefingRoutes = { 'exports.briefing': route(briefingOrder, exportBriefing) };
