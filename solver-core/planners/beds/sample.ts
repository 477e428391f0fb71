import type { Sample } from '../../plans/planner.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';
import { paperSample } from './samples/paper.ts';
import { wardsSample } from './samples/wards.ts';

export const samples: readonly Sample[] = [
  {
    name: { en: 'Winter wave: wards and intensive beds (synthetic)', zh: '冬季疫情：病区转换与重症床位（合成数据）' },
    tables: wardsSample,
  },
  {
    name: { en: 'Winter wave in a city of eight hospitals (synthetic)', zh: '八家医院应对冬季疫情（合成数据）' },
    tables: paperSample,
  },
];

export const starter = (): Tables => ({ Settings: settingsRows({ 'Length of stay': 7 }) });
