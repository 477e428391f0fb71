// A synthetic day in an invented city. No name, address or number in it is real.
import { range, rounded } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Row, Tables, Text } from '../../../tables/declare.ts';
import { numbered } from '../../../tables/names.ts';
import { SEVERITY } from '../columns.ts';

const LEVELS: readonly (readonly [Text, number])[] = [
  [{ en: 'Critical', zh: '危重型' }, SEVERITY.critical],
  [{ en: 'Severe', zh: '重型' }, SEVERITY.severe],
  [{ en: 'Moderate', zh: '中型' }, SEVERITY.moderate],
  [{ en: 'Mild', zh: '轻型' }, SEVERITY.mild],
];

export const levelsIn = (language: Language): Row[] =>
  LEVELS.map(([name, Priority]) => ({ Level: name[language], Priority }));

const NAMES = {
  en: {
    places: ['Ambulance station', 'Fever hospital', 'Central hospital', 'Field hospital'],
    streets: ['Mill Road', 'Harbour Street', 'Orchard Lane', 'College Road', 'Canal Street'],
    patient: 'Case',
    vehicles: ['Isolation', 'Ambulance', 'Minibus'],
    negativePressure: 'Negative pressure',
    stretcher: 'Stretcher',
    confirmed: 'Confirmed mild',
  },
  zh: {
    places: ['急救中心', '市传染病医院', '市中心医院', '会展中心方舱'],
    streets: ['文昌路', '临港街', '果园巷', '学院路', '运河街'],
    patient: '病例',
    vehicles: ['负压车', '救护车', '中巴'],
    negativePressure: '负压',
    stretcher: '担架',
    confirmed: '确诊轻型',
  },
} as const;

const POSITIONS = [
  [30.0, 115.0],
  [30.045, 115.06],
  [29.98, 114.965],
  [29.95, 115.05],
] as const;
/** Of every twelve calls, as positions in LEVELS. */
const CASE_MIX = [3, 2, 3, 1, 3, 0, 3, 3, 2, 3, 1, 3];

export function transferDay(language: Language): Tables {
  const { places, streets, patient, vehicles, negativePressure, stretcher, confirmed } = NAMES[language];
  const random = new Random(17);
  const Patients = range(36).map((at): Row => {
    const level = CASE_MIX[at % CASE_MIX.length];
    const [street, number] = [random.pick(streets), random.integer(1, 180)];
    return {
      Patient: numbered(patient, at),
      Priority: LEVELS[level][1],
      Address: language === 'zh' ? `${street}${number}号` : `${number} ${street}`,
      Latitude: rounded(random.between(29.94, 30.06), 4),
      Longitude: rounded(random.between(114.92, 115.1), 4),
      To: places[[1, 1 + (at % 2), 2, 3][level]],
      Phone: `000-${String(1001 + at)}`,
      ...(level === 2 && at > 18 && { 'Fetch from': '10:00', 'Arrive by': '12:30' }),
    };
  });
  const fleet = [
    [vehicles[0], 2, { Equipment: `${negativePressure}, ${stretcher}` }],
    [vehicles[1], 2, { Equipment: stretcher }],
    [vehicles[2], 1, { Seats: 10, 'Highest priority': SEVERITY.mild }],
  ] as const;
  const rules = [{ Needs: negativePressure }, { Needs: stretcher }, {}, { Group: confirmed }];
  return {
    Patients,
    Vehicles: fleet.flatMap(([kind, count, traits]) =>
      range(count).map((at) => ({ Vehicle: numbered(kind, at, 1), Base: places[0], ...traits })),
    ),
    Places: POSITIONS.map(([Latitude, Longitude], at) => ({ Place: places[at], Latitude, Longitude })),
    Levels: levelsIn(language).map((level, at) => ({ ...level, ...rules[at] })),
    Settings: settingsRows({
      'Slot minutes': 420,
      'Slot start': '08:00',
      Date: '2027-02-01',
      'Cleaning minutes': 15,
      'Longest ride': 90,
    }),
  };
}
