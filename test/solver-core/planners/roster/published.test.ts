import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roster } from '../../../../solver-core/planners/roster/index.ts';
import { Descent } from '../../../../solver-core/planners/roster/methods/published/descent.ts';
import { Encoding } from '../../../../solver-core/planners/roster/methods/published/encoding.ts';
import { fly } from '../../../../solver-core/planners/roster/methods/published/swarm.ts';
import { scheduleOf } from '../../../../solver-core/planners/roster/schedule/schedule.ts';
import { range, sumOf } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { generatedWard } from '../../../bench/roster-wards.ts';
import { on, patients, physicians, plan, problemOf, randomWard, solved, ward } from './wards.ts';

function encoded(tables: Tables, duties: string[]) {
  const encoding = new Encoding(problemOf(tables));
  const bits = scheduleOf(encoding.problem, plan(duties)).duties.flatMap((own) => [...own]);
  return { encoding, position: encoding.draw((element) => bits[element] === 1) };
}

test('Algorithm 1 removes the later of two adjacent duties, but the earlier at the end of a day', () => {
  // D2 follows D1; N3 gives way to the next D1; day 1's N2 is its third duty; day 2 would be the fifth in all.
  const wanted = ['A 0 D1', 'A 0 D2', 'A 0 N3', 'A 1 D1', 'A 1 D3', 'A 1 N2', 'A 2 D2', 'A 2 N1'];
  const { encoding, position } = encoded(ward({}, { 'Max shifts': 4 }), wanted);
  expect(encoding.planOf(position)).toEqual(plan(['A 0 D1', 'A 1 D1', 'A 1 D3', 'A 2 D2']));
});

test('Algorithm 2 matches those with the most days in common first, also beyond the 32nd day', () => {
  // P2 shares three days with B and takes all B's room. P1, though listed first, is left A's one day.
  const Patients = [...patients(1, { Admitted: on(31), Days: 2 }), { Patient: 'P2', Admitted: on(31), Days: 3 }];
  const tables = ward({ Patients, Physicians: physicians(2, { Days: 40 }) }, { Days: 40, 'Patients per physician': 1 });
  const { encoding, position } = encoded(tables, ['A 31 D1', 'B 31 D1', 'B 32 D1', 'B 33 D1']);
  expect(encoding.planOf(position).Visits).toEqual(
    plan([], ['P1 A 31 D1', 'P2 B 31 D1', 'P2 B 32 D1', 'P2 B 33 D1']).Visits,
  );
});

test('a flight keeps what all three positions share, and takes a duty that two have as often as equation 5 says', () => {
  const { encoding, position: both } = encoded(ward(), ['A 0 D1', 'A 0 D3']);
  const { position: one } = encoded(ward(), ['A 0 D1']);
  const random = new Random(1);
  const flights = range(3000).map(() => fly(encoding, { current: both, best: both, flies: true }, one, random).bits);
  const share = (slot: number) => sumOf(flights, (bits) => bits[slot]) / flights.length;
  // Mean 2/3 and deviation √2/3: one half lies 0.354 deviations below, and Φ(0.354) = 0.638.
  expect([share(0), share(4)]).toEqual([1, 0]);
  expect(share(2)).toBeCloseTo(0.638, 1);
});

test('a descent’s fitness is the total that `evaluate` gives its plan', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = problemOf(randomWard(seed));
      const [encoding, random] = [new Encoding(problem), new Random(seed)];
      const found = new Descent(encoding, random, 5).descend(
        encoding.atRandom(random, 0.5),
        new StopRule({ iterations: 20 }),
      );
      const { objectives, findings } = roster.evaluate(problem, encoding.planOf(found));
      expect(findings.filter(isError)).toEqual([]);
      expect(found.fitness).toBeCloseTo(objectives.total);
    }),
  );
});

// An iteration is one flight, or a whole sample of neighbours.
test.each([
  ['pso-vnd', 60],
  ['pso', 2000],
  ['vnd', 30],
])(
  '%s improves on its random start',
  async (method, iterations) => {
    const tables = generatedWard(40, 10);
    const [start, end] = [await solved(tables, 0, { method }), await solved(tables, iterations, { method })];
    expect(end.objectives.total).toBeLessThan(start.objectives.total);
  },
  120_000,
);
