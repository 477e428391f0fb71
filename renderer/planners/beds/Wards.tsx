import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import type { Span } from '../../../solver-core/planners/beds/accounts/ledger.ts';
import type { Ward } from '../../../solver-core/planners/beds/problem.ts';
import { Button } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import type { BedsProps } from './props.ts';

interface Line extends Ward, Span {}

/** The days of getting ready, then the days open. */
function Timeline({
  line: { from, to, leadDays },
  days,
}: {
  readonly line: Line;
  readonly days: number;
}): ReactElement {
  const { t } = useWords();
  const stretch = (name: string, first: number, end: number): ReactElement => (
    <span
      className={`beds-${name}`}
      title={t(`beds:view.${name}`)}
      style={{ left: `${(100 * first) / days}%`, width: `${(100 * (end - first)) / days}%` }}
    />
  );
  return (
    <span className="beds-timeline">
      {from < to && stretch('preparing', Math.max(0, from - leadDays), from)}
      {from < to && stretch('running', from, to)}
    </span>
  );
}

export function Wards({ problem, evaluation, isLocked, toggleLock }: BedsProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { dates, departments, kinds } = problem;
  const orderDay = ({ isOpenNow, from, leadDays }: Line): number =>
    isOpenNow ? dates.length : from < dates.length ? from - leadDays : dates.length + 1;
  const lines = problem.wards
    .map((ward, at): Line => ({ ...ward, ...evaluation.details.spans[at] }))
    .sort((a, b) => orderDay(a) - orderDay(b));
  const dayAt = (day: number): ReactElement | undefined =>
    day >= 0 && day < dates.length ? <span className="nowrap">{dayIn(words, dates[day])}</span> : undefined;
  const opening = ({ isOpenNow, from }: Line): ReactElement | undefined =>
    isOpenNow || from === dates.length ? (
      <span className="nowrap muted">{t(`beds:view.${isOpenNow ? 'openNow' : 'staysShut'}`)}</span>
    ) : (
      dayAt(from)
    );
  const lockOf = ({ name, department }: Line): ReactElement => {
    const row = { Ward: name, Hospital: departments[department].hospital };
    const locked = isLocked('Openings', row);
    return (
      <Button
        icon={locked ? Lock : LockOpen}
        aria-pressed={locked}
        look="quiet"
        label={t('beds:view.lockWard', { ward: name })}
        onClick={() => toggleLock('Openings', row)}
      />
    );
  };
  const kind: DataColumn<Line> = {
    header: t('beds:column.kind'),
    cell: ({ department }) => departments[department].kind.name,
  };
  const columns: DataColumn<Line>[] = [
    { header: t('beds:column.ward'), cell: ({ name }) => name },
    { header: t('beds:column.hospital'), cell: ({ department }) => departments[department].hospital },
    ...(kinds.length > 1 ? [kind] : []),
    { header: t('beds:view.beds'), numeric: true, cell: ({ beds }) => beds },
    { header: t('beds:column.orderBy'), cell: (line) => dayAt(orderDay(line)) },
    { header: t('beds:column.opens'), cell: opening },
    { header: t('beds:column.closes'), cell: ({ to }) => dayAt(to) },
    {
      header: t('beds:view.timeline', { from: dayIn(words, dates[0]), to: dayIn(words, dates[dates.length - 1]) }),
      cell: (line) => <Timeline line={line} days={dates.length} />,
    },
    { header: t('beds:column.lock'), cell: lockOf },
  ];
  return <DataTable label={t('beds:tab.wards')} columns={columns} items={lines} />;
}
