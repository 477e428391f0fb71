import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import type { Convergence } from '../../../solver-core/planners/beds/methods/published/benders-info.ts';
import { Chart } from '../../kit/Chart.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { bedsLeftChart, convergenceChart } from './charts.ts';
import { demandChart } from './demand-chart.ts';
import { EVERY_HOSPITAL, HospitalChoice, isChosen, KindChoice } from './choices.tsx';
import { PlanChart } from './PlanChart.tsx';
import type { BedsProps } from './props.ts';

export const DemandAndBeds = ({ problem, evaluation }: BedsProps): ReactElement => (
  <PlanChart problem={problem} evaluation={evaluation} draw={demandChart} label="beds:view.demandLabel" />
);

export function BedsLeft({ problem, evaluation }: BedsProps): ReactElement {
  const [words, look] = [useWords(), useLook()];
  const [choice, setChoice] = useState(EVERY_HOSPITAL);
  const [kind, setKind] = useState(0);
  const spec = useMemo(() => {
    const chosen = problem.departments.flatMap((department, at) =>
      isChosen(choice, department.hospital) && department.kind === problem.kinds[kind] ? [at] : [],
    );
    return bedsLeftChart({ problem, evaluation }, chosen, words, look);
  }, [problem, evaluation, choice, kind, words, look]);
  return (
    <>
      <Toolbar>
        <HospitalChoice problem={problem} value={choice} onChange={setChoice} />
        <KindChoice problem={problem} value={kind} onChange={setKind} />
      </Toolbar>
      <Chart spec={spec} label={words.t('beds:view.bedsLeftLabel')} />
    </>
  );
}

export const convergenceOf = ({ run }: BedsProps): Convergence[] =>
  ((run.extras.convergence ?? []) as Convergence[]).filter(({ bound }) => bound.length > 0);

function Stage({ record }: { readonly record: Convergence }): ReactElement {
  const [words, look] = [useWords(), useLook()];
  const spec = useMemo(() => convergenceChart(record, words, look), [record, words, look]);
  return (
    <div className="stack">
      <p>{words.t(`beds:view.${record.isConverged ? 'converged' : 'unfinished'}`, { count: record.bound.length })}</p>
      <Chart spec={spec} label={words.t(`beds:view.objective.${record.objective}`)} />
    </div>
  );
}

export const BendersStages = (props: BedsProps): ReactElement => (
  <div className="side-by-side">
    {convergenceOf(props).map((record) => (
      <Stage key={record.objective} record={record} />
    ))}
  </div>
);
