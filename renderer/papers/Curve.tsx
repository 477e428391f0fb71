// A briefing's curve as plain SVG, which is sharp on paper and needs no time to draw.
import type { ReactElement } from 'react';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { textWidth } from '../../solver-core/plans/layout.ts';
import type { ReportCurve, ReportSeries } from '../../solver-core/plans/report.ts';
import { range, sumOf } from '../../solver-core/search/numbers.ts';
import { dayIn, useWords } from '../kit/words.ts';

const [WIDTH, HEIGHT] = [720, 220];
const PLOT = { left: 48, right: WIDTH - 24, top: 28, bottom: HEIGHT - 20 };
const MOST_STEPS = 5;

/** The least of 1, 2, 5, 10, 20… that covers the values in a few steps. */
function stepFor(highest: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(highest / MOST_STEPS)));
  return power * ([1, 2, 5].find((factor) => factor * power * MOST_STEPS >= highest) ?? 10);
}

export function Curve({ curve }: { readonly curve: ReportCurve }): ReactElement {
  const words = useWords();
  const { dates, labelEvery, past, likely, low, high, limit } = curve;
  const drawn = Object.entries({ past, likely, band: high, ...(limit && { limit }) });
  const highest = Math.max(1, ...drawn.flatMap(([, { values }]) => values.map((value) => value ?? 0)));
  const step = stepFor(highest);
  const steps = Math.ceil(highest / step);
  const x = (at: number): number => PLOT.left + ((PLOT.right - PLOT.left) * at) / Math.max(1, dates.length - 1);
  const y = (value: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * value) / (steps * step);
  const points = (values: ReportSeries['values']): string[] =>
    values.flatMap((value, at) => (typeof value !== 'number' ? [] : [`${x(at)},${y(value)}`]));
  const keyAt = (position: number): number =>
    PLOT.left + sumOf(drawn.slice(0, position), ([, { name }]) => textWidth(name) * 6 + 44);
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={drawn.map(([, { name }]) => name).join(', ')}>
      <polygon className="band" points={[...points(high.values), ...points(low).reverse()].join(' ')} />
      {range(steps + 1).map((at) => (
        <g key={at} transform={`translate(0 ${y(at * step)})`}>
          <line className="rule" x1={PLOT.left} x2={PLOT.right} />
          <text x={PLOT.left - 6} y={4} textAnchor="end">
            {formatFigure(at * step, 'count')}
          </text>
        </g>
      ))}
      {dates.map(
        (date, at) =>
          at % labelEvery === 0 && (
            <text key={date} x={x(at)} y={HEIGHT - 4} textAnchor="middle">
              {dayIn(words, date, { month: 'short', day: 'numeric' })}
            </text>
          ),
      )}
      {drawn.map(([kind, { name, values }], position) => (
        <g key={kind}>
          {kind !== 'band' && <polyline className={kind} points={points(values).join(' ')} />}
          <line className={kind} x1={keyAt(position)} x2={keyAt(position) + 22} y1={10} y2={10} />
          <text x={keyAt(position) + 27} y={14}>
            {name}
          </text>
        </g>
      ))}
      {past.values.map((value, at) => typeof value === 'number' && <circle key={at} cx={x(at)} cy={y(value)} r={2} />)}
    </svg>
  );
}
