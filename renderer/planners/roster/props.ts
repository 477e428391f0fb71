import type { Details } from '../../../solver-core/planners/roster/evaluate.ts';
import type { Problem } from '../../../solver-core/planners/roster/problem.ts';
import type { Plan } from '../../../solver-core/planners/roster/tables.ts';
import type { ViewProps } from '../views.ts';

export type RosterProps = ViewProps<Problem, Details, Plan>;
