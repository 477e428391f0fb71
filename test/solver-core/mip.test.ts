import { expect, test } from 'vitest';
import { LinearModel } from '../../solver-core/mip/model.ts';
import { loadHighs, solveModel } from '../../solver-core/mip/solver.ts';

const highs = await loadHighs();

function packing(integer: boolean) {
  const model = new LinearModel('maximize');
  const large = model.variable({ cost: 5, integer });
  const small = model.variable({ cost: 3, integer });
  model.atMost(
    [
      [large, 3],
      [small, 2],
    ],
    4,
  );
  return model;
}

test('whole items: two small ones (6) beat one large (5)', () => {
  const { status, objective, bound, values = [] } = solveModel(highs, packing(true));
  expect([status, objective, bound, Math.round(values[1])]).toEqual(['optimal', 6, 6, 2]);
});

test('fractions: 4/3 of the large item, so a unit of room is worth 5/3', () => {
  const { objective, duals = [] } = solveModel(highs, packing(false));
  expect(objective).toBeCloseTo(20 / 3);
  expect(duals[0]).toBeCloseTo(5 / 3);
});

test('an impossible model has no values, and an empty one is solved', () => {
  const impossible = packing(true);
  impossible.atLeast([[0, 1]], 2);
  expect(solveModel(highs, impossible)).toEqual({ status: 'infeasible', objective: -Infinity, bound: -Infinity });
  expect(solveModel(highs, new LinearModel())).toMatchObject({ status: 'optimal', objective: 0 });
});
