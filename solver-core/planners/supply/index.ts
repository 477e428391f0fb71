import type { Planner } from '../../plans/planner.ts';
import { settingsRows } from '../../tables/declare.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { mowwoInfo } from './methods/published/mowwo-info.ts';
import { nsga2Info } from './methods/published/nsga2-info.ts';
import { nextDay } from './next-day/carry-out.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { samples } from './sample.ts';
import { decisions, MOST_PLANS, schema } from './tables.ts';

const aroundToday = [0.8, 0.9, 1, 1.1, 1.2];

export const supply: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'supply',
  name: { en: 'Supply sharing', zh: '物资调配' },
  question: {
    en: 'Who is short of what, and who sends it?',
    zh: '哪家医院缺什么，从哪里调、调多少？',
  },
  schema,
  decisions,
  figures: {
    satisfaction: { label: { en: 'Need met', zh: '总体满足率' }, format: 'percent', better: 'higher', headline: true },
    fairness: {
      label: { en: 'Fair-share score', zh: '公平保障指数' },
      format: 'percent',
      better: 'higher',
      headline: true,
    },
    cost: { label: { en: 'Cost', zh: '总费用' }, format: 'money', better: 'lower', headline: true },
    worstOff: {
      label: { en: 'Worst-off hospital', zh: '最低医院满足率' },
      format: 'percent',
      better: 'higher',
      headline: true,
    },
    patientsMoved: { label: { en: 'Patients moved', zh: '转运患者数' }, format: 'count', headline: true },
    residentsMoved: { label: { en: 'Residents reassigned', zh: '分流居民数' }, format: 'count' },
    shipments: { label: { en: 'Shipments', zh: '调运笔数' }, format: 'count' },
    shippingCost: { label: { en: 'Cost of shipments', zh: '物资调运费用' }, format: 'money', better: 'lower' },
    transferCost: { label: { en: 'Cost of transfers', zh: '人员转运费用' }, format: 'money', better: 'lower' },
  },
  front: { y: 'satisfaction', x: 'cost', mostPlans: MOST_PLANS, leading: 'fairness' },
  methods: { auto: autoInfo, mowwo: mowwoInfo, nsga2: nsga2Info },
  baselineLabel: { en: 'Nothing moves that is not yet on the way', zh: '除在途物资外不作调配' },
  samples,
  sweeps: {
    needs: {
      label: { en: 'Stated needs −20% to +20%', zh: '申报需求 −20% 至 +20%' },
      variations: [{ kind: 'scale', table: 'Needs', columns: ['Quantity'] }],
      values: aroundToday,
      chart: { y: 'satisfaction' },
    },
    budget: {
      label: { en: 'Budget from half to double', zh: '预算减半至加倍' },
      variations: [{ kind: 'scaleSetting', setting: 'Budget' }],
      values: [0.5, 0.75, 1, 1.5, 2],
      chart: { y: 'satisfaction' },
    },
    patients: {
      label: { en: 'Patients −20% to +20%', zh: '患者人数 −20% 至 +20%' },
      variations: [{ kind: 'scale', table: 'Hospitals', columns: ['Suspected', 'Mild', 'Severe'] }],
      values: aroundToday,
      chart: { y: 'satisfaction' },
    },
    reserves: {
      label: { en: 'Release the reserves', zh: '动用保留量' },
      variations: [{ kind: 'scale', table: 'Stock', columns: ['Reserve'] }],
      values: [0, 0.25, 0.5, 0.75, 1],
      chart: { y: 'satisfaction' },
    },
    intake: {
      label: { en: 'Intake limits from half to double', zh: '接收上限减半至加倍' },
      variations: [
        { kind: 'scale', table: 'Military', columns: ['Max residents', 'Max suspected', 'Max mild', 'Max severe'] },
      ],
      values: [0.5, 0.75, 1, 1.5, 2],
      chart: { y: 'satisfaction' },
    },
  },
  starter: () => ({ Settings: settingsRows({ Sharing: 'fair', 'Hospitals share': true }) }),
  read,
  evaluate,
  baseline,
  lockConflicts,
  report,
  nextDay,
};
