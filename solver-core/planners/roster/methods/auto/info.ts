import type { MethodInfo } from '../../../../plans/planner.ts';

export const autoInfo: MethodInfo = {
  label: { en: 'Recommended', zh: '推荐方法' },
  help: {
    en: 'Keeps every working-time rule, proves how good a roster can be, and works out the staff that would close any gap.',
    zh: '遵守全部工时规则，给出可证明的最优界限，并测算补齐缺口所需的人手。',
  },
  lanes: 4,
};
