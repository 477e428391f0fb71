import type { ReactElement } from 'react';
import { spanOf } from '../../../solver-core/planners/orders/explain/shortages.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { DataTable } from '../../kit/DataTable.tsx';
import { useWords } from '../../kit/words.ts';
import type { OrdersProps } from './props.ts';

export function Shortages({ problem, evaluation }: OrdersProps): ReactElement {
  const { t } = useWords();
  return (
    <DataTable
      label={t('orders:tab.shortages')}
      items={[...evaluation.details.shortages].sort((a, b) => a.from - b.from)}
      columns={[
        { header: t('orders:report.period'), cell: ({ from, to }) => spanOf(from, to) },
        { header: t('orders:report.site'), cell: ({ site }) => problem.sites[site].name },
        { header: t('orders:report.product'), cell: ({ product }) => problem.products[product].name },
        { header: t('orders:report.unitsShort'), numeric: true, cell: ({ units }) => formatFigure(units, 'decimal') },
        { header: t('orders:report.cause'), cell: ({ cause }) => t(`orders:cause.${cause}`) },
      ]}
    />
  );
}
