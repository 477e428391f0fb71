import { isLocked } from '../../plans/guidance.ts';
import type { Guidance, Lock } from '../../plans/guidance.ts';
import { groupBy } from '../../search/numbers.ts';
import type { Row } from '../../tables/declare.ts';
import type { Finding } from '../../tables/findings.ts';
import type { DayOptions } from './lines/day-options.ts';
import { LineFinder } from './lines/finder.ts';
import { Rulebook } from './lines/rulebook.ts';
import type { Physician, Problem } from './problem.ts';
import type { VisitLocks } from './schedule/rounds.ts';
import { brokenRules } from './rules.ts';
import { dutyAt, NOBODY, scheduleOf, slotsIn, visitAt } from './schedule/schedule.ts';
import type { Schedule } from './schedule/schedule.ts';
import { decisions } from './tables.ts';
import type { Plan } from './tables.ts';

/** `isLocked` for one table, quick also when there are thousands of locks. */
export function lockTest(locks: readonly Lock[], table: keyof Plan): (row: Row) => boolean {
  const byDate = groupBy(
    locks.filter((lock) => lock.table === table),
    (lock) => lock.where.Date,
  );
  const undated = byDate.get(undefined) ?? [];
  return (row) =>
    isLocked(decisions, undated, table, row) || isLocked(decisions, byDate.get(row.Date) ?? [], table, row);
}

export function visitLocksOf(problem: Problem, earlier: Schedule, locks: readonly Lock[]): VisitLocks {
  const isVisitLocked = lockTest(locks, 'Visits');
  const pinned = problem.patients.map(({ name, first }, patient) =>
    Array.from(earlier.visitor[patient], (physician, offset) => {
      const slot = (first + offset) * problem.shifts.length + earlier.visitShift[patient][offset];
      return isVisitLocked(
        physician === NOBODY
          ? { Patient: name, Date: problem.dates[first + offset] }
          : visitAt(problem, patient, physician, slot),
      );
    }),
  );
  return {
    isPinned: (patient, day) => pinned[patient][day - problem.patients[patient].first],
    mayAdd: (patient, physician, slot) => !isVisitLocked(visitAt(problem, patient, physician, slot)),
  };
}

/** The locked rows, with the duties that the locked visits cannot do without. */
function lockedPart({ plan, locks }: Guidance<Plan>): Plan {
  const isDutyLocked = lockTest(locks, 'Duties');
  const Visits = plan.Visits.filter(lockTest(locks, 'Visits'));
  const dutyKey = (row: Row): string => JSON.stringify([row.Physician, row.Date, row.Shift]);
  const needed = new Set(Visits.map(dutyKey));
  return { Duties: plan.Duties.filter((duty) => isDutyLocked(duty) || needed.has(dutyKey(duty))), Visits };
}

/** By physician and slot: 1 where a duty may be neither added nor removed. */
export function frozenSlots(problem: Problem, guidance: Guidance<Plan>): Uint8Array[] {
  const isDutyLocked = lockTest(guidance.locks, 'Duties');
  return scheduleOf(problem, lockedPart(guidance)).duties.map((kept, physician) =>
    kept.map((isKept, slot) => isKept || Number(isDutyLocked(dutyAt(problem, physician, slot)))),
  );
}

/** The costs by day and option that `open` gives, but infinite where an option disagrees with the frozen slots. */
export function withinLocks(
  options: DayOptions,
  open: Float64Array,
  frozen: Uint8Array,
  kept: Uint8Array,
): Float64Array {
  const perDay = frozen.length / (open.length / options.count);
  const within = open.slice();
  for (const slot of slotsIn(frozen))
    options.shifts.forEach((shifts, option) => {
      if (Number(shifts.includes(slot % perDay)) !== kept[slot])
        within[Math.floor(slot / perDay) * options.count + option] = Infinity;
    });
  return within;
}

/** The rules that the locked decisions break on their own, unless further duties could mend them. */
export function lockConflicts(problem: Problem, guidance: Guidance<Plan>): Finding[] {
  const part = lockedPart(guidance);
  const schedule = scheduleOf(problem, part);
  const broken = brokenRules(problem, part, schedule);
  if (broken.length === 0) return [];
  const rulebook = new Rulebook(problem);
  const frozen = frozenSlots(problem, guidance);
  const named = new Set(broken.map(({ values }) => values.physician));
  const canBeMended = (person: Physician, position: number): boolean => {
    const rules = rulebook.rulesFor(person);
    return !!new LineFinder(rules).any(
      withinLocks(rulebook.options, rules.open, frozen[position], schedule.duties[position]),
    );
  };
  const mended = new Set(
    problem.physicians
      .filter((person, position) => named.has(person.name) && canBeMended(person, position))
      .map(({ name }) => name),
  );
  return broken.flatMap((finding) => {
    const table = finding.table === 'Duties' ? 'Duties' : 'Visits';
    if (table === 'Duties' && finding.column === undefined && mended.has(String(finding.values.physician))) return [];
    if (finding.row === undefined) return { ...finding, code: 'roster:rule.hoursLockedOut' };
    const rows: readonly Row[] = guidance.plan[table];
    return { ...finding, row: rows.indexOf(part[table][finding.row]) };
  });
}
