// When something falls short, and by how much.
import { sum } from '../../search/numbers.ts';
import { freeIn } from './stock.ts';
import type { Holding } from './stock.ts';

/** A shortfall of less than half a bed or person is none. */
const HALF = 0.5;

/** What is seen of a resource at a glance. Days are days ahead. */
export interface Verdict {
  /** Under the high 80 band and under the median. 0 is short already, and absent lasts. */
  readonly earliest?: number;
  readonly likely?: number;
  /** It would seem to last, but there are too few reports for a trend. */
  readonly isTooEarly?: boolean;
  /** What is lacking until an order placed today could arrive: the units of a supply, or the most beds or staff. */
  readonly gap: number;
}

export interface RunOut extends Verdict {
  /** Absent for the whole city. */
  readonly place?: string;
  /** One of `CAPACITIES`, or a supply's name. */
  readonly resource: string;
  readonly isSupply: boolean;
  readonly unit?: string;
  /** What there is today, and those for whom that is an estimate. */
  readonly has: number;
  readonly estimatedFor: readonly string[];
  /** By day: the beds or staff, or what is likely left of a supply. */
  readonly have: readonly number[];
  /** The first day after the gap. */
  readonly gapEnds?: number;
}

export interface Horizon {
  readonly days: number;
  /** The days before an order placed today could arrive. */
  readonly gapDays: number;
  readonly isTrendKnown: boolean;
}

/** By day, what there is and what is lacking. */
type Course = Record<'have' | 'lack', readonly number[]>;

/** Goods count from the day that they arrive. Use that finds the shelf empty is lost, and not made up later. */
export function courseOfStock(holding: Holding, use: readonly number[]): Course {
  const arriving = use.map(() => 0);
  for (const { day, quantity } of holding.arrivals) if (day < use.length) arriving[day] += quantity;
  const [have, lack] = [[freeIn(holding)], [0]];
  for (let day = 1; day < use.length; day++) {
    const left = have[day - 1] + arriving[day] - use[day];
    have.push(Math.max(0, left));
    lack.push(Math.max(0, -left));
  }
  return { have, lack };
}

function outcomeOf(
  horizon: Horizon,
  [likelyLack, highLack]: (readonly number[])[],
  least: number,
): Omit<Verdict, 'gap'> {
  const [likely, high] = [likelyLack, highLack].map((lack) => {
    const day = lack.findIndex((each) => each >= least);
    return day < 0 || day > horizon.days ? undefined : day;
  });
  const earliest = likely === undefined ? high : Math.min(likely, high ?? likely);
  return { likely, earliest, isTooEarly: likely === undefined && !horizon.isTrendKnown };
}

type Outcome = Verdict & Pick<RunOut, 'have' | 'gapEnds'>;

export function stockOutcome(
  horizon: Horizon,
  holding: Holding,
  use: readonly number[],
  high: readonly number[],
): Outcome {
  const { have, lack } = courseOfStock(holding, use);
  const isEmpty = have[0] <= 0 && use[0] >= HALF;
  const inGap = lack.slice(0, horizon.gapDays + 1);
  const lacks = [lack, courseOfStock(holding, high).lack].map((each) => each.with(0, Number(isEmpty)));
  const gap = Math.ceil(sum(inGap) - 1e-6) || 0;
  return {
    ...outcomeOf(horizon, lacks, 1e-6),
    have,
    gap,
    gapEnds: gap > 0 ? inGap.findLastIndex(Boolean) + 1 : undefined,
  };
}

export function capacityOutcome(
  horizon: Horizon,
  have: readonly number[],
  use: readonly number[],
  high: readonly number[],
): Outcome {
  const lacks = [use, high].map((need) => need.map((each, day) => each - have[day]));
  const gap = Math.round(Math.max(0, ...lacks[0].slice(0, horizon.gapDays + 1)));
  return { ...outcomeOf(horizon, lacks, HALF), have, gap };
}

/** The soonest first, and what lasts at the end. */
export const bySoonest = (a: Verdict, b: Verdict): number =>
  (a.likely ?? Infinity) - (b.likely ?? Infinity) || (a.earliest ?? Infinity) - (b.earliest ?? Infinity) || 0;

export type ResourceKind = 'beds' | 'staff' | 'supply';

export const kindOf = ({ resource, isSupply }: RunOut): ResourceKind =>
  isSupply ? 'supply' : resource === 'Physicians' || resource === 'Nurses' ? 'staff' : 'beds';
