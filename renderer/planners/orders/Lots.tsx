import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { amountsOf } from '../../../solver-core/planners/orders/explain/amounts.ts';
import { lastDayOf, lotName } from '../../../solver-core/planners/orders/explain/expiries.ts';
import type { Expiry } from '../../../solver-core/planners/orders/explain/expiries.ts';
import { pickListOf } from '../../../solver-core/planners/orders/explain/pick-list.ts';
import type { PickLine } from '../../../solver-core/planners/orders/explain/pick-list.ts';
import { dateOfPeriod } from '../../../solver-core/planners/orders/problem.ts';
import type { Problem } from '../../../solver-core/planners/orders/problem.ts';
import { planOf } from '../../../solver-core/planners/orders/stock/policy.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { Button } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import type { OrdersProps } from './props.ts';

type Dated = Expiry | PickLine;

const SHORT_DAY = { month: 'short', day: 'numeric' } as const;

function whenOf({ date, last }: Dated, words: Words): string {
  if (date) return dayIn(words, date, { dateStyle: 'medium' });
  return last < Infinity ? words.t('orders:view.afterPeriod', { period: last + 1 }) : words.t('orders:view.noDate');
}

const lotColumns = ({ sites, products }: Problem, words: Words): { header: string; cell: (row: Dated) => string }[] => [
  { header: words.t('orders:report.site'), cell: ({ site }) => sites[site].name },
  { header: words.t('orders:report.product'), cell: ({ product }) => products[product].name },
  { header: words.t('orders:report.lot'), cell: (row) => lotName(row, words.t) },
];

/** What expires where and when. */
export function Expiries({ problem, evaluation }: OrdersProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { expiries } = evaluation.details;
  if (expiries.length === 0)
    return <Empty title={t('orders:view.nothingExpires')}>{t('orders:view.nothingExpiresHelp')}</Empty>;
  const totals = amountsOf(problem, expiries);
  const usedThrough = ({ last }: Expiry): string => {
    if (last < 0) return '–';
    const day = lastDayOf(problem, last);
    return day ? t('orders:view.periodTo', { period: last + 1, day: dayIn(words, day, SHORT_DAY) }) : String(last + 1);
  };
  return (
    <>
      <Toolbar>
        <span>{t('orders:view.expiryTotals', { totals })}</span>
      </Toolbar>
      <DataTable
        label={t('orders:tab.expiry')}
        items={expiries}
        columns={[
          { header: t('orders:report.expires'), cell: (expiry) => whenOf(expiry, words) },
          ...lotColumns(problem, words),
          { header: t('orders:report.unitsExpired'), numeric: true, cell: ({ units }) => formatFigure(units, 'count') },
          { header: t('orders:report.lastPeriod'), cell: usedThrough },
          { header: t('orders:report.cause'), cell: ({ cause }) => t(`orders:expiryCause.${cause}`) },
        ]}
      />
    </>
  );
}

/** Which lots the depot sends to whom. */
export function PickList({ problem, evaluation, edit }: OrdersProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { ledger } = evaluation.details;
  const picks = useMemo(() => pickListOf(problem, ledger), [problem, ledger]);
  const sentOn = ({ period }: PickLine): string => {
    const day = dateOfPeriod(problem, period);
    return day
      ? t('orders:view.periodFrom', { period: period + 1, day: dayIn(words, day, SHORT_DAY) })
      : String(period + 1);
  };
  return (
    <>
      <Toolbar>
        <small>{t('orders:report.picksNote')}</small>
        <span className="grow" />
        <Button onClick={() => edit({ Picks: planOf(problem, { orders: ledger.orders }).Picks })}>
          {t('orders:view.pickAgain')}
        </Button>
      </Toolbar>
      <DataTable
        label={t('orders:report.picks')}
        items={picks}
        columns={[
          { header: t('orders:report.period'), cell: sentOn },
          ...lotColumns(problem, words),
          { header: t('orders:report.expires'), cell: (pick) => whenOf(pick, words) },
          { header: t('orders:report.quantity'), numeric: true, cell: ({ units }) => formatFigure(units, 'count') },
        ]}
      />
    </>
  );
}
