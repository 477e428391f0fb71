import type { Column } from '../../../tables/declare.ts';

export const HOURS = { en: 'hours', zh: '小时' };
export const DAYS = { en: 'days', zh: '天' };
export const SHIFTS = { en: 'shifts', zh: '班' };

export const physician = {
  type: 'text',
  zh: '姓名',
  help: { en: 'A person from the Physicians table.', zh: '人员名单中的一人。' },
  references: ['Physicians'],
  aliases: [
    'Doctor',
    'Physician name',
    'Doctor name',
    'Staff',
    'Name',
    'Nurse',
    'Person',
    '医生',
    '人员',
    '医师',
    '医生姓名',
    '医师姓名',
    '护士姓名',
  ],
} as const satisfies Column;

export const date = {
  type: 'date',
  zh: '日期',
  help: {
    en: 'The date on which the working day began, also for shifts after midnight.',
    zh: '工作日开始的日期；午夜之后的班次也记在这一天。',
  },
  aliases: ['Day'],
} as const satisfies Column;

export const shift = {
  type: 'text',
  zh: '班次',
  help: { en: 'The name of a shift.', zh: '班次的名称。' },
  aliases: ['Shift name', '班别', '班次名称'],
} as const satisfies Column;
