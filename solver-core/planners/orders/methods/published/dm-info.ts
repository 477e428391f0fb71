import type { MethodInfo } from '../../../../plans/planner.ts';

export const dmInfo: MethodInfo = {
  label: { en: 'Deterministic model (DM)', zh: '确定性模型（DM）' },
  help: {
    en: 'The time-space network of Liu et al. (2015), solved as one integer programme.',
    zh: 'Liu 等（2015）的时空网络模型，作为一个整数规划求解。',
  },
};
