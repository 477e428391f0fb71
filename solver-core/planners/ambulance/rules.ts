// The rules of the paper's shuttle. Those of routes are in routes/rules.ts.
import { error } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { tidyMinutes } from './clock.ts';
import { fits } from './problem.ts';
import type { Plan } from './tables.ts';
import type { Run } from './shuttle/timetable.ts';

export function ridesAtMostOnce(plan: Plan): Finding[] {
  const seen = new Set<string>();
  return plan.Trips.flatMap(({ Patient }, row) => {
    const isRepeat = seen.has(Patient);
    seen.add(Patient);
    const place = { table: 'Trips', row, column: 'Patient' };
    return isRepeat ? [error('ambulance:rule.ridesTwice', { patient: Patient }, place)] : [];
  });
}

export function tripsFit({ vehicle, trips }: Run): Finding[] {
  const late = trips.find(({ end }) => !fits(end, vehicle.available));
  if (!late) return [];
  const { name, available } = vehicle;
  const minutes = trips[trips.length - 1].end;
  const values = { vehicle: name, minutes, available, over: tidyMinutes(minutes - available) };
  return [error('ambulance:rule.overtime', values, { table: 'Trips', row: late.row, column: 'Vehicle' })];
}

export const hasNoStops = ({ Stops }: Plan): Finding[] =>
  Stops.length > 0 ? [error('ambulance:rule.noPlaces', {}, { table: 'Stops', row: 0 })] : [];
