import type { MethodInfo } from '../../../../plans/planner.ts';
import { population } from './population.ts';

export const nsga2Info: MethodInfo = {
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
      default: 4,
      min: 0,
      max: 1000,
      help: { en: 'How many decisions of a child change, on average.', zh: '每个子代平均变异的决策数。' },
    },
  },
};
