import type { ReactElement } from 'react';
import type { Shortfall } from '../../../solver-core/planners/beds/accounts/shortfalls.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { groupBy, sumOf } from '../../../solver-core/search/numbers.ts';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { Empty } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import { unservedChart } from './charts.ts';
import { PlanChart } from './PlanChart.tsx';
import type { BedsProps } from './props.ts';

export function Unserved({ problem, evaluation }: BedsProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { shortfalls } = evaluation.details;
  if (shortfalls.length === 0) return <Empty title={t('beds:view.allServed')} />;
  const span = ({ from, to }: Shortfall): string =>
    [...new Set([from, to])].map((date) => dayIn(words, date)).join(' – ');
  const columns: DataColumn<Shortfall>[] = [
    { header: t('beds:column.zone'), cell: ({ zone }) => zone },
    { header: t('beds:column.unserved'), numeric: true, cell: ({ patients }) => formatFigure(patients, 'decimal') },
    { header: t('beds:column.cause'), cell: ({ cause }) => t(`beds:cause.${cause}`) },
    { header: t('beds:column.when'), cell: span },
  ];
  return (
    <div className="side-by-side beds-split">
      <DataTable label={t('beds:report.unserved')} columns={columns} items={shortfalls} />
      <div className="stack">
        <dl className="beds-causes">
          {[...groupBy(shortfalls, ({ cause }) => cause)].map(([cause, own]) => (
            <div key={cause}>
              <dt>
                {t('beds:report.share', {
                  name: t(`beds:cause.${cause}`),
                  patients: formatFigure(
                    sumOf(own, ({ patients }) => patients),
                    'decimal',
                  ),
                })}
              </dt>
              <dd>{t(`beds:remedy.${cause === 'bedsFree' && problem.isPublished ? 'turnedAway' : cause}`)}</dd>
            </div>
          ))}
        </dl>
        <PlanChart problem={problem} evaluation={evaluation} draw={unservedChart} label="beds:view.unservedLabel" />
      </div>
    </div>
  );
}
