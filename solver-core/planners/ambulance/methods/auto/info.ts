import type { MethodInfo } from '../../../../plans/planner.ts';

export const autoInfo: MethodInfo = {
  label: { en: 'Recommended', zh: '推荐方法' },
  help: {
    en: 'Finds the best plan for each number of patients, and proves how close to the best possible each one is.',
    zh: '对每个接运人数分别求最佳方案，并证明各方案与理论最优的差距。',
  },
  lanes: 2,
};
