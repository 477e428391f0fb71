import type { ReactElement } from 'react';
import { unitsLacking } from '../../../solver-core/planners/supply/shortfalls/causes.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { useWords } from '../../kit/words.ts';
import { Bar } from './Bar.tsx';
import { percent, whole } from './props.ts';
import type { SupplyProps } from './props.ts';

const NAMED_SHORTFALLS = 2;

/** Who is still short, the worst off first. */
export function Hospitals({ problem, evaluation }: SupplyProps): ReactElement {
  const { t } = useWords();
  const { before, after, people, balances, worstFirst } = evaluation.details;
  const gravestAt = (at: number): ReactElement[] => {
    const lacking = (supply: number): number => unitsLacking(after.need[at][supply], after.met[at][supply]);
    const loss = (supply: number): number => problem.supplies[supply].weight * (1 - after.met[at][supply]);
    return range(problem.supplies.length)
      .filter((supply) => lacking(supply) > 0)
      .sort((a, b) => loss(b) - loss(a))
      .slice(0, NAMED_SHORTFALLS)
      .map((supply) => (
        <div key={supply}>
          {problem.supplies[supply].name} × {whole(lacking(supply))}{' '}
          <small>{t(`supply:cause.${balances[supply].cause}`)}</small>
        </div>
      ));
  };
  const patientsAt = (at: number): number => people[at][1] + people[at][2] + people[at][3];
  const columns: DataColumn<number>[] = [
    { header: t('supply:column.hospital'), cell: (at) => problem.hospitals[at].name },
    ...(worstFirst.some(patientsAt)
      ? [{ header: t('supply:hospitals.patients'), numeric: true, cell: (at: number) => whole(patientsAt(at)) }]
      : []),
    { header: t('supply:heat.before'), numeric: true, cell: (at) => percent(before.satisfaction[at]) },
    {
      header: t('supply:column.after'),
      cell: (at) => (
        <Bar share={after.satisfaction[at]} before={before.satisfaction[at]}>
          {percent(after.satisfaction[at])}
        </Bar>
      ),
    },
    { header: t('supply:hospitals.gravest'), cell: gravestAt },
  ];
  return (
    <div className="supply-list fill">
      <DataTable label={t('supply:report.byHospital')} columns={columns} items={worstFirst} />
    </div>
  );
}
