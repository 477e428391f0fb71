import { Random } from '../../search/random.ts';
import { datesFrom } from '../../tables/calendar.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Language, Row, Tables } from '../../tables/declare.ts';

/** A Monday. */
const START = '2026-11-30';
const DAYS = 38;
/** Fewer are admitted at the weekend, and Monday catches up. */
const WEEKDAYS = [1.15, 1.08, 1.04, 1.02, 1, 0.88, 0.83];
const WARD_STAY = 7;
const SEVERE_STAY = 10;
const SEVERE_SHARE = 0.11;
const ADMITTED_SHARE = 0.16;
/** Cases are counted this many days before they are admitted. */
const LEAD_DAYS = 4;
/** Until then each hospital's own supplier still delivers, once a week. */
const LAST_DELIVERY = 33;

/** Names, km east and north, beds, share of the city's patients, and weeks of stock that a delivery brings it to. */
const HOSPITALS = [
  ['Central Hospital', '市中心医院', 0, 0, 320, 0.19, 4.5],
  ['Infectious Diseases Hospital', '市传染病医院', 7, 5, 300, 0.22, 2.2],
  ['University Hospital', '医科大学附属医院', -5, 3, 280, 0.14, 5],
  ['First People’s Hospital', '市第一人民医院', 3, -4, 220, 0.13, 1.7],
  ['Riverside Hospital', '滨江医院', 4, -9, 150, 0.1, 2],
  ['West District Hospital', '城西区人民医院', -12, -2, 140, 0.08, 2.6],
  ['East District Hospital', '城东区人民医院', 15, -2, 130, 0.09, 1.5],
  ['North County Hospital', '北山县人民医院', -3, 24, 90, 0.05, 2.4],
] as const;
const DISTRICTS = [
  ['Old Town', '老城区', 0.38],
  ['West District', '城西区', 0.24],
  ['East District', '城东区', 0.27],
  ['North County', '北山县', 0.11],
] as const;
/** Names, units, use by a mild and by a severe patient, pack size, and what the depot holds. */
const SUPPLIES = [
  ['N95 respirators', 'N95口罩', 'pieces', '只', 0.9, 2.5, 50, 14_000],
  ['Surgical masks', '医用外科口罩', 'pieces', '只', 2.4, 7.6, 100, 160_000],
  ['Gowns', '防护服', 'sets', '套', 2.1, 6.7, 25, 9000],
  ['Oxygen', '氧气', 'cylinders', '瓶', 0, 2.8, 1, 2600],
] as const;

/** The city's admissions on a day: doubling in a week at first, and a little more slowly by now. */
const admissionsOn = (day: number): number => 9 * Math.exp(0.105 * day - 0.00065 * day ** 2);

const countNear = (random: Random, mean: number): number =>
  Math.max(0, Math.round(random.normal(mean, Math.sqrt(mean + (0.05 * mean) ** 2))));

function hospitalRecord(
  position: number,
  language: Language,
  dates: readonly string[],
): { reports: Row[]; stock: Row[] } {
  const random = new Random(31 + position);
  const [en, zh, , , Beds, share, weeks] = HOSPITALS[position];
  const Hospital = { en, zh }[language];
  const staff = { Physicians: Math.round(0.24 * Beds), Nurses: Math.round(0.95 * Beds) };
  const leaving = (patients: number, stay: number): number => Math.min(patients, countNear(random, patients / stay));
  let Mild = Math.round(34 * share);
  let Severe = Math.round(5 * share);
  const shelves = SUPPLIES.map(() => 0);
  const record = { reports: [] as Row[], stock: [] as Row[] };
  dates.forEach((Date, day) => {
    const Admissions = countNear(random, share * admissionsOn(day) * WEEKDAYS[day % 7]);
    const worsening = Math.min(Admissions, countNear(random, SEVERE_SHARE * Admissions));
    Mild += Admissions - worsening - leaving(Mild, WARD_STAY);
    Severe += worsening - leaving(Severe, SEVERE_STAY);
    SUPPLIES.forEach(([, , , , mild, severe], at) => {
      const use = (mild * Mild + severe * Severe) * random.between(0.9, 1.1);
      const isDelivered = day === 0 || (day <= LAST_DELIVERY && (day + position) % 7 === 0);
      const wanted = 7 * weeks * Math.max(1.5 * use, 2 * severe);
      shelves[at] = Math.round(Math.max(isDelivered ? wanted : 0, shelves[at] - use));
    });
    // The county's report is late today.
    if (position === HOSPITALS.length - 1 && day === DAYS - 1) return;
    const capacity = { Beds, 'Intensive beds': Math.round(0.13 * Beds), ...staff };
    record.reports.push({ Hospital, Date, Admissions, Patients: Mild + Severe, Mild, Severe, ...capacity });
    SUPPLIES.forEach(([en, zh], at) =>
      record.stock.push({ Hospital, Date, Supply: { en, zh }[language], Quantity: shelves[at] }),
    );
  });
  return record;
}

/** A synthetic city in the sixth week of a winter wave. */
export function sample(language: Language): Tables {
  const random = new Random(3);
  const dates = datesFrom(START, DAYS);
  const named = (en: string, zh: string): string => ({ en, zh })[language];
  const depot = named('City Reserve Depot', '市应急物资储备库');
  const records = HOSPITALS.map((_, position) => hospitalRecord(position, language, dates));
  const cases = DISTRICTS.flatMap(([en, zh, share]) =>
    dates.map((Date, day) => {
      const mean = (share * admissionsOn(day + LEAD_DAYS) * WEEKDAYS[day % 7] ** 2) / ADMITTED_SHARE;
      return { Hospital: named(en, zh), Date, Cases: countNear(random, mean) };
    }),
  );
  const located = (east: number, north: number): Row => ({
    Latitude: Number((31 + north / 111.2).toFixed(4)),
    Longitude: Number((113 + east / 95.3).toFixed(4)),
  });
  return {
    Reports: [...records.flatMap(({ reports }) => reports), ...cases],
    Stock: [
      ...records.flatMap(({ stock }) => stock),
      ...SUPPLIES.map(([en, zh, , , , , , Quantity]) => ({
        Hospital: depot,
        Date: dates[DAYS - 1],
        Supply: named(en, zh),
        Quantity,
      })),
    ],
    Hospitals: [
      ...HOSPITALS.map(([en, zh, east, north, beds]) => ({
        Hospital: named(en, zh),
        Role: 'hospital',
        ...located(east, north),
        'Max beds': 1.6 * beds,
      })),
      { Hospital: depot, Role: 'depot', ...located(9, -3) },
      ...DISTRICTS.map(([en, zh]) => ({ Hospital: named(en, zh), Role: 'district' })),
    ],
    Supplies: SUPPLIES.map(([en, zh, unit, zhUnit, , , pack]) => ({
      Supply: named(en, zh),
      Unit: named(unit, zhUnit),
      'Pack size': pack,
    })),
    Deliveries: [],
    Settings: settingsRows({ Days: 28 }),
  };
}
