import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { lengthOf } from '../../../solver-core/planners/roster/problem.ts';
import { inTeamOrder } from '../../../solver-core/planners/roster/sheets/wall.ts';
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
  const count = (code: string, cell: (physician: number) => number): DataColumn<number> => ({
    header: t(code),
    cell,
    numeric: true,
  });
  const columns: DataColumn<number>[] = [
    { header: t('roster:column.physician'), cell: (physician) => problem.physicians[physician].name },
    count('roster:column.daysHere', (physician) => lengthOf(problem.physicians[physician])),
    count('roster:chart.days', (physician) => details.workloads[physician].days),
    count('roster:chart.nights', (physician) => details.workloads[physician].nights),
    count('roster:column.patients', (physician) => details.workloads[physician].patients),
    count('roster:column.visits', (physician) => details.workloads[physician].visits),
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
