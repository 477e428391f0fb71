import type { Details } from '../../../solver-core/planners/ambulance/tally.ts';
import type { Problem } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Plan } from '../../../solver-core/planners/ambulance/tables.ts';
import type { ViewProps } from '../views.ts';

export type AmbulanceProps = ViewProps<Problem, Details, Plan>;
