// What the patients to come will take. Every path is by days ahead, from today's 0.
import { range } from '../../search/numbers.ts';
import type { Edge } from '../forecast/bands.ts';
import type { Forecast } from '../forecast/outlook.ts';
import type { Capacity } from '../record/problem.ts';
import type { Settings } from '../record/tables.ts';

const WEEK_HOURS = 168;

/** What one patient takes of something: on a ward, and when severe. */
export interface Take {
  readonly mild: number;
  readonly severe: number;
}

export function takeOf(capacity: Capacity, settings: Settings): Take {
  if (capacity === 'Beds') return { mild: 1, severe: 1 };
  if (capacity === 'Intensive beds') return { mild: 0, severe: 1 };
  const who = capacity === 'Nurses' ? 'nurse' : 'physician';
  // Staff are all those available, and it takes several to keep one on shift round the clock.
  const perPost = WEEK_HOURS / settings['Hours per week'];
  return {
    mild: perPost / settings[`Ward patients per ${who}`],
    severe: perPost / settings[`Intensive patients per ${who}`],
  };
}

/** What is used or occupied on each day. Beyond the forecast, its last day repeats. Empty where no patients are known. */
export function dailyUse({ Patients, Severe }: Forecast, take: Take, days: number, edge: Edge = 'Likely'): number[] {
  if (!Patients || !Severe) return [];
  return range(days + 1).map((ahead) => {
    const day = Math.min(ahead, Patients[edge].length - 1);
    return take.mild * (Patients[edge][day] - Severe[edge][day]) + take.severe * Severe[edge][day];
  });
}

/** The days ahead in whole units, so that a place's, the city's and each plan's sums agree exactly. */
export function inWholeUnits(use: readonly number[]): number[] {
  let total = 0;
  return use.map((each, day) => (day === 0 ? each : -Math.round(total) + Math.round((total += each))));
}
