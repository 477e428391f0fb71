// The synthetic city that both samples are set in.
import { Random } from '../../../search/random.ts';
import { datesFrom } from '../../../tables/calendar.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Row, Tables } from '../../../tables/declare.ts';

const DATES = datesFrom('2027-01-04', 42);

const named = (language: Language, en: string, zh: string): string => (language === 'zh' ? zh : en);

/** Names, km east and north of the centre, beds, maximum, outer radius, operating and expansion cost. */
const HOSPITALS = [
  ['Central Hospital', '市中心医院', 0, 0, 70, 190, 20, 900, 6000],
  ['Infectious Diseases Hospital', '市传染病医院', 7, 5, 90, 260, 26, 700, 3500],
  ['University Hospital', '大学附属医院', -5, 3, 50, 140, 18, 1100, 8000],
  ['Riverside Hospital', '滨江医院', 3, -7, 40, 130, 18, 750, 4500],
  ['West District Hospital', '城西区医院', -12, -2, 30, 110, 16, 650, 4000],
  ['East District Hospital', '城东区医院', 15, -2, 30, 100, 16, 650, 4200],
  ['North County Hospital', '北山县医院', -3, 27, 24, 60, 16, 550, 3800],
  ['Exhibition Centre Field Hospital', '会展中心方舱医院', 5, -1, 0, 200, 24, 450, 9000],
] as const;

/** Names, km east and north, patients a day at the peak, and the day of the peak. */
const ZONES = [
  ['Old Town', '老城', 0, 1, 16, 17],
  ['Station', '站前', 3, 2, 14, 16],
  ['University', '大学城', -6, 4, 10, 19],
  ['Riverside', '滨江', 2, -6, 13, 19],
  ['South Bank', '南岸', -2, -10, 9, 22],
  ['West Gate', '西关', -10, 0, 11, 22],
  ['West Suburbs', '西郊', -17, -4, 6, 25],
  ['Industrial Park', '工业园', 11, 3, 10, 20],
  ['East Lake', '东湖', 16, -4, 9, 23],
  ['Airport', '空港', 20, 4, 5, 24],
  ['North Gate', '北关', 0, 11, 9, 21],
  ['North County', '北山县城', -2, 26, 8, 26],
  ['Upper Valley', '上河谷', -9, 32, 4, 28],
  ['Far Hills', '远山乡', -28, 24, 1, 28],
] as const;

const located = (east: number, north: number): Row => ({
  Latitude: Number((31 + north / 111.2).toFixed(4)),
  Longitude: Number((113 + east / 95.3).toFixed(4)),
});

export const hospitalRows = (language: Language): Row[] =>
  HOSPITALS.map(([en, zh, east, north, beds, most, radius, operating, expansion]) => ({
    Hospital: named(language, en, zh),
    ...located(east, north),
    Beds: beds,
    'Max beds': most,
    'Safe occupancy': 0.85,
    'Inner radius': 8,
    'Outer radius': radius,
    'Operating cost': operating,
    'Expansion cost': expansion,
    Occupied: Math.round(0.4 * beds),
  }));

export const zoneRows = (language: Language): Row[] =>
  ZONES.map(([en, zh, east, north]) => ({ Zone: named(language, en, zh), ...located(east, north) }));

/** One wave, or this share of it, in tenths of patients or in whole ones. */
export function waveRows(language: Language, share: number, steps: 1 | 10): Row[] {
  const random = new Random(5);
  return ZONES.flatMap(([en, zh, , , peak, peakDay]) => {
    let carried = 0;
    return DATES.map((date, day) => {
      const mean = share * peak * (0.1 + 0.9 * Math.exp(-(((day - peakDay) / 10) ** 2))) * random.between(0.9, 1.1);
      // Carrying what rounding drops keeps a small zone's total.
      const likely = steps === 1 ? Math.round(mean + carried) : mean;
      carried += mean - likely;
      // The further ahead, the less is known.
      const spread = 0.15 + (0.3 * day) / DATES.length;
      const [Low, Likely, High] = [1 - spread, 1, 1 + spread].map((factor) =>
        Math.abs(Math.round(steps * factor * likely) / steps),
      );
      return { Zone: named(language, en, zh), Date: date, Likely, Low, High };
    });
  });
}

/** `grants` are pairs of a day and an amount. */
export const commonTables = (grants: readonly (readonly number[])[], settings: Row): Tables => ({
  Ordered: [],
  Budget: grants.map(([day, Amount]) => ({ Date: DATES[day], Amount })),
  Costs: [],
  Distances: [],
  Settings: settingsRows({
    'Start date': DATES[0],
    Days: DATES.length,
    Confidence: 0.5,
    ...settings,
    'Road factor': 1.3,
    Model: 'practical',
  }),
});
