import type { Words } from '../../../plans/report.ts';
import { addDays } from '../../../tables/calendar.ts';
import { warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import { dateOfPeriod, DEPOT, DUST, emptyGrid } from '../problem.ts';
import type { Lot, Problem } from '../problem.ts';
import { ledgerOf } from '../stock/ledger.ts';
import type { Ledger } from '../stock/ledger.ts';
import { NO_PICKS } from '../stock/picks.ts';
import { staleUnits } from '../stock/shelf.ts';
import { amountsOf } from './amounts.ts';

/** How people know the stock that can be used through one period. */
export interface LotLabel {
  /** Empty for stock that is yet to reach the depot, or that has no lot numbers. */
  readonly names: readonly string[];
  /** The earliest date on the boxes; else the last day of the period. */
  readonly date?: string;
  /** For new stock: the period in which it reaches the depot. */
  readonly arrives?: number;
}

export type ExpiryCause = 'stale' | 'unneeded' | 'unsent' | 'surplus';

/** Stock that expires at one site at the end of one period; −1 if it is out of date from the start. */
export interface Expiry extends LotLabel {
  readonly site: number;
  readonly product: number;
  readonly last: number;
  readonly units: number;
  readonly cause: ExpiryCause;
}

export function lastDayOf(problem: Problem, period: number): string | undefined {
  const next = dateOfPeriod(problem, period + 1);
  return next && addDays(next, -1);
}

export function labelOfLots(problem: Problem, product: number, last: number, candidates: readonly Lot[]): LotLabel {
  const lots = candidates.filter((lot) => Math.max(-1, lot.last) === last);
  const arrives = last + 1 - problem.products[product].shelfLife;
  return {
    names: [...new Set(lots.flatMap(({ name }) => name ?? []))],
    date: lots.flatMap(({ expires }) => expires ?? []).sort()[0] ?? lastDayOf(problem, last),
    ...(lots.length === 0 && arrives >= 0 && { arrives }),
  };
}

/** What expires where, the soonest first. */
export function expiriesOf(problem: Problem, ledger: Ledger): Expiry[] {
  if (ledger.waste === 0) return [];
  const { lines, periods } = problem;
  const idle = ledgerOf(problem, emptyGrid(problem), NO_PICKS);
  const expiries: Expiry[] = [];
  for (let last = -1; last < periods; last++)
    lines.forEach(({ site, product, lots }, line) => {
      const units = last < 0 ? staleUnits(lines[line]) : ledger.expired[line * periods + last];
      if (units <= DUST) return;
      const isGiven = last < 0 || idle.expired[line * periods + last] > DUST;
      const given = site === DEPOT ? 'unsent' : 'unneeded';
      const cause = last < 0 ? 'stale' : isGiven ? given : 'surplus';
      const isOwn = lots.some((lot) => Math.max(-1, lot.last) === last);
      const label = labelOfLots(problem, product, last, isOwn ? lots : lines[product].lots);
      expiries.push({ site, product, last, units, cause, ...label });
    });
  return expiries;
}

export function expiryWarnings(problem: Problem, expiries: readonly Expiry[]): Finding[] {
  if (expiries.length === 0) return [];
  const [first] = expiries;
  return [
    warning(first.date ? 'orders:expiring.dated' : 'orders:expiring.undated', {
      sites: firstFew(expiries.map(({ site }) => problem.sites[site].name)),
      products: firstFew(amountsOf(problem, expiries)),
      first: first.date ?? first.last + 1,
    }),
  ];
}

/** The lot numbers, or else where the stock comes from. */
export function lotName({ names, arrives, last }: LotLabel & { readonly last: number }, t: Words['t']): string {
  if (names.length > 0) return names.join(', ');
  if (last === Infinity) return t('orders:report.undated');
  return arrives === undefined ? '' : t('orders:report.newStock', { period: arrives + 1 });
}
