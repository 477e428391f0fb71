import { labelOf } from '../../../tables/declare.ts';
import type { Text } from '../../../tables/declare.ts';
import { LIMIT_NAMES } from '../columns/limits.ts';
import { NO_LIMITS } from '../problem.ts';
import type { Physician, Problem } from '../problem.ts';
import { schema } from '../tables.ts';

/** The tables, columns and settings in force that the model of Lan et al. does not have. */
export function beyondPaper({ physicians, patients, shifts, coverNeeds, dutyCost }: Problem): Text[] {
  const { inputs, settings } = schema;
  const anyone = (has: (person: Physician) => boolean): boolean => physicians.some(has);
  const uses: [string, { readonly zh: string }, boolean][] = [
    ['Cover', inputs.Cover, coverNeeds.length > 0],
    ['Quotas', inputs.Quotas, anyone(({ quotas }) => quotas.some(Number.isFinite))],
    ['Wishes', inputs.Wishes, anyone(({ wishes }) => wishes.length > 0)],
    ['Worked', inputs.Worked, anyone(({ worked }) => worked.length > 0)],
    ['Not followed by', inputs.Shifts.columns['Not followed by'], shifts.some(({ barsNext }) => barsNext.length > 0)],
    ['Duty cost', settings['Duty cost'], dutyCost !== 1],
    ['Rounds role', settings['Rounds role'], patients.length > 0 && anyone(({ makesRounds }) => !makesRounds)],
  ];
  for (const name of LIMIT_NAMES)
    uses.push([name, settings[name], anyone(({ limits }) => limits[name] !== NO_LIMITS[name])]);
  return uses.flatMap(([name, declared, isUsed]) => (isUsed ? labelOf(name, declared) : []));
}
