import { useMemo } from 'react';
import type { ReactElement } from 'react';
import type { Series } from '../../solver-core/loop/record/problem.ts';
import { schema } from '../../solver-core/loop/record/tables.ts';
import { urgencyOf, verdictText } from '../../solver-core/loop/situation/wording.ts';
import { cellText } from '../../solver-core/plans/wording.ts';
import { isNumeric, labelOf } from '../../solver-core/tables/declare.ts';
import type { Row } from '../../solver-core/tables/declare.ts';
import { Chart } from '../kit/Chart.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Card, Toolbar } from '../kit/layout.tsx';
import { useLook } from '../kit/look.ts';
import { useWords } from '../kit/words.ts';
import { shelfChart } from './charts.ts';
import type { SituationProps } from './props.ts';

function Shelf({
  overview,
  situation,
  supply,
  stock,
}: SituationProps & { readonly supply: string; readonly stock: Series }): ReactElement {
  const words = useWords();
  const look = useLook();
  const runOut = situation.runOuts.find(({ resource, isSupply }) => isSupply && resource === supply);
  const spec = useMemo(
    () => shelfChart({ overview, words, look }, stock, runOut),
    [overview, words, look, stock, runOut],
  );
  const title = words.t('outbreak:place.shelf', { supply });
  return (
    <section className="card stack" aria-label={title}>
      <Toolbar>
        <h3 className="grow">{title}</h3>
        {runOut && (
          <span className="when" data-urgency={urgencyOf(runOut)}>
            {verdictText(words, overview, runOut)}
          </span>
        )}
      </Toolbar>
      <Chart spec={spec} label={title} height={130} />
    </section>
  );
}

/** One place's shelves, and its recent reports as it sent them. */
export function PlaceRecord({ place, ...props }: Required<SituationProps>): ReactElement {
  const words = useWords();
  const { reports, shelves } = place;
  const columns = Object.entries(schema.inputs.Reports.columns)
    .filter(([name]) => name !== 'Hospital' && reports.some((report) => report[name] !== undefined))
    .map(([name, column]) => ({
      header: words.text(labelOf(name, column)),
      numeric: isNumeric(column),
      cell: (report: Row) => cellText(words, column, report[name]),
    }));
  return (
    <>
      <div className="shelves">
        {shelves.map(({ supply, counts }) => (
          <Shelf key={supply} supply={supply} stock={counts} {...props} />
        ))}
      </div>
      {reports.length > 0 && (
        <Card title={words.t('outbreak:place.reports')}>
          <DataTable label={words.t('outbreak:place.reports')} items={reports} columns={columns} />
        </Card>
      )}
    </>
  );
}
