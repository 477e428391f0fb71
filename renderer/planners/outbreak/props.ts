import type { Outlook } from '../../../solver-core/planners/outbreak/outlook.ts';
import type { Problem } from '../../../solver-core/planners/outbreak/problem.ts';
import type { Site } from '../../../solver-core/planners/outbreak/run-out.ts';
import type { Situation } from '../../../solver-core/planners/outbreak/situation.ts';

export interface SituationProps {
  readonly problem: Problem;
  readonly outlook: Outlook;
  readonly situation: Situation;
  /** Absent on the city's page. */
  readonly site?: Site;
  /** With no name, back to the city. */
  readonly openPlace: (name?: string) => void;
}
