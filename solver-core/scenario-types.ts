import { outbreak } from './loop/outbreak.ts';
import { plannerNamed, planners } from './planners/index.ts';
import type { ScenarioType } from './plans/planner.ts';

export const isOutbreak = ({ planner }: { readonly planner: string }): boolean => planner === outbreak.id;

/** All that a scenario can be, in the order of the Home screen. */
export const scenarioTypes: readonly ScenarioType[] = [outbreak as unknown as ScenarioType, ...planners];

export const scenarioTypeNamed = (id: string): ScenarioType =>
  scenarioTypes.find((type) => type.id === id) ?? plannerNamed(id);
