import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { hoursOf } from '../../../solver-core/planners/roster/schedule/shifts.ts';
import { nameOfPost } from '../../../solver-core/planners/roster/review/shortfalls.ts';
import { groupBy, range } from '../../../solver-core/search/numbers.ts';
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
  const row = (
    label: string,
    valueOn: (day: number) => number | string,
    isShort?: (day: number) => boolean,
  ): ReactElement => (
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
      `${shift.name} ${hoursOf(shift, problem.shifts, words)}`,
      (day) => coverOn(problem, details, day, [position]),
      (day) =>
        shift.isNight ? details.missing[day * problem.shifts.length + position] > 0 : details.unseen[day].length > 0,
    );
  };
  const { coverNeeds, shifts, posts } = problem;
  const lineOf = (at: number): number => coverNeeds[at].post * shifts.length + (coverNeeds[at].slot % shifts.length);
  const postRows = [...groupBy(range(coverNeeds.length), lineOf)]
    .sort(([a], [b]) => a - b)
    .map(([line, own]) => {
      const byDay = new Map(
        own.map((at) => [
          Math.floor(coverNeeds[at].slot / shifts.length),
          { ...coverNeeds[at], filled: details.filled[at] },
        ]),
      );
      const label = `${words.text(nameOfPost(posts[Math.floor(line / shifts.length)]))} · ${shifts[line % shifts.length].name}`;
      const textOn = (day: number): string => {
        const need = byDay.get(day);
        return need ? `${need.filled}/${need.needed}` : '';
      };
      return row(label, textOn, (day) => (byDay.get(day)?.filled ?? 0) < (byDay.get(day)?.needed ?? 0));
    });
  const roundRows = problem.patients.length > 0 && [
    row(t('roster:cover.dayNeed'), (day) => problem.need[day]),
    ...problem.dayShifts.map(shiftRow),
    problem.nightShifts.length > 0 && row(t('roster:cover.nightNeed'), (day) => problem.need[day]),
    ...problem.nightShifts.map(shiftRow),
  ];
  return (
    <>
      <Chart spec={spec} label={t('roster:tab.cover')} />
      <div className="scroller roster-cover" tabIndex={0} role="group" aria-label={t('roster:cover.table')}>
        <table className="roster-days" aria-label={t('roster:cover.table')}>
          <DayHeaders
            dates={problem.dates}
            corner={t(postRows.length > 0 ? 'roster:cover.ofNeeded' : 'roster:column.onDuty')}
          />
          <tbody>
            {problem.expected.some(Boolean) &&
              row(t('roster:grid.patients'), (day) => Math.round(problem.expected[day]))}
            {postRows}
            {roundRows}
          </tbody>
        </table>
      </div>
    </>
  );
}
