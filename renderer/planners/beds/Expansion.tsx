import { useState } from 'react';
import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import type { Opening } from '../../../solver-core/planners/beds/evaluate.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import { Button } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import { moneyChart } from './charts.ts';
import { EVERY_HOSPITAL, HospitalChoice, isChosen } from './HospitalChoice.tsx';
import { PlanChart } from './PlanChart.tsx';
import type { BedsProps } from './props.ts';

export function Expansion({ problem, evaluation, isLocked, toggleLock }: BedsProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const [choice, setChoice] = useState(EVERY_HOSPITAL);
  const openings = evaluation.details.openings.filter(({ hospital }) => isChosen(choice, hospital));
  const columns: DataColumn<Opening>[] = [
    { header: t('beds:column.date'), cell: ({ date }) => <span className="nowrap">{dayIn(words, date)}</span> },
    { header: t('beds:column.hospital'), cell: ({ hospital }) => hospital },
    { header: t('beds:column.added'), numeric: true, cell: ({ added }) => `+${added}` },
    { header: t('beds:column.bedsAfter'), numeric: true, cell: ({ beds }) => beds },
    { header: t('beds:column.openingCost'), numeric: true, cell: ({ cost }) => formatFigure(cost, 'money') },
  ];
  const row = { Hospital: choice, Date: problem.dates.at(-1) };
  const locked = isLocked('Capacity', row);
  return (
    <>
      <Toolbar>
        <HospitalChoice problem={problem} value={choice} onChange={setChoice} />
        {choice !== EVERY_HOSPITAL && (
          <Button icon={locked ? Lock : LockOpen} aria-pressed={locked} onClick={() => toggleLock('Capacity', row)}>
            {t('beds:view.lockBeds')}
          </Button>
        )}
        <span className="grow" />
        <span>{t('beds:view.addedInAll', { count: sumOf(openings, ({ added }) => added) })}</span>
      </Toolbar>
      <div className="side-by-side beds-split">
        {openings.length > 0 ? (
          <DataTable label={t('beds:report.expansion')} columns={columns} items={openings} />
        ) : (
          <Empty title={t('beds:report.noOpenings')} />
        )}
        <PlanChart problem={problem} evaluation={evaluation} draw={moneyChart} label="beds:view.moneyLabel" />
      </div>
    </>
  );
}
