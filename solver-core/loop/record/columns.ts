// What several tables of the record have in common.
import type { Text } from '../../tables/declare.ts';
import { SUPPLY_WORDS } from '../../tables/goods.ts';

export const people = { en: 'people', zh: '人' };
export const bedUnit = { en: 'beds', zh: '张' };
export const dayUnit = { en: 'days', zh: '天' };

export const hospitalName = {
  type: 'text',
  zh: '医院',
  aliases: [
    'Hospital name',
    'Facility',
    'Site',
    'District',
    'Reported by',
    '医院名称',
    '医疗机构',
    '机构名称',
    '填报单位',
    '单位名称',
    '区县',
    '地区',
  ],
  help: { en: 'The hospital, depot or district.', zh: '医院、储备库或区县的名称。' },
} as const;
export const supplyName = {
  type: 'text',
  zh: '物资',
  aliases: ['Item', 'Product', '物资名称', '品名'],
  help: { en: 'The name of the supply.', zh: '物资名称。' },
} as const;
export const hospital = { ...hospitalName, joins: 'Hospitals' } as const;
export const supply = { ...supplyName, joins: 'Supplies', typical: SUPPLY_WORDS } as const;
export const reportDate = {
  type: 'date',
  zh: '日期',
  reportDate: true,
  aliases: ['Report date', 'Day', '填报日期', '报告日期', '统计日期'],
  help: { en: 'The day of the report, or the last day of its period.', zh: '报告当天，或报告期的最后一天。' },
} as const;
export const count = { type: 'number', unit: people, optional: true, min: 0, max: 1e9 } as const;
export const bedCount = { ...count, unit: bedUnit } as const;
export const rate = { type: 'number', optional: true, min: 0, max: 1e9 } as const;

/** Help that says so, lest somebody type a limit and think that it is obeyed. */
export const notYetUsed = (en: string, zh: string): Text => ({
  en: `${en} Not yet used in planning.`,
  zh: `${zh}仅作记录，暂不用于测算和方案。`,
});
