import { fits, tripMinutes } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { WAITING } from './timetable.ts';

/** First called, first served, on the first vehicle free that can still be back in time. */
export function firstComeFirstServed(problem: Problem): Int32Array {
  const freeAt = problem.vehicles.map(() => 0);
  return Int32Array.from(problem.patients, (patient) => {
    let first = WAITING;
    problem.vehicles.forEach((vehicle, position) => {
      if (!fits(freeAt[position] + tripMinutes(patient, vehicle), vehicle.available)) return;
      if (first === WAITING || freeAt[position] < freeAt[first]) first = position;
    });
    if (first !== WAITING) freeAt[first] += tripMinutes(patient, problem.vehicles[first]);
    return first;
  });
}
