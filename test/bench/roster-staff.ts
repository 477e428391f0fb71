import { starter } from '../../solver-core/planners/roster/starter.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import { withSettings } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';

const START = '2027-01-04';

/**
 * A synthetic hospital under a new scenario's rules, with contracted hours, a limit on weekends, leave and wishes.
 * Its census comes in waves, whose peaks take nearly all the nurses' time.
 */
export function generatedStaff(people: number, days: number, seed = 1): Tables {
  const random = new Random(seed + 1000 * people + days);
  const on = (day: number) => addDays(START, day);
  const Physicians = range(people).map((position) => ({
    Physician: numbered('Person', position, 3),
    Roles: position % 10 < 3 ? 'Doctor' : 'Nurse',
    ...(position % 10 === 0 && { Title: 'Senior' }),
    ...(position % 13 === 5 && { Notes: 'No nights' }),
  }));
  const each = (count: number, rowOf: (day: number) => object) =>
    Physicians.flatMap(({ Physician }) =>
      range(Math.round(count)).map(() => ({ Physician, ...rowOf(random.below(days)) })),
    );
  const given = {
    Physicians,
    Census: range(days).map((day) => ({
      Date: on(day),
      Patients: Math.round(people * (2.9 + 0.7 * Math.sin(day / 9))),
    })),
    Leave: each(days / 120, (day) => ({ Date: on(day), Until: on(day + random.below(7)) })),
    Wishes: each(days / 14, (day) => ({ Date: on(day), Wanted: false, Weight: random.integer(1, 3) })),
  };
  const weeks = days / 7;
  const contract = {
    'Min hours': Math.floor(24 * weeks),
    'Max hours': Math.ceil(40 * weeks),
    'Max weekends': Math.ceil(0.75 * weeks),
  };
  return withSettings({ ...given, ...starter('en', given) }, contract);
}
