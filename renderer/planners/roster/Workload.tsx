import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { lengthOf } from '../../../solver-core/planners/roster/problem.ts';
import { inTeamOrder } from '../../../solver-core/planners/roster/sheets/wall.ts';
import { rounded } from '../../../solver-core/search/numbers.ts';
import { Chart } from '../../kit/Chart.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { workloadChart } from './charts.ts';
import type { RosterProps } from './props.ts';

export function Workload({ problem, evaluation: { details } }: RosterProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const { t } = words;
  const spec = useMemo(() => workloadChart(problem, details, words, look), [problem, details, words, look]);
  const { physicians } = problem;
  const { workloads } = details;
  const count = (key: string, cell: (person: number) => number | string): DataColumn<number> => ({
    header: t(`roster:column.${key}`),
    cell: (person) => <span className="nowrap">{cell(person)}</span>,
    numeric: true,
  });
  const wishesMet = (person: number): string => {
    const { length } = physicians[person].wishes;
    return length > 0 ? `${length - workloads[person].refused.length} / ${length}` : '';
  };
  const columns: DataColumn<number>[] = [
    { header: t('roster:column.name'), cell: (person) => <span className="nowrap">{physicians[person].name}</span> },
    count('daysHere', (person) => lengthOf(physicians[person])),
    count('duties', (person) => workloads[person].slots.length),
    count('hoursWorked', (person) => rounded(workloads[person].hours, 1)),
    count('nights', (person) => workloads[person].nights),
    count('weekends', (person) => workloads[person].weekends),
    ...(physicians.some(({ wishes }) => wishes.length > 0) ? [count('wishesMet', wishesMet)] : []),
    ...(problem.patients.length > 0
      ? [
          count('patients', (person) => workloads[person].patients),
          count('visits', (person) => workloads[person].visits),
        ]
      : []),
  ];
  return (
    <div className="side-by-side">
      <div className="stack">
        <Chart spec={spec} label={t('roster:tab.workload')} />
      </div>
      <DataTable label={t('roster:tab.workload')} columns={columns} items={inTeamOrder(problem)} />
    </div>
  );
}
