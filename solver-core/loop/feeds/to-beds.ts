import type { Bands } from '../forecast/bands.ts';
import type { Site } from '../projection/run-out.ts';
import { groupBy, range, sum, sumOf } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Row } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { days } from './choices.ts';
import type { Tracked } from './consignments.ts';
import type { Fed, Feed, FeedInput, Planned } from './feed.ts';
import { positionsAmong, situationOf, unlessReported } from './outbreak/situation.ts';
import type { Situation } from './outbreak/situation.ts';
import { expectedDay } from './outbreak/tracking.ts';
import { dayText } from './wording.ts';

const WARD = { en: 'Ward', zh: '普通' };
const INTENSIVE = { en: 'Intensive care', zh: '重症' };
/** A severe patient without a bed counts as this many on a ward. */
const INTENSIVE_WEIGHT = 3;
const EDGES = ['Low 80', 'Likely', 'High 80'] as const;

/** The patients in one kind of bed by days ahead, at each of `EDGES`. */
type Census = readonly (readonly number[])[];

/**
 * The admissions under which the bed plan has just the forecast's patients, from tomorrow on.
 * The forecast's own would not do: its stays vary, and the bed plan's are all alike.
 */
export function admissionsFor(census: readonly number[], occupied: number, stay: number, horizon: number): number[] {
  const admitted: number[] = [];
  for (let day = 1; day <= horizon; day++) {
    const staying = (occupied * Math.max(0, stay - day)) / stay + sum(admitted.slice(Math.max(0, day - stay)));
    admitted.push(Math.max(0, Math.round(census[Math.min(day, census.length - 1)] - staying)));
  }
  return admitted;
}

function demandOf(census: Census, occupied: number, stay: number, dates: readonly string[]): Row[] {
  const [low, likely, high] = census.map((path) => admissionsFor(path, occupied, stay, dates.length));
  return dates.map((Date, day) => ({
    Date,
    Likely: likely[day],
    Low: Math.min(low[day], likely[day]),
    High: Math.max(high[day], likely[day]),
  }));
}

const censusOf = (bands: Bands | undefined, less?: Bands): Census =>
  EDGES.map((edge) => (bands?.[edge] ?? [0]).map((patients, day) => patients - (less?.[edge][day] ?? 0)));

/** Today's own report, or for a hospital that is late the forecast's estimate. */
function inBedToday({ problem }: Situation, { place, forecast }: Site, measure: 'Patients' | 'Severe'): number {
  const { days: reported, values } = place.series[measure];
  return Math.round((reported.at(-1) === problem.today ? values.at(-1) : forecast[measure]?.Likely[0]) ?? 0);
}

/** A hospital's ward beds: those open now, the most that it can have, and those approved for later. */
function bedsOf(
  { problem }: Situation,
  { place }: Site,
  approved: readonly Tracked[],
  extra: number,
): { now: number; most: number; Ordered: Row[] } {
  const { Beds, 'Intensive beds': intensive } = place.series;
  const apart = Math.round(intensive.values.at(-1) ?? 0);
  const reported = Math.max(0, Math.round(Beds.values[Beds.values.length - 1]) - apart);
  // From the first report, or the limit would rise with every bed that is opened.
  const most = Math.max(reported, Math.round(place.maxBeds ?? Beds.values[0] * (1 + extra)) - apart);
  const own = approved.filter(({ to }) => to === place.name).sort((a, b) => expectedDay(a) - expectedDay(b));
  let [now, total] = [reported, reported];
  const Ordered: Row[] = [];
  for (const [day, due] of groupBy(own, expectedDay)) {
    // Beds that were opened early are in the report already.
    const added = Math.min(
      most - total,
      sumOf(due, ({ quantity }) => quantity),
    );
    total += added;
    if (day <= problem.today) now += added;
    else if (added > 0) Ordered.push({ Hospital: place.name, Date: dateOfDay(day), 'Beds added': added });
  }
  return { now, most, Ordered };
}

function give(input: FeedInput): Fed {
  const situation = situationOf(input);
  const { problem, outlook, tracked } = situation;
  const { choices, language } = input;
  const sites = situation.hospitals.filter(({ place }) => place.series.Beds.values.length > 0);
  const positionOf = positionsAmong(sites);
  const approved = tracked.filter(({ kind, state, receiver }) => kind === 'beds' && state !== 'cancelled' && !receiver);
  const horizon = Math.max(Number(choices['Days ahead']), ...approved.map((each) => expectedDay(each) - problem.today));
  const dates = range(horizon).map((day) => dateOfDay(problem.today + 1 + day));
  const hasIntensive = ({ place }: Site): boolean => place.series['Intensive beds'].values.length > 0;
  const isSplit = sites.some(hasIntensive);
  // With a stay of one day, the bed plan would read demand as a census and drop today's patients.
  const [stay, intensiveStay] = [outlook.links.stay.value, problem.settings['Intensive stay']].map((each) =>
    Math.max(2, Math.round(each)),
  );

  const hospitals = sites.map((site) => {
    const { place, forecast } = site;
    const { name } = place;
    const { now, most, Ordered } = bedsOf(situation, site, approved, Number(choices['Room for more beds']));
    const patients = inBedToday(situation, site, 'Patients');
    const severe = hasIntensive(site) ? Math.min(patients, inBedToday(situation, site, 'Severe')) : 0;
    const ofKind = (Kind: string | undefined, rows: Row[]): Row[] => rows.map((row) => ({ Zone: name, Kind, ...row }));
    const onWard = censusOf(forecast.Patients, hasIntensive(site) ? forecast.Severe : undefined);
    const intensive = {
      Ward: `${name} · ${INTENSIVE[language]}`,
      Hospital: name,
      Kind: INTENSIVE[language],
      'Open now': true,
    };
    return {
      Hospitals: [
        {
          Hospital: name,
          ...positionOf(place),
          Beds: now,
          'Max beds': most,
          Occupied: patients - severe,
          'Lead days': choices['Lead days'],
        },
      ],
      Zones: [{ Zone: name, ...positionOf(place) }],
      Ordered,
      Wards: hasIntensive(site)
        ? [{ ...intensive, Beds: Math.round(place.series['Intensive beds'].values.at(-1) ?? 0), Occupied: severe }]
        : [],
      Demand: [
        ...ofKind(isSplit ? WARD[language] : undefined, demandOf(onWard, patients - severe, stay, dates)),
        ...(hasIntensive(site)
          ? ofKind(INTENSIVE[language], demandOf(censusOf(forecast.Severe), severe, intensiveStay, dates))
          : []),
      ],
    };
  });
  const Kinds = [
    { Kind: WARD[language], 'Length of stay': stay },
    { Kind: INTENSIVE[language], 'Length of stay': intensiveStay, Weight: INTENSIVE_WEIGHT },
  ];
  const gathered = (['Hospitals', 'Zones', 'Ordered', 'Wards', 'Demand'] as const).map(
    (table) => [table, hospitals.flatMap((own): Row[] => own[table])] as const,
  );
  const Settings = settingsRows({
    'Start date': dates[0],
    Days: horizon,
    'Length of stay': stay,
    Confidence: choices.Caution,
  });
  return { tables: { ...Object.fromEntries(gathered), Kinds: isSplit ? Kinds : [], Settings }, asOf: situation.today };
}

interface Opening {
  readonly to: string;
  readonly due: string;
  readonly quantity: number;
}

/** Every rise in a hospital's own beds, those approved before included, the earliest first. */
function openingsIn({ inputs, plan }: Planned): Opening[] {
  const open = new Map(inputs.Hospitals.map(({ Hospital, Beds }) => [Hospital, Number(Beds)]));
  return [...plan.Capacity]
    .sort((a, b) => String(a.Date).localeCompare(String(b.Date)))
    .flatMap(({ Hospital, Date, Beds }) => {
      const quantity = Number(Beds) - (open.get(Hospital) ?? 0);
      open.set(Hospital, Number(Beds));
      return quantity > 0 ? [{ to: String(Hospital), due: String(Date), quantity }] : [];
    });
}

function actions(planned: Planned): Message[] {
  const openings = openingsIn(planned);
  if (openings.length === 0) return [message('response:action.openNothing')];
  const spanOf = (own: readonly Opening[]): { beds: number; date: ReturnType<typeof dayText> } => ({
    beds: sumOf(own, ({ quantity }) => quantity),
    date: dayText(own[0].due),
  });
  const hospitals = [...groupBy(openings, ({ to }) => to)].map(([hospital, own]) => ({ hospital, ...spanOf(own) }));
  const earlier = sumOf(planned.inputs.Ordered ?? [], (row) => Number(row['Beds added']));
  const values = { ...spanOf(openings), count: hospitals.length, earlier };
  return [
    message(earlier > 0 ? 'response:action.openMore' : 'response:action.open', values),
    ...hospitals.sort((a, b) => b.beds - a.beds).map((own) => message('response:action.openOne', own)),
  ];
}

export const outbreakToBeds: Feed = {
  id: 'outbreak-beds',
  from: 'outbreak',
  to: 'beds',
  name: { en: 'Beds', zh: '床位扩容' },
  isStandard: true,
  choices: {
    'Room for more beds': {
      type: 'number',
      zh: '可扩床比例',
      default: 0.5,
      share: true,
      min: 0,
      max: 20,
      help: {
        en: 'What a hospital can add to the beds of its first report, unless the Hospitals table gives its Max beds.',
        zh: '在首次上报的床位基础上最多可增加的比例；“医院”表中填了最大床位的，以该表为准。',
      },
    },
    'Lead days': days(
      '扩床准备天数',
      3,
      { en: 'From the order to the first new bed.', zh: '从下达通知到新床位可用所需的天数。' },
      0,
    ),
    'Days ahead': days('床位计划天数', 14, { en: 'How far ahead beds are planned.', zh: '床位向后安排多少天。' }),
    Caution: {
      type: 'number',
      zh: '保守程度',
      default: 0,
      share: true,
      min: 0,
      max: 1,
      help: {
        en: '0 plans for the likely number of patients, and 1 for the high edge of the 80% band.',
        zh: '0 表示按预计的患者数安排，1 表示按 80% 区间的上限安排。',
      },
    },
  },
  obstacle: unlessReported('beds'),
  give,
  // The next approved plan has taken over the beds that were not yet due.
  consignments: (approved, sent, replacedOn) =>
    openingsIn(approved)
      .filter(({ due }) => replacedOn === undefined || due <= replacedOn)
      .map((opening) => ({ ...opening, kind: 'beds', item: 'Beds', sent })),
  actions,
};
