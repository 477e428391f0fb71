import type { MethodInfo } from '../../../../plans/planner.ts';

export const autoInfo: MethodInfo = {
  label: { en: 'Recommended', zh: '推荐方法' },
  help: {
    en: 'Searches the transfers, works out the best shipments for them exactly, and proves a limit.',
    zh: '搜索人员转运方案，精确求出相应的最优物资调运，并给出理论上限。',
  },
  lanes: 4,
};
