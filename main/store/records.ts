import type { Basis } from '../../solver-core/loop/feeds/feed.ts';
import type { Bound } from '../../solver-core/plans/bounds.ts';
import type { Lock } from '../../solver-core/plans/guidance.ts';
import type { Result, Verdict } from '../../solver-core/plans/result.ts';
import type { Language, Row, Tables } from '../../solver-core/tables/declare.ts';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import type { Finding, Message } from '../../solver-core/tables/findings.ts';

export interface ScenarioSummary {
  readonly id: number;
  readonly planner: string;
  readonly name: string;
  readonly updatedAt: string;
  readonly archived: boolean;
  readonly stage: 'data' | 'planned' | 'approved';
  /** The scenario that feeds it. */
  readonly sourceId?: number;
}

/** What changes with each edit. */
export interface ScenarioState {
  readonly revision: number;
  readonly fingerprint: string;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface Scenario extends ScenarioSummary, ScenarioState {
  readonly tables: Tables;
  /** The tables that were not asked for. */
  readonly omitted?: readonly string[];
}

export interface RunHeader {
  readonly kind: 'solve' | 'edit' | 'replan';
  readonly parentPlanId: number | null;
  readonly method: string;
  readonly seed: number;
  readonly seconds: number;
  readonly status: Result['status'];
  readonly createdAt: string;
}

export interface RunParticulars {
  readonly bounds: readonly Bound[];
  readonly notes: readonly Message[];
  readonly extras: Result['extras'];
  readonly parameters: Readonly<Record<string, number>>;
  readonly timeLimit?: number;
  /** What a re-plan was held to. */
  readonly guidance?: { readonly locks: readonly Lock[]; readonly strength: number };
  /** What a fed scenario's tables rested on. */
  readonly basis?: Basis;
}

export interface RunSummary extends RunHeader {
  readonly id: number;
  readonly scenarioId: number;
  /** 1 for the scenario's first run. */
  readonly number: number;
  readonly planCount: number;
  /** Of the frozen inputs. The run is out of date when the scenario's differs. */
  readonly fingerprint: string;
}

export interface PlanSummary extends Verdict {
  readonly id: number;
}

export interface Run extends RunSummary, RunParticulars {
  readonly inputs: Tables;
  readonly plans: readonly PlanSummary[];
}

export interface StoredPlan extends PlanSummary {
  readonly runId: number;
  readonly tables: Tables;
  readonly locks: readonly Lock[];
}

export interface Waiver {
  readonly finding: Finding;
  readonly note: string;
}

export interface Ending {
  readonly kind: 'superseded' | 'withdrawn';
  readonly who: string;
  /** The reason, or the successor's number. */
  readonly note: string;
  readonly endedAt: string;
}

export interface Approval {
  readonly id: number;
  readonly number: string;
  readonly planId: number;
  readonly runId: number;
  readonly approver: string;
  readonly note: string;
  readonly waivers: readonly Waiver[];
  readonly fingerprint: string;
  readonly approvedAt: string;
  readonly ending?: Ending;
  /** Set once later data has been built on it as done or under way: the date of the reports that it was made from. */
  readonly carriedOut?: string;
}

/** Whether it is the approval of the scenario's present plan. */
export const isStanding = ({ ending, carriedOut }: Approval): boolean => !ending && carriedOut === undefined;

/** Whether its lines stand in the ledger. Release 2 called an approval superseded once the next day's built on it. */
export const isInForce = ({ ending, carriedOut }: Approval): boolean =>
  !ending || (carriedOut !== undefined && ending.kind !== 'withdrawn');

export interface LinkState {
  readonly language: Language;
  readonly subject?: string;
  /** The feed's assumptions that were changed. */
  readonly choices: Row;
  /** Of all that the feed last read. The scenario is stale when today's differs. */
  readonly stamp?: string;
  readonly basis?: Basis;
  readonly keepsBefore?: string;
  /** The recent approvals that its tables count in. */
  readonly counted?: readonly string[];
  /** Its latest approval, with the digest of what the feed gave for that plan and the approvals that were counted in. */
  readonly approved?: { readonly number: string; readonly fed: string; readonly counted: readonly string[] };
  /** Its own approval of the same day, where its tables count that in. A new plan then adds to it. */
  readonly amends?: string;
  /** How many runs there were when it was last fed anew. */
  readonly earlierRuns: number;
  /** Why the latest refresh gave no plan. */
  readonly failure?: readonly Finding[];
}

/** What makes a scenario a fed one. */
export interface Link {
  readonly scenarioId: number;
  readonly sourceId: number;
  readonly feed: string;
  readonly state: LinkState;
}

/** All that stays of an approval whose scenario was deleted, or lost its names. */
export interface ErasedApproval extends Pick<Approval, 'number' | 'fingerprint' | 'approvedAt'> {
  readonly planner: string;
  readonly erasedAt: string;
}

export interface HistoryEntry {
  readonly who: string;
  readonly what: Message;
  readonly happenedAt: string;
}

export const now = (): string => new Date().toISOString();

export function found<T>(record: T | undefined): T {
  if (record === undefined) throw new Refusal(error('desktop:store.missing'));
  return record;
}
