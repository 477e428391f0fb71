// What the patients to come will take. Every path is by days ahead, from today's 0.
import { sum, sumOf } from '../../search/numbers.ts';
import type { Bands, Edge } from '../forecast/bands.ts';
import type { Capacity, Measure, Place } from '../record/problem.ts';
import type { Rate } from './rates.ts';
import type { Settings } from '../record/tables.ts';

const WEEK_HOURS = 168;

/** A place's or the city's forecast. Cases and admissions are per report. */
export type Forecast = Readonly<Partial<Record<Measure, Bands>>>;

/** What one patient takes of something: on a ward, and when severe. */
export type Take = Pick<Rate, 'mild' | 'severe'>;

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

/** What is used or occupied on each day. Empty where no patients are known. */
export const dailyUse = ({ Patients, Severe }: Forecast, take: Take, edge: Edge = 'Likely'): number[] =>
  Patients && Severe
    ? Patients[edge].map((all, day) => take.mild * (all - Severe[edge][day]) + take.severe * Severe[edge][day])
    : [];

/** What the next so many days will use. Beyond the forecast, its last day repeats. */
export function needOver(forecast: Forecast, take: Take, days: number, edge: Edge = 'Likely'): number {
  const ahead = dailyUse(forecast, take, edge).slice(1, days + 1);
  return sum(ahead) + (days - ahead.length) * (ahead.at(-1) ?? 0);
}

/**
 * What a place has of a supply by `day`, before the use of the days ahead: its last report, with the deliveries since,
 * less `useToday` for each day that the report is old. Undefined if it never reported that supply.
 */
export function stockBy(
  place: Place,
  supply: string,
  today: number,
  day: number,
  useToday: number,
): number | undefined {
  const shelf = place.stock.get(supply);
  if (!shelf) return undefined;
  const [counted, quantity] = [shelf.days[shelf.days.length - 1], shelf.values[shelf.values.length - 1]];
  const delivered = (after: number, until: number): number =>
    sumOf(place.deliveries.get(supply) ?? [], (each) => (after < each.day && each.day <= until ? each.quantity : 0));
  const now = Math.max(0, quantity + delivered(counted, today) - useToday * Math.max(0, today - counted));
  return now + delivered(Math.max(counted, today), day);
}
