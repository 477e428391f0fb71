import { formatFigure } from '../../../plans/format.ts';
import { groupBy, range, sum } from '../../../search/numbers.ts';
import { warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import { freeVolume } from '../stock/ledger.ts';
import type { Ledger } from '../stock/ledger.ts';
import { amountsOf } from './amounts.ts';
import { centreLines, DEPOT, DUST, mostOrdered, rowOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { spareAtDepot } from '../stock/relief.ts';

export type Cause =
  | 'leadTime'
  | 'supplierLeadTime'
  | 'capacity'
  | 'depotCapacity'
  | 'shelfLife'
  | 'supplier'
  | 'expired'
  | 'minimum'
  | 'cost'
  | 'notOrdered';

/** Demand that one centre loses of one product in consecutive periods, for one cause. */
export interface Shortage {
  readonly site: number;
  readonly product: number;
  readonly from: number;
  readonly to: number;
  readonly units: number;
  readonly cause: Cause;
}

/** Whether one more pack would not have fitted at some time from the line's last delivery up to this period. */
function wasFull(problem: Problem, ledger: Ledger, line: number, period: number): boolean {
  const { site, product } = problem.lines[line];
  const { pack, volume } = problem.products[product];
  const { lead } = problem.sites[site];
  for (let at = period; at >= lead; at--) {
    if (freeVolume(problem, ledger, site, at) < pack * volume - DUST) return true;
    if (ledger.orders[line * problem.periods + at - lead] > 0) break;
  }
  return false;
}

/** The periods in which a purchase could be placed for this demand: in time to be shipped, and fresh enough. */
function purchaseWindow({ sites, products }: Problem, product: number, shipped: number, period: number): number[] {
  const { lead } = sites[DEPOT];
  const first = Math.max(0, period + 1 - products[product].shelfLife - lead);
  return range(Math.max(0, shipped - lead + 1 - first)).map((offset) => first + offset);
}

const isAtLimit = (problem: Problem, { orders }: Ledger, product: number, placed: number): boolean =>
  orders[product * problem.periods + placed] >= mostOrdered(problem, product, placed) - DUST;

function obstacleTo(problem: Problem, ledger: Ledger, line: number, period: number): Cause | undefined {
  const { sites, products, periods } = problem;
  const { site, product, minimum } = problem.lines[line];
  const { pack, volume } = products[product];
  const shipped = period - sites[site].lead;
  if (shipped < 0) return 'leadTime';
  const isDepotOut = spareAtDepot(problem, ledger, product, shipped) < pack - DUST;
  if (isDepotOut && shipped < sites[DEPOT].lead) {
    const beforeSupplier = ledger.stock
      .subarray(product * periods, (product + 1) * periods)
      .subarray(shipped, sites[DEPOT].lead);
    if (Math.min(...beforeSupplier) < pack - DUST) return 'supplierLeadTime';
  }
  const window = purchaseWindow(problem, product, shipped, period);
  if (isDepotOut && window.length === 0 && shipped >= sites[DEPOT].lead) return 'shelfLife';
  if (isDepotOut && window.length > 0 && window.every((placed) => isAtLimit(problem, ledger, product, placed)))
    return 'supplier';
  if (wasFull(problem, ledger, line, period)) return 'capacity';
  if (isDepotOut && wasFull(problem, ledger, product, shipped)) return 'depotCapacity';
  const isOrdered = ledger.orders[line * periods + shipped] > 0;
  return !isOrdered && minimum * volume > freeVolume(problem, ledger, site, period) + DUST ? 'minimum' : undefined;
}

/** Where nothing stood in the way: what made the plan's own orders fall short. */
function shortfallOf(problem: Problem, ledger: Ledger, shortage: Shortage): Cause {
  const { site, product, from } = shortage;
  if (isCheaperLost(problem, ledger, shortage)) return 'cost';
  const { periods, products, sites } = problem;
  const bought = purchaseWindow(problem, product, from - sites[site].lead, from).filter(
    (placed) => ledger.orders[product * periods + placed] > 0,
  );
  if (bought.length > 0 && bought.every((placed) => isAtLimit(problem, ledger, product, placed))) return 'supplier';
  return from > 0 && ledger.expired[(site * products.length + product) * periods + from - 1] > 0
    ? 'expired'
    : 'notOrdered';
}

/** Whether an order of its own for this shortage would cost more than the shortage does. */
function isCheaperLost(problem: Problem, ledger: Ledger, { site, product, from, units }: Shortage): boolean {
  const { sites, products, lines } = problem;
  const { pack, shortageCost, wasteCost, shelfLife } = products[product];
  const quantity = Math.ceil(units / pack) * pack;
  const costAt = (at: number): number => {
    const { orderCost, unitCost, minimum } = lines[at * products.length + product];
    const least = Math.max(quantity, minimum);
    return (
      sites[at].shipmentCost + orderCost + unitCost * least + (shelfLife < Infinity ? wasteCost * (least - units) : 0)
    );
  };
  const mustBuy = spareAtDepot(problem, ledger, product, from - sites[site].lead) < quantity;
  const price = costAt(site) + (mustBuy ? costAt(DEPOT) : 0);
  return price > 0 && units * shortageCost <= price;
}

export function shortagesOf(problem: Problem, ledger: Ledger): Shortage[] {
  const { lines, periods } = problem;
  const runs: Shortage[] = [];
  lines.forEach(({ site, product }, line) => {
    let run: Shortage | undefined;
    for (let period = 0; period < periods && site !== DEPOT; period++) {
      const units = ledger.short[line * periods + period];
      if (units === 0) continue;
      const cause = obstacleTo(problem, ledger, line, period) ?? 'notOrdered';
      if (run?.to === period - 1 && run.cause === cause)
        runs[runs.length - 1] = run = { ...run, to: period, units: run.units + units };
      else runs.push((run = { site, product, from: period, to: period, units, cause }));
    }
  });
  return runs.map((run) => (run.cause === 'notOrdered' ? { ...run, cause: shortfallOf(problem, ledger, run) } : run));
}

export const spanOf = (from: number, to: number): string => (from === to ? `${from + 1}` : `${from + 1}–${to + 1}`);

/** The periods of these shortages, as few ranges. */
function spansOf(shortages: readonly Shortage[]): string[] {
  const spans: [from: number, to: number][] = [];
  for (const { from, to } of [...shortages].sort((a, b) => a.from - b.from)) {
    const last = spans.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  return spans.map(([from, to]) => spanOf(from, to));
}

/** One warning for each cause. */
export const shortageWarnings = (problem: Problem, shortages: readonly Shortage[]): Finding[] =>
  [...groupBy(shortages, ({ cause }) => cause)].map(([cause, group]) =>
    warning(`orders:short.${cause}`, {
      sites: firstFew(group.map(({ site }) => problem.sites[site].name)),
      products: firstFew(amountsOf(problem, group)),
      periods: firstFew(spansOf(group)),
    }),
  );

/** Shares of demand met that differ by more than this are uneven. */
const UNEVEN = 0.2;

/** The cheapest plan for a ration can leave one centre without, to save its deliveries. Whoever signs must know. */
export function unevenWarnings(problem: Problem, { short }: Ledger, shortages: readonly Shortage[]): Finding[] {
  const { lines, sites, products, demand } = problem;
  const rationed = new Set(shortages.filter(({ cause }) => cause === 'supplier').map(({ product }) => product));
  return [...rationed].flatMap((product) => {
    const shares = centreLines(problem, product)
      .map((line) => ({ line, demanded: sum(rowOf(problem, demand, line)) }))
      .filter(({ demanded }) => demanded > 0)
      .map(({ line, demanded }) => ({
        name: sites[lines[line].site].name,
        met: 1 - sum(rowOf(problem, short, line)) / demanded,
        demanded,
      }))
      .sort((a, b) => a.met - b.met);
    const [worst, best] = [shares[0], shares[shares.length - 1]];
    if (best.met - worst.met <= Math.max(UNEVEN, products[product].pack / worst.demanded)) return [];
    const [least, most] = [worst, best].map(({ met }) => `${formatFigure(100 * met, 'count')}%`);
    return [
      warning('orders:unevenShares', {
        product: products[product].name,
        worst: worst.name,
        best: best.name,
        least,
        most,
      }),
    ];
  });
}
