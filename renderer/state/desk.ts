import { create } from 'zustand';
import type { OutputOf, Run, RunSummary, Scenario, StoredPlan } from '../../main/workstation/contract.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import type { Planner, ScenarioType } from '../../solver-core/plans/planner.ts';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import type { Finding, Place } from '../../solver-core/tables/findings.ts';

export type Approval = OutputOf<'approvals.list'>[number];

export type Step = 'data' | 'plans' | 'approve' | 'whatIf' | 'compare';

/** What lies on the desk: the open scenario, and the run and plan chosen in it. Empty on the Home screen. */
export interface Desk {
  readonly scenario?: Scenario;
  readonly step: Step;
  readonly runs: readonly RunSummary[];
  readonly approvals: readonly Approval[];
  /** The approval that a fed scenario's present tables count in, so that a new plan adds to it. */
  readonly amends?: string;
  readonly run?: Run;
  readonly plan?: StoredPlan;
  /** The front's point under the slider, which its plan may take a moment to follow. */
  readonly wantedPlanId?: number;
  /** The plan's tables before and after the edits that can be undone and redone. */
  readonly planPast: readonly Tables[];
  readonly planFuture: readonly Tables[];
  /** The cell that the user asked to see. A new object each time. */
  readonly spotlight?: Place;
  readonly unsavedEdits: number;
}

export const emptyDesk: Desk = { step: 'data', runs: [], approvals: [], planPast: [], planFuture: [], unsavedEdits: 0 };

export const useDesk = create<Desk>(() => emptyDesk);

/** For screens that only exist while a scenario is open. */
export interface ScenarioProps<Type extends ScenarioType = Planner> {
  readonly scenario: Scenario;
  readonly planner: Type;
}

export const typeOf = (scenario: Pick<Scenario, 'planner'>): ScenarioType => scenarioTypeNamed(scenario.planner);

export const plannerOf = (scenario: Pick<Scenario, 'planner'>): Planner => plannerNamed(scenario.planner);

export const goTo = (step: Step, spotlight?: Place): void => useDesk.setState({ step, spotlight });

/** Shows the cell that a finding is about, in the data or in the plan. */
export const jumpTo = (planner: Planner, finding: Finding): void =>
  goTo(finding.table && finding.table in planner.decisions ? 'plans' : 'data', { ...finding });

/** The approval that a new one would take the place of. */
export const standingApproval = ({ approvals, amends }: Pick<Desk, 'approvals' | 'amends'>): Approval | undefined =>
  approvals.find((approval) => !approval.ending && approval.carriedOut === undefined && approval.number !== amends);
