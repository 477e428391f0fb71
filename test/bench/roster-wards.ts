import { range } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';

const START = '2027-02-01';

/** Patients and physicians. */
export const PAPER_SIZES = range(8).flatMap((row) =>
  range(5).map((column) => [100 + 50 * row, 10 + 5 * column] as const),
);

/**
 * A synthetic ward with the parameters of Lan et al.: 30 days, tours of 15, stays of 3 to 14, and their objective.
 * They do not say when people arrive; here five batches of physicians come five days apart.
 */
export function generatedWard(patients: number, physicians: number, seed = 1): Tables {
  const random = new Random(seed + 1000 * patients + physicians);
  return {
    Physicians: range(physicians).map((position) => ({
      Physician: numbered('Physician', position, 3),
      Arrival: addDays(START, 5 * (position % 5)),
    })),
    Patients: range(patients).map((position) => ({
      Patient: numbered('Patient', position, 4),
      Admitted: addDays(START, random.below(28)),
      Days: random.integer(3, 14),
    })),
    Settings: settingsRows({ 'Start date': START, 'Empty night penalty': 0 }),
  };
}
