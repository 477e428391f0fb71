import type { Planner } from '../../plans/planner.ts';
import { complete } from './accounts/rows.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { nextDay } from './inputs/next-day.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { bendersInfo } from './methods/published/benders-info.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { samples, starter } from './sample.ts';
import { decisions, schema } from './tables.ts';

export const beds: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'beds',
  name: { en: 'Beds', zh: '床位' },
  question: {
    en: 'Where and when do we open beds, and where do patients go?',
    zh: '何时何地增开床位，患者送往哪家医院？',
  },
  schema,
  decisions,
  figures: {
    unserved: {
      label: { en: 'Patients without a bed, by weight', zh: '未收治患者（按权重计）' },
      format: 'count',
      better: 'lower',
      gapOf: 'weightedDemand',
    },
    withoutBed: {
      label: { en: 'Patients without a bed', zh: '未收治患者' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    overflow: {
      label: { en: 'Bed-days above the safe level', zh: '超安全线床日' },
      format: 'count',
      better: 'lower',
      headline: true,
      gapOf: 'bedDays',
    },
    spend: { label: { en: 'Spend', zh: '支出' }, format: 'money', better: 'lower', headline: true },
    published: { label: { en: 'Published model’s score', zh: '文献模型目标值' }, format: 'decimal', better: 'higher' },
    bedsAdded: { label: { en: 'Beds to open', zh: '增开床位' }, format: 'count', headline: true },
    bedDaysAdded: { label: { en: 'Bed-days added', zh: '增开床日' }, format: 'count', better: 'lower' },
    coverage: { label: { en: 'Average coverage score', zh: '平均覆盖度' }, format: 'percent', better: 'higher' },
    coverageLoss: {
      label: { en: 'Coverage lost to distance', zh: '距离造成的覆盖损失' },
      format: 'decimal',
      better: 'lower',
    },
    demand: { label: { en: 'Patients planned for', zh: '规划患者数' }, format: 'count' },
    weightedDemand: { label: { en: 'Patients planned for, by weight', zh: '规划患者数（按权重计）' }, format: 'count' },
    served: { label: { en: 'Patients admitted', zh: '收治患者' }, format: 'count', better: 'higher' },
    bedDays: { label: { en: 'Bed-days used', zh: '占用床日' }, format: 'count' },
    careLost: { label: { en: 'Days of care not given', zh: '未提供的住院日' }, format: 'count', better: 'lower' },
    budget: { label: { en: 'Budget', zh: '预算总额' }, format: 'money' },
  },
  methods: { auto: autoInfo, benders: bendersInfo },
  baselineLabel: { en: 'No new beds, nearest free bed', zh: '不增床，就近收治' },
  samples,
  starter,
  sweeps: {
    budget: {
      label: { en: 'What budget buys', zh: '预算与收治' },
      variations: [{ kind: 'scale', table: 'Budget', columns: ['Amount'] }],
      values: [0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5],
      chart: { y: 'withoutBed', x: 'budget' },
      featured: true,
    },
    demand: {
      label: { en: 'Demand from −20% to +20%', zh: '需求 −20% 至 +20%' },
      variations: [{ kind: 'scale', table: 'Demand', columns: ['Low', 'Likely', 'Likely high', 'High'] }],
      values: [0.8, 0.9, 1, 1.1, 1.2],
      chart: { y: 'withoutBed' },
    },
    confidence: {
      label: { en: 'Confidence', zh: '置信水平' },
      variations: [{ kind: 'set', setting: 'Confidence' }],
      values: [0, 0.25, 0.5, 0.75, 1],
      chart: { y: 'bedsAdded' },
    },
    capacity: {
      label: { en: 'Room for more beds', zh: '提高床位上限' },
      variations: [{ kind: 'scale', table: 'Hospitals', columns: ['Max beds'] }],
      values: [1, 1.1, 1.2, 1.3, 1.5],
      chart: { y: 'withoutBed' },
    },
    reach: {
      label: { en: 'Sending patients further', zh: '扩大收治半径' },
      variations: [{ kind: 'scale', table: 'Hospitals', columns: ['Outer radius'] }],
      values: [1, 1.25, 1.5, 2, 2.5],
      chart: { y: 'withoutBed' },
    },
    stay: {
      label: { en: 'Length of stay', zh: '住院天数' },
      variations: [{ kind: 'set', setting: 'Length of stay' }],
      values: [3, 5, 7, 10, 14],
      chart: { y: 'withoutBed' },
    },
    stays: {
      label: { en: 'Shorter or longer stays of every kind', zh: '各类床位的住院天数' },
      variations: [{ kind: 'scale', table: 'Kinds', columns: ['Length of stay'] }],
      values: [0.7, 0.85, 1, 1.15, 1.3],
      chart: { y: 'withoutBed' },
    },
    lead: {
      label: { en: 'Getting beds ready sooner or later', zh: '准备天数的影响' },
      variations: [
        { kind: 'scale', table: 'Hospitals', columns: ['Lead days'] },
        { kind: 'scale', table: 'Wards', columns: ['Lead days'] },
      ],
      values: [0.5, 0.75, 1, 1.5, 2],
      chart: { y: 'withoutBed' },
    },
  },
  read,
  evaluate,
  baseline,
  complete,
  lockConflicts,
  report,
  nextDay,
};
