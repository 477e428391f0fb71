import { DUST, roomFor, todaysBeds } from './accounts/ledger.ts';
import type { Daily, Problem } from './problem.ts';
import type { Plan } from './tables.ts';

export const capacityRows = ({ hospitals, dates }: Problem, beds: readonly Daily[]): Plan['Capacity'] =>
  hospitals.flatMap(({ name }, at) => dates.map((date, day) => ({ Hospital: name, Date: date, Beds: beds[at][day] })));

/** No new beds, and everyone goes to the nearest hospital with a free one. Those who live nearest arrive first. */
export function baseline(problem: Problem): Plan {
  const { hospitals, zones, dates, stay } = problem;
  const beds = todaysBeds(problem);
  const occupied = hospitals.map(({ staying }) => staying.slice());
  const roads = zones
    .flatMap(({ routes }, zone) => routes.map((route) => ({ ...route, zone })))
    .sort((a, b) => a.km - b.km);
  const admissions = dates.flatMap((date, day) => {
    const waiting = zones.map(({ demand }) => demand[day]);
    const rows: Plan['Admissions'][number][] = [];
    for (const { zone, hospital } of roads) {
      if (waiting[zone] < DUST) continue;
      const room = roomFor(beds[hospital], occupied[hospital], day, stay);
      const patients = Math.min(waiting[zone], problem.isPublished ? room : Math.floor(room + DUST));
      if (patients < DUST) continue;
      waiting[zone] -= patients;
      for (let on = day; on < Math.min(dates.length, day + stay); on++) occupied[hospital][on] += patients;
      rows.push({ Zone: zones[zone].name, Hospital: hospitals[hospital].name, Date: date, Patients: patients });
    }
    return rows;
  });
  return { Capacity: capacityRows(problem, beds), Admissions: admissions };
}
