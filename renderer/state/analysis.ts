// The screens run the same judge as the solver, so a hand edit shows its figures without a round trip.
import type { Run } from '../../main/workstation/contract.ts';
import { judgePlan, requireCase } from '../../solver-core/plans/judge.ts';
import type { Case, Judgement } from '../../solver-core/plans/judge.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';

const INPUTS_KEPT = 5;

export interface Analysis {
  readonly ready: Case;
  readonly baseline: Judgement;
  readonly judgements: WeakMap<Tables, Judgement>;
}

const analyses = new Map<string, Analysis>();

export function analysisOf(planner: Planner, { fingerprint, inputs }: Run): Analysis {
  const known = analyses.get(fingerprint);
  if (known) return known;
  const ready = requireCase(planner, inputs);
  const analysis = {
    ready,
    baseline: judgePlan(planner, ready, planner.baseline(ready.problem)),
    judgements: new WeakMap(),
  };
  analyses.set(fingerprint, analysis);
  for (const old of [...analyses.keys()].slice(0, -INPUTS_KEPT)) analyses.delete(old);
  return analysis;
}

export function judgementOf(planner: Planner, run: Run, tables: Tables): Judgement {
  const { ready, judgements } = analysisOf(planner, run);
  const judgement = judgements.get(tables) ?? judgePlan(planner, ready, tables);
  judgements.set(tables, judgement).set(judgement.tables, judgement);
  return judgement;
}
