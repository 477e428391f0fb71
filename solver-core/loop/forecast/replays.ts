// How earlier forecasts of this outbreak fared: each is made again from the reports up to its day.
import { range, sumOf } from '../../search/numbers.ts';
import type { Measure, Problem, Series } from '../record/problem.ts';
import { jointBands } from './bands.ts';
import { reportedTrends } from './reported.ts';

const MOST_REPLAYS = 8;
/** Before that there was no trend to follow. */
const FEWEST_REPORTS = 3;
const PREFERRED: readonly Measure[] = ['Patients', 'Admissions', 'Cases', 'Severe'];

/** The total of the places that reported on both days. */
export interface Replay {
  readonly madeOn: number;
  readonly day: number;
  readonly actual: number;
  readonly likely: number;
  readonly low80: number;
  readonly high80: number;
  /** What was reported on the day it was made. */
  readonly flat: number;
}

export interface PastForecasts {
  readonly measure: Measure;
  readonly daysAhead: number;
  /** The earliest first. */
  readonly replays: readonly Replay[];
  /** The errors as a share of what came, and the same had it been taken to stay as it was. */
  readonly error: number;
  readonly flatError: number;
  readonly inside80: number;
}

const valueOn = ({ days, values }: Series, day: number): number | undefined => values[days.lastIndexOf(day)];

function replay(problem: Problem, measure: Measure, madeOn: number, days: number): Replay[] {
  const known = problem.places.flatMap(({ name, series: { [measure]: own } }) => {
    const [flat, actual] = [valueOn(own, madeOn), valueOn(own, madeOn + days)];
    const isOldEnough = own.days[FEWEST_REPORTS - 1] <= madeOn;
    return flat === undefined || actual === undefined || !isOldEnough ? [] : [{ name, flat, actual }];
  });
  if (known.length === 0) return [];
  const settings = { ...problem.settings, 'Doubling days': undefined, 'Peak date': undefined };
  const trend = reportedTrends({ ...problem, today: madeOn, days, settings }, measure)[measure];
  const trajectories = known.flatMap(({ name }) => trend?.trajectories.get(name) ?? []);
  if (trajectories.length < known.length) return [];
  const bands = jointBands(trajectories);
  return [
    {
      madeOn,
      day: madeOn + days,
      actual: sumOf(known, ({ actual }) => actual),
      flat: sumOf(known, ({ flat }) => flat),
      likely: bands.Likely[days],
      low80: bands['Low 80'][days],
      high80: bands['High 80'][days],
    },
  ];
}

/** Undefined while the record is too short to tell. */
export function pastForecasts(problem: Problem): PastForecasts | undefined {
  const { places, step } = problem;
  const daysAhead = step * Math.ceil(7 / step);
  for (const measure of PREFERRED) {
    const latest = Math.max(...places.map(({ series }) => series[measure].days.at(-1) ?? -Infinity));
    const replays = range(MOST_REPLAYS).flatMap((at) =>
      replay(problem, measure, latest - (MOST_REPLAYS - at) * daysAhead, daysAhead),
    );
    const came = sumOf(replays, ({ actual }) => actual);
    if (came === 0) continue;
    return {
      measure,
      daysAhead,
      replays,
      error: sumOf(replays, ({ likely, actual }) => Math.abs(likely - actual)) / came,
      flatError: sumOf(replays, ({ flat, actual }) => Math.abs(flat - actual)) / came,
      inside80: replays.filter(({ low80, high80, actual }) => low80 <= actual && actual <= high80).length,
    };
  }
  return undefined;
}
