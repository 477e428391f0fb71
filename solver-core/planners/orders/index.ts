import type { Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { dmInfo } from './methods/published/dm-info.ts';
import { smInfo } from './methods/published/sm-info.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { samples, starter } from './sample.ts';
import { nextPeriod } from './stock/next-period.ts';
import { decisions, schema } from './tables.ts';

const A_FIFTH_EITHER_WAY = [0.8, 0.9, 1, 1.1, 1.2];

export const orders: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'orders',
  name: { en: 'Orders', zh: '订货计划' },
  question: { en: 'When does each site order, and how much?', zh: '各机构何时订货、订多少？' },
  schema,
  decisions,
  figures: {
    cost: { label: { en: 'Total cost', zh: '总成本' }, format: 'money', better: 'lower', headline: true },
    shortage: { label: { en: 'Units short', zh: '缺货量' }, format: 'decimal', better: 'lower', headline: true },
    waste: { label: { en: 'Units expired', zh: '过期报废量' }, format: 'decimal', better: 'lower', headline: true },
    deliveries: { label: { en: 'Deliveries', zh: '配送次数' }, format: 'count', better: 'lower' },
    service: {
      label: { en: 'Demand met in simulation', zh: '模拟需求满足率' },
      format: 'percent',
      better: 'higher',
      headline: true,
    },
    serviceMargin: {
      label: { en: 'Demand met, ± at 95% confidence', zh: '满足率误差（95% 置信）' },
      format: 'percent',
    },
    simulatedCost: {
      label: { en: 'Cost in simulation', zh: '模拟总成本' },
      format: 'money',
      better: 'lower',
      headline: true,
    },
    simulatedCostMargin: {
      label: { en: 'Simulated cost, ± at 95% confidence', zh: '模拟成本误差（95% 置信）' },
      format: 'money',
    },
  },
  methods: { auto: autoInfo, dm: dmInfo, sm: smInfo },
  baselineLabel: { en: 'Today’s rule', zh: '现行做法' },
  samples,
  sweeps: {
    service: {
      label: { en: 'Cost against service level', zh: '成本与服务水平' },
      variations: [{ kind: 'set', setting: 'Service level' }],
      values: [0.97, 0.98, 0.99, 0.995, 0.998],
      chart: { y: 'cost', x: 'service' },
      featured: true,
    },
    demand: {
      label: { en: 'Demand −20% to +20%', zh: '需求 −20% 至 +20%' },
      variations: [
        { kind: 'scale', table: 'Demand', columns: ['Quantity'] },
        { kind: 'scale', table: 'History', columns: ['Quantity'] },
      ],
      values: A_FIFTH_EITHER_WAY,
      chart: { y: 'cost' },
    },
    deviation: {
      label: { en: 'Demand deviation −20% to +20%', zh: '需求标准差 −20% 至 +20%' },
      variations: [
        { kind: 'scaleSetting', setting: 'Demand deviation' },
        { kind: 'scale', table: 'Demand', columns: ['Deviation'] },
      ],
      values: A_FIFTH_EITHER_WAY,
      chart: { y: 'simulatedCost' },
    },
    capacity: {
      label: { en: 'Capacity up to +40%', zh: '库容增加至多 40%' },
      variations: [{ kind: 'scale', table: 'Sites', columns: ['Capacity'] }],
      values: [1, 1.1, 1.2, 1.3, 1.4],
      chart: { y: 'cost' },
    },
  },
  read,
  evaluate,
  baseline,
  lockConflicts,
  report,
  starter,
  nextDay: nextPeriod,
  nextDayLabel: { en: 'Plan the next period', zh: '计划下一周期' },
};
