import type { ComponentType } from 'react';
import type { Run } from '../../main/workstation/contract.ts';
import type { Lock } from '../../solver-core/plans/guidance.ts';
import type { Evaluation } from '../../solver-core/plans/planner.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import type { Look } from '../kit/look.ts';
import type { ChartSpec } from '../kit/plotting.ts';

/** The selected plan, as the shell hands it to a planner's views. */
export interface ViewProps<Problem = unknown, Details = unknown, Plan = Tables> {
  readonly problem: Problem;
  readonly plan: Plan;
  readonly evaluation: Evaluation<Details>;
  readonly baseline: { readonly plan: Plan; readonly evaluation: Evaluation<Details> };
  /** Its frozen `inputs`, `method`, `extras` and `notes`, and the figures of all its `plans`. */
  readonly run: Run;
  /** The selected one of `run.plans`. */
  readonly planId: number;
  readonly selectPlan: (planId: number) => void;
  /** Replaces these decision tables, as one undoable edit. The result may break rules; the shell shows which. */
  readonly edit: (changed: Partial<Plan>) => void;
  readonly locks: readonly Lock[];
  readonly isLocked: (table: string, row: Row) => boolean;
  /** Locks the decision that the row belongs to, or removes the locks that cover it. */
  readonly toggleLock: (table: string, row: Row) => void;
  readonly scenarioName: string;
  /** Opens a new scenario of this planner. */
  readonly createScenario: (name: string, tables: Tables) => void;
  /** Opens the planner's `nextDay` for this plan. */
  readonly planNextDay: () => void;
}

export interface ViewTab<Props> {
  /** A message code. */
  readonly label: string;
  /** Drawn in a flex column that fills the pane. */
  readonly View: ComponentType<Props>;
  readonly isShown?: (props: Props) => boolean;
}

/** The shell draws the sentence, figures, distance, findings, front, decision grids and featured what-ifs itself. */
export interface PlannerViews<Props = ViewProps> {
  readonly tabs: readonly ViewTab<Props>[];
  /** The picture on the exported summary, 800 × 400. */
  readonly mainChart: (props: Props, words: Words, look: Look) => ChartSpec;
  /** Stands under the front, below the shell's slider. */
  readonly FrontControl?: ComponentType<Props>;
}

/** The counterpart of `anyPlanner`. */
export const anyViews = <Props>(views: PlannerViews<Props>): PlannerViews => views as unknown as PlannerViews;
