import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadHighs } from '../../../../solver-core/mip/solver.ts';
import type { Convergence } from '../../../../solver-core/planners/beds/methods/published/benders-info.ts';
import { beds } from '../../../../solver-core/planners/beds/index.ts';
import { termsOf } from '../../../../solver-core/planners/beds/methods/auto/model/replan-terms.ts';
import { solveDirectly } from '../../../../solver-core/planners/beds/methods/auto/relaxation/direct.ts';
import { weightsOf } from '../../../../solver-core/planners/beds/methods/auto/bound/proven-bounds.ts';
import { Relaxation } from '../../../../solver-core/planners/beds/methods/auto/relaxation/relaxation.ts';
import { Restorer } from '../../../../solver-core/planners/beds/methods/auto/whole-beds/restore.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { compareRanks } from '../../../../solver-core/search/pareto.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { syntheticRegion } from '../../../bench/beds-cases.ts';
import { day, problemOf, solved, town, townPlan } from './cases.ts';

const region = (seed: number, stay: number, model: 'practical' | 'published') =>
  syntheticRegion({
    zones: 7,
    hospitals: 4,
    days: 10,
    maxBeds: 40,
    funding: 0.1 * (2 + (seed % 5)),
    everyOption: true,
    seed,
    stay,
    model,
  });
const shapes = fc.tuple(
  fc.nat(1000),
  fc.integer({ min: 1, max: 4 }),
  fc.constantFrom('practical' as const, 'published' as const),
);

describe.each(['auto', 'benders'])('%s on worked cases', (method) => {
  test('unspent money carries forward', async () => {
    // Each day leaves 4 after ten beds. On the third, 12 pays for two more at 5 + 1; that day's own 4 would pay for none.
    const { plan, objectives, boundOn } = await solved(town({ demand: [0, 0, 15], budget: [14, 14, 14] }), { method });
    expect(plan.Capacity.map((row) => row.Beds)).toEqual([10, 10, 12]);
    expect(objectives).toMatchObject({ unserved: 3, spend: 42 });
    expect(boundOn('unserved')).toBe(3);
  });

  test('the published model turns away patients whom the practical one admits', async () => {
    // Ten beds, eight of them safe: the last two patients each cost equation 22 a point.
    const full = (Model: string) =>
      solved(town({ demand: [10], hospital: { 'Max beds': 10 }, settings: { Model } }), { method });
    const [practical, published] = [await full('practical'), await full('published')];
    expect(practical.objectives).toEqual({ unserved: 0, overflow: 2, spend: 10 });
    expect(published.objectives).toEqual({ published: 8, unserved: 2, overflow: 0, spend: 10 });
    expect(published.findings).toMatchObject([{ code: 'beds:unserved.turnedAway' }]);
  });

  test('beds open no sooner and no more than the safe level needs', async () => {
    // 12 patients need 15 beds at 80%.
    const { plan, status } = await solved(town({ demand: [8, 12, 4] }), { method });
    expect(plan.Capacity.map((row) => row.Beds)).toEqual([10, 15, 15]);
    expect(status).toBe('optimal');
  });

  test('beds open a day early when tomorrow’s price is higher', async () => {
    const Costs = [{ Hospital: 'General', Date: day(1), 'Operating cost': 1, 'Expansion cost': 50 }];
    const { plan } = await solved({ ...town({ demand: [0, 12] }), Costs }, { method });
    expect(plan.Capacity.map((row) => row.Beds)).toEqual([15, 15]);
  });
});

test('today’s patient is not turned away for one on the last day', async () => {
  // One bed and a stay of 3. Either patient can have it, and the later one would crowd it for a day instead of three.
  const tables = town({ demand: [1, 0, 1], hospital: { Beds: 1, 'Max beds': 1 }, settings: { 'Length of stay': 3 } });
  expect((await solved(tables)).plan.Admissions).toMatchObject([{ Date: day(0), Patients: 1 }]);
  const waited = beds.evaluate(problemOf(tables), townPlan([1, 1, 1], [0, 0, 1]));
  expect(waited.findings[0]).toMatchObject({ severity: 'warning', code: 'beds:unserved.bedsFree' });
});

test('nobody is turned away beside a free bed, and the causes given are true', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(1000), fc.integer({ min: 2, max: 6 }), async (seed, stay) => {
      const tables = region(seed, stay, 'practical');
      const problem = problemOf(tables);
      const { details } = beds.evaluate(problem, (await solved(tables, { effort: { iterations: 10 } })).plan);
      problem.caseloads.forEach(({ zone: name, demand, routes }, zone) =>
        problem.dates.forEach((date, on) => {
          if (details.served[zone][on] === demand[on]) return;
          for (const { department: hospital } of routes)
            expect(details.beds[hospital][on] - details.occupied[hospital][on]).toBeLessThan(1);
          const isAtMaximum = routes.every(
            ({ department: hospital }) => details.beds[hospital][on] === problem.departments[hospital].maxBeds,
          );
          const causes = details.shortfalls.filter((own) => own.zone === name && own.from <= date && date <= own.to);
          expect(causes.map(({ cause }) => cause)).toContain(
            routes.length === 0 ? 'outOfReach' : isAtMaximum ? 'atMaximum' : 'budget',
          );
        }),
      );
    }),
    { numRuns: 8 },
  );
});

test('benders says so when it shows a fallback', async () => {
  const { notes } = await solved(town({ demand: [8, 12] }), { method: 'benders', effort: { iterations: 0 } });
  expect(notes).toMatchObject([{ code: 'beds:note.noIteration' }]);
});

test('auto matches a search of every plan for a small hospital', async () => {
  const everyPlan = range(3 ** 3).flatMap((bedCode) =>
    range(4 ** 3).map((code) => {
      const digits = (value: number, base: number) => range(3).map((place) => Math.floor(value / base ** place) % base);
      return townPlan(
        digits(bedCode, 3).map((extra) => 2 + extra),
        digits(code, 4),
      );
    }),
  );
  const demands = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      demands,
      fc.integer({ min: 2, max: 9 }),
      fc.integer({ min: 1, max: 3 }),
      async (demand, daily, stay) => {
        const hospital = { Beds: 2, 'Max beds': 4, Occupied: 1 };
        const tables = town({ demand, budget: [daily, daily, daily], hospital, settings: { 'Length of stay': stay } });
        const problem = problemOf(tables);
        const lawful = everyPlan
          .map((plan) => beds.evaluate(problem, plan))
          .filter(({ findings }) => !findings.some(isError));
        const [best] = lawful.sort((a, b) => compareRanks(a.rank, b.rank));
        const { objectives, status } = await solved(tables);
        expect([objectives.unserved, objectives.overflow, status]).toEqual([
          best.objectives.unserved,
          best.objectives.overflow,
          'optimal',
        ]);
      },
    ),
    { numRuns: 8 },
  );
});

test('the relaxation’s bound never passes the LP’s optimum, and reaches it', async () => {
  const highs = await loadHighs();
  fc.assert(
    fc.property(shapes, (shape) => {
      const problem = problemOf(region(...shape));
      const weights = weightsOf(problem);
      const { bound: optimum } = solveDirectly(highs, problem, { weights, whole: false });
      const relaxation = new Relaxation(termsOf(problem), weights);
      const bounds = range(200).map(() => {
        relaxation.advance();
        return relaxation.proof()(weights);
      });
      expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum + 1e-6);
      expect(Math.max(...bounds)).toBeGreaterThan(0.999 * optimum - 0.01);
    }),
    { numRuns: 10 },
  );
});

test('through every shake, the search’s own figures are those of evaluate, and no rule is broken', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const problem = problemOf(region(...shape));
      const restorer = new Restorer(termsOf(problem), new Random(shape[0]), new StopRule({}));
      restorer.begin();
      for (let turn = 0; turn < 15; turn++) {
        restorer.shake();
        const { objectives, indicators, findings } = beds.evaluate(problem, restorer.allocation.plan());
        expect(findings.filter(isError)).toEqual([]);
        for (const [name, value] of Object.entries(restorer.allocation.figures()))
          expect(value, name).toBeCloseTo({ ...objectives, ...indicators }[name], 4);
      }
    }),
    { numRuns: 15 },
  );
});

describe.each([
  [1, 1],
  [2, 1],
  [3, 3],
  [4, 2],
])('benders agrees with the direct solve (seed %d, stay %d)', (seed, stay) => {
  async function both(model: 'practical' | 'published') {
    const tables = region(seed, stay, model);
    const [problem, highs] = [problemOf(tables), await loadHighs()];
    const decomposed = await solved(tables, { method: 'benders', effort: { iterations: 2000 } });
    const convergence = decomposed.extras.convergence as Convergence[];
    expect(convergence.every((record) => record.isConverged)).toBe(true);
    const optimum = (weights = weightsOf(problem)) => solveDirectly(highs, problem, { weights, whole: false }).bound;
    return { decomposed, direct: await solved(tables), convergence, optimum, weight: weightsOf(problem).unserved };
  }

  test('in the practical model', async () => {
    const { decomposed, direct, convergence, optimum, weight } = await both('practical');
    const fewest = optimum({ unserved: 1, overflow: 0 });
    expect(convergence[0].bound.at(-1)).toBeCloseTo(fewest, 2);
    expect(convergence[1].bound.at(-1)).toBeCloseTo(optimum() - weight * fewest, 0);
    // The LPs agree exactly; rounding them may cost a patient.
    expect(Math.abs(decomposed.objectives.unserved - direct.objectives.unserved)).toBeLessThanOrEqual(1);
    expect(Math.abs(decomposed.objectives.overflow - direct.objectives.overflow)).toBeLessThan(
      0.01 * direct.indicators.bedDays,
    );
  });

  test('in the published model', async () => {
    const { decomposed, direct, convergence, optimum } = await both('published');
    expect(convergence[0].bound.at(-1)).toBeCloseTo(direct.indicators.demand - 2 * optimum(), 2);
    expect(decomposed.objectives.published / direct.objectives.published).toBeCloseTo(1, 2);
    expect(decomposed.objectives.published).toBeLessThanOrEqual(direct.boundOn('published') + 1e-6);
  });
});

test('the sample is solved to its bound, and has the three causes to explain', async () => {
  const first = await solved(beds.samples[1].tables('en'), { effort: { iterations: 400 } });
  expect(first.objectives.unserved).toBe(first.boundOn('unserved'));
  expect(first.findings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['outOfReach', 'atMaximum', 'budget'].map((cause) => `beds:unserved.${cause}`)),
  );
});

test('a seeded run repeats exactly', async () => {
  const run = () =>
    solved(syntheticRegion({ zones: 8, hospitals: 6, days: 30, stay: 3 }), { effort: { iterations: 40 } });
  expect((await run()).plan).toEqual((await run()).plan);
});
