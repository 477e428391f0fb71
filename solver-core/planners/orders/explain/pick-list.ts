import { range } from '../../../search/numbers.ts';
import { DEPOT, DUST } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Ledger } from '../stock/ledger.ts';
import { unitsOf } from '../stock/picks.ts';
import { labelOfLots } from './expiries.ts';
import type { LotLabel } from './expiries.ts';

/** What the depot takes from one lot for one order. */
export interface PickLine extends LotLabel {
  readonly period: number;
  readonly site: number;
  readonly product: number;
  /** Infinite for stock with no date. */
  readonly last: number;
  readonly units: number;
}

/** By period, centre and product. Lots that share a last period are handed out in the order of their dates. */
export function pickListOf(problem: Problem, { orders, picks }: Ledger): PickLine[] {
  const { lines, periods } = problem;
  const shelved = problem.products.map((_, product) =>
    lines[product].lots.map((lot) => ({ ...lot })).sort((a, b) => (a.expires ?? '').localeCompare(b.expires ?? '')),
  );
  return range(periods).flatMap((period) =>
    lines.flatMap(({ site, product }, line) => {
      const cell = line * periods + period;
      if (site === DEPOT || orders[cell] === 0) return [];
      const rows: PickLine[] = [];
      const add = (last: number, units: number, label: LotLabel): void => {
        if (units > DUST) rows.push({ period, site, product, last, units, ...label });
      };
      for (const { last, units } of picks.get(cell) ?? []) {
        let left = units;
        for (const lot of shelved[product].filter((own) => own.last === last)) {
          const taken = Math.min(left, lot.units);
          add(last, taken, labelOfLots(problem, product, last, [lot]));
          lot.units -= taken;
          left -= taken;
        }
        add(last, left, labelOfLots(problem, product, last, []));
      }
      add(Infinity, orders[cell] - unitsOf(picks.get(cell)), { names: [] });
      return rows;
    }),
  );
}
