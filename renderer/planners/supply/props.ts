import type { Details } from '../../../solver-core/planners/supply/evaluate.ts';
import type { Problem } from '../../../solver-core/planners/supply/problem.ts';
import type { SupplyPlan } from '../../../solver-core/planners/supply/tables.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import type { Look } from '../../kit/look.ts';
import type { ViewProps } from '../views.ts';

export type SupplyProps = ViewProps<Problem, Details, SupplyPlan>;

export const percent = (share: number): string => formatFigure(share, 'percent');
export const whole = (value: number): string => formatFigure(value, 'count');

/** For the share of a need that is met: the less there is, the louder. */
export const shortageScale = (look: Look): [number, string][] => [
  [0, look.danger],
  [0.3, look.warning],
  [1, look.line],
];
