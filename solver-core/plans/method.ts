import type { Random } from '../search/random.ts';
import type { StopRule } from '../search/stop.ts';
import type { Tables } from '../tables/declare.ts';
import type { Message } from '../tables/findings.ts';
import type { Bound } from './bounds.ts';
import type { Guidance } from './guidance.ts';

export const DEFAULT_SECONDS = 10;
export const DEFAULT_SEED = 1;

export interface Outcome<Plan = Tables> {
  /** May be empty in a lane that only works on the bound. */
  readonly plans: readonly Plan[];
  readonly bounds?: readonly Bound[];
  /** True only with a proof that these plans are the optimum, or the whole front. It ends the other lanes. */
  readonly proven?: boolean;
  /** What the user should know about the run as a whole. */
  readonly notes?: readonly Message[];
  /** Plain JSON for the planner's own views, such as a convergence history. Lanes' keys are merged. */
  readonly extras?: Readonly<Record<string, unknown>>;
}

export interface Lane {
  readonly index: number;
  readonly count: number;
}

export interface SolveContext<Plan = Tables> {
  readonly random: Random;
  readonly stop: StopRule;
  readonly lane: Lane;
  /** The method's declared parameters, with defaults filled in. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Only `auto` is ever given it. */
  readonly guidance?: Guidance<Plan>;
  /** Hands over the best so far, which is what Stop keeps. Each call replaces the last. */
  readonly publish: (outcome: Outcome<Plan>) => Promise<void>;
  /** The same, unless the last was a moment ago or nobody is watching. */
  readonly publishIfDue: (outcome: () => Outcome<Plan>) => Promise<void>;
}

export type Method<Problem = unknown, Plan = Tables> = (
  problem: Problem,
  context: SolveContext<Plan>,
) => Promise<Outcome<Plan>>;

export type Methods<Problem = unknown, Plan = Tables> = Readonly<Record<string, Method<Problem, Plan>>>;

/** The counterpart of `anyPlanner`. */
export const anyMethods = <Problem, Plan>(methods: Methods<Problem, Plan>): Methods => methods as unknown as Methods;
