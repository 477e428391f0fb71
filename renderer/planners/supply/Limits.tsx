import { useState } from 'react';
import type { ReactElement } from 'react';
import { roomFor } from '../../../solver-core/planners/supply/problem.ts';
import { limitsOf, unitsToClose } from '../../../solver-core/planners/supply/shortfalls/causes.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { Segmented } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { Badge, Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { Bar } from './Bar.tsx';
import { itemNames } from './flowMap.ts';
import { percent, whole } from './props.ts';
import type { SupplyProps } from './props.ts';

const TABLES = ['stock', 'intake'] as const;

function StockTable({ problem, evaluation }: SupplyProps): ReactElement {
  const { t } = useWords();
  const { balances } = evaluation.details;
  const columns: DataColumn<number>[] = [
    { header: t('supply:column.supply'), cell: (at) => problem.supplies[at].name },
    { header: t('supply:column.short'), numeric: true, cell: (at) => whole(unitsToClose(balances[at].short)) },
    { header: t('supply:limits.loss'), numeric: true, cell: (at) => percent(balances[at].loss) },
    {
      header: t('supply:limits.used'),
      cell: (at) => {
        const { spare, left } = balances[at];
        return (
          <Bar share={1 - left / spare}>{t('supply:limits.of', { used: whole(spare - left), most: whole(spare) })}</Bar>
        );
      },
    },
    {
      header: t('supply:column.cause'),
      cell: (at) => {
        const { cause } = balances[at];
        return cause && <Badge mood={cause === 'spend' ? 'info' : 'warning'}>{t(`supply:cause.${cause}`)}</Badge>;
      },
    },
  ];
  const gravestFirst = range(balances.length).sort((a, b) => balances[b].loss - balances[a].loss);
  return <DataTable label={t('supply:report.bySupply')} columns={columns} items={gravestFirst} />;
}

function IntakeTable({ problem, evaluation }: SupplyProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { people } = evaluation.details;
  const hosts = range(problem.hospitals.length).filter((at) => problem.hospitals[at].kind === 'open');
  const columns: DataColumn<number>[] = [
    { header: t('supply:column.hospital'), cell: (at) => problem.hospitals[at].name },
    ...itemNames(problem, words)
      .slice(problem.supplies.length)
      .map((header, group) => ({
        header,
        cell: (at: number) => {
          const [admitted, limit] = [people[at][group], problem.hospitals[at].intake[group]];
          const isBlocked = admitted < limit && roomFor(problem, at, people[at], group) <= 0;
          return (
            <>
              <Bar share={admitted / limit}>{t('supply:limits.of', { used: whole(admitted), most: whole(limit) })}</Bar>
              {isBlocked && <Badge mood="warning">{t('supply:limits.fixedFull')}</Badge>}
            </>
          );
        },
      })),
  ];
  return <DataTable label={t('supply:limits.intake')} columns={columns} items={hosts} />;
}

/** What holds the plan back: the budget, the stock that can be spared, or the intake. */
export function Limits(props: SupplyProps): ReactElement {
  const { t } = useWords();
  const [shown, setShown] = useState<(typeof TABLES)[number]>('stock');
  const { budget, hospitals } = props.problem;
  const hasHosts = hospitals.some(({ kind }) => kind === 'open');
  const { objectives, details } = props.evaluation;
  return (
    <>
      <Toolbar>
        {hasHosts && (
          <Segmented
            label={t('supply:heat.show')}
            value={shown}
            options={TABLES.map((value) => ({ value, label: t(`supply:limits.${value}`) }))}
            onChange={setShown}
          />
        )}
        <span className="grow">
          {budget < Infinity ? (
            <Bar share={objectives.cost / budget}>
              {t('supply:limits.budget', { used: whole(objectives.cost), most: whole(budget) })}
            </Bar>
          ) : (
            <small>{t('supply:limits.noBudget')}</small>
          )}
        </span>
        {limitsOf(details.balances).map(({ cause, loss }) => (
          <Badge key={cause} mood={cause === 'spend' ? 'info' : 'warning'}>
            {t('supply:limits.cause', { cause: t(`supply:cause.${cause}`), loss: percent(loss) })}
          </Badge>
        ))}
      </Toolbar>
      <div className="supply-list supply-limits fill">
        {shown === 'intake' && hasHosts ? <IntakeTable {...props} /> : <StockTable {...props} />}
      </div>
    </>
  );
}
