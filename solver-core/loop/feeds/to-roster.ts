import { beds } from '../../planners/beds/index.ts';
import { roster } from '../../planners/roster/index.ts';
import { workedBefore } from '../../planners/roster/next-roster.ts';
import { starter } from '../../planners/roster/starter.ts';
import { judgePlan, requireCase } from '../../plans/judge.ts';
import { sumOf } from '../../search/numbers.ts';
import { addDays, datesFrom, daysBetween } from '../../tables/calendar.ts';
import { settingOf } from '../../tables/declare.ts';
import type { Row } from '../../tables/declare.ts';
import { error, message, Refusal } from '../../tables/findings.ts';
import { daysChoice } from './feed.ts';
import type { AnyFeed, Basis, Fed, FeedRequest, OutbreakFeed, PlanFeed, Planned } from './feed.ts';
import { basisOf } from './from-outbreak.ts';

const workedUpTo = (start: string, { inputs, plan }: Planned): Row[] =>
  workedBefore(start, requireCase(roster, inputs).problem, inputs, plan.Duties);

/** An approved roster keeps its dates until it ends, with the past locked. Then the next one starts from its last duties. */
function rosterFor(
  { own, approved, choices, language }: FeedRequest,
  basis: Basis & { asOf: string },
  ahead: readonly number[],
): Fed {
  const today = basis.asOf;
  const tomorrow = addDays(today, 1);
  const earlier = approved?.inputs ?? {};
  const [began, lasts] = [String(settingOf(earlier, 'Start date')), Number(settingOf(earlier, 'Days'))];
  const isRunning = daysBetween(began, tomorrow) < lasts;
  const dates = isRunning ? datesFrom(began, lasts) : datesFrom(tomorrow, Number(choices['Days of the roster']));
  const past = new Map((earlier.Census ?? []).map(({ Date, Patients }) => [Date, Patients]));
  const Census = dates.map((Date) => ({
    Date,
    Patients:
      Date <= today
        ? (past.get(Date) ?? 0)
        : Math.round(ahead[Math.min(daysBetween(tomorrow, Date), ahead.length - 1)]),
  }));
  const staff = new Set(own.Physicians?.map(({ Physician }) => Physician));
  const Worked = (isRunning ? (earlier.Worked ?? []) : approved ? workedUpTo(dates[0], approved) : [])
    .filter(({ Physician }) => staff.has(Physician))
    .map(({ Physician, Date, Shift }) => ({ Physician, Date, Shift }));
  const usual = starter(language, { Census, Physicians: own.Physicians ?? [], Shifts: own.Shifts ?? [] });
  return { tables: { ...usual, Census, Worked }, basis, keepsBefore: isRunning ? tomorrow : undefined };
}

const gone = (hospital?: string): Refusal => new Refusal(error('response:obstacle.noCensus', { hospital }));

const toRoster = {
  to: 'roster',
  name: { en: 'Roster', zh: '排班' },
  choices: {
    'Days of the roster': daysChoice('排班天数', 14, {
      en: 'The length of a new roster. An approved one keeps its dates until it ends.',
      zh: '每期排班的天数。已批准的排班在到期前保持原有起止日期。',
    }),
  },
  lacks: (own) => (own.Physicians?.length ? undefined : message('response:obstacle.staff')),
} as const satisfies Partial<AnyFeed>;

export const outbreakToRoster: OutbreakFeed = {
  ...toRoster,
  id: 'outbreak-roster',
  from: 'outbreak',
  subjects: ({ hospitals }) => hospitals.map(({ place }) => place.name),
  give(projection, request) {
    const census = projection.hospitals.find(({ place }) => place.name === request.subject)?.forecast.Patients;
    if (!census) throw gone(request.subject);
    return rosterFor(request, basisOf(projection, []), census.Likely.slice(1));
  },
};

/** For the patients whom the bed plan sends there, where the forecast has those who would turn up. */
export const bedsToRoster: PlanFeed = {
  ...toRoster,
  id: 'beds-roster',
  from: 'beds',
  subjects: ({ inputs }) => (inputs.Hospitals ?? []).flatMap(({ Hospital }) => Hospital?.toString() ?? []),
  obstacle: ({ plan }) => (plan ? undefined : message('response:noSourcePlan')),
  give({ inputs, plan = {} }, request) {
    const ready = requireCase(beds, inputs);
    const { evaluation, findings } = judgePlan(beds, ready, plan);
    if (!evaluation) throw new Refusal(findings);
    const { dates, departments } = ready.problem;
    const own = evaluation.details.occupied.filter((_, at) => departments[at].hospital === request.subject);
    if (own.length === 0) throw gone(request.subject);
    const census = dates.map((_, day) => sumOf(own, (occupied) => occupied[day]));
    return rosterFor(request, { asOf: addDays(dates[0], -1) }, census);
  },
};
