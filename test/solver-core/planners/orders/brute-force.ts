import { canOrder, emptyGrid } from '../../../../solver-core/planners/orders/problem.ts';
import type { Batch, Problem } from '../../../../solver-core/planners/orders/problem.ts';
import { isWorkable, ledgerOf } from '../../../../solver-core/planners/orders/stock/ledger.ts';
import { sourcesOf } from '../../../../solver-core/planners/orders/stock/picks.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { settingsRows } from '../../../../solver-core/tables/declare.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';

/** No order can be larger: it is every centre's capacity, and the most that the supplier ever has. */
const MOST = 3;

/** One product at one centre for three periods, or at two for two, with any of the rules. */
export function randomTiny(seed: number): Tables {
  const random = new Random(seed);
  const centres = range(random.integer(1, 2)).map((centre) => `Centre ${centre + 1}`);
  const periods = range(4 - centres.length).map((period) => period + 1);
  const sometimes = (most: number) => (random.chance(0.6) ? random.integer(1, most) : 0);
  const fixed = (most: number) => (seed % 4 === 0 ? 0 : sometimes(most));
  const sites = ['Depot', ...centres];
  const Lots = sites.map((Site) => ({
    Site,
    Product: 'A',
    Quantity: sometimes(seed % 3 === 0 ? 1 : 2),
    'Last period': random.integer(1, 4),
  }));
  return {
    Sites: sites.map((Site, at) => ({
      Site,
      Role: at === 0 ? 'depot' : 'centre',
      'Lead time': Number(random.chance(0.3)),
      Capacity: at === 0 ? random.pick([4, undefined]) : MOST,
      'Shipment cost': fixed(6),
    })),
    Products: [
      {
        Product: 'A',
        'Shortage cost': 12,
        'Shelf life': random.pick([1, 2, 3, undefined]),
        'Waste cost': sometimes(5),
      },
    ],
    Terms: sites.map((Site, at) => ({
      Site,
      Product: 'A',
      'Opening stock': Lots[at].Quantity + random.below(2),
      'Order cost': fixed(3),
      'Unit cost': sometimes(2),
      'Holding cost': sometimes(2),
      'Minimum order': random.pick([0, 0, 2]),
    })),
    Lots,
    Incoming:
      seed % 3 === 0
        ? [
            {
              Site: random.pick(sites),
              Product: 'A',
              Period: 2,
              Quantity: 1,
              'Last period': random.pick([2, 3, undefined]),
            },
          ]
        : [],
    Demand: centres.flatMap((Site) =>
      periods.map((Period) => ({ Site, Product: 'A', Period, Quantity: random.below(4) })),
    ),
    Supplier: periods.map((Period) => ({ Product: 'A', Period, 'At most': random.integer(0, MOST) })),
    Settings: settingsRows({ Periods: periods.length, 'Closing cover': random.pick([0, 0, 1]) }),
  };
}

/** The least cost over every quantity of every order and every way to take it from the depot's lots. */
export function leastCost(problem: Problem): number {
  const { periods, lines, sites } = problem;
  const orders = emptyGrid(problem);
  const picks = new Map<number, Batch[]>();
  let least = Infinity;
  function fill(cell: number, lots: ReturnType<typeof sourcesOf>, from: number) {
    if (cell === orders.length) {
      const ledger = ledgerOf(problem, orders, picks);
      if (isWorkable(problem, ledger)) least = Math.min(least, ledger.cost);
      return;
    }
    const [line, period] = [Math.floor(cell / periods), cell % periods];
    fill(cell + 1, cell + 1 === periods ? sourcesOf(problem, 0, orders) : lots, 0);
    if (!canOrder(problem, line, period) || orders[cell] === MOST) return;
    orders[cell]++;
    if (line === 0) fill(cell, lots, 0);
    const before = picks.get(cell) ?? [];
    lots.forEach((lot, at) => {
      if (
        line === 0 ||
        at < from ||
        lot.left === 0 ||
        lot.arrives > period ||
        lot.last < period + sites[lines[line].site].lead
      )
        return;
      lot.left--;
      picks.set(cell, lot.last < Infinity ? [...before, { last: lot.last, units: 1 }] : before);
      fill(cell, lots, at);
      lot.left++;
    });
    picks.set(cell, before);
    orders[cell]--;
  }
  fill(0, [], 0);
  return least;
}
