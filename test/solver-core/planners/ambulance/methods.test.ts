import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sharedBit } from '../../../../solver-core/planners/ambulance/methods/published/dbgsk.ts';
import { ambulance } from '../../../../solver-core/planners/ambulance/index.ts';
import { MOST_PLANS } from '../../../../solver-core/planners/ambulance/tables.ts';
import { distancesOf } from '../../../../solver-core/plans/bounds.ts';
import { firstShown } from '../../../../solver-core/plans/front.ts';
import { anyPlanner } from '../../../../solver-core/plans/planner.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { settingsRows, withSettings } from '../../../../solver-core/tables/declare.ts';
import { cityCase, knapsackCase } from '../../../bench/ambulance-cases.ts';
import { bruteForce, cairo, CAIRO_FRONT, pointsOf, problemOf, rounded, smallCases, solved } from './support.ts';

test('auto proves the paper’s three plans', async () => {
  const result = await solved(cairo);
  expect(pointsOf(result)).toEqual(CAIRO_FRONT);
  expect(result.status).toBe('optimal');
});

test('dbgsk finds them in one run for each weight, and claims no proof', async () => {
  const result = await solved(cairo, { method: 'dbgsk', effort: { iterations: 11 } });
  expect(pointsOf(result)).toEqual(CAIRO_FRONT);
  expect(result.status).toBe('feasible');
});

test('dbgsk’s bit rule is the continuous rule with kf = 1, clipped to 0 and 1', () => {
  for (let bits = 0; bits < 16; bits++) {
    const [own, better, worse, partner] = [1, 2, 4, 8].map((bit) => Number((bits & bit) > 0));
    expect(sharedBit(own, better, worse, partner, true)).toBe(Number(better - worse + partner > 0));
    expect(sharedBit(own, better, worse, partner, false)).toBe(Number(own + better - worse + own - partner > 0));
  }
});

test('auto finds and proves the front that brute force finds', async () => {
  await fc.assert(
    fc.asyncProperty(smallCases, async (tables) => {
      const result = await solved(tables);
      expect(rounded(pointsOf(result))).toEqual(rounded(bruteForce(problemOf(tables))));
      expect(result.status).toBe('optimal');
    }),
    { numRuns: 300 },
  );
});

test('cut short at any point, no bound lies below a true optimum and no proof is claimed falsely', async () => {
  await fc.assert(
    fc.asyncProperty(smallCases, fc.nat(6), async (tables, iterations) => {
      const result = await solved(tables, { effort: { iterations } });
      const front = bruteForce(problemOf(tables));
      for (const { value, at = 0 } of result.bounds)
        for (const [priority, count] of front) if (count >= at) expect(value).toBeGreaterThan(priority - 1e-6);
      if (result.status === 'optimal') expect(rounded(pointsOf(result))).toEqual(rounded(front));
    }),
  );
});

test.each([
  [1e5, 1],
  [1e8, 1],
  [1e8, 1 / 3],
  [1e11, 1],
])('beside a priority of %d, steps of %d are neither lost from a proof nor from a bound', async (huge, step) => {
  await fc.assert(
    fc.asyncProperty(smallCases, async (small) => {
      const Patients = small.Patients.map((row, at) => ({
        ...row,
        Priority: at === 0 ? huge : step * Math.ceil(Number(row.Priority)),
      }));
      const tables = { ...small, Patients, Vehicles: small.Vehicles.map((row) => ({ ...row, Factor: 1 })) };
      const result = await solved(tables, { effort: { iterations: 300 } });
      const front = bruteForce(problemOf(tables));
      for (const { value, at = 0 } of result.bounds)
        for (const [priority, count] of front) if (count >= at) expect(value).toBeGreaterThan(priority - step / 10);
      const inSteps = (points: number[][]) => points.map(([priority, count]) => [Math.round(priority / step), count]);
      if (result.status === 'optimal' || (huge <= 1e8 && step === 1))
        expect(inSteps(pointsOf(result))).toEqual(inSteps(front));
    }),
    { numRuns: 60 },
  );
});

test('a front is called optimal only when every plan of it is shown', async () => {
  // Each long trip is worth more than the two short ones that it displaces, so there is a plan for 0 to `long` of them.
  const frontOf = (long: number) =>
    solved({
      Patients: range(3 * long).map((at) => ({
        Patient: `P${at}`,
        Priority: at < long ? 3 : 1,
        'Travel minutes': at < long ? 5 : 0,
      })),
      Vehicles: [{ Vehicle: 'V' }],
      Settings: settingsRows({ 'Slot minutes': 20 * long }),
    });
  const [whole, thinned] = [await frontOf(MOST_PLANS - 1), await frontOf(MOST_PLANS)];
  expect([whole.plans.length, whole.status, whole.notes]).toEqual([MOST_PLANS, 'optimal', []]);
  expect([thinned.plans.length, thinned.status]).toEqual([MOST_PLANS, 'feasible']);
  expect(thinned.notes).toMatchObject([{ code: 'ambulance:note.thinned' }]);
});

test('among vehicles that are alike, the most urgent leave first across all of them', async () => {
  const startsIn = async (slot: number, calls: number[][]) => {
    const { plans } = await solved({
      Patients: calls.map(([Priority, minutes], at) => ({
        Patient: `P${at}`,
        Priority,
        'Travel minutes': minutes / 2,
      })),
      Vehicles: [{ Vehicle: 'A' }, { Vehicle: 'B' }],
      Settings: settingsRows({ 'Slot minutes': slot, 'Boarding minutes': 0, 'Handover minutes': 0 }),
    });
    return calls.map((_, at) => plans[0].tables.Trips.find(({ Patient }) => Patient === `P${at}`)?.Start);
  };
  // Three critical calls would fill one vehicle exactly, and the three mild ones the other.
  expect(
    await startsIn(
      90,
      [9, 9, 9, 1, 1, 1].map((priority) => [priority, 30]),
    ),
  ).toEqual([0, 0, 30, 30, 60, 60]);
  // The first vehicle free would take the 20 minutes and leave no room for the 80; only 10 + 80 and 30 + 20 + 40 fit.
  const tight = await startsIn(90, [
    [9, 10],
    [9, 30],
    [5, 20],
    [1, 80],
    [1, 40],
  ]);
  expect(tight).toEqual([0, 0, 30, 10, 50]);
});

test('the plan shown first leaves the fewest of the most urgent', async () => {
  // In 110 minutes: the urgent patient's one long trip (5, 1), or the four short ones (4, 4).
  const { plans } = await solved({
    Patients: [50, 5, 5, 5, 5].map((travel, at) => ({
      Patient: `P${at}`,
      Priority: at ? 1 : 5,
      'Travel minutes': travel,
    })),
    Vehicles: [{ Vehicle: 'V' }],
    Settings: settingsRows({ 'Slot minutes': 110 }),
  });
  for (const order of [plans, plans.toReversed()])
    expect(firstShown(anyPlanner(ambulance), order).objectives).toEqual({ priority: 5, patients: 1 });
});

test.each(['auto', 'dbgsk'])(
  '%s answers with one empty plan when nobody can be fetched, and says why',
  async (method) => {
    const cases = [
      [{ ...cairo, Patients: [] }, []],
      [{ ...cairo, Vehicles: [] }, ['ambulance:left.noVehicles']],
      [withSettings(cairo, { 'Slot minutes': 19 }), ['ambulance:left.unreachable']],
    ] as const;
    for (const [tables, codes] of cases) {
      const result = await solved(tables, { method, effort: { iterations: 1 } });
      expect(pointsOf(result)).toEqual([[0, 0]]);
      expect(result.plans[0].tables).toEqual({ Trips: [], Stops: [] });
      expect(result.plans[0].findings.map(({ code }) => code)).toEqual(codes);
    }
  },
);

test('a patient whom nobody can reach is named, and leaves the front as it was', async () => {
  const result = await solved({
    ...cairo,
    Patients: [...cairo.Patients, { Patient: 'Far', Priority: 99, 'Travel minutes': 56 }],
  });
  expect(pointsOf(result)).toEqual(CAIRO_FRONT);
  expect(result.plans[0].findings[0]).toMatchObject({
    code: 'ambulance:left.unreachable',
    values: { patients: ['Far'] },
  });
});

test('with many trips a vehicle, packing reaches the optimum of one pooled knapsack', async () => {
  const tables = knapsackCase(60, 4, false);
  const { patients, vehicles } = problemOf(tables);
  const best = new Float64Array(vehicles.reduce((room, { available }) => room + available, 1));
  for (const { roundTrip, priority } of patients)
    for (let room = best.length - 1; room >= roundTrip; room--)
      best[room] = Math.max(best[room], best[room - roundTrip] + priority);
  const { plans } = await solved(tables, { effort: { iterations: 12 } });
  expect(plans[0].objectives.priority).toBe(best.at(-1));
});

test('a case too large for the load LP still gets a close bound, and a seeded run repeats', async () => {
  const tables = cityCase(400, 40, 240, 1, 0.01);
  const [first, second] = [
    await solved(tables, { effort: { iterations: 3 } }),
    await solved(tables, { effort: { iterations: 3 } }),
  ];
  expect(first.plans).toEqual(second.plans);
  // Packing wastes at most a few minutes of each vehicle's 240.
  expect(distancesOf(anyPlanner(ambulance), first.plans[0].objectives, first.bounds)[0].gap).toBeLessThan(0.02);
});
