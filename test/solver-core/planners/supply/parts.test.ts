import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinearModel } from '../../../../solver-core/mip/model.ts';
import { loadHighs, solveModel } from '../../../../solver-core/mip/solver.ts';
import { supply } from '../../../../solver-core/planners/supply/index.ts';
import { Annealer } from '../../../../solver-core/planners/supply/methods/auto/search/annealer.ts';
import { Encoding } from '../../../../solver-core/planners/supply/methods/published/encoding.ts';
import { ranksOf } from '../../../../solver-core/planners/supply/methods/published/evolution.ts';
import { widestChoice } from '../../../../solver-core/planners/supply/methods/auto/model/front.ts';
import { Ledger, planOf } from '../../../../solver-core/planners/supply/methods/auto/model/ledger.ts';
import type { Point } from '../../../../solver-core/planners/supply/methods/auto/model/ledger.ts';
import { Market } from '../../../../solver-core/planners/supply/methods/auto/shipping/market.ts';
import { byCrowdedRank } from '../../../../solver-core/planners/supply/methods/published/nsga2.ts';
import { ResponseSearch, worthOf } from '../../../../solver-core/planners/supply/methods/auto/bound/hospital-choice.ts';
import { measureOf } from '../../../../solver-core/planners/supply/methods/auto/model/measures.ts';
import type { Problem } from '../../../../solver-core/planners/supply/problem.ts';
import { scopeOf } from '../../../../solver-core/planners/supply/methods/auto/model/open-decisions.ts';
import { arcsOf, Auction } from '../../../../solver-core/planners/supply/methods/auto/shipping/auction.ts';
import { countedInPacks } from '../../../../solver-core/planners/supply/methods/in-packs.ts';
import { requireCase } from '../../../../solver-core/plans/judge.ts';
import { range, sumOf } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { oddCase, oddSharingCase } from './cases.ts';

const forSeeds = (numRuns: number, check: (random: Random, seed: number) => void) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(new Random(seed), seed)),
    { numRuns },
  );

test('after any change of orders a market has the surplus of the linear programme', async () => {
  const highs = await loadHighs();
  forSeeds(40, (random) => {
    const stock = range(4).map(() => random.below(25));
    const costs = range(8).map(() => stock.map(() => (random.chance(0.2) ? Infinity : random.below(6))));
    const market = new Market(stock, costs.length, (order) => costs[order].map((cost, depot) => ({ depot, cost })));
    const orders = costs.map(() => ({ units: 0, worth: 0 }));
    for (let round = 0; round < 5; round++) {
      for (const order of range(costs.length).filter(() => random.chance(0.5))) {
        orders[order] = { units: random.below(20), worth: random.between(0, 10) };
        market.setOrder(order, orders[order].units, orders[order].worth);
      }
      if (random.chance(0.5)) market.levelPrices();
      market.clear();
      const model = new LinearModel('maximize');
      const flows = costs.map((row, order) =>
        row.map((cost) => model.variable(cost < Infinity ? { cost: orders[order].worth - cost } : { upper: 0 })),
      );
      flows.forEach((row, order) =>
        model.atMost(
          row.map((flow) => [flow, 1]),
          orders[order].units,
        ),
      );
      stock.forEach((units, depot) =>
        model.atMost(
          flows.map((row) => [row[depot], 1]),
          units,
        ),
      );
      expect(market.surplus).toBeCloseTo(solveModel(highs, model).objective, 6);
    }
  });
});

test('an auction has the surplus of the linear programme with a variable for every unit', async () => {
  const highs = await loadHighs();
  forSeeds(40, (random) => {
    const stock = range(5).map(() => random.below(60));
    const costs = range(9).map(() => stock.map(() => (random.chance(0.2) ? Infinity : random.below(6))));
    const worths = costs.map(() =>
      range(random.below(70))
        .map(() => random.below(40) / 3)
        .sort((a, b) => b - a),
    );
    const auction = new Auction(
      stock,
      arcsOf(costs.length, range(stock.length), (taker, giver) => costs[taker][giver]),
    );
    auction.run({ wanted: worths.map((own) => own.length), worthOf: (taker, unit) => worths[taker][unit - 1] });

    const model = new LinearModel('maximize');
    const flows = costs.map((row) =>
      row.map((cost) => model.variable(cost < Infinity ? { cost: -cost } : { upper: 0 })),
    );
    flows.forEach((row, taker) => {
      const units = worths[taker].map((cost) => [model.variable({ cost, upper: 1 }), -1] as const);
      model.equal([...row.map((flow) => [flow, 1] as const), ...units], 0);
    });
    stock.forEach((units, giver) =>
      model.atMost(
        flows.map((row) => [row[giver], 1]),
        units,
      ),
    );
    const gained = sumOf(worths, (own, taker) => sumOf(own.slice(0, auction.received[taker]), Number));
    const spent = sumOf(auction.deliveries(), ({ giver, to, units }) => units * costs[to][giver]);
    expect(gained - spent).toBeCloseTo(solveModel(highs, model).objective, 6);
  });
});

test('the arithmetic of the annealer, the ledger and the published encoding equals evaluate', () => {
  forSeeds(120, (random, seed) => {
    const problem = countedInPacks(requireCase(supply, random.pick([oddCase, oddSharingCase])(seed)).problem);
    const annealer = new Annealer(scopeOf(problem));
    annealer.restart(10 ** random.between(-5, -2));
    for (const isStrict of [false, true]) annealer.batch(random, 300, 0.01, isStrict);
    const annealed = { ...annealer.candidate(), ...annealer.point() };
    const isPapers = problem.aim === 'satisfaction' && !problem.hospitalsShare;
    const encoding = isPapers && new Encoding(problem, random);
    for (const candidate of [annealed, ...(encoding ? [encoding.candidateOf(encoding.initial())] : [])]) {
      const { objectives } = supply.evaluate(problem, planOf(problem, candidate.moves));
      for (const point of [candidate, new Ledger(problem, candidate.moves)]) {
        expect(point.score).toBeCloseTo(objectives[problem.aim], 9);
        expect(point.cost).toBeCloseTo(objectives.cost, 6);
      }
    }
  });
});

test('branch and bound finds the best of all a hospital’s headcounts, and its ceiling holds at any tolerance', () => {
  forSeeds(150, (random) => {
    const drawn = (length: number, choices: number[]) => Float64Array.from({ length }, () => random.pick(choices));
    const outlook = {
      measure: measureOf({ aim: random.pick(['satisfaction', 'fairness']) } as Problem),
      stakes: drawn(4, [0.1, 0.3]),
      extraNeed: drawn(4, [0, 0, -1, 2]),
      held: drawn(4, [0, 1, 2.5, 6]),
      prices: drawn(4, [0, 0.01, 0.04, Infinity]),
      perPerson: drawn(16, [0, 0.1, 0.35, 1]),
      perHead: drawn(4, [-0.01, 0.005, 0.02, 0.06]),
      fewest: [0, 0, 0, 0],
      most: [5, 5, 5, 5],
    };
    const best = Math.max(
      ...range(6 ** 4).map((code) =>
        worthOf(
          outlook,
          range(4).map((at) => Math.floor(code / 6 ** at) % 6),
        ),
      ),
    );
    expect(new ResponseSearch(outlook, outlook.most, 0).ceiling).toBeCloseTo(best, 10);
    expect(new ResponseSearch(outlook, outlook.most, 0.05).ceiling).toBeGreaterThan(best - 1e-12);
  });
});

const points = (...pairs: number[][]): Point[] => pairs.map(([cost, score]) => ({ cost, score }));

test('of three inner points the one with the largest rectangle to the end is kept', () => {
  // 9 × 3 = 27, 6 × 6 = 36 and 2 × 9 = 18.
  const front = points([0, 0], [1, 3], [4, 6], [8, 9], [10, 10]);
  expect(widestChoice(front, 3)).toEqual([front[0], front[2], front[4]]);
});

test('ranks peel off the non-dominated points, and within a rank the most crowded comes last', () => {
  // The last point is beaten by the fourth, which the second beats. The second's neighbours are closer than the third's.
  const population = points([0, 0], [1, 2], [2, 3], [2, 2], [9, 9], [3, 1]);
  expect(ranksOf(population)).toEqual([1, 1, 1, 2, 1, 3]);
  expect(byCrowdedRank(population).map((point) => population.indexOf(point))).toEqual([0, 4, 2, 1, 3, 5]);
});
