import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { reinforced } from '../../../../solver-core/planners/roster/review/advice.ts';
import type { Advice } from '../../../../solver-core/planners/roster/review/advice.ts';
import { roster } from '../../../../solver-core/planners/roster/index.ts';
import { plainBound } from '../../../../solver-core/planners/roster/methods/auto/bound/bound.ts';
import { frameOf } from '../../../../solver-core/planners/roster/methods/auto/replan-terms.ts';
import { Search } from '../../../../solver-core/planners/roster/methods/auto/search/search.ts';
import { emptySchedule, NOBODY, planOf } from '../../../../solver-core/planners/roster/schedule/schedule.ts';
import { locksBefore } from '../../../../solver-core/plans/guidance.ts';
import { range, sum, sumOf } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { exactTotal } from './exact.ts';
import { on, patients, physicians, problemOf, randomWard, solved, THREE_SHIFTS, ward } from './wards.ts';

test('on tiny wards it finds the optimum of an exact MIP, and no bound lies above that', async () => {
  for (let seed = 0; seed < 25; seed++) {
    const tables = randomWard(seed);
    const optimum = await exactTotal(problemOf(tables));
    const { objectives, bounds } = await solved(tables, 120);
    expect(objectives.total, `ward ${seed}`).toBeCloseTo(optimum, 5);
    expect(bounds[0].value, `ward ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
    expect(plainBound(problemOf(tables)), `ward ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
  }
}, 120_000);

test.each([1e6, 999_999.5, 1000])(
  'with a penalty of %d, only a roster that meets its bound is optimal',
  async (Penalty) => {
    // Shortfalls dwarf the pairs, and so short a search leaves some pairs to spare.
    const Patients = range(60).map((row) => ({ Patient: `P${row}`, Admitted: on(row % 7), Days: 3 + (row % 5) }));
    const tables = ward(
      { Physicians: physicians(4, { 'Max shifts': 9 }), Patients },
      { Days: 12, Penalty, 'Patients per physician': 8, 'Empty night penalty': 0 },
    );
    const { status, objectives, bounds } = await solved(tables, 12);
    expect(objectives.total - bounds[0].value).toBeGreaterThan(0.5);
    expect(status).toBe('feasible');
  },
);

test('the search keeps the rules, and its running sums equal those of `evaluate`', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0.05, 1, 30), (seed, temperature) => {
      const problem = problemOf(randomWard(seed));
      const frame = frameOf(problem);
      const search = new Search(problem, frame, emptySchedule(problem), new Random(seed));
      search.runBatch({ temperature, overbookingPrice: 0.3, dutyShare: 0.5, evenness: 0 });
      const { staffing, caseloads } = search;
      const { objectives, indicators, rank, findings } = roster.evaluate(problem, planOf(problem, search.schedule()));
      const { shifts, nightShortfall, untreated } = objectives;
      expect(findings.filter(isError)).toEqual([]);
      expect(staffing.missingAtNight).toBe(nightShortfall);
      expect(staffing.points).toBeCloseTo(
        shifts + problem.penalty * nightShortfall + problem.emptyNightPenalty * indicators.emptyNights,
      );
      expect(staffing.unevenness).toBeCloseTo(rank[1]);
      if (problem.penalty >= 1) expect(staffing.unseated).toBe(untreated);

      // The bookings as they stand, before any overbooking is resolved.
      const visitor = caseloads.visitors();
      const visitShift = visitor.map((days) => days.map(() => problem.dayShifts[0]));
      const booked = roster.evaluate(problem, planOf(problem, { duties: staffing.duties(), visitor, visitShift }));
      let [away, overbooked] = [sumOf(visitor, (days) => days.filter((one) => one === NOBODY).length), 0];
      problem.physicians.forEach(({ available }, physician) =>
        problem.dates.forEach((_, day) => {
          const slots = problem.dayShifts.map((shift) => day * problem.shifts.length + shift);
          const visits = booked.details.visits[physician][slots[0]];
          const room = problem.patientsPerDuty * sumOf(slots, (slot) => booked.details.duties[physician][slot]);
          if (slots.some((slot) => available[slot])) overbooked += Math.max(0, visits - room);
          else away += visits;
        }),
      );
      expect(staffing.seats.overbooked).toBe(overbooked);
      expect(caseloads.points).toBeCloseTo(booked.objectives.pairs + frame.fullPrice * away);
    }),
    { numRuns: 60 },
  );
});

test('moves are priced truly: with no heat the cost never rises, also when changes have a price', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, 0.3, 1), (seed, strength) => {
      const problem = problemOf(randomWard(seed));
      const frame = frameOf(problem, { plan: roster.baseline(problem), locks: [], strength });
      const search = new Search(problem, frame, emptySchedule(problem), new Random(seed));
      search.runBatch({ temperature: 5, overbookingPrice: 0.4, dutyShare: 0.5, evenness: 0 });
      for (const dutyShare of [0, 0, 1, 0]) {
        const before = search.cost(0.4);
        search.runBatch({ temperature: 0, overbookingPrice: 0.4, dutyShare, evenness: 0 });
        expect(search.cost(0.4)).toBeLessThanOrEqual(before + 1e-9);
      }
    }),
    { numRuns: 40 },
  );
});

test('among rosters with the least total it shares out duties and nights', async () => {
  // Six rounds by one physician, and six nights for the two others.
  const tables = ward(
    { Physicians: physicians(3), Patients: patients(1, { Days: 6 }), Shifts: THREE_SHIFTS },
    { Days: 6 },
  );
  const { objectives, indicators, status } = await solved(tables, 200);
  expect([status, objectives.total, indicators.mostDuties, indicators.mostNights]).toEqual(['optimal', 13, 6, 3]);
});

describe('when physicians are too few', () => {
  // One round and one night a day, at one duty each: two physicians a day, and from day 2 there is none.
  const short = ward(
    {
      Physicians: physicians(2, { Arrival: on(-1), Days: 3 }),
      Patients: patients(2, { Days: 4 }),
      Shifts: THREE_SHIFTS,
    },
    { Days: 4, 'Max shifts per day': 1 },
  );

  test('there is still a roster, which lists the gaps and says how many more would close them', async () => {
    const { objectives, findings, notes, extras } = await solved(short, 100);
    expect(objectives).toMatchObject({ shifts: 4, untreated: 4, nightShortfall: 2 });
    expect(findings.map(({ code }) => code)).toEqual([
      'roster:unseen.away',
      'roster:emptyNights',
      'roster:shortNights.away',
    ]);
    expect(words.en.say(findings[0])).toContain('03-03 – 03-04 (P1, P2)');
    expect(extras.advice).toEqual({ batches: [{ arrival: on(2), count: 2 }], tourDays: 3, maxShifts: 24 });
    expect(notes.map(words.en.say)).toEqual([
      expect.stringContaining('2 more physicians would close the gap: 2 from 2027-03-03'),
    ]);
  });

  test('nobody is asked to arrive in the locked past', async () => {
    const { plan } = await solved(short, 100);
    const guidance = { plan, locks: locksBefore(roster.decisions, on(3)), strength: 0.5 };
    const { extras } = await solved(short, 100, { guidance });
    expect(extras.advice).toMatchObject({ batches: [{ arrival: on(3), count: 2 }], from: on(3) });
  });

  test.each([
    ['the sample', roster.samples[1].tables('en')],
    ['a ward with no physician at all', ward({ Physicians: [], Patients: patients(20, { Days: 3 }) })],
  ])(
    'solving %s with the advised physicians leaves no gap',
    async (_, tables) => {
      const before = await solved(tables, 150);
      expect(before.objectives.nightShortfall).toBeGreaterThan(0);
      const after = await solved(reinforced(tables, before.extras.advice as Advice, 'More'), 600);
      expect(after.objectives).toMatchObject({ untreated: 0, nightShortfall: 0 });
      expect(after.notes).toEqual([]);
    },
    120_000,
  );

  test('the empty night penalty keeps a night watched at the cost of visits', async () => {
    // One duty in all. A round saves two penalties of 10 and makes two pairs; the night saves one, and the 100.
    const given = { Physicians: physicians(1, { 'Max shifts': 1 }), Patients: patients(2), Shifts: THREE_SHIFTS };
    expect((await solved(ward(given), 60)).objectives).toMatchObject({ total: 21, untreated: 2 });
    expect((await solved(ward(given, { 'Empty night penalty': 0 }), 60)).objectives).toMatchObject({
      total: 13,
      untreated: 0,
    });
  });
});

test('a ward without patients needs no duty', async () => {
  const { objectives, status } = await solved(ward(), 10);
  expect([status, sum(Object.values(objectives))]).toEqual(['optimal', 0]);
});
