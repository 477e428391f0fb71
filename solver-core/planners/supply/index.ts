import type { MethodInfo, Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { lockConflicts } from './rules.ts';
import { sample } from './sample.ts';
import { decisions, schema } from './tables.ts';

export const MOST_PLANS = 150;

const population = {
  type: 'integer',
  zh: '种群规模',
  default: 50,
  min: 4,
  max: 500,
  help: { en: 'How many plans evolve together.', zh: '同时进化的方案数。' },
} as const;

const methods: Readonly<Record<string, MethodInfo>> = {
  auto: {
    label: { en: 'Recommended', zh: '推荐方法' },
    help: {
      en: 'Searches the transfers, works out the best shipments for them exactly, and proves a limit.',
      zh: '搜索人员转运方案，精确求出相应的最优物资调运，并给出理论上限。',
    },
    lanes: 4,
  },
  mowwo: {
    label: { en: 'Water wave optimisation (MOWWO)', zh: '多目标水波优化（MOWWO）' },
    help: { en: 'The method of Ling et al. (2021).', zh: 'Ling 等（2021）提出的方法。' },
    lanes: 2,
    parameters: {
      Population: population,
      Wavelength: {
        type: 'number',
        zh: '波长系数',
        default: 0.5,
        above: 0,
        max: 1,
        help: { en: 'α: how much of the worst plans changes in a step.', zh: 'α：最差方案每一步的变动幅度。' },
      },
      Neighbours: {
        type: 'integer',
        zh: '邻域解个数',
        default: 12,
        min: 0,
        max: 1000,
        help: { en: 'K_N: the plans tried around each new best one.', zh: 'K_N：在每个新的非支配解附近尝试的方案数。' },
      },
      Patience: {
        type: 'integer',
        zh: '最大停滞代数',
        default: 12,
        min: 1,
        help: {
          en: 'h_max: the generations without progress after which a plan is replaced.',
          zh: 'h_max：方案连续多少代未改进即被替换。',
        },
      },
    },
  },
  nsga2: {
    label: { en: 'Genetic algorithm (NSGA-II)', zh: '遗传算法（NSGA-II）' },
    help: { en: 'The strongest rival in Ling et al. (2021).', zh: 'Ling 等（2021）中最强的对比算法。' },
    lanes: 2,
    parameters: {
      Population: population,
      Crossover: {
        type: 'number',
        zh: '交叉概率',
        default: 0.9,
        min: 0,
        max: 1,
        help: { en: 'The chance that two parents are mixed.', zh: '两个父代进行交叉的概率。' },
      },
      Mutations: {
        type: 'number',
        zh: '平均变异数',
        default: 8,
        min: 0,
        max: 1000,
        help: { en: 'How many decisions of a child change, on average.', zh: '每个子代平均变异的决策数。' },
      },
    },
  },
};

const aroundToday = [0.8, 0.9, 1, 1.1, 1.2];

export const supply: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'supply',
  name: { en: 'Supply sharing', zh: '军地物资调配' },
  question: {
    en: 'What do military hospitals send, and whom do they take in?',
    zh: '军队医院应调出哪些物资、接收哪些人员？',
  },
  schema,
  decisions,
  figures: {
    satisfaction: { label: { en: 'Need met', zh: '总体满足率' }, format: 'percent', better: 'higher', headline: true },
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
  front: { y: 'satisfaction', x: 'cost', mostPlans: MOST_PLANS },
  methods,
  baselineLabel: { en: 'Nothing moves', zh: '不作调配' },
  samples: [{ name: { en: 'Sample city (synthetic)', zh: '示例城市（合成数据）' }, tables: sample }],
  sweeps: {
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
      label: { en: 'Release the military reserves', zh: '动用军队保留量' },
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
  read,
  evaluate,
  baseline,
  lockConflicts,
  report,
};
