import { z } from 'zod';
import { feedNamed, planFeedNamed } from '../../../solver-core/loop/feeds/index.ts';
import type { PlaceSituation } from '../../../solver-core/loop/situation/situation.ts';
import { checkSetting } from '../../../solver-core/tables/check.ts';
import { labelOf } from '../../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../../solver-core/tables/findings.ts';
import { unpack } from '../../store/encoding.ts';
import { found } from '../../store/records.ts';
import * as shapes from '../../store/shapes.ts';
import { timeLimit } from '../planning.ts';
import { route } from '../route.ts';
import type { Context } from '../route.ts';
import { cardOf, cardsOf, obstacleTo, overviewAbove } from './cards.ts';
import { exportToPlaces } from './exporting.ts';
import { sourcePlanOf } from './feeding.ts';
import { commitmentsFrom } from './ledger.ts';
import { surveyed, surveyKey } from './morning.ts';
import { addFed, refresh } from './refreshing.ts';
import type { RefreshProgress } from './refreshing.ts';

/** Three plans in the time that one may take alone, and a little more. */
const SECONDS_A_PLAN = 5;

const scenario = z.object({ scenarioId: shapes.id });
const addOrder = scenario.extend({ feed: z.string(), subject: z.string().optional(), language: shapes.language });
const chooseOrder = scenario.extend({ choice: z.string(), value: shapes.cell.optional() });
const morningOrder = scenario.extend({
  /** A what-if, which changes nothing. */
  suppose: shapes.supposition.optional(),
  place: z.string().optional(),
});

async function add(
  { scenarioId, feed: id, subject, language }: z.output<typeof addOrder>,
  context: Context,
): Promise<number> {
  const { store } = context;
  const [feed, fromPlan] = [feedNamed(id), planFeedNamed(id)];
  const badCall = new Refusal(error('desktop:badCall', { route: 'response.add', fields: ['feed', 'subject'] }));
  if (feed.from !== store.scenarios.summary(scenarioId).planner) throw badCall;
  const overview = fromPlan ? undefined : await overviewAbove(context, scenarioId);
  const source = fromPlan && sourcePlanOf(store, scenarioId);
  const subjects: readonly (string | undefined)[] = (source
    ? fromPlan.subjects?.(source)
    : overview?.feeds[id]?.subjects) ?? [undefined];
  if (!subjects.includes(subject)) throw badCall;
  const made = store.links.from(scenarioId).find((link) => link.feed === id && link.state.subject === subject);
  if (made) {
    store.scenarios.archive(made.scenarioId, false);
    return made.scenarioId;
  }
  const obstacle = source ? fromPlan.obstacle?.(source) : obstacleTo(feed, overview);
  if (obstacle) throw new Refusal(error(obstacle.code, obstacle.values));
  return addFed(context, scenarioId, feed, language, subject);
}

function choose({ scenarioId, choice, value }: z.output<typeof chooseOrder>, { store, user }: Context): void {
  const { feed, state } = found(store.links.of(scenarioId));
  const { choices } = feedNamed(feed);
  const declared = found(Object.hasOwn(choices, choice) ? choices[choice] : undefined);
  const { value: chosen, findings } = checkSetting(declared, value);
  if (findings.length > 0) throw new Refusal(findings);
  store.links.update(scenarioId, {
    choices: { ...state.choices, [choice]: chosen === declared.default ? undefined : chosen },
  });
  store.record(scenarioId, user, message('response:history.chose', { name: labelOf(choice, declared), value: chosen }));
}

export const responseRoutes = {
  /** All that the situation page shows. `overview` is absent while the record has errors, and `key` changes with it. */
  'response.morning': route(morningOrder, async ({ scenarioId, suppose, place }, context) => {
    const { store } = context;
    const { findings, survey } = await surveyed(context, scenarioId, suppose);
    const key = surveyKey(store, scenarioId, suppose);
    const packed = place === undefined ? undefined : survey?.places.get(place);
    const planned = await overviewAbove(context, scenarioId);
    return {
      key,
      findings,
      overview: survey?.overview,
      place: packed && unpack<PlaceSituation>(packed),
      cards: cardsOf(store, scenarioId, planned),
    };
  }),

  /** `commitments` are all that were ever approved, so this takes longer as an outbreak goes on. */
  'response.status': route(scenario, async ({ scenarioId }, context) => {
    const overview = await overviewAbove(context, scenarioId);
    return {
      cards: cardsOf(context.store, scenarioId, overview),
      commitments: commitmentsFrom(context.store, scenarioId),
    };
  }),

  /** A plan that fails does not fail the call: its card says why. */
  'response.refresh': route(
    scenario.extend({
      language: shapes.language,
      seconds: timeLimit.default(SECONDS_A_PLAN),
      iterations: z.int().positive().optional(),
    }),
    ({ scenarioId, language, ...effort }, context: Context<RefreshProgress>) =>
      refresh(context, scenarioId, language, effort),
  ),

  'response.add': route(addOrder, add),

  'response.choose': route(chooseOrder, (order, context) => context.store.atomically(() => choose(order, context))),

  /** A fed scenario's card, and what its feed last gave, against which its hand changes are told. */
  'response.feeding': route(scenario, async ({ scenarioId }, context) => {
    const { store } = context;
    const overview = await overviewAbove(context, scenarioId);
    return { card: cardOf(store, found(store.links.of(scenarioId)), overview), fed: store.links.fed(scenarioId) };
  }),

  /** The approval that a plan on the scenario's present tables would add to. */
  'response.amends': route(scenario, ({ scenarioId }, { store }) => ({
    amends: store.links.of(scenarioId)?.state.amends,
  })),

  'response.export': route(scenario.extend({ language: shapes.language }), ({ scenarioId, language }, context) =>
    exportToPlaces(context, scenarioId, language),
  ),
};
