import type { Columns } from '../../../tables/declare.ts';
import { DAYS, HOURS } from './common.ts';

const hours = { type: 'number', unit: HOURS, optional: true, min: 0, max: 8784 } as const;
const days = { type: 'integer', unit: DAYS, optional: true, min: 0, max: 366 } as const;

/** Working-time limits. Each is a setting for everyone, and a column in which a person's own takes its place. */
export const limits = {
  'Min hours': {
    ...hours,
    zh: '最少工时',
    help: { en: 'The fewest hours of duty over the whole roster.', zh: '整个排班期内至少上班多少小时。' },
    aliases: ['Minimum hours', '最低工时', '工时下限'],
  },
  'Max hours': {
    ...hours,
    zh: '最多工时',
    help: { en: 'The most hours of duty over the whole roster.', zh: '整个排班期内最多上班多少小时。' },
    aliases: ['Maximum hours', '最高工时', '最大工时', '工时上限'],
  },
  'Max days in a row': {
    ...days,
    zh: '最多连续上班天数',
    help: { en: 'The longest run of days with a duty.', zh: '连续上班不得超过多少天。' },
    aliases: ['Max consecutive days', 'Max consecutive shifts', '连续上班上限', '最多连班天数'],
  },
  'Min days in a row': {
    ...days,
    zh: '最少连续上班天数',
    help: {
      en: 'The shortest run of days with a duty. One that touches the first or last day may be shorter.',
      zh: '每次至少连续上班多少天。紧挨排班期首尾的不受此限。',
    },
    aliases: ['Min consecutive days', 'Min consecutive shifts', '连续上班下限'],
  },
  'Min days off in a row': {
    ...days,
    zh: '最少连休天数',
    help: {
      en: 'The shortest run of days off. One that touches the first or last day may be shorter.',
      zh: '每次至少连休多少天。紧挨排班期首尾的不受此限。',
    },
    aliases: ['Min consecutive days off', '最少连续休息天数', '连休天数'],
  },
  'Max weekends': {
    type: 'integer',
    optional: true,
    min: 0,
    zh: '最多上班周末数',
    help: {
      en: 'The most weekends worked. A duty on Saturday or Sunday counts the weekend once.',
      zh: '最多有几个周末上班。周六或周日任一天有班，即算一个周末。',
    },
    aliases: ['Maximum weekends', '周末上限', '最多周末数'],
  },
  'Max nights in a row': {
    ...days,
    zh: '最多连续夜班',
    help: { en: 'The longest run of days with a night duty.', zh: '连续上夜班不得超过多少天。' },
    aliases: ['Max consecutive nights', '连续夜班上限', '最多连续夜班数'],
  },
  'Days off after nights': {
    ...days,
    zh: '夜班后休息天数',
    help: { en: 'Days without a duty once a run of nights ends.', zh: '一轮夜班结束后须休息多少天。' },
    aliases: ['Rest after nights', '下夜班休息天数', '夜班后休息'],
  },
  'Min rest hours': {
    ...hours,
    max: 336,
    zh: '两班最短间隔',
    help: {
      en: 'The fewest hours from the end of one duty to the start of the next.',
      zh: '从下班到下一次上班至少间隔多少小时。',
    },
    aliases: ['Minimum rest', 'Rest hours', '最少休息小时', '最短休息时间', '班间休息'],
  },
} as const satisfies Columns;

export type LimitName = keyof typeof limits;

export const LIMIT_NAMES = Object.keys(limits) as LimitName[];
