// A supply's rate of use: the one typed in, else the fall in reported stock, else a published one.
import { median } from 'simple-statistics';
import { sumOf } from '../../search/numbers.ts';
import type { Shelf } from '../ledger/books.ts';
import { shelfKey } from '../ledger/settle.ts';
import { hasPatients, NO_FIGURES } from '../record/problem.ts';
import type { Place, Problem, Series, Supply } from '../record/problem.ts';
import type { Take } from './needs.ts';
import { presetFor } from './presets.ts';
import type { Preset } from './presets.ts';

const RECENT_DAYS = 28;
const FEWEST_DAYS = 7;
/** A fall this many times the usual one is a slip in the report, or stock that was sent away. */
const UNBELIEVABLE = 5;

/** Per patient and day. */
export interface Rate extends Take {
  readonly origin: 'typed' | 'measured' | Preset['source'];
}

type Shelves = ReadonlyMap<string, Shelf>;

/** How many days of stock reports a rate is measured over. */
export const rateWindow = ({ step }: Problem): number => Math.max(RECENT_DAYS, 2 * step);

/** A fall in one hospital's stock between two reports. */
interface Fall {
  readonly from: number;
  readonly to: number;
  readonly used: number;
  /** Patient-days, each weighted by how much such a patient takes. */
  readonly load: number;
}

/** What was last reported by a day, or else first reported. */
function standingOn({ days, values }: Series, day: number): number | undefined {
  let at = days.length - 1;
  while (at > 0 && days[at] > day) at--;
  return values[at];
}

function fallsAt(
  place: Place,
  shelves: Shelves,
  supply: string,
  since: number,
  loadOn: (day: number) => number,
): Fall[] {
  const { days, values } = place.stock.get(supply) ?? NO_FIGURES;
  const moved = shelves.get(shelfKey(place.name, supply))?.moved;
  const deliveries = place.deliveries.get(supply) ?? [];
  const falls: Fall[] = [];
  let start = days.findIndex((day) => day >= since);
  for (let end = start + 1; start >= 0 && end < days.length; end++) {
    // A repeated figure was not counted afresh, so the next fall covers its days too.
    if (values[end] === values[start] && values[end] > 0) continue;
    const [from, to] = [days[start], days[end]];
    const delivered =
      sumOf(deliveries, ({ day, quantity }) => (from < day && day <= to ? quantity : 0)) +
      sumOf(days.slice(start + 1, end + 1), (day) => moved?.get(day) ?? 0);
    const used = values[start] + delivered - values[end];
    let load = 0;
    for (let day = from + 1; day <= to; day++) load += loadOn(day);
    // A rise hides the use behind a delivery, and an empty shelf hides what was wanted. An overdue line leaves `used` unknown.
    if (used > 0 && values[end] > 0 && load > 0) falls.push({ from, to, used, load });
    start = end;
  }
  return falls;
}

/** The rate in units of `shape`, which says how much more a severe patient takes than a mild one. */
function measuredScale(
  problem: Problem,
  shelves: Shelves,
  supply: string,
  shape: Take,
  severeShare: number,
): number | undefined {
  const since = problem.today - rateWindow(problem);
  const all = problem.places.filter(hasPatients).flatMap((place) =>
    fallsAt(place, shelves, supply, since, (day) => {
      const patients = standingOn(place.series.Patients, day) ?? 0;
      const severe = Math.min(patients, standingOn(place.series.Severe, day) ?? severeShare * patients);
      return shape.mild * (patients - severe) + shape.severe * severe;
    }),
  );
  if (all.length === 0) return undefined;
  const usual = median(all.map(({ used, load }) => used / load));
  const falls = all.filter(({ used, load }) => used / load <= UNBELIEVABLE * usual);
  const covered = new Set<number>();
  for (const { from, to } of falls) for (let day = from; day < to; day++) covered.add(day);
  return covered.size < FEWEST_DAYS ? undefined : sumOf(falls, ({ used }) => used) / sumOf(falls, ({ load }) => load);
}

/** Undefined where nothing tells. That is a question, never a need of 0. */
export function rateOf(problem: Problem, shelves: Shelves, supply: Supply, severeShare: number): Rate | undefined {
  const { perMildDay: mild, perSevereDay: severe } = supply;
  if (mild !== undefined && severe !== undefined) return { mild, severe, origin: 'typed' };
  const preset = presetFor(supply, problem.settings['Use of supplies']);
  const shape = preset ?? { mild: 1, severe: 1 };
  // One figure typed in keeps the published proportion. Without one, a supply typed for the severe is for them alone.
  if (severe !== undefined) return { mild: preset ? (severe * shape.mild) / shape.severe : 0, severe, origin: 'typed' };
  if (mild !== undefined)
    return { mild, severe: shape.mild > 0 ? (mild * shape.severe) / shape.mild : shape.severe, origin: 'typed' };
  const scale = measuredScale(problem, shelves, supply.name, shape, severeShare);
  if (scale !== undefined) return { mild: scale * shape.mild, severe: scale * shape.severe, origin: 'measured' };
  return preset && { mild: preset.mild, severe: preset.severe, origin: preset.source };
}
