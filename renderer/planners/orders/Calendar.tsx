import { useState } from 'react';
import type { ReactElement } from 'react';
import { decisionAt } from '../../../solver-core/planners/orders/stock/policy.ts';
import { canOrder, DEPOT } from '../../../solver-core/planners/orders/problem.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { Segmented } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { OrderEditor } from './OrderEditor.tsx';
import { ALL_PRODUCTS, MarkKey, PeriodGrid, ProductChoice } from './PeriodGrid.tsx';
import type { OrdersProps } from './props.ts';

interface EntryProps extends OrdersProps {
  readonly site: number;
  readonly product: number;
  readonly period: number;
  readonly showsLevels: boolean;
  readonly picked: number | undefined;
  readonly onPick: (cell: number) => void;
}

/** One product's quantity; or, for all products, how many of them a delivery brings, since their units differ. */
function Entry(props: EntryProps): ReactElement {
  const { problem, evaluation, isLocked, locks, site, product, period, showsLevels, picked, onPick } = props;
  const { t } = useWords();
  const { ledger, levels } = evaluation.details;
  const lines = (product === ALL_PRODUCTS ? range(problem.products.length) : [product]).map(
    (own) => site * problem.products.length + own,
  );
  const cells = lines.map((line) => line * problem.periods + period);
  const valueAt = (cell: number): number => (showsLevels ? levels[cell] || 0 : ledger.orders[cell]);
  const filled = cells.filter((cell) => valueAt(cell) > 0);
  const losses = (grid: Float64Array, code: string): string[] =>
    cells
      .filter((cell) => grid[cell] > 0)
      .map((cell) =>
        t(code, { product: decisionAt(problem, cell).Product, units: formatFigure(grid[cell], 'decimal') }),
      );
  const [short, expiring] = [
    losses(ledger.short, 'orders:view.shortOf'),
    losses(ledger.expired, 'orders:view.expiryOf'),
  ];
  const isHeld =
    locks.length > 0 &&
    filled.some((cell) => isLocked(showsLevels ? 'Levels' : 'Orders', { ...decisionAt(problem, cell) }));
  const description = [
    t('orders:view.entry', { name: problem.sites[site].name, period: period + 1 }),
    ...filled.map((cell) => `${decisionAt(problem, cell).Product}: ${formatFigure(valueAt(cell), 'count')}`),
    ...(filled.length > 0 ? [t('orders:view.arrives', { period: period + 1 + problem.sites[site].lead })] : []),
    ...short,
    ...expiring,
    ...(isHeld ? [t('orders:view.locked')] : []),
  ].join('\n');
  const marks = [
    filled.length > 0 && (site === DEPOT ? 'purchase' : 'order'),
    expiring.length > 0 && 'expiring',
    short.length > 0 && 'short',
    isHeld && 'locked',
  ];
  const text =
    product === ALL_PRODUCTS
      ? t('orders:view.kinds', { count: filled.length })
      : formatFigure(valueAt(cells[0]), 'count');
  return (
    <button
      type="button"
      className={marks.filter(Boolean).join(' ')}
      title={description}
      aria-label={description}
      aria-pressed={cells.length === 1 && cells[0] === picked}
      tabIndex={filled.length > 0 ? 0 : -1}
      disabled={!lines.some((line) => canOrder(problem, line, period))}
      onClick={() => onPick(filled[0] ?? cells[0])}
    >
      {filled.length > 0 && text}
    </button>
  );
}

export function Calendar(props: OrdersProps): ReactElement {
  const { t } = useWords();
  const { problem, plan, evaluation } = props;
  const { ledger } = evaluation.details;
  const [choice, setChoice] = useState<{ readonly product: number; readonly cell?: number; readonly of?: object }>(
    () => {
      // It opens on a product that is ordered, since an empty calendar reads as an empty plan.
      const first = ledger.orders.findIndex((quantity) => quantity > 0);
      return { product: Math.floor(Math.max(first, 0) / problem.periods) % problem.products.length };
    },
  );
  const [shown, setShown] = useState<'orders' | 'levels'>('orders');
  // Another run may have other products and periods.
  const product = Math.min(choice.product, problem.products.length - 1);
  const cell = choice.of === problem ? choice.cell : undefined;
  const showsLevels = shown === 'levels' && plan.Levels.length > 0;
  const hint = product === ALL_PRODUCTS ? 'deliveriesHint' : showsLevels ? 'levelsHint' : 'calendarHint';
  const pick = (picked: number): void =>
    setChoice({ product: problem.lines[Math.floor(picked / problem.periods)].product, cell: picked, of: problem });
  return (
    <>
      <Toolbar>
        <ProductChoice
          problem={problem}
          value={product}
          all={t('orders:view.allProducts')}
          onChange={(value) => setChoice({ product: value })}
        />
        {plan.Levels.length > 0 && (
          <Segmented
            label={t('orders:view.show')}
            value={shown}
            options={[
              { value: 'orders', label: t('orders:report.orders') },
              { value: 'levels', label: t('orders:report.levels') },
            ]}
            onChange={setShown}
          />
        )}
        <span className="grow" />
        {cell !== undefined && !showsLevels ? (
          <OrderEditor key={`${cell} ${ledger.orders[cell]}`} {...props} cell={cell} />
        ) : (
          <small>
            {t(`orders:view.${hint}`)} <MarkKey {...ledger} />
          </small>
        )}
      </Toolbar>
      <PeriodGrid
        problem={problem}
        label={t('orders:tab.calendar')}
        product={product}
        cell={(site, period) => (
          <Entry
            {...props}
            site={site}
            product={product}
            period={period}
            showsLevels={showsLevels}
            picked={cell}
            onPick={pick}
          />
        )}
      />
    </>
  );
}
