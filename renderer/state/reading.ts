import { readScenario } from '../../solver-core/plans/judge.ts';
import type { Reading } from '../../solver-core/plans/judge.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';

const readings = new WeakMap<Tables, Reading>();

/** A scenario's findings, worked out once however many screens ask. */
export function readingOf(planner: ScenarioType, tables: Tables): Reading {
  const reading = readings.get(tables) ?? readScenario(planner, tables);
  readings.set(tables, reading);
  return reading;
}
