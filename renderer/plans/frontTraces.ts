import type { Data, Layout, LayoutAxis } from 'plotly.js';
import type { Figures, Front, Planner } from '../../solver-core/plans/planner.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { figureHeader } from '../../solver-core/plans/wording.ts';
import { pointLabel } from './labels.ts';

export function figureAxis(
  words: Words,
  planner: Planner,
  name: string,
  values: readonly number[],
): Partial<LayoutAxis> {
  const { format } = planner.figures[name];
  const spread = Math.max(...values) - Math.min(...values);
  return {
    title: { text: figureHeader(words, planner.figures[name]) },
    zeroline: false,
    fixedrange: true,
    ...(format === 'percent' && { tickformat: '.1~%' }),
    ...(format === 'count' && spread < 8 && { dtick: 1 }),
  };
}

export function frontLayout(
  words: Words,
  planner: Planner,
  { x, y }: Front,
  points: readonly Figures[],
): Partial<Layout> {
  const axis = (name: string): Partial<LayoutAxis> =>
    figureAxis(
      words,
      planner,
      name,
      points.map((point) => point[name]),
    );
  return { xaxis: axis(x), yaxis: axis(y), hovermode: 'closest' };
}

/** Plans as points, each naming its figures when hovered. */
export const frontTrace = (
  words: Words,
  planner: Planner,
  { x, y }: Front,
  points: readonly Figures[],
  style: Partial<Data>,
): Data =>
  ({
    type: 'scatter',
    x: points.map((point) => point[x]),
    y: points.map((point) => point[y]),
    hovertext: points.map((point) => pointLabel(words, planner, point, '\n')),
    hoverinfo: 'text',
    ...style,
  }) as Data;
