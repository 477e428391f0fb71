import type { Figures } from '../../plans/planner.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Waiting } from './causes.ts';
import type { Itinerary } from './routes/itinerary.ts';
import type { Run } from './shuttle/timetable.ts';

export interface Details {
  readonly runs: readonly Run[];
  /** The most urgent first. */
  readonly waiting: readonly Waiting[];
  /** Only with routes. */
  readonly itineraries?: readonly Itinerary[];
}

/** What the shuttle and the routes each work out for `evaluate`. */
export interface Tally extends Details {
  readonly priority: number;
  /** Besides those that every plan has. */
  readonly objectives: Figures;
  readonly indicators: Figures;
  readonly tieBreaks: readonly number[];
  readonly broken: readonly Finding[];
}
