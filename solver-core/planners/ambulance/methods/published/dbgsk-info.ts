import type { MethodInfo } from '../../../../plans/planner.ts';

export const dbgskInfo: MethodInfo = {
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
};
