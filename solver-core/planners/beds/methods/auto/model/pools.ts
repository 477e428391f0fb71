import { groupBy, sumOf } from '../../../../../search/numbers.ts';
import type { Kind } from '../../../problem.ts';
import type { Group, Option, Terms } from './replan-terms.ts';

/** The patients of one day who can go to the same departments, and so need only one set of flows between them. */
export interface Pool {
  readonly kind: Kind;
  readonly day: number;
  readonly patients: number;
  readonly departments: readonly number[];
  /** For each of those: the mean of 1 − coverage score. */
  readonly losses: readonly number[];
  /** Where the earlier plan sent them, if that matters. */
  readonly earlier?: number;
}

/** Sets apart the patients whom the earlier plan placed, department by department. */
function byEarlierPlace(group: Group): (Group & { earlier?: number })[] {
  let left = group.patients;
  const kept = group.options.flatMap(({ department, earlier }) => {
    const patients = Math.min(left, earlier);
    left -= patients;
    return patients > 0 ? [{ ...group, patients, earlier: department }] : [];
  });
  return left > 0 ? [...kept, { ...group, patients: left }] : kept;
}

export function poolsOf({ groups, earlier: earlierPlan, problem }: Terms): Pool[] {
  // Most groups share their options with their caseload's other days.
  const reaches = new Map<readonly Option[], { options: Option[]; name: string }>();
  const parts = (earlierPlan ? groups.flatMap(byEarlierPlace) : groups).map((group: Group & { earlier?: number }) => {
    let reach = reaches.get(group.options);
    if (!reach) {
      const options = [...group.options].sort((a, b) => a.department - b.department);
      reach = {
        options,
        name: `${problem.kinds.indexOf(group.kind)} ${options.map((option) => option.department).join()}`,
      };
      reaches.set(group.options, reach);
    }
    return { ...group, ...reach };
  });
  const alike = groupBy(parts, ({ day, earlier, name }) => `${day} ${earlier} ${name}`);
  return [...alike.values()].map((members) => {
    const { kind, day, earlier, options } = members[0];
    const patients = sumOf(members, (member) => member.patients);
    const losses = options.map(
      (_, at) => sumOf(members, (member) => member.patients * member.options[at].loss) / patients,
    );
    return { kind, day, patients, departments: options.map((option) => option.department), losses, earlier };
  });
}
