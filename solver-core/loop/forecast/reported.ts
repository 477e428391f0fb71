// The trend of each measure that is reported, in the order in which they lead each other.
import { clamp } from '../../search/numbers.ts';
import { dayNumber } from '../../tables/calendar.ts';
import { isFlow, MEASURES } from '../record/problem.ts';
import type { Measure, Problem, Series } from '../record/problem.ts';
import { copyingPlaces } from '../record/checks.ts';
import { trendOf } from './trend.ts';
import type { Subject, Trend } from './trend.ts';

/** After a peak that is only supposed, at least a halving in two weeks. */
const SLOWEST_FALL = Math.LN2 / 14;

export type Trends = Readonly<Partial<Record<Measure, Trend>>>;

/** A place that has said nothing for so many days is taken to have closed, or to report under another name. */
const forgottenAfter = (step: number): number => Math.max(21, 6 * step);

function supposedGrowth({ settings, today }: Problem): Subject['suppose'] {
  const { 'Doubling days': doubling, 'Peak date': peak } = settings;
  if (!peak) return doubling === undefined ? undefined : () => Math.LN2 / doubling;
  const left = dayNumber(peak) - today;
  return (fitted, day) => {
    const rate = doubling === undefined ? Math.abs(fitted) : Math.LN2 / doubling;
    if (day <= left) return rate * (1 - (day - 0.5) / left);
    return -Math.max(SLOWEST_FALL, rate / 2) * clamp((day - left) / 7, 0, 1);
  };
}

function knownBy({ days, values }: Series, today: number): Series {
  const count = days.findLastIndex((day) => day <= today) + 1;
  return { days: days.slice(0, count), values: values.slice(0, count) };
}

/** It sees nothing after `problem.today`, so an earlier day replays what would have been said then. */
export function reportedTrends(problem: Problem, upTo: Measure = 'Severe'): Trends {
  const { places, today, step } = problem;
  const trends: Partial<Record<Measure, Trend>> = {};
  const copying = new Set(copyingPlaces(problem).map(({ name }) => name));
  let leader: Trend | undefined;
  for (const measure of MEASURES.slice(0, MEASURES.indexOf(upTo) + 1)) {
    const series = new Map(
      places
        .map(({ name, series: own }) => [name, knownBy(own[measure], today)] as const)
        .filter(([, { days }]) => today - (days.at(-1) ?? -Infinity) <= forgottenAfter(step)),
    );
    if (series.size === 0) continue;
    const fresh = [...series].map(([name, own]) =>
      copying.has(name) && own.days.length > 1 ? knownBy(own, today - 1) : own,
    );
    const hasCopies = copying.size > 0 && fresh.some(({ days }) => days.at(-1) === today);
    leader = trendOf(
      {
        series,
        withoutCopies: hasCopies ? fresh : undefined,
        isFlow: isFlow(measure),
        leader,
        suppose: supposedGrowth(problem),
      },
      problem,
    );
    trends[measure] = leader;
  }
  return trends;
}
