import { toggleDuties } from '../../../solver-core/planners/roster/schedule/edit.ts';
import type { DayEntry } from '../../../solver-core/planners/roster/schedule/paste.ts';
import { dutyAt, shiftsOn } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import type { Duty } from '../../../solver-core/planners/roster/tables.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import type { RosterProps } from './props.ts';

export interface GridCell {
  readonly physician: number;
  readonly day: number;
}

/** What can be done with one person's day. Locked duties never change. */
export interface DutyEditor extends GridCell {
  readonly isLocked: boolean;
  readonly toggle: (shift: number) => void;
  readonly clear: () => void;
  readonly toggleLock: () => void;
}

/** Makes these days as they are entered, in one edit. */
export function enter(
  { problem, plan, locks, evaluation, isLocked, edit }: RosterProps,
  entries: readonly DayEntry[],
): void {
  const perDay = problem.shifts.length;
  const toggles = entries.flatMap(({ physician, day, shifts }) =>
    range(perDay)
      .filter((shift) => Number(shifts.includes(shift)) !== evaluation.details.duties[physician][day * perDay + shift])
      .map((shift) => ({ physician, slot: day * perDay + shift }))
      .filter(({ slot }) => !isLocked('Duties', dutyAt(problem, physician, slot))),
  );
  if (toggles.length > 0) edit(toggleDuties(problem, plan, locks, toggles));
}

export function editorOf(view: RosterProps, { physician, day }: GridCell): DutyEditor {
  const { problem, evaluation } = view;
  const worked = shiftsOn(problem, evaluation.details.duties[physician], day);
  const dutyIn = (shift: number): Duty => dutyAt(problem, physician, day * problem.shifts.length + shift);
  // A day off is locked as a whole, so that it stays one.
  const lockable =
    worked.length > 0
      ? worked.map(dutyIn)
      : [{ Physician: problem.physicians[physician].name, Date: problem.dates[day] }];
  const isLocked = lockable.every((row) => view.isLocked('Duties', row));
  // Where a day holds one duty, choosing a shift means in place of the other.
  const staying = problem.maxPerDay === 1 ? [] : worked;
  const work = (shifts: readonly number[]): void => enter(view, [{ physician, day, shifts }]);
  return {
    physician,
    day,
    isLocked,
    toggle: (shift) => {
      if (worked.includes(shift)) work(worked.filter((other) => other !== shift));
      else if (staying === worked || !isLocked) work([...staying, shift]);
    },
    clear: () => work([]),
    toggleLock: () => {
      for (const row of lockable) if (view.isLocked('Duties', row) === isLocked) view.toggleLock('Duties', row);
    },
  };
}
