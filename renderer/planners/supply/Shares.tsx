import { useState } from 'react';
import type { ReactElement } from 'react';
import { scarcestOf } from '../../../solver-core/planners/supply/evaluate.ts';
import { labelOfSupply } from '../../../solver-core/planners/supply/report.ts';
import { unitsLacking, unitsToClose } from '../../../solver-core/planners/supply/shortfalls/causes.ts';
import { groupBy, range } from '../../../solver-core/search/numbers.ts';
import { Segmented, Select } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { Badge, Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { Bar } from './Bar.tsx';
import { percent, whole } from './props.ts';
import type { SupplyProps } from './props.ts';

/** With more supplies than this, they are chosen from a list. */
const MOST_BUTTONS = 5;

const signed = (units: number): string => (units === 0 ? '' : `${units > 0 ? '+' : '−'}${whole(Math.abs(units))}`);

/** One supply across the city: what each place needs and holds, what it gets or gives, and where that leaves it. */
export function Shares({ problem, plan, evaluation }: SupplyProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { hospitals, supplies } = problem;
  const { before, after, gained, balances } = evaluation.details;
  const [chosen, choose] = useState(() => supplies[scarcestOf(problem, after) ?? 0].name);
  // Another run may lack the supply that was chosen.
  const supply = problem.supplyAt.get(chosen) ?? 0;
  const { name, isMovable } = supplies[supply];
  const shipments = plan.Shipments.filter((row) => row.Supply === name && row.Quantity > 0);
  const [arriving, leaving] = (['To', 'From'] as const).map((end) => groupBy(shipments, (row) => row[end]));
  const needs = (at: number): boolean => after.need[at][supply] > 0;
  const places = range(hospitals.length)
    .filter((at) => needs(at) || hospitals[at].usable[supply] > 0 || gained[at][supply] !== 0)
    .sort((a, b) => before.met[a][supply] - before.met[b][supply] || gained[b][supply] - gained[a][supply]);
  const onTheWay = (at: number): number => hospitals[at].onTheWay[supply];
  const figure = (header: string, cell: (at: number) => string): DataColumn<number> => ({
    header: t(header),
    numeric: true,
    cell,
  });
  const partnersOf = (at: number): string => {
    const [from, to] = [arriving.get(hospitals[at].name), leaving.get(hospitals[at].name)];
    if (from)
      return from
        .map((row) => (from.length > 1 ? `${row.From} ${whole(row.Quantity)}` : row.From))
        .join(t('supply:shares.and'));
    return to ? t('supply:shares.givesTo', { count: to.length }) : '';
  };
  const columns: DataColumn<number>[] = [
    { header: t('supply:column.place'), cell: (at) => hospitals[at].name },
    figure('supply:column.need', (at) => (needs(at) ? whole(unitsToClose(after.need[at][supply])) : '')),
    figure('supply:shares.held', (at) => whole(Math.max(0, hospitals[at].usable[supply] - onTheWay(at)))),
    ...(places.some(onTheWay) ? [figure('supply:shares.onTheWay', (at) => signed(onTheWay(at)))] : []),
    ...(isMovable
      ? [
          {
            header: t('supply:shares.moved'),
            numeric: true,
            cell: (at: number) => <strong>{signed(gained[at][supply])}</strong>,
          },
          { header: t('supply:column.from'), cell: (at: number) => <small>{partnersOf(at)}</small> },
        ]
      : []),
    {
      header: t('supply:shares.change'),
      cell: (at) =>
        needs(at) && (
          <Bar share={after.met[at][supply]} before={before.met[at][supply]}>
            {before.met[at][supply] !== after.met[at][supply] && `${percent(before.met[at][supply])} → `}
            {percent(after.met[at][supply])}
          </Bar>
        ),
    },
    figure('supply:column.short', (at) => {
      const lacking = unitsLacking(after.need[at][supply], after.met[at][supply]);
      return lacking > 0 ? whole(lacking) : '';
    }),
  ];
  const { short, cause } = balances[supply];
  const picker = {
    label: t('supply:column.supply'),
    value: name,
    options: supplies.map((item) => ({ value: item.name, label: labelOfSupply(item, words) })),
    onChange: choose,
  };
  return (
    <>
      <Toolbar>
        {supplies.length <= MOST_BUTTONS ? <Segmented {...picker} /> : <Select inline {...picker} />}
        <span className="grow" />
        <Badge mood={cause ? 'warning' : 'good'}>
          {cause
            ? t('supply:shares.short', { short: whole(unitsToClose(short)), cause: t(`supply:cause.${cause}`) })
            : t('supply:shares.enough')}
        </Badge>
      </Toolbar>
      <div className="supply-list supply-shares fill">
        <DataTable label={t('supply:shares.label', { supply: name })} columns={columns} items={places} />
      </div>
    </>
  );
}
