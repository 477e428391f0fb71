import { range } from '../../search/numbers.ts';
import { Random } from '../../search/random.ts';
import { addDays } from '../../tables/calendar.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';
import { numbered } from '../../tables/names.ts';

const START = '2027-03-01';
const PATIENTS = 220;

/** The first team was there before the roster begins, and the third comes a little late for the peak. */
const TEAMS = [
  { Team: 'Team A', arrives: -4, Days: 15, size: 4 },
  { Team: 'Team B', arrives: 2, Days: 15, size: 6 },
  { Team: 'Team C', arrives: 10, Days: 15, size: 7 },
  { Team: 'Team D', arrives: 16, Days: 14, size: 7 },
];

/** A synthetic temporary hospital through one wave of admissions. */
export function sample(): Tables {
  const random = new Random(2027);
  const Physicians = TEAMS.flatMap(({ Team, arrives, Days, size }) =>
    range(size).map(() => ({ Arrival: addDays(START, arrives), Days, Team })),
  ).map((row, position) => ({
    Physician: numbered('Physician', position, 2),
    ...row,
    // The last to join each of the later teams also leads it, and takes fewer duties.
    ...([9, 16].includes(position) && { 'Max shifts': 16 }),
  }));
  const Patients = range(PATIENTS)
    .map(() => Math.round(random.between(-5, 13) + random.between(0, 16)))
    .sort((a, b) => a - b)
    .map((day, position) => ({
      Patient: numbered('Patient', position, 3),
      Admitted: addDays(START, day),
      Days: random.integer(4, 12),
    }));
  const Leave = [
    { Physician: 'Physician 06', Date: addDays(START, 8) },
    { Physician: 'Physician 13', Date: addDays(START, 19) },
    { Physician: 'Physician 13', Date: addDays(START, 20) },
    { Physician: 'Physician 20', Date: addDays(START, 23), Shift: 'N3' },
  ];
  const Settings = settingsRows({
    'Start date': START,
    Days: 30,
    'Patients per physician': 15,
    'Max shifts': 24,
    'Max shifts per day': 2,
    'Rest shifts': 1,
    Penalty: 10,
    'Empty night penalty': 100,
  });
  return { Physicians, Patients, Shifts: [], Leave, Settings };
}
