import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import type { Data, LayoutAxis } from 'plotly.js';
import type { Details } from '../../../solver-core/planners/supply/evaluate.ts';
import type { Problem } from '../../../solver-core/planners/supply/problem.ts';
import { unitsLacking } from '../../../solver-core/planners/supply/shortfalls/causes.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { Chart } from '../../kit/Chart.tsx';
import { Segmented } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { useLook } from '../../kit/look.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { useWords } from '../../kit/words.ts';
import { percent, shortageScale, whole } from './props.ts';
import type { SupplyProps } from './props.ts';

const SHOWN = ['both', 'before', 'after'] as const;
type Shown = (typeof SHOWN)[number];

/** Beyond so many columns, gaps between the cells would hide them. */
const MOST_WITH_GAPS = 70;
const MOST_WITH_FIGURES = 24;

export function heatMapOf(problem: Problem, details: Details, shown: Shown, { t }: Words, look: Look): ChartSpec {
  const { before, balances, worstFirst } = details;
  // In the order of need before any plan, so that nothing jumps about while one slides along the front.
  const hospitals = [...worstFirst].sort((a, b) => before.satisfaction[a] - before.satisfaction[b] || a - b);
  const moments = shown === 'both' ? (['before', 'after'] as const) : [shown];
  const domains =
    shown === 'both'
      ? [
          [0, 0.49],
          [0.51, 1],
        ]
      : [[0, 1]];
  const gap = hospitals.length * moments.length <= MOST_WITH_GAPS ? 1 : 0;
  const hasFigures = hospitals.length * moments.length <= MOST_WITH_FIGURES && problem.supplies.length <= 14;
  const data = moments.map((moment, panel) => {
    const { need, met } = details[moment];
    return {
      type: 'heatmap',
      xaxis: panel === 0 ? 'x' : 'x2',
      x: hospitals.map((at) => problem.hospitals[at].name),
      y: problem.supplies.map(({ name }) => name),
      z: problem.supplies.map((_, supply) =>
        hospitals.map((at) => (problem.hospitals[at].isNeedUnknown[supply] ? null : met[at][supply])),
      ),
      text: balances.map(({ cause }, supply) => {
        const [short, why] = [
          t('supply:heat.short'),
          moment === 'after' && cause ? `\n${t(`supply:cause.${cause}`)}` : '',
        ];
        return hospitals.map((at) => {
          const lacking = unitsLacking(need[at][supply], met[at][supply]);
          return lacking > 0 ? `\n${short} ${whole(lacking)}${why}` : '';
        });
      }),
      hovertemplate: '<b>%{x}</b><br>%{y}: %{z:.0%}%{text}<extra></extra>',
      ...(hasFigures && { texttemplate: '%{z:.0%}', textfont: { size: 10 } }),
      hoverongaps: false,
      zmin: 0,
      zmax: 1,
      xgap: gap,
      ygap: 1,
      colorscale: shortageScale(look),
      showscale: panel === 0,
      colorbar: { thickness: 8, tickformat: '.0%', dtick: 0.5, outlinewidth: 0, xpad: 4, tickfont: { size: 10 } },
    } as unknown as Data;
  });
  const axis: Partial<LayoutAxis> = { type: 'category', showgrid: false, fixedrange: true, ticks: '' };
  const across = (panel: number): Partial<LayoutAxis> => ({
    ...axis,
    domain: domains[panel],
    tickangle: hasFigures ? -40 : -60,
    tickfont: { size: hasFigures ? 11 : 9 },
    ...(gap > 0 && { dtick: 1 }),
  });
  return {
    data,
    layout: {
      margin: { l: 8, r: 8, t: 22, b: 8 },
      xaxis: across(0),
      ...(shown === 'both' && { xaxis2: across(1) }),
      yaxis: {
        ...axis,
        autorange: 'reversed',
        tickfont: { size: problem.supplies.length > 16 ? 9 : 11 },
        ...(problem.supplies.length <= 26 && { dtick: 1 }),
      },
      annotations: moments.map((moment, panel) => ({
        text: t(`supply:heat.${moment}Title`, { share: percent(details[moment].overall) }),
        x: domains[panel][0],
        y: 1,
        xref: 'paper',
        yref: 'paper',
        xanchor: 'left',
        yanchor: 'bottom',
        showarrow: false,
      })),
    },
  };
}

export function HeatMap({ problem, evaluation: { details } }: SupplyProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const [shown, setShown] = useState<Shown>('both');
  const spec = useMemo(() => heatMapOf(problem, details, shown, words, look), [problem, details, shown, words, look]);
  return (
    <>
      <Toolbar>
        <span className="faint grow">{words.t('supply:heat.help')}</span>
        <Segmented
          label={words.t('supply:heat.show')}
          value={shown}
          options={SHOWN.map((value) => ({ value, label: words.t(`supply:heat.${value}`) }))}
          onChange={setShown}
        />
      </Toolbar>
      <Chart spec={spec} label={words.t('supply:heat.label')} />
    </>
  );
}
