import { groupBy, range, sum, sumOf } from '../../search/numbers.ts';
import { addDays, dateOfDay } from '../../tables/calendar.ts';
import { settingOf, settingsRows } from '../../tables/declare.ts';
import type { Row } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Bands } from '../forecast/bands.ts';
import type { Commitment } from '../ledger/lines.ts';
import type { Projection, Site } from '../projection/projection.ts';
import type { Holding } from '../projection/stock.ts';
import { dateText } from '../wording.ts';
import { daysChoice } from './feed.ts';
import type { Deciding, Fed, FeedRequest, OutbreakFeed, Planned } from './feed.ts';
import { basisOf, cautionOn, isLate, positionsAmong } from './from-outbreak.ts';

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
function admissionsFor(census: readonly number[], occupied: number, stay: number, horizon: number): number[] {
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
function inBedToday({ problem }: Projection, { place, forecast }: Site, measure: 'Patients' | 'Severe'): number {
  const { days: reported, values } = place.series[measure];
  return Math.round((reported.at(-1) === problem.today ? values.at(-1) : forecast[measure]?.Likely[0]) ?? 0);
}

const bedsAt = ({ capacities }: Site): Holding => capacities.get('Beds') as Holding;

/** A hospital's ward beds: those open now, the most that it can have, and those approved for later. */
function bedsOf({ problem }: Projection, site: Site, extra: number): { now: number; most: number; Ordered: Row[] } {
  const { name, series, maxBeds } = site.place;
  const { onHand, arrivals } = bedsAt(site);
  const apart = Math.round(series['Intensive beds'].values.at(-1) ?? 0);
  const now = Math.max(0, Math.round(onHand) - apart);
  // From the first report, or the limit would rise with every bed that is opened.
  const most = Math.max(now, Math.round(maxBeds ?? series.Beds.values[0] * (1 + extra)) - apart);
  const Ordered = [...groupBy(arrivals, ({ day }) => day)].map(([day, due]) => ({
    Hospital: name,
    Date: dateOfDay(problem.today + day),
    'Beds added': Math.round(sumOf(due, ({ quantity }) => quantity)),
  }));
  return { now, most, Ordered };
}

const withBeds = ({ hospitals }: Projection): Site[] => hospitals.filter(({ capacities }) => capacities.has('Beds'));

function give(projection: Projection, { choices, language }: FeedRequest): Fed {
  const { problem, outlook } = projection;
  const sites = withBeds(projection);
  const positionOf = positionsAmong(sites);
  const horizon = Math.max(
    Number(choices['Days ahead']),
    ...sites.flatMap((site) => bedsAt(site).arrivals.map(({ day }) => day)),
  );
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
    const { now, most, Ordered } = bedsOf(projection, site, Number(choices['Room for more beds']));
    const patients = inBedToday(projection, site, 'Patients');
    const severe = hasIntensive(site) ? Math.min(patients, inBedToday(projection, site, 'Severe')) : 0;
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
  const namesOf = (own: readonly Site[]): string[] => own.map(({ place }) => place.name);
  const cautions = [
    ...cautionOn('noBeds', namesOf(projection.hospitals.filter((site) => !sites.includes(site)))),
    ...cautionOn('late', namesOf(sites.filter((site) => isLate(projection, bedsAt(site))))),
  ];
  return {
    tables: { ...Object.fromEntries(gathered), Kinds: isSplit ? Kinds : [], Settings },
    basis: basisOf(projection, cautions),
  };
}

interface Opening {
  readonly to: string;
  readonly due: string;
  readonly quantity: number;
  /** Its order cannot wait for another day's reports. */
  readonly isUrgent: boolean;
}

/** Each rise in a hospital's own beds beyond those approved before, the earliest first. */
function openingsIn({ inputs, plan }: Planned): Opening[] {
  const start = String(settingOf(inputs, 'Start date'));
  const [levels, ordered] = [plan.Capacity, inputs.Ordered ?? []].map((rows) =>
    groupBy(rows, ({ Hospital }) => Hospital),
  );
  const openings = inputs.Hospitals.flatMap(({ Hospital, Beds, 'Lead days': lead = 0 }) => {
    const days = (levels.get(Hospital) ?? []).map(({ Date, Beds: level }) => {
      const earlier = sumOf(ordered.get(Hospital) ?? [], (row) =>
        String(row.Date) <= String(Date) ? Number(row['Beds added']) : 0,
      );
      return { due: String(Date), added: Number(level) - Number(Beds) - earlier };
    });
    days.sort((a, b) => a.due.localeCompare(b.due));
    // Beds that only come before their approved date are not new ones.
    const lasting = days.map((_, at) => Math.max(0, Math.min(...days.slice(at).map(({ added }) => added))));
    return days.flatMap(({ due }, at) => {
      const quantity = lasting[at] - (lasting[at - 1] ?? 0);
      return quantity > 0
        ? [{ to: String(Hospital), due, quantity, isUrgent: due <= addDays(start, Number(lead)) }]
        : [];
    });
  });
  return openings.sort((a, b) => a.due.localeCompare(b.due));
}

const spanOf = (own: readonly Pick<Opening, 'due' | 'quantity'>[]): Message['values'] & { beds: number } => ({
  beds: sumOf(own, ({ quantity }) => quantity),
  date: dateText(own.map(({ due }) => due).sort()[0]),
});

function actions(lines: readonly Commitment[]): Message[] {
  if (lines.length === 0) return [message('response:action.openNothing')];
  const hospitals = [...groupBy(lines, ({ to }) => to)].map(([hospital, own]) => ({ hospital, ...spanOf(own) }));
  return [
    message('response:action.open', { ...spanOf(lines), count: hospitals.length }),
    ...hospitals.sort((a, b) => b.beds - a.beds).map((own) => message('response:action.openOne', own)),
  ];
}

export interface Diversion {
  readonly from: string;
  readonly to: string;
  readonly patients: number;
  /** The first. */
  readonly date: string;
}

/** The new patients whom the plan admits away from the hospital that they come to, the earliest first. */
export function diversionsIn({ inputs, plan }: Planned): Diversion[] {
  const hospitals = new Set(inputs.Hospitals.map(({ Hospital }) => Hospital));
  const away = (plan.Admissions ?? [])
    .filter(({ Zone, Hospital, Patients }) => hospitals.has(Zone) && Zone !== Hospital && Number(Patients) > 0)
    .sort((a, b) => String(a.Date).localeCompare(String(b.Date)));
  return [...groupBy(away, ({ Zone, Hospital }) => `${Zone}\n${Hospital}`).values()].map((own) => ({
    from: String(own[0].Zone),
    to: String(own[0].Hospital),
    patients: Math.ceil(sumOf(own, ({ Patients }) => Number(Patients))),
    date: String(own[0].Date),
  }));
}

function cautions(planned: Planned): Message[] {
  const all = diversionsIn(planned);
  if (all.length === 0) return [];
  const [names, count] = [firstFew(all.map(({ from }) => from)), sumOf(all, (each) => each.patients)];
  return [message('response:caution.diverted', { names, count, date: dateText(all[0].date) })];
}

const deciding: Deciding = {
  kind: 'beds',
  commitments: (planned, { asOf }) =>
    openingsIn(planned).flatMap(({ isUrgent, ...opening }) =>
      isUrgent ? [{ ...opening, kind: 'beds', item: 'Beds', sent: asOf }] : [],
    ),
  actions,
  cautions,
  outlook(planned) {
    const later = openingsIn(planned).filter(({ isUrgent }) => !isUrgent);
    return later.length > 0 ? [message('response:action.openLater', spanOf(later))] : [];
  },
  summary: ({
    verdict: {
      indicators: { withoutBed },
    },
    planned: { inputs },
  }) =>
    message(`response:summary.${withoutBed > 0 ? 'bedsShort' : 'bedsForAll'}`, {
      days: settingOf(inputs, 'Days'),
      patients: Math.round(withoutBed),
    }),
};

export const outbreakToBeds: OutbreakFeed = {
  id: 'outbreak-beds',
  from: 'outbreak',
  to: 'beds',
  name: { en: 'Beds', zh: '床位扩容' },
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
    'Lead days': daysChoice(
      '扩床准备天数',
      3,
      { en: 'From the order to the first new bed.', zh: '从下达通知到新床位可用所需的天数。' },
      0,
    ),
    'Days ahead': daysChoice('床位计划天数', 14, { en: 'How far ahead beds are planned.', zh: '床位向后安排多少天。' }),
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
  obstacle: (projection) => (withBeds(projection).length > 0 ? undefined : message('response:obstacle.beds')),
  give,
  deciding,
};
