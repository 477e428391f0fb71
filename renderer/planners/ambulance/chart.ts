import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import type { AmbulanceProps } from './props.ts';
import { bandsOf, timeAxis, urgencyOf } from './scales.ts';

const MOST_LABELS = 22;

/** The timeline as a picture. It names no patient, since a picture travels further than a run sheet. */
export function timelineChart({ problem, evaluation }: AmbulanceProps, { t }: Words, look: Look): ChartSpec {
  const { runs } = evaluation.details;
  const { span, ticks } = timeAxis(problem, runs);
  const bands = bandsOf(problem);
  const colours = { high: look.heat[2][1], middle: look.heat[1][1], low: look.baseline };
  const trips = runs.flatMap((run, lane) => run.trips.map((trip) => ({ ...trip, lane })));
  const labelled = [...runs.keys()].filter((lane) => lane % Math.ceil(runs.length / MOST_LABELS) === 0);
  return {
    data: bands.map(({ urgency, label }) => {
      const own = trips.filter(({ patient }) => urgencyOf(bands, patient.priority) === urgency);
      return {
        type: 'bar',
        orientation: 'h',
        name: t('ambulance:timeline.priority', { priority: label }),
        y: own.map(({ lane }) => lane),
        base: own.map(({ start }) => start),
        x: own.map(({ start, end }) => end - start),
        width: 0.7,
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
