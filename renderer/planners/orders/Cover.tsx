import { useState } from 'react';
import type { ReactElement } from 'react';
import { coverOf } from '../../../solver-core/planners/orders/explain/cover.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { MarkKey, PeriodGrid, ProductChoice } from './PeriodGrid.tsx';
import type { OrdersProps } from './props.ts';

/** The shading is deepest from this many periods of cover. */
const AMPLE = 6;

export function Cover({ problem, evaluation }: OrdersProps): ReactElement {
  const { t } = useWords();
  const { ledger } = evaluation.details;
  const [chosen, setProduct] = useState(0);
  const product = Math.min(chosen, problem.products.length - 1);
  const entry = (site: number, period: number): ReactElement => {
    const line = site * problem.products.length + product;
    const cell = line * problem.periods + period;
    const cover = coverOf(problem, ledger, line, period);
    const marks = ['cover', ledger.expired[cell] > 0 && 'expiring', ledger.short[cell] > 0 && 'short'];
    const depth = Math.round(35 * Math.min(1, (cover ?? 0) / AMPLE));
    return (
      <span
        className={marks.filter(Boolean).join(' ')}
        style={{ background: `color-mix(in srgb, var(--accent) ${depth}%, transparent)` }}
        title={t('orders:view.closingStock', { units: formatFigure(ledger.stock[cell], 'count') })}
      >
        {cover?.toFixed(cover < 10 ? 1 : 0) ?? '–'}
      </span>
    );
  };
  return (
    <>
      <Toolbar>
        <ProductChoice problem={problem} value={product} onChange={setProduct} />
        <span className="grow" />
        <small>
          {t('orders:view.coverHint')} <MarkKey {...ledger} />
        </small>
      </Toolbar>
      <PeriodGrid problem={problem} label={t('orders:tab.cover')} product={product} cell={entry} />
    </>
  );
}
