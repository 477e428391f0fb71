import type { Words } from '../../../solver-core/plans/report.ts';
import { lockTest } from '../../../solver-core/planners/roster/locks.ts';
import type { Problem, Wish } from '../../../solver-core/planners/roster/problem.ts';
import { slotOf } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import type { RosterProps } from './props.ts';

/** What one person's row shows beside the duties. */
export interface RowMarks {
  readonly lockedSlots: Set<number>;
  readonly lockedDays: Set<number>;
  /** By day: the rules that are broken there, in words. Those of the whole roster stand under `WHOLE_ROSTER`. */
  readonly faults: Map<number, string[]>;
}

export const WHOLE_ROSTER = -1;

export const wishText = ({ shifts }: Problem, { shift, isWanted }: Wish, { t }: Words): string =>
  t(`roster:wishes.${isWanted ? 'on' : 'off'}${shift === undefined ? 'Day' : 'Shift'}`, {
    shift: shifts[shift ?? 0].name,
  });

/** By person. */
export function marksOf(
  { problem, plan, evaluation, locks }: Pick<RosterProps, 'problem' | 'plan' | 'evaluation' | 'locks'>,
  { say }: Words,
): RowMarks[] {
  const marks = problem.physicians.map((): RowMarks => ({
    lockedSlots: new Set(),
    lockedDays: new Set(),
    faults: new Map(),
  }));
  const of = (name: unknown): RowMarks | undefined => marks[problem.physicianOf.get(String(name)) ?? -1];
  const dayOf = (date: unknown): number => problem.dayOf.get(String(date)) ?? WHOLE_ROSTER;
  for (const duty of plan.Duties.filter(lockTest(locks, 'Duties')))
    of(duty.Physician)?.lockedSlots.add(slotOf(problem, duty) ?? -1);
  for (const { table, where } of locks)
    if (table === 'Duties' && where.Shift === undefined) of(where.Physician)?.lockedDays.add(dayOf(where.Date));
  for (const finding of evaluation.findings.filter(isError)) {
    const faults = of(finding.values.physician)?.faults;
    const day = dayOf(finding.values.date);
    faults?.set(day, [...(faults.get(day) ?? []), say(finding)]);
  }
  return marks;
}
