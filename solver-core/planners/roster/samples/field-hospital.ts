import { range } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { addDays } from '../../../tables/calendar.ts';
import type { Language, Row, Tables } from '../../../tables/declare.ts';
import { starter, usualShifts } from '../starter.ts';
import { personNamed } from './names.ts';

const START = '2027-03-01';
const DAYS = 28;

const DOCTOR = { en: 'Doctor', zh: '医生' };
const NURSE = { en: 'Nurse', zh: '护士' };
const SENIOR = { en: 'Senior', zh: '主任医师' };
const [SENIORS, DOCTORS, NURSES] = [6, 12, 26];

/** A synthetic field hospital through one wave, with a head count for doctors, seniors and nurses. */
export function fieldHospital(language: Language): Tables {
  const random = new Random(2027);
  const on = (day: number): string => addDays(START, day);
  const Physicians: Row[] = range(DOCTORS + NURSES).map((position) => {
    const [role, number] = position < DOCTORS ? [DOCTOR, position] : [NURSE, position - DOCTORS];
    return {
      Physician: personNamed(language, role.en, number, position),
      Roles: role[language],
      ...(position < SENIORS && { Title: SENIOR[language] }),
      ...([8, 20].includes(position) && { Notes: { en: 'No nights', zh: '不上夜班' }[language] }),
      // Four nurses come as the wave rises.
      ...(position >= DOCTORS + NURSES - 4 && { Arrival: on(7), Departure: on(DAYS - 1) }),
    };
  });
  const nameAt = (position: number): Row[string] => Physicians[position].Physician;
  const Census = range(DAYS).map((day) => ({
    Date: on(day),
    Patients: Math.round(55 + 85 * Math.exp(-(((day - 15) / 8) ** 2))),
  }));
  const Leave = [
    { Physician: nameAt(2), Date: on(3), Until: on(5) },
    { Physician: nameAt(9), Date: on(22), Until: on(25) },
    { Physician: nameAt(17), Date: on(9) },
  ];
  const Wishes = Physicians.slice(0, -4).flatMap(({ Physician }) =>
    random
      .shuffle(range(DAYS))
      .slice(0, random.below(3))
      .sort((a, b) => a - b)
      .map((day) => ({ Physician, Date: on(day), Wanted: false, Weight: random.integer(1, 3) })),
  );
  const night = usualShifts(language)[2].Shift;
  const Worked = [0, 7, 12, 13].map((position) => ({ Physician: nameAt(position), Date: on(-1), Shift: night }));
  const Quotas = [{ Physician: nameAt(1), Shift: night, 'At most': 3 }];
  const given = { Physicians, Census, Leave, Quotas, Wishes, Worked };
  return { ...given, ...starter(language, given) };
}
