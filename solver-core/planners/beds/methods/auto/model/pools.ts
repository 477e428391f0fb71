import { groupBy, sumOf } from '../../../../../search/numbers.ts';
import type { Brief, Group } from './replan-terms.ts';

/** The patients of one day who can go to the same hospitals, and so need only one set of flows between them. */
export interface Pool {
  readonly day: number;
  readonly patients: number;
  readonly hospitals: readonly number[];
  /** For each of those hospitals: the mean of 1 − coverage score. */
  readonly losses: readonly number[];
  /** Where the earlier plan sent them, if that matters. */
  readonly earlier?: number;
}

/** Sets apart the patients whom the earlier plan placed, hospital by hospital. */
function byEarlierHospital(group: Group): (Group & { earlier?: number })[] {
  let left = group.patients;
  const kept = group.options.flatMap(({ hospital, earlier }) => {
    const patients = Math.min(left, earlier);
    left -= patients;
    return patients > 0 ? [{ ...group, patients, earlier: hospital }] : [];
  });
  return left > 0 ? [...kept, { ...group, patients: left }] : kept;
}

export function poolsOf({ groups, earlierBeds }: Brief): Pool[] {
  const parts = (earlierBeds ? groups.flatMap(byEarlierHospital) : groups).map(
    (group: Group & { earlier?: number }) => {
      const options = [...group.options].sort((a, b) => a.hospital - b.hospital);
      return { ...group, options, hospitals: options.map((option) => option.hospital) };
    },
  );
  const alike = groupBy(parts, ({ day, earlier, hospitals }) => `${day} ${earlier} ${hospitals.join()}`);
  return [...alike.values()].map((members) => {
    const { day, earlier, hospitals } = members[0];
    const patients = sumOf(members, (member) => member.patients);
    const meanLoss = (at: number): number =>
      sumOf(members, (member) => member.patients * member.options[at].loss) / patients;
    return { day, patients, hospitals, losses: hospitals.map((_, at) => meanLoss(at)), earlier };
  });
}
