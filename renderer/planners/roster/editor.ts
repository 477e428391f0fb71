import { toggleDuty } from '../../../solver-core/planners/roster/schedule/edit.ts';
import { dutyAt } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import { shiftsOn } from '../../../solver-core/planners/roster/sheets/wall.ts';
import type { RosterProps } from './props.ts';

export interface GridCell {
  readonly physician: number;
  readonly day: number;
}

/** What can be done with one physician's day. Locked duties never change. */
export interface DutyEditor extends GridCell {
  readonly hasDuties: boolean;
  readonly isLocked: boolean;
  readonly toggle: (shift: number) => void;
  readonly clear: () => void;
  readonly toggleLock: () => void;
}

export function editorOf(view: RosterProps, { physician, day }: GridCell): DutyEditor {
  const { problem, plan, locks, evaluation } = view;
  const dawn = day * problem.shifts.length;
  const isLocked = (shift: number): boolean => view.isLocked('Duties', dutyAt(problem, physician, dawn + shift));
  const worked = shiftsOn(problem, evaluation.details.duties[physician], day);
  const areAllLocked = worked.length > 0 && worked.every(isLocked);
  const toggleAll = (shifts: readonly number[]): void => {
    const open = shifts.filter((shift) => !isLocked(shift));
    if (open.length > 0)
      view.edit(open.reduce((edited, shift) => toggleDuty(problem, edited, locks, physician, dawn + shift), plan));
  };
  return {
    physician,
    day,
    hasDuties: worked.length > 0,
    isLocked: areAllLocked,
    toggle: (shift) => toggleAll([shift]),
    clear: () => toggleAll(worked),
    toggleLock: () => {
      for (const shift of worked)
        if (isLocked(shift) === areAllLocked) view.toggleLock('Duties', dutyAt(problem, physician, dawn + shift));
    },
  };
}
