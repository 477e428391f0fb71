import type { Outlook } from '../../solver-core/loop/forecast/outlook.ts';
import type { Problem } from '../../solver-core/loop/record/problem.ts';
import type { Site } from '../../solver-core/loop/projection/run-out.ts';
import type { Situation } from '../../solver-core/loop/situation/situation.ts';

export interface SituationProps {
  readonly problem: Problem;
  readonly outlook: Outlook;
  readonly situation: Situation;
  /** Absent on the city's page. */
  readonly site?: Site;
  /** With no name, back to the city. */
  readonly openPlace: (name?: string) => void;
}
