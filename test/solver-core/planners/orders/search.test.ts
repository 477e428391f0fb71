import fc from 'fast-check';
import { expect, test } from 'vitest';
import { baseline } from '../../../../solver-core/planners/orders/baseline.ts';
import { ledgerOf } from '../../../../solver-core/planners/orders/stock/ledger.ts';
import { briefOf, scoreOf } from '../../../../solver-core/planners/orders/methods/auto/model/replan-terms.ts';
import { Relaxation } from '../../../../solver-core/planners/orders/methods/auto/bound/relaxation.ts';
import { Schedule } from '../../../../solver-core/planners/orders/methods/auto/model/schedule.ts';
import { Search } from '../../../../solver-core/planners/orders/methods/auto/search/search.ts';
import { settle } from '../../../../solver-core/planners/orders/methods/auto/sizing/depot-cuts.ts';
import { Sizing } from '../../../../solver-core/planners/orders/methods/auto/sizing/sizing.ts';
import { ascend, ascent } from '../../../../solver-core/planners/orders/methods/auto/bound/volume.ts';
import { planOf } from '../../../../solver-core/planners/orders/stock/policy.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { district } from '../../../bench/orders-cases.ts';
import { judged, problemOf, settledAtRandom, solved } from './cases.ts';

const seeds = fc.integer({ min: 1, max: 1e6 });
const settings = { 'Demand deviation': 0 };

test('the baseline, and any pattern once settled, obey the rules', () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(1, 2, 6), fc.constantFrom(1.5, 7), (seed, centreCover, depotCover) => {
      const tables = district({
        centres: 3,
        products: 3,
        periods: 10,
        seed,
        centreCover,
        depotCover,
        isAwkward: true,
        settings,
      });
      const problem = problemOf(tables);
      for (const plan of [settledAtRandom(problem, new Random(seed), 0.4), baseline(problem)])
        expect(judged(tables, plan).findings.filter(isError)).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

test('the cost that the search carries from move to move is the judge’s', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const tables = district({ centres: 3, products: 2, periods: 12, seed, centreCover: 3, depotCover: 9, settings });
      const problem = problemOf(tables);
      const sizing = new Sizing(briefOf(problem));
      const search = new Search(sizing, new Random(seed));
      search.run(new StopRule({ iterations: 60 }));
      const { cost, orders, pattern } = search.best;
      expect(cost).toBeCloseTo(new Schedule(sizing, pattern).cost, 5);
      // It charges an order that comes to nothing, and prices what the depot lacks, so those differ by design.
      fc.pre(
        pattern.every((flag, cell) => !flag || orders[cell] > 0) &&
          scoreOf(sizing.brief, ledgerOf(problem, orders)) < Infinity,
      );
      expect(cost).toBeCloseTo(judged(tables, planOf(problem, { orders })).objectives.cost, 5);
    }),
    { numRuns: 20 },
  );
});

test('the bound lies below the best plan of a small case, and near it', () => {
  const shares: number[] = [];
  fc.assert(
    fc.property(seeds, fc.constantFrom(1.2, 2.5, 6), fc.boolean(), (seed, cover, isAwkward) => {
      const problem = problemOf(
        district({
          centres: 2,
          products: 2,
          periods: 7,
          seed,
          centreCover: cover,
          depotCover: cover + 1,
          isAwkward,
          settings,
        }),
      );
      const search = new Search(new Sizing(briefOf(problem)), new Random(seed));
      search.run(new StopRule({ iterations: 150 }));
      const known = ledgerOf(problem, settle(search.best.sizing, search.best.pattern));
      // A ceiling well above the plan lets a wrong bound show.
      const bound = ascend(
        ascent(new Relaxation(problem, known), () => 1.2 * known.cost),
        new StopRule({ iterations: 600 }),
      );
      expect(bound).toBeLessThanOrEqual(known.cost + 1e-6);
      shares.push(bound / known.cost);
    }),
    { numRuns: 20 },
  );
  expect(shares.sort((a, b) => a - b)[10]).toBeGreaterThan(0.9);
});

test('at the paper’s size, a short run is within 5% of its own bound, and repeats exactly', async () => {
  const tables = district({ centres: 5, products: 3, settings });
  const { objectives, bound, status, plan } = await solved(tables, 700);
  expect(status).toBe('feasible');
  expect(bound / objectives.cost).toBeGreaterThan(0.95);
  expect((await solved(tables, 700)).plan).toEqual(plan);
});
