import type { MethodInfo } from '../../../../plans/planner.ts';
import { population } from './population.ts';

export const mowwoInfo: MethodInfo = {
  label: { en: 'Water wave optimisation (MOWWO)', zh: '多目标水波优化（MOWWO）' },
  help: { en: 'The method of Ling et al. (2021).', zh: 'Ling 等（2021）提出的方法。' },
  lanes: 2,
  parameters: {
    Population: population,
    Wavelength: {
      type: 'number',
      zh: '波长系数',
      default: 0.02,
      above: 0,
      max: 1,
      help: { en: 'α: how much of the worst plans changes in a step.', zh: 'α：最差方案每一步的变动幅度。' },
    },
    Neighbours: {
      type: 'integer',
      zh: '邻域解个数',
      default: 2,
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
};
