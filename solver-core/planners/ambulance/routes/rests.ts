// The search plans no breaks, so whoever signs is told of a crew that would go without one.
import { warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import type { Itinerary } from './itinerary.ts';

const LONGEST_STINT_HOURS = 6;
const SHORTEST_BREAK_MINUTES = 30;

/** In minutes. A break is time to spare with nobody aboard. */
function longestStint({ visits, leaves, back }: Itinerary): number {
  let [since, longest] = [leaves, 0];
  visits.slice(1).forEach(({ start, drive }, before) => {
    const { freeAt, aboard } = visits[before];
    if (aboard.length > 0 || start - drive - freeAt < SHORTEST_BREAK_MINUTES) return;
    longest = Math.max(longest, freeAt - since);
    since = start - drive;
  });
  return Math.max(longest, back - since);
}

export function restWarnings(itineraries: readonly Itinerary[]): Finding[] {
  const tired = itineraries.filter((itinerary) => longestStint(itinerary) > 60 * LONGEST_STINT_HOURS);
  if (tired.length === 0) return [];
  const vehicles = firstFew(tired.map(({ crew }) => crew.vehicle.name));
  return [warning('ambulance:noBreak', { vehicles, hours: LONGEST_STINT_HOURS, minutes: SHORTEST_BREAK_MINUTES })];
}
