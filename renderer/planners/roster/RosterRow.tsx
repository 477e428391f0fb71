import { memo } from 'react';
import type { ReactElement } from 'react';
import { isWithin } from '../../../solver-core/planners/roster/problem.ts';
import type { Problem } from '../../../solver-core/planners/roster/problem.ts';
import { isOnLeave, shiftsOn } from '../../../solver-core/planners/roster/sheets/wall.ts';
import { sum } from '../../../solver-core/search/numbers.ts';
import { useWords } from '../../kit/words.ts';
import { weekClass } from './DayHeaders.tsx';

/** Day shifts are pale and night shifts dark, so they also tell apart without colour. */
export function shiftClass({ shifts, dayShifts, nightShifts }: Problem, shift: number): string {
  const [kind, peers] = shifts[shift].isNight ? ['night', nightShifts] : ['day', dayShifts];
  return `duty ${kind}-${peers.indexOf(shift) % 3}`;
}

interface RosterRowProps {
  readonly problem: Problem;
  readonly physician: number;
  readonly duties: Uint8Array;
  /** Slots, and days, of this physician. */
  readonly lockedSlots?: ReadonlySet<number>;
  readonly brokenDays?: ReadonlySet<number>;
  /** Set in the row that holds the selection. */
  readonly selectedDay?: number;
  readonly startsTeam: boolean;
}

export const RosterRow = memo(function RosterRow(props: RosterRowProps): ReactElement {
  const { problem, physician, duties, lockedSlots, brokenDays, selectedDay, startsTeam } = props;
  const { t } = useWords();
  const own = problem.physicians[physician];
  const worked = sum(duties);
  return (
    <tr className={startsTeam ? 'starts-team' : undefined} data-physician={physician}>
      <th scope="row" title={own.team ? `${own.name} · ${own.team}` : own.name}>
        {own.name} {startsTeam && <small>{own.team}</small>}
      </th>
      {problem.dates.map((date, day) => {
        const shifts = shiftsOn(problem, duties, day);
        const marks = [weekClass(date), isWithin(own, day) ? '' : 'away', brokenDays?.has(day) ? 'broken' : ''];
        return (
          <td
            key={date}
            data-day={day}
            className={marks.join(' ')}
            tabIndex={day === selectedDay ? 0 : -1}
            aria-selected={day === selectedDay}
          >
            {shifts.map((shift) => (
              <span
                key={shift}
                className={`${shiftClass(problem, shift)} ${lockedSlots?.has(day * problem.shifts.length + shift) ? 'locked' : ''}`}
              >
                {problem.shifts[shift].name}
              </span>
            ))}
            {shifts.length === 0 && isOnLeave(problem, physician, day) && <i>{t('roster:grid.leaveMark')}</i>}
          </td>
        );
      })}
      <td className={worked > own.maxShifts ? 'sum short' : 'sum'}>
        {worked}/{own.maxShifts}
      </td>
    </tr>
  );
});
