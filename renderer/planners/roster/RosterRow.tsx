import { memo } from 'react';
import type { ReactElement } from 'react';
import { isWithin } from '../../../solver-core/planners/roster/problem.ts';
import type { Problem } from '../../../solver-core/planners/roster/problem.ts';
import type { Workload } from '../../../solver-core/planners/roster/review/tally.ts';
import { shiftsOn } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import { groupOf, isOnLeave, notableRolesOf } from '../../../solver-core/planners/roster/sheets/wall.ts';
import { rounded } from '../../../solver-core/search/numbers.ts';
import { useWords } from '../../kit/words.ts';
import { weekClass } from './DayHeaders.tsx';
import { WHOLE_ROSTER, wishText } from './marks.ts';
import type { RowMarks } from './marks.ts';

/** Day shifts are pale and night shifts dark, so they also tell apart without colour. */
export function shiftClass({ shifts, dayShifts, nightShifts }: Problem, shift: number): string {
  const [kind, peers] = shifts[shift].isNight ? ['night', nightShifts] : ['day', dayShifts];
  return `duty ${kind}-${peers.indexOf(shift) % 3}`;
}

interface RosterRowProps {
  readonly problem: Problem;
  readonly physician: number;
  readonly duties: Uint8Array;
  readonly workload: Workload;
  readonly marks: RowMarks;
  /** Set in the row that holds the selection. */
  readonly selectedDay?: number;
  readonly startsGroup: boolean;
}

export const RosterRow = memo(function RosterRow(props: RosterRowProps): ReactElement {
  const { problem, physician, duties, workload, marks, selectedDay, startsGroup } = props;
  const words = useWords();
  const own = problem.physicians[physician];
  const labels = [...(startsGroup ? [groupOf(own)] : []), ...notableRolesOf(problem, own)];
  const hourFaults = marks.faults.get(WHOLE_ROSTER);
  return (
    <tr className={startsGroup ? 'starts-team' : undefined} data-physician={physician}>
      <th scope="row" title={[own.name, own.team, ...own.roles].filter(Boolean).join(' · ')}>
        {own.name} <small>{labels.filter(Boolean).join(' · ')}</small>
      </th>
      {problem.dates.map((date, day) => {
        const shifts = shiftsOn(problem, duties, day);
        const faults = marks.faults.get(day) ?? [];
        const wishes = own.wishes.filter((wish) => wish.day === day);
        const classes = [
          weekClass(date),
          !isWithin(own, day) && 'away',
          faults.length > 0 && 'broken',
          marks.lockedDays.has(day) && 'kept-free',
          wishes.length > 0 && (wishes.some((wish) => workload.refused.includes(wish)) ? 'wish refused' : 'wish'),
        ];
        return (
          <td
            key={date}
            data-day={day}
            className={classes.filter(Boolean).join(' ')}
            title={[...faults, ...wishes.map((wish) => wishText(problem, wish, words))].join('\n') || undefined}
            tabIndex={day === selectedDay ? 0 : -1}
            aria-selected={day === selectedDay}
          >
            {shifts.map((shift) => (
              <span
                key={shift}
                className={`${shiftClass(problem, shift)} ${marks.lockedSlots.has(day * problem.shifts.length + shift) ? 'locked' : ''}`}
              >
                {problem.shifts[shift].name}
              </span>
            ))}
            {shifts.length === 0 && isOnLeave(problem, physician, day) && <i>{words.t('roster:grid.leaveMark')}</i>}
          </td>
        );
      })}
      <td
        className={workload.slots.length > own.maxShifts || hourFaults ? 'sum short' : 'sum'}
        title={hourFaults?.join('\n')}
      >
        {workload.slots.length} · {rounded(workload.hours, 1)}
      </td>
    </tr>
  );
});
