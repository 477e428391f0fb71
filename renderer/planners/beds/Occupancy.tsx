import type { ReactElement } from 'react';
import type { Data } from 'plotly.js';
import { DUST } from '../../../solver-core/planners/beds/accounts/ledger.ts';
import { nameOf } from '../../../solver-core/planners/beds/wording/phrases.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { dayIn, useWords } from '../../kit/words.ts';
import { dateAxis } from './axes.ts';
import { PlanChart } from './PlanChart.tsx';
import type { BedsProps, Judged } from './props.ts';

/** Where every hospital's own safe level lies on the colour scale. */
const SAFE = 0.7;
const ROW_PIXELS = 18;
const ROWS_THAT_FIT = 16;
const LONGEST_NAME = 40;

/** Long names often differ only at the end. */
const shortened = (name: string): string =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 13)}…${name.slice(-12)}` : name;

function shade(occupied: number, beds: number, safeShare: number): number | null {
  if (beds === 0) return null;
  const safe = safeShare * beds;
  if (occupied <= safe + DUST) return safe > 0 ? (SAFE * occupied) / safe : 0;
  return Math.min(1, SAFE + 0.01 + ((0.99 - SAFE) * (occupied - safe)) / (beds - safe));
}

/** The departments that have a bed at some time. */
const rowsOf = ({ evaluation: { details } }: Judged): number[] =>
  range(details.beds.length).filter((at) => details.beds[at].some(Boolean));

function occupancyChart({ problem, evaluation }: Judged, words: Words, look: Look): ChartSpec {
  const { t } = words;
  const { beds, occupied, overflow } = evaluation.details;
  const order = rowsOf({ problem, evaluation }).sort((a, b) => overflow[b] - overflow[a]);
  const days = problem.dates.map((date) => dayIn(words, date));
  const describe = (at: number, day: number): string =>
    `${nameOf(problem, at)}\n${days[day]}  ${Math.round(occupied[at][day])} / ${beds[at][day]} (${Math.round((100 * occupied[at][day]) / (beds[at][day] || 1))}%)`;
  const heatmap = {
    type: 'heatmap',
    x: [...problem.dates],
    z: order.map((at) =>
      days.map((_, day) => shade(occupied[at][day], beds[at][day], problem.departments[at].safeShare)),
    ),
    text: order.map((at) => days.map((_, day) => describe(at, day))),
    hovertemplate: '%{text}<extra></extra>',
    hoverongaps: false,
    zmin: 0,
    zmax: 1,
    xgap: days.length > 120 ? 0 : 1,
    ygap: 1,
    colorscale: [look.heat[0], [SAFE + 0.005, look.heat[1][1]], [SAFE + 0.005, '#f3c26b'], [1, '#c2362b']],
    colorbar: {
      tickvals: [0, SAFE, 1],
      ticktext: [t('beds:view.scaleEmpty'), t('beds:view.safe'), t('beds:view.scaleFull')],
      thickness: 10,
      outlinewidth: 0,
      lenmode: 'pixels',
      len: 200,
      y: 1,
      yanchor: 'top',
    },
  };
  return {
    // Plotly's types lack a heat map's table of texts.
    data: [heatmap as unknown as Data],
    layout: {
      xaxis: { ...dateAxis(problem, words), side: 'top' },
      yaxis: {
        autorange: 'reversed',
        tickvals: range(order.length),
        ticktext: order.map((at) => shortened(nameOf(problem, at))),
        ticks: '',
        showgrid: false,
        zeroline: false,
      },
    },
  };
}

export function Occupancy({ problem, evaluation }: BedsProps): ReactElement {
  const words = useWords();
  const label = 'beds:view.occupancyLabel';
  const rows = rowsOf({ problem, evaluation }).length;
  const height = rows > ROWS_THAT_FIT ? ROW_PIXELS * rows + 40 : undefined;
  const chart = (
    <PlanChart problem={problem} evaluation={evaluation} draw={occupancyChart} label={label} height={height} />
  );
  if (!height) return chart;
  return (
    <div className="scroller" tabIndex={0} role="group" aria-label={words.t(label)}>
      {chart}
    </div>
  );
}
