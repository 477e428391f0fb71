// The briefing's list of what to do: what the plans ask for, and what no plan covers.
import type { Words } from '../../plans/report.ts';
import { groupBy } from '../../search/numbers.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { PlanDigest } from '../digest.ts';
import { bySoonest, kindOf } from '../projection/run-out.ts';
import type { ResourceKind } from '../projection/run-out.ts';
import { placesShortOf } from '../situation/overview.ts';
import type { Overview } from '../situation/overview.ts';
import { gapText, resourceText, whenText } from '../situation/wording.ts';
import { dayText } from '../wording.ts';
import { MOST } from './parts.ts';

const INDENT = '\n      ';
/** Which kind of resource a plan moves about. */
const MOVED_BY: Readonly<Record<string, ResourceKind | undefined>> = { beds: 'beds', supply: 'supply' };

export function planLabel({ t, text }: Words, plan: PlanDigest, state: string = plan.state): string {
  const marked = (said: string, isSupposed?: boolean): string =>
    isSupposed ? t('export:briefing.supposed', { state: said }) : said;
  const { decided } = plan;
  const numbers = decided?.numbers.map((number) =>
    marked(number, state === 'approved' && decided.supposed.includes(number)),
  );
  const standing = t(`export:briefing.state.${state}`, { number: numbers ?? plan.number });
  return t('export:briefing.plan', {
    name: [text(plan.name), plan.subject].filter(Boolean).join(' · '),
    state: marked(standing, plan.isSupposed && !(decided && state === 'approved')),
  });
}

/** What must be found, or moved between hospitals, where no plan says it better. */
function unplanned(words: Words, overview: Overview, planners: readonly string[]): string[] {
  const { today, gapDays, city } = overview;
  const rows = city.runOuts.slice(0, MOST.resources);
  const finding = rows.flatMap((row) => {
    // The bed plan opens ward beds only.
    const isPlanned = !row.isSupply && row.resource === 'Beds' && planners.includes('beds');
    if (row.gap === 0 || isPlanned) return [];
    return words.t(`outbreak:briefing.find.${kindOf(row)}${row.likely === 0 ? 'Now' : ''}`, {
      resource: resourceText(row.resource),
      amount: gapText(words, row),
      date: dayText(today + (row.likely ?? 0)),
      until: dayText(today + (row.gapEnds ?? gapDays + 1)),
    });
  });
  const moving = [...groupBy([...rows.keys()], (at) => kindOf(rows[at]))].flatMap(([kind, own]) => {
    // Stock is shared out even when all are short, but beds and staff only while the city has some to spare.
    const early = own
      .filter((at) => rows[at].isSupply || rows[at].gap === 0)
      .flatMap((at) =>
        placesShortOf(overview, at)
          .filter(({ likely = Infinity }) => likely <= gapDays && likely < (rows[at].likely ?? Infinity))
          .map((place) => ({ ...place, resource: rows[at].resource })),
      )
      .sort(bySoonest);
    if (early.length === 0 || planners.some((planner) => MOVED_BY[planner] === kind)) return [];
    return words.t(`outbreak:briefing.move.${kind}`, {
      names: firstFew(early.map(({ name }) => name)),
      resources: [...new Set(early.map(({ resource }) => resource))].map(resourceText),
      when: whenText(words, overview, early[0].likely),
    });
  });
  return [...finding, ...moving];
}

interface Request {
  readonly plan: PlanDigest;
  readonly state: string;
  readonly actions: readonly Message[];
  readonly outlook: readonly Message[];
}

/** What was approved today comes first, and stays whatever has become of the plan since. */
function requestsOf(plan: PlanDigest): Request[] {
  const { state, decided, actions, outlook } = plan;
  if (state === 'approved') return [{ plan, state, actions, outlook }];
  return [
    ...(decided ? [{ plan, state: 'approved', actions: decided.actions, outlook: [] }] : []),
    ...(state === 'draft'
      ? [{ plan, state: plan.replaces ? 'replacement' : decided ? 'amendment' : state, actions, outlook }]
      : []),
  ];
}

export function toDo(words: Words, overview: Overview, plans: readonly PlanDigest[]): string[] {
  const { t, say } = words;
  const requests = plans.flatMap(requestsOf).filter(({ actions }) => actions.length > 0);
  const each = Math.max(1, Math.floor(MOST.actions / requests.length));
  return [
    ...overview.ledger.unsendable.map(say),
    ...unplanned(
      words,
      overview,
      requests.map(({ plan }) => plan.planner),
    ),
    ...requests.map(({ plan, state, actions: [whole, ...details], outlook }) =>
      [
        t('outbreak:briefing.planAsks', { label: planLabel(words, plan, state), lines: say(whole) }),
        ...(state === 'approved' ? (plan.decided?.dropped ?? []) : []).map(say),
        ...details.slice(0, each - 1).map(say),
        ...(details.length >= each ? [t('outbreak:briefing.seePlan', { count: details.length - each + 1 })] : []),
        ...outlook.slice(0, 1).map(say),
      ].join(INDENT),
    ),
  ];
}
