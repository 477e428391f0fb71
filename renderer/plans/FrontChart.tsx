import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { distancesOf } from '../../solver-core/plans/bounds.ts';
import type { Bound } from '../../solver-core/plans/bounds.ts';
import type { Figures, Front, Planner } from '../../solver-core/plans/planner.ts';
import { Chart } from '../kit/Chart.tsx';
import { useLook } from '../kit/look.ts';
import type { ChartSpec } from '../kit/plotting.ts';
import { useWords } from '../kit/words.ts';
import { frontLayout, frontTrace } from './frontTraces.ts';

const DENSE = 25;

interface FrontChartProps {
  readonly planner: Planner;
  readonly front: Front;
  readonly plans: readonly { readonly objectives: Figures }[];
  readonly bounds: readonly Bound[];
  readonly baseline?: Figures;
  readonly selected?: Figures;
  /** Given the position in `plans`. */
  readonly onPick?: (position: number) => void;
}

export function FrontChart({
  planner,
  front,
  plans,
  bounds,
  baseline,
  selected,
  onPick,
}: FrontChartProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const limit = useMemo(() => {
    const distances = plans.map(({ objectives }) =>
      distancesOf(planner, objectives, bounds).find(({ objective }) => objective === front.y),
    );
    const points = distances.flatMap((distance, at) =>
      distance ? [{ ...plans[at].objectives, [front.y]: distance.bound }] : [],
    );
    return distances.some((distance) => distance && distance.gap > 0) ? points : [];
  }, [planner, front, plans, bounds]);

  const spec = useMemo((): ChartSpec => {
    const points = plans.map((plan) => plan.objectives);
    const trace = (own: readonly Figures[], style: Parameters<typeof frontTrace>[4]): ReturnType<typeof frontTrace> =>
      frontTrace(words, planner, front, own, style);
    return {
      data: [
        trace(points, {
          name: words.t('plans.front.plans'),
          mode: 'lines+markers',
          line: { color: look.accent, width: 1.5 },
          marker: { size: points.length > DENSE ? 4 : 9 },
        }),
        trace(limit, {
          name: words.t('plans.front.limit'),
          mode: 'lines',
          line: { color: look.baseline, width: 1.5, dash: 'dot' },
          hoverinfo: 'skip',
        }),
        trace(baseline ? [baseline] : [], {
          name: words.t('plans.front.baseline'),
          mode: 'markers',
          marker: { color: look.baseline, size: 9, symbol: 'diamond' },
        }),
        trace(selected ? [selected] : [], {
          showlegend: false,
          mode: 'markers',
          hoverinfo: 'skip',
          marker: { color: look.warning, size: 16, symbol: 'circle-open', line: { width: 3 } },
        }),
      ],
      layout: {
        ...frontLayout(words, planner, front, baseline ? [...points, baseline] : points),
        showlegend: true,
        legend: { font: { size: 11 } },
      },
    };
  }, [words, look, planner, front, plans, limit, baseline, selected]);

  return (
    <Chart
      spec={spec}
      label={words.t('plans.front.label')}
      onPick={({ curveNumber, pointNumber }) => curveNumber === 0 && onPick?.(pointNumber)}
    />
  );
}
