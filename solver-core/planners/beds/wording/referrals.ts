import type { Words } from '../../../plans/report.ts';
import { groupBy, sumOf } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';

/** A line of a day's referral table. */
export interface Referral {
  readonly zone: string;
  readonly patients: number;
  readonly destinations: string;
  readonly unserved: number;
}

/** Such as "Old Town (3); Station (1)". */
export const listed = (rows: Plan['Admissions'], column: 'Zone' | 'Hospital', t: Words['t']): string =>
  rows
    .map((row) => t('beds:report.share', { name: row[column], patients: row.Patients }))
    .join(t('beds:report.separator'));

export function referralsOn({ zones, dates }: Problem, plan: Plan, day: number, { t }: Pick<Words, 't'>): Referral[] {
  const byZone = groupBy(
    plan.Admissions.filter((row) => row.Date === dates[day] && row.Patients > 0),
    (row) => row.Zone,
  );
  return zones.flatMap(({ name: zone, demand }) => {
    const rows = byZone.get(zone) ?? [];
    if (demand[day] === 0 && rows.length === 0) return [];
    const unserved = demand[day] - sumOf(rows, (row) => row.Patients);
    return [{ zone, patients: demand[day], destinations: listed(rows, 'Hospital', t), unserved }];
  });
}
