import type { MethodInfo } from '../../../../plans/planner.ts';

export const smInfo: MethodInfo = {
  label: { en: 'Cost with perfect foresight (SM)', zh: '完全预知下的成本（SM）' },
  help: {
    en: 'The sampling of Liu et al. (2015): solves each future as if it were known and averages the costs. The plan returned is the one for expected demand.',
    zh: 'Liu 等（2015）的抽样方法：把每种需求情形当作已知分别求解，再取平均成本。返回的是按预计需求制定的方案。',
  },
};
