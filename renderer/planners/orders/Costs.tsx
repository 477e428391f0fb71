import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { orders } from '../../../solver-core/planners/orders/index.ts';
import { kindsIn } from '../../../solver-core/planners/orders/stock/ledger.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { withCurrency } from '../../../solver-core/plans/wording.ts';
import { Chart } from '../../kit/Chart.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { costChart } from './charts.ts';
import type { OrdersProps } from './props.ts';

export function Costs({ evaluation: { details }, baseline }: OrdersProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const { t, text } = words;
  const before = baseline.evaluation.details;
  const spec = useMemo(() => costChart(details, before, words, look), [details, before, words, look]);
  const rows = [
    ...kindsIn(details.ledger, before.ledger).map((kind) => ({
      name: t(`orders:kind.${kind}`),
      own: details.ledger.costs[kind],
      other: before.ledger.costs[kind],
    })),
    { name: <strong>{t('orders:report.total')}</strong>, own: details.ledger.cost, other: before.ledger.cost },
  ];
  return (
    <div className="side-by-side">
      <Chart spec={spec} label={t('orders:tab.costs')} />
      <DataTable
        label={t('orders:tab.costs')}
        items={rows}
        columns={[
          { header: withCurrency(words, t('orders:report.kind')), cell: ({ name }) => name },
          { header: t('orders:view.thisPlan'), numeric: true, cell: ({ own }) => formatFigure(own, 'money') },
          { header: text(orders.baselineLabel), numeric: true, cell: ({ other }) => formatFigure(other, 'money') },
          {
            header: t('orders:view.saved'),
            numeric: true,
            cell: ({ own, other }) => formatFigure(other - own, 'money'),
          },
        ]}
      />
    </div>
  );
}
