import { useMemo } from 'react';
import type { ReactElement } from 'react';
import type { Words } from '../../../solver-core/plans/report.ts';
import { Chart } from '../../kit/Chart.tsx';
import { useLook } from '../../kit/look.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { useWords } from '../../kit/words.ts';
import type { Judged } from './props.ts';

interface PlanChartProps extends Judged {
  readonly draw: (judged: Judged, words: Words, look: Look) => ChartSpec;
  /** A message code. */
  readonly label: string;
  readonly height?: number;
}

export function PlanChart({ problem, evaluation, draw, label, height }: PlanChartProps): ReactElement {
  const [words, look] = [useWords(), useLook()];
  const spec = useMemo(() => draw({ problem, evaluation }, words, look), [draw, problem, evaluation, words, look]);
  return <Chart spec={spec} label={words.t(label)} height={height} />;
}
