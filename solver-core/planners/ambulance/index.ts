import type { Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { lockConflicts } from './locks.ts';
import { read } from './problem.ts';
import type { Problem } from './problem.ts';
import { report } from './report.ts';
import { sample } from './sample.ts';
import { decisions, MOST_PLANS, schema } from './tables.ts';
import { complete } from './timetable.ts';

export const ambulance: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'ambulance',
  name: { en: 'Ambulances', zh: '救护车转运' },
  question: { en: 'Who is fetched in this time slot, and by which vehicle?', zh: '本时段接运哪些患者，各由哪辆车接？' },
  schema,
  decisions,
  figures: {
    priority: {
      label: { en: 'Priority served', zh: '优先级总分' },
      format: 'decimal',
      better: 'higher',
      headline: true,
    },
    patients: { label: { en: 'Patients fetched', zh: '接运人数' }, format: 'count', better: 'higher', headline: true },
    urgentWaiting: {
      label: { en: 'Most urgent left waiting', zh: '未接运的最紧急患者' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    waiting: { label: { en: 'Left waiting', zh: '仍在等待' }, format: 'count', better: 'lower' },
    fleetUse: { label: { en: 'Vehicle time used', zh: '车辆时间利用率' }, format: 'percent', headline: true },
  },
  front: { y: 'priority', x: 'patients', mostPlans: MOST_PLANS },
  methods: {
    auto: {
      label: { en: 'Recommended', zh: '推荐方法' },
      help: {
        en: 'Finds the best plan for each number of patients, and proves how close to the best possible each one is.',
        zh: '对每个接运人数分别求最佳方案，并证明各方案与理论最优的差距。',
      },
      lanes: 2,
    },
    dbgsk: {
      label: { en: 'DBGSK (Hassan et al., 2021)', zh: 'DBGSK（Hassan 等，2021）' },
      help: {
        en: 'The paper’s gaining-sharing knowledge search, run for eleven weights. It proves nothing, and suits small cases.',
        zh: '论文中的知识获取与共享算法，按 11 组权重分别求解。不提供最优性证明，适合小规模问题。',
      },
      lanes: 4,
      parameters: {
        population: {
          type: 'integer',
          zh: '种群规模',
          default: 200,
          min: 10,
          max: 2000,
          help: { en: 'How many plans are evolved together (NP).', zh: '同时演化的方案数（NP）。' },
        },
        generations: {
          type: 'integer',
          zh: '迭代代数',
          default: 100,
          min: 1,
          help: { en: 'The length of one run.', zh: '每次运行的迭代次数。' },
        },
        learningRate: {
          type: 'number',
          zh: '学习速率',
          default: 10,
          above: 0,
          help: {
            en: 'How soon the senior stage takes over from the junior (K).',
            zh: '从初级阶段转入高级阶段的快慢（K）。',
          },
        },
        knowledgeRatio: {
          type: 'number',
          zh: '知识比率',
          default: 0.9,
          above: 0,
          max: 1,
          help: { en: 'The chance that a decision is updated (kr).', zh: '每项决策被更新的概率（kr）。' },
        },
        bestShare: {
          type: 'number',
          zh: '优劣群体占比',
          default: 0.1,
          above: 0,
          max: 0.4,
          help: {
            en: 'The share of plans counted as the best, and as the worst (p).',
            zh: '被视为最优和最差群体的方案各占的比例（p）。',
          },
        },
      },
    },
  },
  baselineLabel: { en: 'First called, first served', zh: '先呼叫先接运' },
  samples: [{ name: { en: 'Cairo (case of Hassan et al., 2021)', zh: '开罗案例（Hassan 等，2021）' }, tables: sample }],
  sweeps: {
    slot: {
      label: { en: 'A shorter or longer slot', zh: '缩短或延长时段' },
      variations: [
        { kind: 'scaleSetting', setting: 'Slot minutes' },
        { kind: 'scale', table: 'Vehicles', columns: ['Minutes available'] },
      ],
      values: [0.75, 1, 1.25, 1.5, 2],
      chart: { y: 'priority' },
    },
    traffic: {
      label: { en: 'Lighter or heavier traffic', zh: '路况好转或变差' },
      variations: [{ kind: 'scale', table: 'Patients', columns: ['Travel minutes'] }],
      values: [0.8, 0.9, 1, 1.1, 1.2],
      chart: { y: 'priority' },
    },
    boarding: {
      label: { en: 'Quicker or slower boarding', zh: '上车加快或变慢' },
      variations: [{ kind: 'set', setting: 'Boarding minutes' }],
      values: [4, 6, 8, 12, 16],
      chart: { y: 'priority' },
    },
  },
  read,
  evaluate,
  baseline,
  complete,
  clock: ({ slotStart, slotMinutes }) =>
    slotStart === undefined ? undefined : { start: slotStart, minutes: slotMinutes },
  lockConflicts,
  report,
};
