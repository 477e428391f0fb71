import type { Details } from '../../../solver-core/planners/orders/evaluate.ts';
import type { Problem } from '../../../solver-core/planners/orders/problem.ts';
import type { Plan } from '../../../solver-core/planners/orders/tables.ts';
import type { ViewProps } from '../views.ts';

export type OrdersProps = ViewProps<Problem, Details, Plan>;
