import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import type { AmbulanceProps } from './props.ts';
import { bandsOf, coloursIn, timeAxis, urgencyOf } from './scales.ts';
import { stacked } from './stacking.ts';

const MOST_LABELS = 22;
const BAR = 0.76;

/** The timeline as a picture. It names no patient, since a picture travels further than a run sheet. */
export function timelineChart({ problem, evaluation }: AmbulanceProps, { t }: Words, look: Look): ChartSpec {
  const { runs } = evaluation.details;
  const { span, ticks } = timeAxis(problem, runs);
  const bands = bandsOf(problem);
  const colours = { ...coloursIn(look), low: look.baseline };
  const trips = runs.flatMap((run, lane) => {
    const { lines, count } = stacked(run.trips);
    const width = BAR / count;
    return run.trips.map((trip, at) => ({ ...trip, width, y: lane - BAR / 2 + (lines[at] + 0.5) * width }));
  });
  const labelled = [...runs.keys()].filter((lane) => lane % Math.ceil(runs.length / MOST_LABELS) === 0);
  return {
    data: bands.map(({ urgency, label }) => {
      const own = trips.filter(({ patient }) => urgencyOf(bands, patient.priority) === urgency);
      return {
        type: 'bar',
        orientation: 'h',
        name: label(t),
        y: own.map(({ y }) => y),
        base: own.map(({ start }) => start),
        x: own.map(({ start, end }) => end - start),
        width: own.map(({ width }) => width),
        marker: { color: colours[urgency], line: { color: look.surface, width: runs.length > 60 ? 0 : 1.5 } },
      };
    }),
    layout: {
      barmode: 'overlay',
      showlegend: true,
      xaxis: { range: [0, span], tickvals: ticks, ticktext: ticks.map((tick) => clockAt(problem, tick)) },
      yaxis: {
        range: [runs.length - 0.5, -0.5],
        tickvals: labelled,
        ticktext: labelled.map((lane) => runs[lane].vehicle.name),
        showgrid: false,
        zeroline: false,
      },
    },
  };
}
