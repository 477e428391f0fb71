import type { MethodInfo } from '../../../../plans/planner.ts';

export const bendersInfo: MethodInfo = {
  label: { en: 'Benders decomposition', zh: 'Benders 分解' },
  help: {
    en: 'The method of Akhavi et al. (2022): it chooses beds and patient flows in turn until its two bounds meet.',
    zh: 'Akhavi 等（2022）的方法：交替求解床位与患者流向，直至上下界重合。',
  },
  parameters: {
    Tolerance: {
      type: 'number',
      zh: '收敛容差',
      default: 1e-6,
      above: 0,
      max: 0.1,
      help: {
        en: 'It stops when its bounds differ by this share of the demand.',
        zh: '上下界之差小于需求量的这一比例时停止。',
      },
    },
  },
};

/** How one Benders decomposition went, in fractions of beds and patients. A run has these in `extras.convergence`. */
export interface Convergence {
  readonly objective: 'unserved' | 'overflow' | 'published';
  /** By iteration: the best plan so far, and what no plan can beat. */
  readonly reached: number[];
  readonly bound: number[];
  isConverged: boolean;
}
