import { range, sum } from '../../../../../search/numbers.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { centreLines, packsDown, rowOf } from '../../../problem.ts';
import type { Incumbent } from '../incumbent.ts';

/** Moves up to this many units from one centre's order to another's, in the first period where that is better. */
function handOver(incumbent: Incumbent, from: number, to: number, units: number, stop: StopRule): boolean {
  const { problem, isOpen } = incumbent.brief;
  const { periods, lines, products } = problem;
  const { pack } = products[lines[from].product];
  return range(periods).some((period) => {
    const [giving, taking] = [from * periods + period, to * periods + period];
    if (!isOpen[giving] || !isOpen[taking]) return false;
    const most = packsDown(Math.min(units + pack / 2, incumbent.orders[giving]), pack);
    for (let moved = most; moved > 0 && stop.secondsLeft() > 0; moved = packsDown(moved / 3, pack)) {
      const orders = incumbent.orders.slice();
      orders[giving] -= moved;
      orders[taking] += moved;
      if (incumbent.offer(orders, incumbent.ledger.picks)) return true;
    }
    return false;
  });
}

/** Shares a product's shortage evenly among the centres that it costs the same to serve. */
export function evenOut(incumbent: Incumbent, stop: StopRule): void {
  const { problem } = incumbent.brief;
  const { lines, products } = problem;
  const demandOf = (line: number): number => sum(rowOf(problem, problem.demand, line));
  const shareOf = (line: number): number => sum(rowOf(problem, incumbent.ledger.short, line)) / demandOf(line);
  const improve = (product: number): boolean => {
    const ranked = centreLines(problem, product)
      .filter((line) => demandOf(line) > 0)
      .sort((a, b) => shareOf(a) - shareOf(b));
    return ranked.toReversed().some((worse) =>
      ranked.some((better) => {
        if (stop.secondsLeft() === 0 || lines[better].unitCost !== lines[worse].unitCost) return false;
        const units = (shareOf(worse) - shareOf(better)) / (1 / demandOf(better) + 1 / demandOf(worse));
        return units > products[product].pack / 2 && handOver(incumbent, better, worse, units, stop);
      }),
    );
  };
  for (const product of range(products.length)) while (stop.secondsLeft() > 0 && improve(product));
}
