import { range } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { addDays } from '../../../tables/calendar.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Tables } from '../../../tables/declare.ts';
import { numbered } from '../../../tables/names.ts';
import { personNamed } from './names.ts';

const START = '2027-03-01';
const PATIENTS = 220;

/** The first team was there before the roster begins, and the third comes a little late for the peak. */
const TEAMS = [
  { Team: 'A', arrives: -4, Days: 15, size: 4 },
  { Team: 'B', arrives: 2, Days: 15, size: 6 },
  { Team: 'C', arrives: 10, Days: 15, size: 7 },
  { Team: 'D', arrives: 16, Days: 14, size: 7 },
];

/** A synthetic ward under the paper's rules, through one wave of admissions. */
export function paperWard(language: Language): Tables {
  const physician = (position: number): string => personNamed(language, 'Physician', position);
  const random = new Random(2027);
  const Physicians = TEAMS.flatMap(({ Team, arrives, Days, size }) =>
    range(size).map(() => ({
      Arrival: addDays(START, arrives),
      Days,
      Team: language === 'zh' ? `${Team} 队` : `Team ${Team}`,
    })),
  ).map((row, position) => ({
    Physician: physician(position),
    ...row,
    // The last to join each of the later teams also leads it, and takes fewer duties.
    ...([9, 16].includes(position) && { 'Max shifts': 16 }),
  }));
  const Patients = range(PATIENTS)
    .map(() => Math.round(random.between(-5, 13) + random.between(0, 16)))
    .sort((a, b) => a - b)
    .map((day, position) => ({
      Patient: numbered(language === 'zh' ? '患者' : 'Patient', position, 3),
      Admitted: addDays(START, day),
      Days: random.integer(4, 12),
    }));
  const Leave = [
    { Physician: physician(5), Date: addDays(START, 8) },
    { Physician: physician(12), Date: addDays(START, 19) },
    { Physician: physician(12), Date: addDays(START, 20) },
    { Physician: physician(19), Date: addDays(START, 23), Shift: 'N3' },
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
