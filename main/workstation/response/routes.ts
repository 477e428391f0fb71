import { z } from 'zod';
import { feedNamed, sources } from '../../../solver-core/loop/feeds/index.ts';
import { checkSetting } from '../../../solver-core/tables/check.ts';
import { labelOf } from '../../../solver-core/tables/declare.ts';
import { error, message, Refusal } from '../../../solver-core/tables/findings.ts';
import { found } from '../../store/records.ts';
import * as shapes from '../../store/shapes.ts';
import { timeLimit } from '../planning.ts';
import { route } from '../route.ts';
import type { Context } from '../route.ts';
import { exportToPlaces } from './exporting.ts';
import { addFed, refresh } from './refreshing.ts';
import type { RefreshProgress } from './refreshing.ts';
import { commitmentsIn } from './standing.ts';
import { cardOf, sourcePlanOf, statusOf } from './status.ts';

/** Three plans in the time that one may take alone, and a little more. */
const SECONDS_A_PLAN = 5;

const scenario = z.object({ scenarioId: shapes.id });
const addOrder = scenario.extend({ feed: z.string(), subject: z.string().optional(), language: shapes.language });
const chooseOrder = scenario.extend({ choice: z.string(), value: shapes.cell.optional() });
const markOrder = scenario.extend({
  commitments: z.array(z.string()).min(1).readonly(),
  /** Absent: take the mark back. */
  kind: z.enum(['arrived', 'cancelled']).optional(),
});

function add({ scenarioId, feed: id, subject, language }: z.output<typeof addOrder>, context: Context): number {
  const { store } = context;
  const feed = feedNamed(id);
  const { planner, tables } = store.scenarios.open(scenarioId);
  const subjects: readonly (string | undefined)[] = feed.subjects?.(tables) ?? [undefined];
  if (feed.from !== planner || !subjects.includes(subject))
    throw new Refusal(error('desktop:badCall', { route: 'response.add', fields: ['feed', 'subject'] }));
  const made = store.links.from(scenarioId).find((link) => link.feed === id && link.state.subject === subject);
  if (made) {
    store.scenarios.archive(made.scenarioId, false);
    return made.scenarioId;
  }
  const obstacle = feed.obstacle?.(tables, sourcePlanOf(store, feed, scenarioId));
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

function mark({ scenarioId, commitments, kind }: z.output<typeof markOrder>, { store, user }: Context): void {
  const { planner, tables } = store.scenarios.open(scenarioId);
  const on = found(sources[planner]).today(tables);
  const wanted = new Set(commitments);
  for (const link of store.links.from(scenarioId)) {
    const marks = { ...link.state.marks };
    for (const { id, approval, to, item, quantity } of commitmentsIn(store, link)) {
      if (!wanted.delete(id)) continue;
      if (kind) marks[id] = { kind, on };
      else delete marks[id];
      const values = { approval, to, item, quantity };
      store.record(link.scenarioId, user, message(`response:history.${kind ?? 'unmarked'}`, values));
    }
    store.links.update(link.scenarioId, { marks });
  }
  if (wanted.size > 0) throw new Refusal(error('desktop:store.missing'));
}

export const responseRoutes = {
  'response.status': route(scenario, ({ scenarioId }, { store }) => statusOf(store, scenarioId)),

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

  'response.add': route(addOrder, (order, context) => context.store.atomically(() => add(order, context))),

  'response.choose': route(chooseOrder, (order, context) => context.store.atomically(() => choose(order, context))),

  'response.mark': route(markOrder, (order, context) => context.store.atomically(() => mark(order, context))),

  /** A fed scenario's card, and what its feed last gave, against which its hand changes are told. */
  'response.feeding': route(scenario, ({ scenarioId }, { store }) => ({
    card: cardOf(store, found(store.links.of(scenarioId))),
    fed: store.links.fed(scenarioId),
  })),

  'response.export': route(scenario.extend({ language: shapes.language }), ({ scenarioId, language }, context) =>
    exportToPlaces(context, scenarioId, language),
  ),
};
