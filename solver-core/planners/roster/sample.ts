import type { Sample } from '../../plans/planner.ts';
import { fieldHospital } from './samples/field-hospital.ts';
import { paperWard } from './samples/paper-ward.ts';

export const samples: readonly Sample[] = [
  { name: { en: 'Field hospital in March (synthetic)', zh: '三月方舱医院（合成数据）' }, tables: fieldHospital },
  { name: { en: 'Ward with daily rounds (synthetic)', zh: '按患者查房的病区（合成数据）' }, tables: paperWard },
];
