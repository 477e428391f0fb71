import type { Sample } from '../../plans/planner.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';
import { paperDistrict } from './samples/paper-district.ts';
import { winter } from './samples/winter.ts';

export const samples: readonly Sample[] = [
  { name: { en: 'Winter stock with expiry dates (synthetic)', zh: '冬季效期库存订货（合成数据）' }, tables: winter },
  {
    name: { en: 'District vaccines, as in the paper (synthetic)', zh: '论文中的区级疫苗订货（合成数据）' },
    tables: paperDistrict,
  },
];

/** A saving against filling every store would flatter the plan, so a new scenario is compared with min-max. */
export const starter = (): Tables => ({ Settings: settingsRows({ Baseline: 'min-max' }) });
