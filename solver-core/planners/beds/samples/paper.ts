import type { Language, Tables } from '../../../tables/declare.ts';
import { commonTables, hospitalRows, waveRows, zoneRows } from './city.ts';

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
  ...commonTables(GRANTS, { 'Length of stay': 7 }),
});
