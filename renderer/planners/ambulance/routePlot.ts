import type { Data } from 'plotly.js';
import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import type { Problem } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Itinerary } from '../../../solver-core/planners/ambulance/routes/itinerary.ts';
import type { Place, Routing } from '../../../solver-core/planners/ambulance/routes/problem.ts';
import type { Details } from '../../../solver-core/planners/ambulance/tally.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { groupBy } from '../../../solver-core/search/numbers.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { sidesOf } from './labels.ts';
import type { Point } from './labels.ts';
import { bandsOf, coloursIn, urgencyOf } from './scales.ts';

export const ALL_VEHICLES = -1;
/** Beyond so many, patients' names would cover each other, and show on hovering or for one vehicle. */
const MOST_NAMES = 60;
const MOST_IN_LEGEND = 12;

/** Each place on the plot, where it has a position. */
export function pointsOf({ places }: Routing): (Point | undefined)[] {
  const narrowing = Math.cos(((places.find(({ latitude }) => latitude)?.latitude ?? 0) * Math.PI) / 180);
  const isOnGrid = places.some(({ east, latitude }) => east !== undefined && latitude === undefined);
  return places.map(({ east, north, latitude, longitude }: Place) => {
    const [x, y] = isOnGrid ? [east, north] : [longitude && longitude * narrowing, latitude];
    return x === undefined || y === undefined ? undefined : [x, y];
  });
}

/** The routes as straight lines. A patient's point carries the position of their vehicle as `customdata`. */
export function routePlot(
  problem: Problem,
  routing: Routing,
  details: Details,
  focus: number,
  { t, say }: Words,
  look: Look,
): ChartSpec {
  const { itineraries = [], waiting } = details;
  const points = pointsOf(routing);
  const at = (places: readonly number[]): Record<'x' | 'y', (number | null)[]> => ({
    x: places.map((place) => points[place]?.[0] ?? null),
    y: places.map((place) => points[place]?.[1] ?? null),
  });
  const isAll = focus === ALL_VEHICLES;
  const shown = isAll ? itineraries : [itineraries[focus]];

  const line = (itinerary: Itinerary): Data => {
    const { crew, visits } = itinerary;
    return {
      type: 'scatter',
      mode: isAll ? 'lines' : 'lines+markers',
      name: crew.vehicle.name,
      ...at([crew.base, ...visits.map(({ place }) => place), crew.base]),
      line: { color: look.series[itineraries.indexOf(itinerary) % look.series.length], width: isAll ? 1.3 : 2 },
      ...(!isAll && { marker: { symbol: 'arrow', angleref: 'previous', size: 11, standoff: 7 } }),
      opacity: isAll ? 0.6 : 0.9,
      showlegend: isAll && itineraries.length <= MOST_IN_LEGEND,
      hoverinfo: 'skip',
    } as Data;
  };

  const hubs = new Set(
    [...routing.crews.map(({ base }) => base), ...routing.calls.map(({ to }) => to)].filter((place) => place >= 0),
  );
  const visited = new Set(shown.flatMap(({ crew, visits }) => [crew.base, ...visits.map(({ place }) => place)]));
  const hubsShown = [...hubs].filter((place) => isAll || hubs.size <= MOST_NAMES / 2 || visited.has(place));
  const pickUps = shown.flatMap((itinerary) =>
    itinerary.visits.flatMap((visit, turn) => (visit.isPickUp ? [{ ...visit, turn, itinerary }] : [])),
  );
  const byPlace = [...groupBy(pickUps, ({ place }) => place)];
  const hasNames = byPlace.length + hubsShown.length <= MOST_NAMES || !isAll;
  const [bands, colours] = [bandsOf(problem), coloursIn(look)];
  const urgencyAt = (here: typeof pickUps): string =>
    urgencyOf(bands, Math.max(...here.map(({ call }) => call.patient.priority)));
  const labelOf = (place: number, here: typeof pickUps): string => {
    const { name, isHome } = routing.places[place];
    const what = isHome ? here[0].call.patient.name : name;
    return isAll ? what : `${here.map(({ turn }) => turn + 1).join(', ')}. ${what}`;
  };
  const left = isAll ? waiting : [];
  const originsLeft = left.map(({ patient }) => routing.calls[problem.patientNamed.get(patient.name) as number].from);
  const nameOf = (place: number): string => routing.places[place].name;
  const texts = new Map([
    ...(hubsShown.length <= MOST_NAMES ? hubsShown.map((place) => [place, nameOf(place)] as const) : []),
    ...(hasNames
      ? byPlace.filter(([place]) => !hubs.has(place)).map(([place, here]) => [place, labelOf(place, here)] as const)
      : []),
  ]);
  if (hasNames && left.length <= MOST_NAMES)
    originsLeft.forEach(
      (place, at) =>
        texts.has(place) || texts.set(place, routing.places[place].isHome ? left[at].patient.name : nameOf(place)),
    );
  const sides = sidesOf(texts, points);
  const labelled = (places: readonly number[], isHub = false): Record<string, unknown> & ReturnType<typeof at> => ({
    ...at(places),
    mode: 'markers+text',
    text: places.map((place) => (hubs.has(place) === isHub ? (texts.get(place) ?? '') : '')),
    textposition: places.map((place) => sides.get(place) ?? 'top center'),
    cliponaxis: false,
    hoverinfo: 'text',
  });
  const patients = bands.map(({ urgency, label }) => {
    const own = byPlace.filter(([, here]) => urgencyAt(here) === urgency);
    return {
      ...labelled(own.map(([place]) => place)),
      name: label(t),
      textfont: { size: isAll ? 10 : 12, color: isAll ? look.faint : look.ink },
      customdata: own.map(([, [{ itinerary }]]) => itineraries.indexOf(itinerary)),
      hovertext: own.map(([, here]) =>
        here
          .slice(0, MOST_IN_LEGEND)
          .map(
            ({ call, start, itinerary }) =>
              `${call.patient.name} · ${itinerary.crew.vehicle.name} ${clockAt(problem, start)}`,
          )
          .join('\n'),
      ),
      marker: { size: pickUps.length > 200 ? 6 : 10, color: colours[urgency], line: { color: look.faint, width: 1 } },
    };
  });
  const unserved = {
    ...labelled(originsLeft),
    name: t('ambulance:waiting.title'),
    textfont: { size: 10, color: look.danger },
    hovertext: left.map(({ patient, reason }) => `${patient.name}\n${say(reason)}`),
    marker: { size: 8, symbol: 'x', color: look.danger },
  };
  const hospitals = {
    ...labelled(hubsShown, true),
    hovertext: hubsShown.map(nameOf),
    textfont: { size: 12, weight: 600, shadow: 'auto' },
    showlegend: false,
    marker: {
      size: hubsShown.length <= MOST_NAMES ? 13 : 6,
      symbol: 'square',
      color: look.ink,
      line: { color: look.surface, width: 1.5 },
    },
  };
  const hidden = { visible: false };
  return {
    data: [
      ...shown.filter(({ visits }) => visits.length > 0).map(line),
      ...[...patients, unserved, hospitals]
        .filter(({ x }) => x.length > 0)
        .map((trace) => ({ type: 'scatter', ...trace }) as Data),
    ],
    layout: {
      xaxis: hidden,
      yaxis: { ...hidden, scaleanchor: 'x' },
      hovermode: 'closest',
      dragmode: 'zoom',
      showlegend: true,
      legend: {
        orientation: 'v',
        x: 1,
        xanchor: 'left',
        y: 1,
        yanchor: 'top',
        font: { size: 11 },
        itemclick: false,
        itemdoubleclick: false,
      },
    },
  };
}
