import { groupBy, sumOf } from '../../../search/numbers.ts';
import { daysBetween } from '../../../tables/calendar.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { DUST } from '../problem.ts';
import type { Lot, Problem } from '../problem.ts';
import type { Inputs } from '../tables.ts';
import { lineFinder } from './policy.ts';

type LotRow = Inputs['Lots'][number];
type Calendar = Pick<Problem, 'startDate' | 'daysPerPeriod'>;

/** A date means the last period that ends on or before it. Where a row gives both, the earlier holds. */
function lastOf(row: LotRow, { startDate, daysPerPeriod }: Calendar): number {
  const byDate =
    row.Expires && startDate ? Math.floor((daysBetween(startDate, row.Expires) + 1) / daysPerPeriod) : Infinity;
  return Math.min(byDate, row['Last period'] ?? Infinity) - 1;
}

/** One line's opening stock: all that can be used, and the dated part. */
export function openingOf(
  rows: readonly LotRow[],
  stated: number | undefined,
  calendar: Calendar,
): { opening: number; lots: Lot[] } {
  const lots = rows
    .map((row) => ({ last: lastOf(row, calendar), units: row.Quantity, name: row.Lot, expires: row.Expires }))
    .filter(({ last, units }) => last < Infinity && units > 0);
  const stale = sumOf(lots, ({ last, units }) => (last < 0 ? units : 0));
  return {
    opening:
      Math.max(
        stated ?? 0,
        sumOf(rows, ({ Quantity }) => Quantity),
      ) - stale,
    lots,
  };
}

export function checkLots(problem: Problem, { Lots, Terms, Incoming }: Inputs): Finding[] {
  const lineOf = lineFinder(problem);
  const lotsOf = groupBy(Lots, lineOf);
  const findings = Terms.flatMap((terms, row) => {
    const lots = sumOf(lotsOf.get(lineOf(terms)) ?? [], ({ Quantity }) => Quantity);
    const opening = terms['Opening stock'] ?? lots;
    const values = { site: terms.Site, product: terms.Product, lots, opening };
    const place = { table: 'Terms', row, column: 'Opening stock' };
    return lots > opening + DUST ? [error('orders:input.lotsExceedStock', values, place)] : [];
  });
  Incoming.forEach(({ Period, 'Last period': last = Infinity }, row) => {
    if (last < Period)
      findings.push(
        error(
          'orders:input.arrivesExpired',
          { last, period: Period },
          { table: 'Incoming', row, column: 'Last period' },
        ),
      );
  });
  if (!problem.startDate && Lots.some(({ Expires }) => Expires))
    findings.push(error('orders:input.expiresNeedsStart', {}, { setting: 'Start date' }));
  const stale = Lots.flatMap((lot, row) => (lot.Quantity > 0 && lastOf(lot, problem) < 0 ? [row] : []));
  if (stale.length > 0)
    findings.push(
      warning('orders:input.staleLots', { count: stale.length }, { table: 'Lots', row: stale[0], column: 'Expires' }),
    );
  return findings;
}
