import type { Details } from '../../../solver-core/planners/beds/evaluate.ts';
import type { Problem } from '../../../solver-core/planners/beds/problem.ts';
import type { Plan } from '../../../solver-core/planners/beds/tables.ts';
import type { ViewProps } from '../views.ts';

export type BedsProps = ViewProps<Problem, Details, Plan>;

/** What most charts are drawn from. */
export type Judged = Pick<BedsProps, 'problem' | 'evaluation'>;
