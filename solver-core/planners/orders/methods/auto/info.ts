import type { MethodInfo } from '../../../../plans/planner.ts';

export const autoInfo: MethodInfo = {
  label: { en: 'Recommended', zh: '推荐方法' },
  help: {
    en: 'Searches over delivery periods, polishes the quantities and proves a lower bound. With a service level, it also sets levels to order up to.',
    zh: '搜索配送周期、优化订货量并给出成本下界；设有服务水平时还会给出补货目标量。',
  },
  lanes: 2,
};
