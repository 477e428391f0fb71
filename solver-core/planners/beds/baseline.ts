import { bedsOf, DUST, roomFor, plainProvision } from './accounts/ledger.ts';
import { capacityRows, kindCell, openingRows } from './accounts/rows.ts';
import type { Problem } from './problem.ts';
import type { Plan } from './tables.ts';

/** Nothing new opens, and everyone goes to the nearest hospital with a free bed. Those who live nearest arrive first. */
export function baseline(problem: Problem): Plan {
  const { departments, caseloads, dates } = problem;
  const provision = plainProvision(problem);
  const beds = bedsOf(problem, provision);
  const occupied = departments.map(({ staying }) => staying.slice());
  const roads = caseloads
    .flatMap(({ routes }, caseload) => routes.map((route) => ({ ...route, caseload })))
    .sort((a, b) => a.km - b.km);
  const admissions = dates.flatMap((date, day) => {
    const waiting = caseloads.map(({ demand }) => demand[day]);
    const rows: Plan['Admissions'][number][] = [];
    for (const { caseload, department: at } of roads) {
      if (waiting[caseload] < DUST) continue;
      const { zone, kind } = caseloads[caseload];
      const room = roomFor(beds[at], occupied[at], day, kind.stay);
      const patients = Math.min(waiting[caseload], problem.isPublished ? room : Math.floor(room + DUST));
      if (patients < DUST) continue;
      waiting[caseload] -= patients;
      for (let on = day; on < Math.min(dates.length, day + kind.stay); on++) occupied[at][on] += patients;
      rows.push({ Zone: zone, Hospital: departments[at].hospital, Date: date, ...kindCell(kind), Patients: patients });
    }
    return rows;
  });
  return {
    Capacity: capacityRows(problem, provision.own),
    Openings: openingRows(problem, provision.spans),
    Admissions: admissions,
  };
}
