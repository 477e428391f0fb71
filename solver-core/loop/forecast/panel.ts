// One measure of every place on a common calendar, and the city's total through the gaps in it.
import { range, sum } from '../../search/numbers.ts';
import type { Series } from '../record/problem.ts';
import { settingIn } from './trajectory.ts';
import type { Horizon } from './trajectory.ts';

/** Three years of daily reports. */
const MOST_PERIODS = 1100;
/** Keeps a place that reports 0 in the reckoning. */
const HALF_A_PERSON = 0.5;
const WEEKS_OF_PATTERN = 8;
/** So many people's worth of belief that no weekday is special. */
const PLAIN_WEEK = 10;
/** A weekday on which this little is counted tells nothing of the trend. */
const CLOSED = 0.2;
/** A census evens out the week, so a pattern smaller than this is not worth drawing. */
const CENSUS_RIPPLE = 0.15;
const PLAIN = range(7).fill(1);

export interface Panel {
  /** By place and period, the last period being today's. NaN is unknown. The weekday pattern is taken out. */
  readonly rows: readonly Float64Array[];
  /** The total had everyone reported. */
  readonly total: Float64Array;
  /** How many people that total rests on. */
  readonly counted: Float64Array;
  /** The factor of today's weekday, tomorrow's, and so on. */
  readonly weekdays: readonly number[];
}

function rowsOf(all: readonly Series[], { today, step }: Horizon): Float64Array[] {
  const ageOf = (day: number): number => Math.round((today - day) / step);
  const periods = Math.min(MOST_PERIODS, 1 + ageOf(Math.min(...all.map(({ days }) => days[0]))));
  return all.map(({ days, values }) => {
    const row = new Float64Array(periods).fill(NaN);
    days.forEach((day, at) => {
      if (day <= today && ageOf(day) < periods) row[periods - 1 - ageOf(day)] = values[at];
    });
    return row;
  });
}

/** Those who report stand for the rest by their recent sizes, so that a gap or a newcomer moves no trend. */
function totalOf(rows: readonly Float64Array[], updating: number): Pick<Panel, 'total' | 'counted'> {
  const sizes = new Float64Array(rows.length);
  const index = new Float64Array(rows[0].length).fill(NaN);
  const counted = new Float64Array(index.length);
  let latest = 1;
  for (let period = 0; period < index.length; period++) {
    let [known, expected] = [0, 0];
    for (let place = 0; place < rows.length; place++) {
      if (Number.isNaN(rows[place][period]) || sizes[place] === 0) continue;
      known += rows[place][period] + HALF_A_PERSON;
      expected += sizes[place];
    }
    if (expected > 0) latest = known / expected;
    for (let place = 0; place < rows.length; place++) {
      const value = rows[place][period];
      if (Number.isNaN(value)) continue;
      sizes[place] += (sizes[place] === 0 ? 1 : updating) * ((value + HALF_A_PERSON) / latest - sizes[place]);
      counted[period] += value;
      index[period] = latest;
    }
  }
  const size = sum(sizes);
  return { total: index.map((each) => Math.max(0, each * size - HALF_A_PERSON * rows.length)), counted };
}

/** Each weekday's total against the week around it, in recent weeks. */
function weekdaysOf(total: Float64Array): number[] {
  const [seen, expected] = [range(7).fill(PLAIN_WEEK), range(7).fill(PLAIN_WEEK)];
  if (total.length < 14) return PLAIN;
  for (let day = Math.max(3, total.length - 7 * WEEKS_OF_PATTERN); day < total.length - 3; day++) {
    const week = total.subarray(day - 3, day + 4).filter((value) => !Number.isNaN(value));
    if (Number.isNaN(total[day]) || week.length < 5) continue;
    const weekday = (day + 6 * (total.length - 1)) % 7;
    seen[weekday] += total[day];
    expected[weekday] += sum(week) / week.length;
  }
  const factors = seen.map((each, weekday) => each / expected[weekday]);
  return factors.map((factor) => (7 * factor) / sum(factors));
}

export function panelOf(all: readonly Series[], horizon: Horizon, isFlow: boolean): Panel {
  const raw = rowsOf(all, horizon);
  // A place's size follows its census at once, and its noisier counts slowly.
  const updating = isFlow ? settingIn(horizon.step, 7) : 1;
  const pattern = horizon.step === 1 ? weekdaysOf(totalOf(raw, updating).total) : PLAIN;
  const weekdays = isFlow || Math.max(...pattern) - Math.min(...pattern) > CENSUS_RIPPLE ? pattern : PLAIN;
  const rows = raw.map((row) =>
    row.map((value, period) => {
      const factor = weekdays[(period + 6 * (row.length - 1)) % 7];
      return factor < CLOSED ? NaN : value / factor;
    }),
  );
  return { rows, weekdays, ...totalOf(rows, updating) };
}
