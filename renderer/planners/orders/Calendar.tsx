import { useState } from 'react';
import type { ReactElement } from 'react';
import { decisionAt } from '../../../solver-core/planners/orders/stock/policy.ts';
import { canOrder, dateOfPeriod, DEPOT } from '../../../solver-core/planners/orders/problem.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { range, sumOf } from '../../../solver-core/search/numbers.ts';
import { Segmented, Select } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import { OrderEditor } from './OrderEditor.tsx';
import type { OrdersProps } from './props.ts';

const ALL_SITES = -1;

/** A site with all its products, or one product at the chosen site. */
interface CalendarRow {
  readonly name: string;
  readonly site: number;
  readonly lines: readonly number[];
}

interface EntryProps extends OrdersProps {
  readonly row: CalendarRow;
  readonly period: number;
  readonly showsLevels: boolean;
  readonly picked: number | undefined;
  readonly onPick: (cell: number) => void;
}

function Entry({
  problem,
  evaluation,
  isLocked,
  locks,
  row,
  period,
  showsLevels,
  picked,
  onPick,
}: EntryProps): ReactElement {
  const { t } = useWords();
  const { ledger, levels } = evaluation.details;
  const cells = row.lines.map((line) => line * problem.periods + period);
  const valueAt = (cell: number): number => (showsLevels ? levels[cell] || 0 : ledger.orders[cell]);
  const filled = cells.filter((cell) => valueAt(cell) > 0);
  const short = sumOf(cells, (cell) => ledger.short[cell]);
  const isHeld =
    locks.length > 0 &&
    filled.some((cell) => isLocked(showsLevels ? 'Levels' : 'Orders', { ...decisionAt(problem, cell) }));
  const description = [
    t('orders:view.entry', { name: row.name, period: period + 1 }),
    ...filled.map((cell) => `${decisionAt(problem, cell).Product}: ${formatFigure(valueAt(cell), 'count')}`),
    ...(filled.length > 0 ? [t('orders:view.arrives', { period: period + 1 + problem.sites[row.site].lead })] : []),
    ...(short > 0 ? [`${t('orders:report.unitsShort')}: ${formatFigure(short, 'decimal')}`] : []),
    ...(isHeld ? [t('orders:view.locked')] : []),
  ].join('\n');
  const marks = [
    filled.length > 0 && (row.site === DEPOT ? 'purchase' : 'order'),
    short > 0 && 'short',
    isHeld && 'locked',
  ];
  return (
    <td>
      <button
        type="button"
        className={marks.filter(Boolean).join(' ')}
        title={description}
        aria-label={description}
        aria-pressed={cells.length === 1 && cells[0] === picked}
        tabIndex={filled.length > 0 ? 0 : -1}
        disabled={!row.lines.some((line) => canOrder(problem, line, period))}
        onClick={() => onPick(filled[0] ?? cells[0])}
      >
        {filled.length > 0 && formatFigure(sumOf(filled, valueAt), 'count')}
      </button>
    </td>
  );
}

function rowsOf({ sites, products, lines }: OrdersProps['problem'], chosen: number): CalendarRow[] {
  const keptAt = (site: number): number[] =>
    lines.flatMap((own, line) => (own.site === site && own.isKept ? [line] : []));
  if (chosen === ALL_SITES) return sites.map(({ name }, site) => ({ name, site, lines: keptAt(site) }));
  return keptAt(chosen).map((line) => ({ name: products[lines[line].product].name, site: chosen, lines: [line] }));
}

export function Calendar(props: OrdersProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { problem, plan, evaluation } = props;
  const [choice, setChoice] = useState<{ readonly site: number; readonly cell?: number; readonly of?: object }>({
    site: ALL_SITES,
  });
  const [shown, setShown] = useState<'orders' | 'levels'>('orders');
  // Another run may have other sites and periods.
  const site = choice.site < problem.sites.length ? choice.site : ALL_SITES;
  const cell = choice.of === problem ? choice.cell : undefined;
  const showsLevels = shown === 'levels' && plan.Levels.length > 0;
  const periods = range(problem.periods);
  const siteOptions = [
    { value: ALL_SITES, label: t('orders:view.allSites') },
    ...problem.sites.map(({ name }, value) => ({ value, label: name })),
  ];
  return (
    <>
      <Toolbar>
        <Select
          inline
          label={t('orders:report.site')}
          value={site}
          options={siteOptions}
          onChange={(value) => setChoice({ site: value })}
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
          <OrderEditor key={`${cell} ${evaluation.details.ledger.orders[cell]}`} {...props} cell={cell} />
        ) : (
          <small>
            {t(showsLevels ? 'orders:view.levelsHint' : 'orders:view.calendarHint')}{' '}
            <span className="orders-key short" /> {t('orders:view.short')}
          </small>
        )}
      </Toolbar>
      <div className="scroller" role="group" aria-label={t('orders:tab.calendar')}>
        <table className="orders-calendar" aria-label={t('orders:tab.calendar')}>
          <thead>
            <tr>
              <th scope="col">{t('orders:report.period')}</th>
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
            {rowsOf(problem, site).map((row) => (
              <tr key={row.name}>
                <th scope="row" title={row.name}>
                  {row.name}
                </th>
                {periods.map((period) => (
                  <Entry
                    key={period}
                    {...props}
                    row={row}
                    period={period}
                    showsLevels={showsLevels}
                    picked={cell}
                    onPick={(picked) => setChoice({ site: row.site, cell: picked, of: problem })}
                  />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
