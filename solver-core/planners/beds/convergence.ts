/** How one Benders decomposition went, in fractions of beds and patients. A run has these in `extras.convergence`. */
export interface Convergence {
  readonly objective: 'unserved' | 'overflow' | 'published';
  /** By iteration: the best plan so far, and what no plan can beat. */
  readonly reached: number[];
  readonly bound: number[];
  isConverged: boolean;
}
