import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Tables } from '../../../tables/declare.ts';
import { DATES, hospitalRows, waveRows, zoneRows } from './city.ts';

/** The day of each grant, and its amount. */
const GRANTS = [
  [0, 7_200_000],
  [19, 12_000_000],
  [28, 8_500_000],
];

/** The paper's setting, with one kind of bed: Far Hills is out of reach, North County fills up, and the second grant comes late. */
export const paperSample = (language: Language): Tables => ({
  Hospitals: hospitalRows(language),
  Zones: zoneRows(language),
  Demand: waveRows(language, 1, 10),
  Kinds: [],
  Wards: [],
  Ordered: [],
  Budget: GRANTS.map(([day, Amount]) => ({ Date: DATES[day], Amount })),
  Costs: [],
  Distances: [],
  Settings: settingsRows({
    'Start date': DATES[0],
    Days: DATES.length,
    Confidence: 0.5,
    'Length of stay': 7,
    'Road factor': 1.3,
    Model: 'practical',
  }),
});
