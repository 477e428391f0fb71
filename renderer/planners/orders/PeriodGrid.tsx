import type { ReactElement, ReactNode } from 'react';
import { dateOfPeriod } from '../../../solver-core/planners/orders/problem.ts';
import type { Problem } from '../../../solver-core/planners/orders/problem.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { Select } from '../../kit/controls.tsx';
import { dayIn, useWords } from '../../kit/words.ts';

export const ALL_PRODUCTS = -1;

interface ProductChoiceProps {
  readonly problem: Problem;
  readonly value: number;
  /** Offers all products together, under this name. */
  readonly all?: string;
  readonly onChange: (product: number) => void;
}

export function ProductChoice({ problem, value, all, onChange }: ProductChoiceProps): ReactElement {
  const { t } = useWords();
  const options = [
    ...problem.products.map(({ name }, product) => ({ value: product, label: name })),
    ...(all ? [{ value: ALL_PRODUCTS, label: all }] : []),
  ];
  return <Select inline label={t('orders:report.product')} value={value} options={options} onChange={onChange} />;
}

interface PeriodGridProps {
  readonly problem: Problem;
  readonly label: string;
  /** Sites that do not keep it are left out. */
  readonly product: number;
  readonly cell: (site: number, period: number) => ReactNode;
}

/** Sites down the side, periods across the top. */
export function PeriodGrid({ problem, label, product, cell }: PeriodGridProps): ReactElement {
  const words = useWords();
  const { sites, products, lines } = problem;
  const periods = range(problem.periods);
  const shown = range(sites.length).filter(
    (site) => product === ALL_PRODUCTS || lines[site * products.length + product].isKept,
  );
  return (
    <div className="scroller" role="group" aria-label={label}>
      <table className="orders-calendar" aria-label={label}>
        <thead>
          <tr>
            <th scope="col">{words.t('orders:report.period')}</th>
            {periods.map((period) => {
              const date = dateOfPeriod(problem, period);
              return (
                <th key={period} scope="col" title={date && dayIn(words, date, { dateStyle: 'full' })}>
                  {period + 1}
                  {date && <small>{dayIn(words, date, { month: 'numeric', day: 'numeric' })}</small>}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {shown.map((site) => (
            <tr key={site}>
              <th scope="row" title={sites[site].name}>
                {sites[site].name}
              </th>
              {periods.map((period) => (
                <td key={period}>{cell(site, period)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** What the marks under a cell mean, for those that the plan has. */
export function MarkKey({ shortage, waste }: { readonly shortage: number; readonly waste: number }): ReactElement {
  const { t } = useWords();
  return (
    <>
      {shortage > 0 && (
        <>
          <span className="orders-key short" /> {t('orders:view.short')}
        </>
      )}
      {waste > 0 && (
        <>
          <span className="orders-key expiring" /> {t('orders:view.expiring')}
        </>
      )}
    </>
  );
}
