import type { Words } from '../../../plans/report.ts';
import { groupBy, sumOf } from '../../../search/numbers.ts';
import { caseloadIn } from '../problem.ts';
import type { Kind, Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';

/** A line of a day's referral table. */
export interface Referral {
  readonly zone: string;
  readonly kind: Kind;
  readonly patients: number;
  readonly destinations: string;
  readonly unserved: number;
}

/** Such as "Old Town (3); Station (1)". */
export const listed = (rows: Plan['Admissions'], column: 'Zone' | 'Hospital', t: Words['t']): string =>
  rows
    .map((row) => t('beds:report.share', { name: row[column], patients: row.Patients }))
    .join(t('beds:report.separator'));

/** Zone by zone. `admissions` may hold other days too. */
export function referralsOn(
  problem: Problem,
  admissions: Plan['Admissions'],
  day: number,
  { t }: Pick<Words, 't'>,
): Referral[] {
  const { zones, kinds, caseloads, dates } = problem;
  const byCaseload = groupBy(
    admissions.filter((row) => row.Date === dates[day] && row.Patients > 0),
    (row) => caseloadIn(problem, row),
  );
  return zones.flatMap(({ name: zone }, at) =>
    kinds.flatMap((kind, position) => {
      const caseload = position * zones.length + at;
      const [patients, rows] = [caseloads[caseload].demand[day], byCaseload.get(caseload) ?? []];
      if (patients === 0 && rows.length === 0) return [];
      const unserved = patients - sumOf(rows, (row) => row.Patients);
      return [{ zone, kind, patients, destinations: listed(rows, 'Hospital', t), unserved }];
    }),
  );
}
