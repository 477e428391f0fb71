import { never } from '../../../accounts/ledger.ts';
import type { Span } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';

/** A plan in fractions. */
export interface Sketch {
  /** By department. */
  readonly own: readonly Daily[];
  readonly admitted: readonly Daily[];
  /** By ward: the share of it that is open. Absent where every ward stays as it is. */
  readonly wards?: readonly Daily[];
}

/** The run of days over which a ward's share most exceeds the threshold. */
export function nearestSpan(shares: Daily, threshold: number): Span {
  let [best, most] = [never(shares.length), 0];
  for (let day = 0, from = 0, excess = 0; day < shares.length; day++) {
    if (excess <= 0) [from, excess] = [day, 0];
    excess += shares[day] - threshold;
    if (excess > most) [best, most] = [{ from, to: day + 1 }, excess];
  }
  return best;
}
