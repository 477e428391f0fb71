import { beds } from '../../planners/beds/index.ts';
import { starter } from '../../planners/roster/starter.ts';
import { judgePlan, requireCase } from '../../plans/judge.ts';
import { sumOf } from '../../search/numbers.ts';
import { addDays, datesFrom, daysBetween } from '../../tables/calendar.ts';
import { settingOf } from '../../tables/declare.ts';
import { error, message, Refusal } from '../../tables/findings.ts';
import { days } from './choices.ts';
import type { Fed, Feed, FeedInput } from './feed.ts';
import { situationOf, tellsOfPatients } from './outbreak/situation.ts';
import { problemOf } from './outbreak/tracking.ts';

/** No rule on rest or runs looks back further. */
const DAYS_REMEMBERED = 14;

/** An approved roster keeps its dates until it ends, with the past locked. Then the next one starts from its last duties. */
function rosterFor({ own, approved, choices, language }: FeedInput, today: string, ahead: readonly number[]): Fed {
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
  const Worked = (isRunning ? (earlier.Worked ?? []) : (approved?.plan.Duties ?? []))
    .filter(({ Physician, Date }) => staff.has(Physician) && daysBetween(String(Date), dates[0]) <= DAYS_REMEMBERED)
    .map(({ Physician, Date, Shift }) => ({ Physician, Date, Shift }));
  const usual = starter(language, { Census, Physicians: own.Physicians ?? [], Shifts: own.Shifts ?? [] });
  return { tables: { ...usual, Census, Worked }, asOf: today, keepsBefore: isRunning ? tomorrow : undefined };
}

const gone = (hospital?: string): Refusal => new Refusal(error('response:obstacle.noCensus', { hospital }));

const toRoster = {
  to: 'roster',
  name: { en: 'Roster', zh: '排班' },
  choices: {
    'Days of the roster': days('排班天数', 14, {
      en: 'The length of a new roster. An approved one keeps its dates until it ends.',
      zh: '每期排班的天数。已批准的排班在到期前保持原有起止日期。',
    }),
  },
  lacks: (own) => (own.Physicians?.length ? undefined : message('response:obstacle.staff')),
} as const satisfies Partial<Feed>;

export const outbreakToRoster: Feed = {
  ...toRoster,
  id: 'outbreak-roster',
  from: 'outbreak',
  subjects: (tables) => (problemOf(tables)?.places ?? []).filter(tellsOfPatients).map(({ name }) => name),
  give(input) {
    const { hospitals, today } = situationOf(input);
    const census = hospitals.find(({ place }) => place.name === input.subject)?.forecast.Patients;
    if (!census) throw gone(input.subject);
    return rosterFor(input, today, census.Likely.slice(1));
  },
};

/** For the patients whom the bed plan sends there, where the forecast has those who would turn up. */
export const bedsToRoster: Feed = {
  ...toRoster,
  id: 'beds-roster',
  from: 'beds',
  usesPlan: true,
  subjects: (tables) => (tables.Hospitals ?? []).flatMap(({ Hospital }) => Hospital?.toString() ?? []),
  obstacle: (_, plan) => (plan ? undefined : message('response:noSourcePlan')),
  give(input) {
    const ready = requireCase(beds, input.tables);
    const { evaluation, findings } = judgePlan(beds, ready, input.plan ?? {});
    if (!evaluation) throw new Refusal(findings);
    const { dates, departments } = ready.problem;
    const own = evaluation.details.occupied.filter((_, at) => departments[at].hospital === input.subject);
    if (own.length === 0) throw gone(input.subject);
    const census = dates.map((_, day) => sumOf(own, (occupied) => occupied[day]));
    return rosterFor(input, addDays(dates[0], -1), census);
  },
};
