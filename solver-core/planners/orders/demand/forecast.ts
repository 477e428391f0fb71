import { mean, sampleVariance } from 'simple-statistics';
import { groupBy, range } from '../../../search/numbers.ts';
import { dateOfDay, dayNumber } from '../../../tables/calendar.ts';

export interface Usage {
  readonly site: number;
  readonly line: number;
  readonly date: string;
  readonly quantity: number;
}

export interface Horizon {
  readonly startDate: string;
  readonly periods: number;
  readonly daysPerPeriod: number;
}

export interface Forecast {
  readonly line: number;
  readonly demand: readonly number[];
  readonly deviation: readonly number[];
  /** Some planned week of the year was never recorded, and took the mean of all weeks. */
  readonly hasGaps: boolean;
}

// Day 0 was a Thursday, and an ISO week belongs to the year of its Thursday.
const weekOfDay = (day: number): number => Math.floor((day + 3) / 7);

function weekOfYear(week: number): number {
  const thursday = 7 * week;
  const newYear = dayNumber(`${dateOfDay(thursday).slice(0, 4)}-01-01`);
  return Math.min(51, Math.floor((thursday - newYear) / 7));
}

/** The Monday after the last record. */
export const weekAfter = (dates: readonly string[]): string =>
  dateOfDay(7 * weekOfDay(dayNumber(dates.reduce((last, date) => (date > last ? date : last)))) + 4);

/** For each date, the weeks its records cover with their shares: fortnightly or monthly totals are spread out. */
function coverage(dates: readonly string[]): Map<string, [week: number, share: number][]> {
  const days = dates.map(dayNumber).sort((a, b) => a - b);
  const gaps = days.slice(1).map((day, position) => day - days[position]);
  const isSpread = gaps.length > 0 && gaps.every((gap) => gap >= 14 && gap <= 31);
  return new Map(
    days.map((day, position) => {
      const length = gaps[position] ?? gaps[position - 1];
      // A week goes with the record that holds its Thursday, at that record's weekly rate.
      const thursdays = isSpread ? range(length).filter((offset) => (day + offset) % 7 === 0) : [0];
      return [dateOfDay(day), thursdays.map((offset) => [weekOfDay(day + offset), isSpread ? 7 / length : 1])];
    }),
  );
}

/** A period as pieces of at most seven days, each with its week of the year and its share of a week. */
const piecesOf = ({ startDate, daysPerPeriod }: Horizon, period: number): [week: number, share: number][] =>
  range(Math.ceil(daysPerPeriod / 7)).map((piece) => [
    weekOfYear(weekOfDay(dayNumber(startDate) + period * daysPerPeriod + 7 * piece)),
    Math.min(7, daysPerPeriod - 7 * piece) / 7,
  ]);

/**
 * The mean and deviation of each week of the year, laid over the horizon. While a site is reporting, a week in which
 * only others have records counts as no use; a week with no records at all is left out.
 */
export function forecast(history: readonly Usage[], horizon: Horizon, defaultDeviation: number): Forecast[] {
  const covered = coverage([...new Set(history.map(({ date }) => date))]);
  const weeksOf = ({ date }: Usage): [number, number][] => covered.get(date) ?? [];
  const recorded = [...new Set([...covered.values()].flat().map(([week]) => week))];
  const pieces = range(horizon.periods).map((period) => piecesOf(horizon, period));
  return [...groupBy(history, ({ site }) => site).values()].flatMap((ofSite) => {
    const own = [...new Set(ofSite.flatMap(weeksOf).map(([week]) => week))];
    const [first, last] = [Math.min(...own), Math.max(...own)];
    const reporting = recorded.filter((week) => week >= first && week <= last);
    const seasons = groupBy(reporting, weekOfYear);
    return [...groupBy(ofSite, ({ line }) => line)].map(([line, records]) => {
      const totals = new Map<number, number>();
      for (const record of records)
        for (const [week, share] of weeksOf(record))
          totals.set(week, (totals.get(week) ?? 0) + share * record.quantity);
      const samples = (week: number): number[] => (seasons.get(week) ?? reporting).map((past) => totals.get(past) ?? 0);
      const varianceOf = (values: number[]): number =>
        values.length > 1 ? sampleVariance(values) : (defaultDeviation ** 2 * 7) / horizon.daysPerPeriod;
      const over = (statistic: (values: number[]) => number): number[] =>
        pieces.map((period) => period.reduce((total, [week, share]) => total + share * statistic(samples(week)), 0));
      const hasGaps = pieces.flat().some(([week]) => !seasons.has(week));
      return { line, demand: over(mean), deviation: over(varianceOf).map(Math.sqrt), hasGaps };
    });
  });
}
