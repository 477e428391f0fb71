import type { Figures, ScenarioType } from './planner.ts';

/** A proof that no plan does better than `value` in one objective. */
export interface Bound {
  readonly objective: string;
  readonly value: number;
  /** On a front: it holds for the plans that are at least this good in the other objective. */
  readonly at?: number;
}

export interface Distance {
  readonly objective: string;
  readonly bound: number;
  /** How much better the best possible plan can be, as a share; 0 for a plan that is proven best. */
  readonly gap: number;
}

/** How far a plan can be from the best possible, in each objective that has a bound. */
export function distancesOf(planner: ScenarioType, figures: Figures, bounds: readonly Bound[]): Distance[] {
  const signOf = (figure: string): number => (planner.figures[figure].better === 'higher' ? 1 : -1);
  const other = planner.front?.x;
  const applies = ({ at }: Bound): boolean =>
    at === undefined ||
    (other !== undefined && signOf(other) * (figures[other] - at) >= -1e-9 * Math.max(1, Math.abs(at)));
  return Object.entries(planner.figures).flatMap(([objective, { gapOf }]) => {
    const own = bounds.filter(
      (bound) => bound.objective === objective && Number.isFinite(bound.value) && applies(bound),
    );
    if (own.length === 0 || figures[objective] === undefined) return [];
    const sign = signOf(objective);
    const bound = sign * own.reduce((tightest, { value }) => Math.min(tightest, sign * value), Infinity);
    const scale = gapOf ? figures[gapOf] : Math.max(Math.abs(bound), Math.abs(figures[objective]));
    const gap = scale > 0 ? (sign * (bound - figures[objective])) / scale : 0;
    return [{ objective, bound, gap: gap < 1e-9 ? 0 : gap }];
  });
}
