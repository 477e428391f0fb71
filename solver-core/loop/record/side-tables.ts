// What the record keeps beside patients and supplies.
import type { TableSet } from '../../tables/declare.ts';
import { bedUnit, count, hospital, notYetUsed, reportDate } from './columns.ts';

const side = { optional: true, incidental: true } as const;
const amount = { type: 'number', min: 0, max: 1e9 } as const;
const beds = { type: 'integer', unit: bedUnit, min: 0, max: 1e6 } as const;

export const sideTables = {
  Indicators: {
    ...side,
    zh: '其他指标',
    key: ['Hospital', 'Date', 'Indicator'],
    aliases: ['Other indicators', '监测指标'],
    help: notYetUsed(
      'Any other figure on a report, such as fever-clinic visits.',
      '日报中的其他数字，如发热门诊接诊量。',
    ),
    columns: {
      Hospital: hospital,
      Date: reportDate,
      Indicator: {
        type: 'text',
        zh: '指标',
        aliases: ['指标名称'],
        help: { en: 'What is counted.', zh: '指标的名称。' },
      },
      Value: {
        type: 'number',
        zh: '数值',
        min: -1e12,
        max: 1e12,
        aliases: ['指标值'],
        help: { en: 'The figure that was reported.', zh: '上报的数字。' },
      },
    },
  },
  Equipment: {
    ...side,
    zh: '救治设备',
    key: ['Hospital', 'Date', 'Item'],
    aliases: ['设备', '医疗设备'],
    help: notYetUsed('Ventilators and other equipment at each hospital.', '各医院的呼吸机等设备。'),
    columns: {
      Hospital: hospital,
      Date: reportDate,
      Item: {
        type: 'text',
        zh: '设备名称',
        aliases: ['Equipment', '设备'],
        help: { en: 'The kind of equipment.', zh: '设备的种类。' },
      },
      Total: {
        ...amount,
        zh: '现有台数',
        aliases: ['总数', '总台数'],
        help: { en: 'All that it has, in use or idle.', zh: '在用与闲置设备的总数。' },
      },
      'In use': {
        ...amount,
        zh: '在用台数',
        optional: true,
        aliases: ['在用', '使用中'],
        help: { en: 'Those that patients are using.', zh: '患者正在使用的台数。' },
      },
      Needed: {
        ...amount,
        zh: '申请台数',
        optional: true,
        aliases: ['Requested', '需求台数'],
        help: { en: 'How many more it asks for.', zh: '申请增配的台数。' },
      },
    },
  },
  'Staff offers': {
    ...side,
    zh: '人员支援',
    key: ['Hospital', 'Date', 'Role'],
    help: notYetUsed('The staff that each hospital can spare, or asks for.', '各医院可抽调和需支援的人员。'),
    columns: {
      Hospital: hospital,
      Date: reportDate,
      Role: {
        type: 'text',
        zh: '岗位',
        aliases: ['人员类别'],
        help: { en: 'Physicians or nurses, for example.', zh: '如医生、护士。' },
      },
      Spare: {
        ...count,
        zh: '可抽调人数',
        aliases: ['Offered', '可抽调'],
        help: { en: 'How many it can lend.', zh: '可支援其他医院的人数。' },
      },
      Needed: {
        ...count,
        zh: '需支援人数',
        aliases: ['Requested', '需支援'],
        help: { en: 'How many more it asks for.', zh: '申请支援的人数。' },
      },
    },
  },
  'Bed orders': {
    ...side,
    zh: '床位指令',
    key: ['Hospital', 'Date'],
    help: notYetUsed('Levels of beds that were ordered outside Surgeplan.', '在本软件之外下达的床位调整指令。'),
    columns: {
      Hospital: hospital,
      Date: {
        type: 'date',
        zh: '生效日期',
        aliases: ['日期'],
        help: { en: 'The day from which these levels hold.', zh: '自这一天起按此床位数开放。' },
      },
      Beds: {
        ...beds,
        zh: '开放床位',
        help: { en: 'The beds to be open, intensive ones included.', zh: '应开放的床位总数，含重症床位。' },
      },
      'Intensive beds': {
        ...beds,
        zh: '重症床位',
        optional: true,
        aliases: ['ICU beds', 'ICU床位'],
        help: { en: 'The intensive beds to be open.', zh: '应开放的重症床位。' },
      },
    },
  },
} as const satisfies TableSet;
