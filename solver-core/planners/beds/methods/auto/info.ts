import type { MethodInfo } from '../../../../plans/planner.ts';

export const autoInfo: MethodInfo = {
  label: { en: 'Recommended', zh: '推荐' },
  help: {
    en: 'Solves the plan in fractions, which proves how good a plan can be, then restores whole beds and patients.',
    zh: '先求允许小数的最优解以确定理论界限，再还原为整数床位和患者。',
  },
};
