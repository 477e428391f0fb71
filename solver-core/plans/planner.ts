import type { Rank } from '../search/pareto.ts';
import type { Column, InputOf, Language, Schema, Tables, TableSet, TablesOf, Text } from '../tables/declare.ts';
import type { Finding, Message } from '../tables/findings.ts';
import type { Guidance } from './guidance.ts';
import type { ReportSheet, Words } from './report.ts';

export type Figures = Readonly<Record<string, number>>;

/** A number shown about a plan. */
export interface Figure {
  readonly label: Text;
  readonly format: 'count' | 'decimal' | 'money' | 'percent';
  readonly better?: 'higher' | 'lower';
  /** Shown at the top of the Plans screen beside the baseline. Three to five per planner. */
  readonly headline?: true;
  /** It is left out of the headline in scenarios that have this other figure. */
  readonly yieldsTo?: string;
  /** The figure that a gap to the bound is a share of, where this one's own size would mislead. */
  readonly gapOf?: string;
}

export interface Evaluation<Details = unknown> {
  readonly objectives: Figures;
  readonly indicators: Figures;
  readonly rank: Rank;
  /** Errors are broken rules. Warnings are shortfalls with their cause; each is waived by hand, so group them. */
  readonly findings: readonly Finding[];
  /** The plan in one plain sentence. */
  readonly summary: Message;
  /** What the views and the report draw. */
  readonly details: Details;
}

export interface Front {
  readonly y: string;
  readonly x: string;
  readonly mostPlans?: number;
  /** An objective that only some scenarios have. There it stands in for `y`, and the best plan in it is shown first. */
  readonly leading?: string;
  /** A figure that only some scenarios have. There `y` outranks `x`: its best plan is shown first, a lone one without a chart. */
  readonly outranksWith?: string;
  /** The plan shown first is one of those that are lowest in this figure. */
  readonly fewest?: string;
}

export interface MethodInfo {
  readonly label: Text;
  readonly help: Text;
  /** How many processes it can use. Each gets its own seed and `lane`, and their outcomes are merged. */
  readonly lanes?: number;
  /** Numbers with defaults, shown under Advanced. */
  readonly parameters?: Readonly<Record<string, Column & { readonly default: number }>>;
}

/** What a what-if varies: a setting takes each value, or columns or a setting are multiplied by it. */
export type Variation =
  | { readonly kind: 'set'; readonly setting: string }
  | { readonly kind: 'scaleSetting'; readonly setting: string }
  | { readonly kind: 'scale'; readonly table: string; readonly columns: readonly string[] };

export interface SweepPreset {
  readonly label: Text;
  /** Applied together at each step. */
  readonly variations: readonly Variation[];
  readonly values: readonly number[];
  /** The figure to chart, against the swept value or against the figure `x`. */
  readonly chart: { readonly y: string; readonly x?: string };
  /** Also offered beside the plan's own views. */
  readonly featured?: true;
}

/** A span of the day, in minutes from midnight. */
export interface Clock {
  readonly start: number;
  readonly minutes: number;
}

export interface Sample {
  readonly name: Text;
  /** With its names in the reader's language. */
  tables(language: Language): Tables;
}

/** What a scenario can be: its tables, how they are read, and how a result for them is judged. */
export interface ScenarioType<
  Problem = unknown,
  Details = unknown,
  S extends Schema = Schema,
  D extends TableSet = TableSet,
> {
  readonly id: string;
  readonly name: Text;
  readonly question: Text;
  readonly schema: S;
  /** The tables of a result. */
  readonly decisions: D;
  /** Objectives first, the main one leading; then indicators. */
  readonly figures: Readonly<Record<string, Figure>>;
  /** Set when a run yields a front: the two objectives that trade off, as in the first two scores of `rank`. */
  readonly front?: Front;
  /** The first is the one that Try the sample opens. */
  readonly samples: readonly Sample[];

  /** Builds the problem from inputs that fit their declarations, with the faults that span cells. */
  read(input: InputOf<S>): { readonly problem: Problem; readonly findings: readonly Finding[] };
  /** The one judge. The plan fits its declarations, but may break any rule. */
  evaluate(problem: Problem, plan: TablesOf<D>): Evaluation<Details>;
  /** Works out derived columns, as after a hand edit. It keeps the rows and their order. */
  complete?(problem: Problem, plan: TablesOf<D>): TablesOf<D>;
  /**
   * What a new scenario or template starts with. Better defaults go here, since a declared default never changes.
   * `given` is what an import brings, for a starter that builds on it.
   */
  starter?(language: Language, given?: Tables): Tables;
}

/** One kind of problem to plan. It holds no method, so that the screens can load it without a solver. */
export interface Planner<
  Problem = unknown,
  Details = unknown,
  S extends Schema = Schema,
  D extends TableSet = TableSet,
> extends ScenarioType<Problem, Details, S, D> {
  readonly methods: Readonly<Record<string, MethodInfo>>;
  readonly baselineLabel: Text;
  readonly sweeps: Readonly<Record<string, SweepPreset>>;

  baseline(problem: Problem): TablesOf<D>;
  /** The decision tables to edit, where the others only sum them up or stay empty. */
  editable?(problem: Problem): readonly string[];
  /** Where the decisions' `when` counts minutes from a known time of day. */
  clock?(problem: Problem): Clock | undefined;
  /** Errors naming the locked decisions that no plan can keep. */
  lockConflicts(problem: Problem, guidance: Guidance<TablesOf<D>>): readonly Finding[];
  /** The schedule as people read it. */
  report(problem: Problem, plan: TablesOf<D>, evaluation: Evaluation<Details>, words: Words): readonly ReportSheet[];
  /** The scenario that follows once the plan has been carried out. `inputs` are its tables as they were typed. */
  nextDay?(problem: Problem, inputs: Tables, plan: TablesOf<D>): Tables;
  /** What the step to `nextDay` is called, where it is not a day: "Plan the next slot". */
  readonly nextDayLabel?: Text;
}

/** Forgets a planner's own types. The shell only hands back to a planner what that planner made or declared. */
export const anyPlanner = <Problem, Details, S extends Schema, D extends TableSet>(
  planner: Planner<Problem, Details, S, D>,
): Planner => planner as unknown as Planner;
