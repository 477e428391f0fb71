import type { Overview } from '../../solver-core/loop/situation/overview.ts';
import type { PlaceSituation, Situation } from '../../solver-core/loop/situation/situation.ts';

export interface SituationProps {
  readonly overview: Overview;
  /** The city's, or the open place's. */
  readonly situation: Situation;
  /** Absent on the city's page. */
  readonly place?: PlaceSituation;
  /** With no name, back to the city. */
  readonly openPlace: (name?: string) => void;
}
