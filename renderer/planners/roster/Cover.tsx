import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { hoursOf } from '../../../solver-core/planners/roster/schedule/shifts.ts';
import { Chart } from '../../kit/Chart.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { coverChart, coverOn } from './charts.ts';
import { DayHeaders, weekClass } from './DayHeaders.tsx';
import type { RosterProps } from './props.ts';

export function Cover({ problem, evaluation: { details } }: RosterProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const { t } = words;
  const spec = useMemo(() => coverChart(problem, details, words, look), [problem, details, words, look]);
  const row = (label: string, valueOn: (day: number) => number, isShort?: (day: number) => boolean): ReactElement => (
    <tr key={label} className={isShort ? undefined : 'needed'}>
      <th scope="row">{label}</th>
      {problem.dates.map((date, day) => (
        <td key={date} className={`${weekClass(date)} ${isShort?.(day) ? 'short' : ''}`}>
          {valueOn(day)}
        </td>
      ))}
    </tr>
  );
  const shiftRow = (position: number): ReactElement => {
    const shift = problem.shifts[position];
    return row(
      `${shift.name} ${hoursOf(shift)}`,
      (day) => coverOn(problem, details, day, [position]),
      (day) =>
        shift.isNight ? details.missing[day * problem.shifts.length + position] > 0 : details.unseen[day].length > 0,
    );
  };
  return (
    <>
      <Chart spec={spec} label={t('roster:tab.cover')} />
      <div className="scroller roster-cover" tabIndex={0} role="group" aria-label={t('roster:cover.table')}>
        <table className="roster-days" aria-label={t('roster:cover.table')}>
          <DayHeaders dates={problem.dates} corner={t('roster:column.onDuty')} />
          <tbody>
            {row(t('roster:grid.patients'), (day) => problem.census[day])}
            {row(t('roster:cover.dayNeed'), (day) => problem.need[day])}
            {problem.dayShifts.map(shiftRow)}
            {problem.nightShifts.length > 0 && row(t('roster:cover.nightNeed'), (day) => problem.need[day])}
            {problem.nightShifts.map(shiftRow)}
          </tbody>
        </table>
      </div>
    </>
  );
}
