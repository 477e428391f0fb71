import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinearModel } from '../../../../solver-core/mip/model.ts';
import type { Term } from '../../../../solver-core/mip/model.ts';
import { loadHighs, solveModel } from '../../../../solver-core/mip/solver.ts';
import { evaluate } from '../../../../solver-core/planners/ambulance/evaluate.ts';
import { Tree } from '../../../../solver-core/planners/ambulance/methods/auto/branch-and-price/tree.ts';
import { Fleet, NOBODY } from '../../../../solver-core/planners/ambulance/methods/auto/model/fleet.ts';
import { Front } from '../../../../solver-core/planners/ambulance/methods/auto/model/front.ts';
import { LoadLp } from '../../../../solver-core/planners/ambulance/methods/auto/branch-and-price/load-lp.ts';
import { unlockedTripsOf } from '../../../../solver-core/planners/ambulance/methods/auto/unlocked-trips.ts';
import { packingOf } from '../../../../solver-core/planners/ambulance/methods/auto/model/packing.ts';
import { Simplex, Variable } from '../../../../solver-core/planners/ambulance/methods/auto/branch-and-price/simplex.ts';
import { sortingsOf } from '../../../../solver-core/planners/ambulance/methods/auto/branch-and-price/tallies.ts';
import { range, sumOf } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { cityCase, knapsackCase } from '../../../bench/ambulance-cases.ts';
import { bruteForce, problemOf, rounded, smallCases } from './support.ts';

test('the annealing’s running totals and predicted gains equal evaluate’s', () => {
  fc.assert(
    fc.property(smallCases, fc.nat(), (tables, seed) => {
      const problem = problemOf(tables);
      const part = unlockedTripsOf(problem);
      const packing = packingOf(part.patients.length, part.offers);
      const fleet = new Fleet(packing, part.earlier, 0.5);
      const score = () => fleet.value - 0.5 * sumOf(fleet.over, (over) => Math.max(0, over));
      const random = new Random(seed);
      for (const patient of range(20).flatMap(() => random.shuffle(packing.groups.flat()).slice(0, 1))) {
        const place = random.below(fleet.waiting + 1);
        const [first = NOBODY, second = NOBODY] = random.shuffle([...fleet.members[place]]).slice(0, random.below(3));
        const gain = fleet.gainOf(patient, place, first, second);
        if (place === fleet.placeOf[patient] || gain === -Infinity) continue;
        const predicted = score() + gain;
        fleet.exchange(patient, place, first, second);
        const { objectives, findings } = evaluate(problem, part.planOf(fleet.vehicleOf()));
        expect(score()).toBeCloseTo(predicted, 6);
        expect(objectives).toEqual({ priority: expect.closeTo(fleet.value * packing.unit, 6), patients: fleet.count });
        expect(findings.filter(isError)).toHaveLength(fleet.overloaded);
      }
    }),
  );
});

test('the simplex agrees with HiGHS as rows come and go', async () => {
  const highs = await loadHighs();
  const random = new Random(3);
  const simplex = new Simplex(30);
  const variables = range(40).map(() => new Variable(random.integer(1, 9)));
  for (const variable of variables) simplex.add(variable);
  const push = (entry: () => number, limit: number) => {
    for (const variable of variables) variable.enter(simplex.limits.length, entry());
    simplex.pushRow(limit);
  };
  push(() => 1, 20);
  for (let change = 0; change < 150; change++) {
    const rows = simplex.limits.length;
    if (rows === 30 || (rows > 1 && random.chance(0.4))) simplex.popRow();
    else push(() => random.pick([0, 0, 1, 2, -1]), random.below(5));
    const model = new LinearModel('maximize');
    const terms = simplex.limits.map((): Term[] => []);
    for (const { cost, rows: own, entries } of variables) {
      const column = model.variable({ cost });
      own.forEach((row, at) => terms[row].push([column, entries[at]]));
    }
    simplex.limits.forEach((limit, row) => model.atMost(terms[row], limit));
    expect(simplex.solve()).toBeCloseTo(solveModel(highs, model).objective, 3);
  }
});

test('with no heuristic to help, the tree alone arrives at the brute-force front', () => {
  for (const seed of range(30)) {
    const problem = problemOf(seed % 2 ? cityCase(11, 4, 100, seed) : knapsackCase(11, 3, true, seed));
    const part = unlockedTripsOf(problem);
    const front = new Front(packingOf(part.patients.length, part.offers));
    const shared = { front, lp: new LoadLp(front.packing), random: new Random(seed), stop: new StopRule({}) };
    for (let least = 0; least <= front.most; least++) {
      const tree = new Tree(sortingsOf(front.packing));
      while (!front.isSettled(least) && !tree.isExhausted) tree.grow({ ...shared, least });
    }
    const points = front.assignments().map(({ value, count }) => [value * front.packing.unit, count]);
    expect(rounded(points)).toEqual(rounded(bruteForce(problem)));
    expect(front.unsettled()).toEqual([]);
  }
});
