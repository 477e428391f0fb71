import { checkDecisions, checkInputs, placeOfSetting } from '../tables/check.ts';
import { SETTINGS } from '../tables/declare.ts';
import type { InputOf, Schema, Tables, TableSet, TablesOf } from '../tables/declare.ts';
import { isError, Refusal } from '../tables/findings.ts';
import type { Finding } from '../tables/findings.ts';
import type { Evaluation, Figures, ScenarioType } from './planner.ts';

/** A scenario without errors, ready to solve and to judge plans against. */
export interface Case<Problem = unknown> {
  readonly problem: Problem;
  /** The checked inputs, with defaults filled in. */
  readonly tables: Tables;
  readonly warnings: readonly Finding[];
}

export interface Reading<Problem = unknown> {
  readonly findings: readonly Finding[];
  /** Absent when a finding is an error. */
  readonly ready?: Case<Problem>;
}

export interface Judgement<Details = unknown> {
  readonly tables: Tables;
  readonly findings: readonly Finding[];
  /** Absent when the plan's cells cannot be read at all. */
  readonly evaluation?: Evaluation<Details>;
}

export function readScenario<Problem, Details, S extends Schema, D extends TableSet>(
  planner: ScenarioType<Problem, Details, S, D>,
  raw: Tables,
): Reading<Problem> {
  const checked = checkInputs(planner.schema, raw);
  if (checked.findings.some(isError)) return { findings: checked.findings };
  const { problem, findings: own } = planner.read(checked.value as InputOf<S>);
  const findings = checked.findings.concat(
    own.map((finding) =>
      finding.setting ? { ...finding, ...placeOfSetting(raw[SETTINGS] ?? [], finding.setting) } : finding,
    ),
  );
  if (findings.some(isError)) return { findings };
  return { findings, ready: { problem, tables: checked.value.tables, warnings: findings } };
}

/** Like `readScenario`, but refuses a scenario that has errors. */
export function requireCase<Problem, Details, S extends Schema, D extends TableSet>(
  planner: ScenarioType<Problem, Details, S, D>,
  raw: Tables,
): Case<Problem> {
  const { ready, findings } = readScenario(planner, raw);
  if (!ready) throw new Refusal(findings);
  return ready;
}

/** The road that every plan takes, from a method, a hand edit or a workbook. */
export function judgePlan<Problem, Details, S extends Schema, D extends TableSet>(
  planner: ScenarioType<Problem, Details, S, D>,
  { problem, tables: inputs }: Case<Problem>,
  raw: Tables,
): Judgement<Details> {
  const checked = checkDecisions(planner.decisions, raw, planner.schema.inputs, inputs);
  if (checked.findings.some(isError)) return { tables: raw, findings: checked.findings };
  const given = checked.value as TablesOf<D>;
  const plan = planner.complete?.(problem, given) ?? given;
  const evaluation = planner.evaluate(problem, plan);
  return { tables: plan as Tables, findings: evaluation.findings, evaluation };
}

export const figuresOf = (plan: Pick<Evaluation, 'objectives' | 'indicators'>): Figures => ({
  ...plan.objectives,
  ...plan.indicators,
});
