import fc from 'fast-check';
import { expect, test } from 'vitest';
import { baseline } from '../../../../solver-core/planners/orders/baseline.ts';
import { drawFutures } from '../../../../solver-core/planners/orders/demand/futures.ts';
import { Relaxation } from '../../../../solver-core/planners/orders/methods/auto/bound/relaxation.ts';
import { ascend, ascent } from '../../../../solver-core/planners/orders/methods/auto/bound/volume.ts';
import { centreLines, emptyGrid, rowOf } from '../../../../solver-core/planners/orders/problem.ts';
import { Playout } from '../../../../solver-core/planners/orders/simulation/playout.ts';
import { ledgerOf } from '../../../../solver-core/planners/orders/stock/ledger.ts';
import { policyOf } from '../../../../solver-core/planners/orders/stock/policy.ts';
import { sum, sumOf } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { expiringDistrict } from '../../../bench/orders-cases.ts';
import { leastCost, randomTiny } from './brute-force.ts';
import { codesOf, judged, problemOf, settledAtRandom, solved } from './cases.ts';

const seeds = fc.integer({ min: 1, max: 1e6 });

test('on tiny cases with every rule, auto finds the least cost of all plans, and no bound lies above it', async () => {
  const shares: number[] = [];
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const tables = randomTiny(seed);
      const problem = problemOf(tables);
      const least = leastCost(problem);
      const { objectives, bound } = await solved(tables, 20);
      expect(objectives.cost).toBeCloseTo(least, 6);
      expect(bound).toBeLessThanOrEqual(least + 1e-6);
      // A ceiling well above the optimum lets a wrong bound show.
      const relaxation = new Relaxation(problem, ledgerOf(problem, emptyGrid(problem)));
      const relaxed = ascend(
        ascent(relaxation, () => 1.5 * least + 5),
        new StopRule({ iterations: 300 }),
      );
      expect(relaxed).toBeLessThanOrEqual(least + 1e-6);
      shares.push(least > 0 ? relaxed / least : 1);
    }),
    { numRuns: 40 },
  );
  expect(shares.sort((a, b) => a - b)[shares.length >> 1]).toBeGreaterThan(0.9);
});

const shapes = fc.tuple(seeds, fc.constantFrom(1.5, 6), fc.constantFrom(2, 9), fc.constantFrom('fill up', 'min-max'));

function plansFor([seed, centreCover, depotCover, Baseline]: [number, number, number, string]) {
  const settings = { Simulations: 2, Baseline, 'Closing cover': seed % 2 };
  const tables = expiringDistrict({
    centres: 3,
    products: 2,
    periods: 10,
    seed,
    centreCover,
    depotCover,
    isAwkward: true,
    settings,
  });
  const problem = problemOf(tables);
  const random = new Random(seed);
  return { tables, problem, random, plans: [settledAtRandom(problem, random, 0.5), baseline(problem)] };
}

test('with expiry, the baselines and any settled pattern obey the rules, and conserve every unit', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const { tables, problem, plans } = plansFor(shape);
      for (const plan of plans) {
        const { findings, details, objectives } = judged(tables, plan);
        expect(findings.filter(isError)).toEqual([]);
        expect(codesOf(findings)).not.toContain('levelsDiffer');
        const { stock, short, expired, orders } = details.ledger;
        problem.products.forEach((_, product) => {
          const total = (grid: Float64Array) =>
            sumOf([product, ...centreLines(problem, product)], (line) => sum(rowOf(problem, grid, line)));
          const opening = sumOf(problem.lines, (line) => (line.product === product ? line.opening : 0));
          const closing = total(stock.map((units, cell) => ((cell + 1) % problem.periods === 0 ? units : 0)));
          const arrivals = total(problem.incoming) + sum(rowOf(problem, orders, product));
          expect(opening + arrivals).toBeCloseTo(total(problem.demand) - total(short) + total(expired) + closing, 6);
        });
        expect(sumOf(details.expiries, ({ units }) => units)).toBeCloseTo(objectives.waste, 6);
      }
    }),
    { numRuns: 25 },
  );
});

test('the simulation ages stock as the judge does, and conserves units when demand strays', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const { tables, problem, random, plans } = plansFor(shape);
      for (const plan of plans) {
        const playout = new Playout(problem, policyOf(problem, plan));
        playout.run(problem.demand);
        const { cost, shortage, waste } = judged(tables, plan).objectives;
        for (const [simulated, exact] of [
          [playout.cost, cost],
          [playout.lost, shortage],
          [playout.expired, waste],
        ])
          expect(simulated).toBeCloseTo(exact, 4);
        playout.run(drawFutures(problem, 1, random)[0]);
        const bought = sum(playout.placed.subarray(0, problem.products.length * problem.periods));
        const left = sumOf(playout.dated.shelves, (shelf) => shelf!.total);
        expect(sumOf(problem.lines, ({ opening }) => opening) + sum(problem.incoming) + bought).toBeCloseTo(
          playout.demanded - playout.lost + playout.expired + playout.wasted + left,
          4,
        );
      }
    }),
    { numRuns: 15 },
  );
});
