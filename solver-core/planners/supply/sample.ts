import type { Sample } from '../../plans/planner.ts';
import { militaryCity } from './samples/military-city.ts';
import { generateSharingCity } from './samples/sharing-city.ts';

const TOWN = { hospitals: 10, depots: 2, supplies: 5 };

export const samples: readonly Sample[] = [
  {
    name: { en: 'Fair shares in a city (synthetic)', zh: '全市物资公平调配（合成数据）' },
    tables: (language) => generateSharingCity(TOWN, 1, language),
  },
  {
    name: { en: 'Military and civilian hospitals (synthetic)', zh: '军地联合调配（合成数据）' },
    tables: militaryCity,
  },
  {
    name: { en: 'Fair shares on a freight budget (synthetic)', zh: '运费有限时的公平调配（合成数据）' },
    tables: (language) => generateSharingCity({ ...TOWN, budgetEach: 250 }, 1, language),
  },
];
