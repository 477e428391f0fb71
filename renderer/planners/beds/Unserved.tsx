import type { ReactElement } from 'react';
import { shortfallColumns } from '../../../solver-core/planners/beds/wording/columns.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { groupBy, sumOf } from '../../../solver-core/search/numbers.ts';
import { Empty } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { unservedChart } from './charts.ts';
import { Listing } from './Listing.tsx';
import { PlanChart } from './PlanChart.tsx';
import type { BedsProps } from './props.ts';

export function Unserved({ problem, evaluation }: BedsProps): ReactElement {
  const { t } = useWords();
  const { shortfalls } = evaluation.details;
  if (shortfalls.length === 0) return <Empty title={t('beds:view.allServed')} />;
  return (
    <div className="side-by-side beds-split">
      <Listing label="beds:report.unserved" columns={shortfallColumns(problem, t)} items={shortfalls} />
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
