// The forecast as the command line prints it and a workbook holds it.
import type { TableSet, TablesOf } from '../../tables/declare.ts';

const place = {
  type: 'text',
  zh: '医院',
  optional: true,
  help: { en: 'Blank for the whole city.', zh: '空白表示全市。' },
} as const;
const edge = { type: 'number', min: 0 } as const;
const lowEdge = (percent: number): { en: string; zh: string } => ({
  en: `The low edge of the band that should hold ${percent}% of outcomes.`,
  zh: `${percent}% 区间的下限。`,
});
const highEdge = (percent: number): { en: string; zh: string } => ({
  en: `The high edge of the band that should hold ${percent}% of outcomes.`,
  zh: `${percent}% 区间的上限。`,
});

export const forecastTables = {
  Forecast: {
    zh: '预测',
    key: ['Hospital', 'Date', 'Measure'],
    help: { en: 'The median and three bands, for each report date to come.', zh: '今后每个报告日的中位数和三个区间。' },
    columns: {
      Hospital: place,
      Date: { type: 'date', zh: '日期', help: { en: 'The date of the report.', zh: '报告日期。' } },
      Measure: {
        type: 'choice',
        zh: '指标',
        choices: { Cases: '新增病例', Admissions: '新入院', Patients: '在院患者', Severe: '重症' },
        help: { en: 'What is forecast.', zh: '预测的指标。' },
      },
      'Low 95': { ...edge, zh: '95%下限', help: lowEdge(95) },
      'Low 80': { ...edge, zh: '80%下限', help: lowEdge(80) },
      'Low 50': { ...edge, zh: '50%下限', help: lowEdge(50) },
      Likely: {
        ...edge,
        zh: '预计',
        help: { en: 'As likely to be passed as not.', zh: '中位数：高于和低于它的可能各半。' },
      },
      'High 50': { ...edge, zh: '50%上限', help: highEdge(50) },
      'High 80': { ...edge, zh: '80%上限', help: highEdge(80) },
      'High 95': { ...edge, zh: '95%上限', help: highEdge(95) },
    },
  },
  'Run out': {
    zh: '告急日期',
    key: ['Hospital', 'Resource'],
    help: {
      en: 'The first date on which something falls short. Blank where it lasts.',
      zh: '各项资源首次不足的日期。空白表示预测期内够用。',
    },
    columns: {
      Hospital: place,
      Resource: {
        type: 'text',
        zh: '资源',
        help: {
          en: 'Beds, Intensive beds, Physicians, Nurses or a supply.',
          zh: '床位、重症床位、医生、护士或某种物资。',
        },
      },
      Earliest: {
        type: 'date',
        zh: '最早',
        optional: true,
        help: { en: 'At the high edge of the 80% band.', zh: '按 80% 区间的上限计算。' },
      },
      Likely: { type: 'date', zh: '预计', optional: true, help: { en: 'At the median.', zh: '按中位数计算。' } },
      'Too early': {
        type: 'boolean',
        zh: '尚难判断',
        optional: true,
        help: {
          en: 'Yes where it seems to last, but there are too few reports for a trend.',
          zh: '看似够用，但报告太少、看不出趋势时为“是”。',
        },
      },
    },
  },
} as const satisfies TableSet;

export type ForecastTables = TablesOf<typeof forecastTables>;
