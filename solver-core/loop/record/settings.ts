import type { Columns } from '../../tables/declare.ts';
import { dayUnit, notYetUsed, people } from './columns.ts';

const stay = { type: 'number', unit: dayUnit, min: 1, max: 120 } as const;
const share = { type: 'number', share: true, min: 0, max: 1 } as const;
const load = { type: 'number', unit: people, min: 0.1, max: 1000 } as const;

export const settings = {
  Days: {
    type: 'integer',
    zh: '预测天数',
    unit: dayUnit,
    default: 28,
    min: 1,
    max: 366,
    help: { en: 'How far to look ahead.', zh: '向后预测多少天。' },
  },
  'Days per report': {
    type: 'integer',
    zh: '报告间隔',
    unit: dayUnit,
    default: 1,
    min: 1,
    max: 31,
    help: { en: '1 for daily reports, 7 for weekly ones.', zh: '日报填 1，周报填 7。' },
  },
  'Ward stay': {
    ...stay,
    zh: '普通住院天数',
    default: 7,
    help: { en: 'The average stay on a ward.', zh: '普通病房的平均住院天数。' },
  },
  'Intensive stay': {
    ...stay,
    zh: '重症住院天数',
    default: 10,
    help: { en: 'The average stay of a severe patient.', zh: '重症患者的平均住院天数。' },
  },
  'Admitted share': {
    ...share,
    zh: '住院比例',
    optional: true,
    help: {
      en: 'The share of cases that need a bed. Used where only cases are reported.',
      zh: '病例中需要住院的比例。仅在只有病例数时使用。',
    },
  },
  'Severe share': {
    ...share,
    zh: '重症比例',
    default: 0.15,
    help: {
      en: 'The share of admissions that are severe. Used where nobody reports severe patients.',
      zh: '入院患者中重症的比例。仅在无人上报重症人数时使用。',
    },
  },
  'Ward patients per physician': {
    ...load,
    zh: '每名当班医生负责的轻症患者',
    default: 20,
    help: { en: 'For one physician on shift.', zh: '一名当班医生可负责的普通病房患者数。' },
  },
  'Intensive patients per physician': {
    ...load,
    zh: '每名当班医生负责的重症患者',
    default: 12,
    help: { en: 'For one physician on shift.', zh: '一名当班医生可负责的重症患者数。' },
  },
  'Ward patients per nurse': {
    ...load,
    zh: '每名当班护士负责的轻症患者',
    default: 4,
    help: { en: 'For one nurse on shift.', zh: '一名当班护士可负责的普通病房患者数。' },
  },
  'Intensive patients per nurse': {
    ...load,
    zh: '每名当班护士负责的重症患者',
    default: 2,
    help: { en: 'For one nurse on shift.', zh: '一名当班护士可负责的重症患者数。' },
  },
  'Hours per week': {
    type: 'number',
    zh: '每周工时',
    unit: { en: 'hours', zh: '小时' },
    default: 48,
    min: 1,
    max: 168,
    help: { en: 'What one physician or nurse works.', zh: '每名医生或护士每周的工作时间。' },
  },
  'Use of supplies': {
    type: 'choice',
    zh: '防护用品使用标准',
    default: 'contingency',
    choices: { standard: '常规', contingency: '应急', crisis: '极度紧缺' },
    help: {
      en: 'Which published rates stand in for protective equipment whose own rate is not known.',
      zh: '防护用品的实际消耗未知时，采用哪一档文献参考值。',
    },
  },
  'Delivery days': {
    type: 'integer',
    zh: '送达天数',
    unit: dayUnit,
    default: 2,
    min: 0,
    max: 60,
    help: { en: 'How long an approved shipment is on the way.', zh: '已批准的调拨需要几天送达。' },
  },
  'Reserve days': {
    type: 'integer',
    zh: '安全储备天数',
    unit: dayUnit,
    default: 5,
    min: 0,
    max: 365,
    help: notYetUsed('The days of use to keep against a late supplier.', '为防供货延误而多留几天的用量。'),
  },
  'Doubling days': {
    type: 'number',
    zh: '倍增天数',
    unit: dayUnit,
    optional: true,
    min: 1,
    max: 365,
    help: {
      en: 'What if it doubles every so many days? Replaces the fitted trend.',
      zh: '假设疫情每隔这么多天翻一番。填写后取代按数据推算的趋势。',
    },
  },
  'Peak date': {
    type: 'date',
    zh: '高峰日期',
    optional: true,
    help: {
      en: 'What if growth slows to nothing by this date, and then turns? Replaces the fitted trend.',
      zh: '假设增长逐步放缓，到这一天达峰后回落。填写后取代按数据推算的趋势。',
    },
  },
} as const satisfies Columns;
