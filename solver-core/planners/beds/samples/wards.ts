import type { Language, Tables } from '../../../tables/declare.ts';
import { commonTables, hospitalRows, waveRows, zoneRows } from './city.ts';

const KINDS = { en: ['Ward', 'Intensive'], zh: ['普通', '重症'] } as const;

/** Names, the hospital's row, the kind's row, beds, lead days (none if it is open now), opening and operating cost. */
const WARDS = [
  ['Central ICU', '中心医院ICU', 0, 1, 24, undefined, 0, 3000],
  ['Central recovery room', '中心医院麻醉复苏室', 0, 1, 16, 6, 400_000, 3200],
  ['Central surgical floor', '中心医院外科楼', 0, 0, 80, 4, 320_000, 900],
  ['Infectious Diseases ICU', '传染病医院ICU', 1, 1, 20, undefined, 0, 2600],
  ['Infectious Diseases step-down unit', '传染病医院亚重症区', 1, 1, 24, 12, 520_000, 2600],
  ['Infectious Diseases new wing', '传染病医院新楼', 1, 0, 120, 7, 360_000, 700],
  ['University cardiac unit', '附属医院心脏监护室', 2, 1, 14, 5, 260_000, 3600],
  ['Riverside rehabilitation ward', '滨江医院康复病区', 3, 0, 60, 3, 210_000, 750],
  ['West District east wing', '城西区医院东楼', 4, 0, 50, 5, 170_000, 650],
  ['North County ICU', '北山县医院ICU', 6, 1, 8, undefined, 0, 2200],
  ['North County old building', '北山县医院老楼', 6, 0, 40, 6, 140_000, 550],
  ['Exhibition hall A', '会展中心A馆', 7, 0, 200, 14, 1_100_000, 450],
  ['Exhibition hall B', '会展中心B馆', 7, 0, 200, 18, 1_100_000, 450],
] as const;

const GRANTS = [
  [0, 14_000_000],
  [18, 16_000_000],
  [30, 9_000_000],
];

/** The same wave met with wards that take days to convert, and with intensive beds, of which there are too few. */
export function wardsSample(language: Language): Tables {
  const [ward, intensive] = KINDS[language];
  const Hospitals = hospitalRows(language).map((row) => ({
    ...row,
    'Max beds': Math.round(1.3 * Number(row.Beds)),
    'Outer radius': Number(row['Outer radius']) + 12,
    'Lead days': 2,
  }));
  const names = hospitalRows(language).map((row) => row.Hospital);
  return {
    Hospitals,
    Zones: zoneRows(language),
    Demand: [
      ...waveRows(language, 1, 10).map((row) => ({ ...row, Kind: ward })),
      ...waveRows(language, 0.1, 1).map((row) => ({ ...row, Kind: intensive })),
    ],
    Kinds: [
      { Kind: ward, 'Length of stay': 7, Weight: 1 },
      { Kind: intensive, 'Length of stay': 10, Weight: 5 },
    ],
    Wards: WARDS.map(([en, zh, hospital, kind, Beds, lead, opening, operating]) => ({
      Ward: language === 'zh' ? zh : en,
      Hospital: names[hospital],
      Kind: KINDS[language][kind],
      Beds,
      'Open now': lead === undefined,
      Occupied: lead === undefined ? Beds / 2 : 0,
      'Lead days': lead ?? 0,
      'Opening cost': opening,
      'Operating cost': operating,
    })),
    ...commonTables(GRANTS, {}),
  };
}
