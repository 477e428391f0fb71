import type { ReactElement } from 'react';
import { weekdayNumber, weekdayOf } from '../../../solver-core/planners/roster/schedule/weekdays.ts';
import { dayIn, useWords } from '../../kit/words.ts';

interface DayHeadersProps {
  readonly dates: readonly string[];
  readonly corner: string;
  readonly last?: string;
}

/** Marks weekends, and Mondays so that a rule can be drawn between weeks. */
export const weekClass = (date: string): string =>
  ['weekend', 'monday', '', '', '', '', 'weekend'][weekdayNumber(date)];

/** The head of a table with a column for each day. */
export function DayHeaders({ dates, corner, last }: DayHeadersProps): ReactElement {
  const words = useWords();
  const months = new Set([dates[0], dates[dates.length - 1]].map((date) => dayIn(words, date, { month: 'short' })));
  return (
    <thead>
      <tr>
        <th scope="col">
          {corner}
          <small>{[...months].join(' – ')}</small>
        </th>
        {dates.map((date) => (
          <th key={date} scope="col" className={weekClass(date)} title={dayIn(words, date, { dateStyle: 'full' })}>
            {Number(date.slice(8))}
            <small>{weekdayOf(date, words.language)}</small>
          </th>
        ))}
        {last && (
          <th scope="col" className="sum">
            {last}
          </th>
        )}
      </tr>
    </thead>
  );
}
