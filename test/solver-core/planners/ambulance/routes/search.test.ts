import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ambulance } from '../../../../../solver-core/planners/ambulance/index.ts';
import { Inserter } from '../../../../../solver-core/planners/ambulance/routes/scheduling/insertion.ts';
import { Situation } from '../../../../../solver-core/planners/ambulance/routes/scheduling/situation.ts';
import { SEVERITY } from '../../../../../solver-core/planners/ambulance/columns.ts';
import { Random } from '../../../../../solver-core/search/random.ts';
import { isError } from '../../../../../solver-core/tables/findings.ts';
import { pointsOf, solved } from '../support.ts';
import { effortOf, everyPlan, insertionsOf, road, routedProblemOf, smallRoutes } from './support.ts';

test('the quick insertion test finds a place exactly when the judge allows one, at the judge’s price', () => {
  const seen = { placed: 0, refused: 0 };
  fc.assert(
    fc.property(smallRoutes(7, 7), fc.nat(), (tables, seed) => {
      const problem = routedProblemOf(tables);
      const situation = new Situation(problem);
      const inserter = new Inserter(situation.network);
      const random = new Random(seed);
      let order: number[] = [];
      for (const patient of problem.patients.keys()) {
        const allowed = insertionsOf(order, patient)
          .map((longer) => ({ longer, effort: effortOf(problem, 0, longer) }))
          .filter(({ effort }) => effort < Infinity);
        const found = inserter.cheapest([situation.routeOf(0, order)], patient);
        expect(found !== undefined).toBe(allowed.length > 0);
        seen[found ? 'placed' : 'refused']++;
        if (!found) continue;
        const { objectives, findings } = ambulance.evaluate(problem, situation.planOf([found]));
        expect(findings.filter(isError)).toEqual([]);
        expect(objectives.effort).toBeCloseTo(effortOf(problem, 0, order) + inserter.price, 5);
        expect(objectives.effort).toBeCloseTo(Math.min(...allowed.map(({ effort }) => effort)), 5);
        order = random.pick(allowed).longer;
      }
    }),
    { numRuns: 150 },
  );
  expect(Math.min(seen.placed, seen.refused)).toBeGreaterThan(200);
});

test('auto finds the priority, patients and effort that brute force finds, and claims no proof', async () => {
  await fc.assert(
    fc.asyncProperty(smallRoutes(2, 4), async (tables) => {
      const [priority, patients, effort] = everyPlan(routedProblemOf(tables))[0];
      const { plans, status, bounds } = await solved(tables, { effort: { iterations: 60 } });
      expect(plans[0].objectives).toMatchObject({ priority, patients, effort: expect.closeTo(effort, 5) });
      expect([status, bounds]).toEqual(['feasible', []]);
    }),
    { numRuns: 40 },
  );
});

test('the most urgent go first, on whichever vehicle is free', async () => {
  const calls = [1, 1, 1000, 1000, 1000].map((Priority) => ({ Priority, From: 'K10' }));
  const { plans } = await solved(road(calls, [{}, {}]), { effort: { iterations: 50 } });
  // A trip takes 10 + 5 + 10 + 5 minutes.
  const starts = (names: string) =>
    plans[0].tables.Trips.filter(({ Patient }) => names.includes(String(Patient))).map(({ Start }) => Start);
  expect([starts('CDE').sort(), starts('AB').sort()]).toEqual([
    [10, 10, 40],
    [40, 70],
  ]);
});

test('Factor only breaks the last tie', async () => {
  const { plans } = await solved(road([{ From: 'K10' }, { From: 'K10', Priority: 4 }], [{}, { Factor: 3 }]), {
    effort: { iterations: 50 },
  });
  expect(plans[0].objectives).toMatchObject({ priority: 5, driving: 40 });
  expect(plans[0].tables.Trips).toMatchObject([
    { Vehicle: 'V1', Patient: 'A', Start: 10 },
    { Vehicle: 'V2', Patient: 'B', Start: 10 },
  ]);
});

test('where time is short, there is a front from the most priority to the most patients', async () => {
  // In 110 minutes: the far patient alone, or the three near ones.
  const calls = [{ From: 'K50', Priority: 5 }, { From: 'K10' }, { From: 'K10' }, { From: 'K10' }];
  expect(pointsOf(await solved(road(calls, [{}], { 'Slot minutes': 110 }), { effort: { iterations: 200 } }))).toEqual([
    [5, 1],
    [3, 3],
  ]);
});

test('a mild case’s deadline does not keep a critical patient waiting, but a small difference in priority does', async () => {
  const withPriority = async (Priority: number) =>
    (
      await solved(
        road([
          { From: 'K20', 'Fetch by': '08:25' },
          { From: 'K10', Priority },
        ]),
        { effort: { iterations: 50 } },
      )
    ).plans[0];
  expect((await withPriority(6)).objectives.patients).toBe(2);
  const { tables, findings } = await withPriority(SEVERITY.critical);
  expect(tables.Trips).toMatchObject([{ Patient: 'B', Start: 10 }]);
  expect(findings).toMatchObject([{ code: 'ambulance:left.wouldDelay', values: { patients: ['A'] } }]);
});

test('the baseline keeps every rule, and auto does no worse', async () => {
  await fc.assert(
    fc.asyncProperty(smallRoutes(6, 9), async (tables) => {
      const problem = routedProblemOf(tables);
      const { findings, objectives } = ambulance.evaluate(problem, ambulance.baseline(problem));
      expect(findings.filter(isError)).toEqual([]);
      const [best] = (await solved(tables, { effort: { iterations: 30 } })).plans;
      expect(best.objectives.priority).toBeGreaterThanOrEqual(objectives.priority);
      expect(best.findings.map(({ code }) => code)).not.toContain('ambulance:left.hasRoom');
    }),
    { numRuns: 30 },
  );
});

test('the paper’s method says that it cannot plan routes', async () => {
  await expect(solved(road([{ From: 'K1' }]), { method: 'dbgsk' })).rejects.toMatchObject({
    findings: [{ code: 'ambulance:shuttleOnly' }],
  });
});
