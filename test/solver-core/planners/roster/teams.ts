import { roster } from '../../../../solver-core/planners/roster/index.ts';
import { fills } from '../../../../solver-core/planners/roster/problem.ts';
import type { Physician, Problem } from '../../../../solver-core/planners/roster/problem.ts';
import { breachesOf } from '../../../../solver-core/planners/roster/schedule/working-time.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { range, sumOf } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { on, THREE_SHIFTS, ward } from './wards.ts';

/** A and B for two weeks on three shifts, one a day, with no further limit unless told otherwise. */
export const team = (settings: Row = {}, tables: Tables = {}): Tables =>
  ward(
    { Physicians: [{ Physician: 'A' }, { Physician: 'B' }], Shifts: THREE_SHIFTS, ...tables },
    { Days: 14, 'Max shifts per day': 1, 'Rest shifts': 0, ...settings },
  );

/** A's duties from a line such as "EL.N", a letter for each day. */
export const line = (text: string, name = 'A') =>
  [...text].flatMap((letter, day) =>
    THREE_SHIFTS.filter(({ Shift }) => Shift[0] === letter).map(({ Shift }) => `${name} ${day} ${Shift}`),
  );

/** A tiny roster over a weekend that may use every rule beyond the paper's. Its limits may clash. */
export function randomTeam(seed: number, people = 2, days = 5): Tables {
  const random = new Random(seed);
  const sometimes = <T>(...values: T[]) => (random.chance(0.35) ? random.pick(values) : undefined);
  const first = random.integer(2, 6);
  const day = () => on(first + random.below(days));
  const Shifts = [
    {
      Shift: 'Day',
      Start: '08:00',
      End: random.pick(['14:00', '16:00']),
      Night: false,
      'Not followed by': sometimes('Day'),
    },
    { Shift: 'Night', Start: '22:00', End: '06:00', Night: true, 'Not followed by': sometimes('Day') },
  ];
  const limits = () => ({
    'Min hours': sometimes(6, 14, 20),
    'Max hours': sometimes(15, 22, 30),
    'Max days in a row': sometimes(1, 2, 3),
    'Min days in a row': sometimes(2, 3),
    'Min days off in a row': sometimes(2, 3),
    'Max weekends': sometimes(0, 1),
    'Max nights in a row': sometimes(0, 1, 2),
    'Days off after nights': sometimes(1, 2),
    'Min rest hours': sometimes(7, 11, 30),
  });
  const Physicians = range(people).map((person) => ({
    Physician: 'ABCD'[person],
    Roles: random.pick(['Doctor', 'Doctor, Senior']),
    'Max shifts': sometimes(2, 3),
    Departure: random.chance(0.1) ? day() : undefined,
    ...limits(),
  }));
  const some = (rowOf: () => Row) =>
    Physicians.flatMap(({ Physician }) => (random.chance(0.5) ? { Physician, ...rowOf() } : []));
  const shift = () => random.pick(Shifts).Shift;
  const wish = () => ({
    Date: day(),
    Shift: sometimes(shift()),
    Wanted: random.chance(0.5),
    Weight: random.pick([1, 3, 0.5]),
  });
  const Cover = Shifts.flatMap(({ Shift }) => [
    { Shift, Needed: random.integer(0, 2), 'Extra penalty': sometimes(1, 5), 'Short penalty': sometimes(7) },
    { Shift, Role: 'Senior', Needed: 1, Date: day() },
  ]);
  return ward(
    {
      Physicians,
      Shifts,
      Cover,
      Leave: some(() => ({ Date: day(), Shift: sometimes(shift()) })),
      Quotas: some(() => ({ Shift: shift(), 'At most': random.below(3) })),
      Wishes: [...some(wish), ...some(wish)],
      Worked: [1, 2].flatMap((back) => some(() => ({ Date: on(first - back), Shift: shift() }))),
    },
    {
      'Start date': on(first),
      Days: days,
      'Max shifts per day': random.pick([1, 1, 2]),
      'Rest shifts': random.pick([0, 0, 0, 1, 3]),
      'Duty cost': random.pick([0, 1, 1, 2.5]),
    },
  );
}

export const problemIfValid = (tables: Tables) => readScenario(roster, tables).ready?.problem;

/** Every set of slots that the judge lets a person work. */
export const lawfulLines = (problem: Problem, person: Physician) =>
  range(2 ** problem.slotCount)
    .map((bits) => range(problem.slotCount).filter((slot) => (bits >> slot) & 1))
    .filter(
      (slots) => slots.every((slot) => person.available[slot]) && breachesOf(problem, person, slots).length === 0,
    );

/** The least total over every combination of lawful lines. It shares no code with the method. */
export function bruteTotal(problem: Problem): number {
  const { coverNeeds, posts, shifts } = problem;
  // How many fill each need, as the digits of one number, and the least that such a cover costs.
  const base = problem.physicians.length + 1;
  let least = new Map([[0, 0]]);
  for (const person of problem.physicians) {
    const next = new Map<number, number>();
    for (const slots of lawfulLines(problem, person)) {
      const works = (day: number, shift?: number) =>
        slots.some(
          (slot) =>
            Math.floor(slot / shifts.length) === day && (shift ?? slot % shifts.length) === slot % shifts.length,
        );
      const own =
        problem.dutyCost * slots.length +
        sumOf(person.wishes, (wish) => (works(wish.day, wish.shift) === wish.isWanted ? 0 : wish.weight));
      const adds = sumOf(coverNeeds, ({ slot, post }, at) =>
        slots.includes(slot) && fills(person, posts[post]) ? base ** at : 0,
      );
      for (const [digits, cost] of least)
        next.set(digits + adds, Math.min(next.get(digits + adds) ?? Infinity, cost + own));
    }
    least = next;
  }
  const penalties = (digits: number) =>
    sumOf(coverNeeds, ({ needed, shortPenalty, extraPenalty }, at) => {
      const short = needed - (Math.floor(digits / base ** at) % base);
      return Math.max(short * shortPenalty, -short * extraPenalty);
    });
  return [...least].reduce((best, [digits, cost]) => Math.min(best, cost + penalties(digits)), Infinity);
}
