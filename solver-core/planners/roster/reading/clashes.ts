import { labelOf } from '../../../tables/declare.ts';
import type { Text } from '../../../tables/declare.ts';
import { error } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { LIMIT_NAMES } from '../columns/limits.ts';
import { LineFinder } from '../lines/finder.ts';
import { Rulebook } from '../lines/rulebook.ts';
import { NO_LIMITS } from '../problem.ts';
import type { Physician, Problem } from '../problem.ts';
import { schema } from '../tables.ts';

/** Each thing that may keep a person from their hours, and the person without it. */
function reliefsFor(person: Physician): [Text, Physician][] {
  const { inputs, settings } = schema;
  const set = LIMIT_NAMES.filter((name) => name !== 'Min hours' && person.limits[name] !== NO_LIMITS[name]);
  return [
    ...set.map((name): [Text, Physician] => [
      labelOf(name, settings[name]),
      { ...person, limits: { ...person.limits, [name]: NO_LIMITS[name] } },
    ]),
    [labelOf('Max shifts', settings['Max shifts']), { ...person, maxShifts: Infinity }],
    [labelOf('Quotas', inputs.Quotas), { ...person, quotas: person.quotas.map(() => Infinity) }],
    [
      { en: 'Leave or tour', zh: '请假或支援期' },
      { ...person, available: person.available.map(() => 1) },
    ],
  ];
}

/** Doing no duty keeps every limit but `Min hours`, so that is one side of any clash. */
export function clashingLimits(problem: Problem): Finding[] {
  const rulebook = new Rulebook(problem);
  const canBeKept = (person: Physician): boolean => new LineFinder(rulebook.rulesFor(person)).any() !== undefined;
  return problem.physicians.flatMap((person, row) => {
    const hours = person.limits['Min hours'];
    if (hours === 0 || canBeKept(person)) return [];
    const limits = reliefsFor(person).flatMap(([label, relieved]) => (canBeKept(relieved) ? label : []));
    const code = limits.length > 0 ? 'roster:input.limitsClash' : 'roster:input.hoursOutOfReach';
    return error(code, { physician: person.name, hours, limits }, { table: 'Physicians', row, column: 'Min hours' });
  });
}
