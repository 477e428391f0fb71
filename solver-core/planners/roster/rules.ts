import { error } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { isWithin } from './problem.ts';
import type { Problem } from './problem.ts';
import { dayOfSlot, dutyAt, NOBODY, slotOf, slotsIn } from './schedule/schedule.ts';
import type { Schedule } from './schedule/schedule.ts';
import { breachesOf } from './schedule/working-time.ts';
import type { Duty, Plan } from './tables.ts';

const valuesOf = (duty: Duty): Record<string, string> => ({
  physician: duty.Physician,
  date: duty.Date,
  shift: duty.Shift,
});

function noSuchSlot({ shiftOf, dates }: Problem, row: Duty, place: Place): Finding {
  const values = { ...valuesOf(row), shifts: [...shiftOf.keys()], from: dates[0], to: dates.at(-1) };
  return shiftOf.has(row.Shift)
    ? error('roster:rule.outsideRoster', values, { ...place, column: 'Date' })
    : error('roster:rule.unknownShift', values, { ...place, column: 'Shift' });
}

function brokenDutyRules(problem: Problem, plan: Plan, { duties }: Schedule): Finding[] {
  const rowAt = new Int32Array(problem.physicians.length * problem.slotCount);
  const unplaced = plan.Duties.flatMap((duty, row) => {
    const slot = slotOf(problem, duty);
    if (slot === undefined) return noSuchSlot(problem, duty, { table: 'Duties', row });
    rowAt[(problem.physicianOf.get(duty.Physician) ?? NOBODY) * problem.slotCount + slot] = row;
    return [];
  });
  const broken = problem.physicians.flatMap((person, position) =>
    breachesOf(problem, person, slotsIn(duties[position])).map(({ rule, slot, values }) =>
      slot === undefined
        ? error(`roster:rule.${rule}`, { physician: person.name, ...values }, { table: 'Duties' })
        : error(
            `roster:rule.${rule}`,
            { ...valuesOf(dutyAt(problem, position, slot)), ...values },
            { table: 'Duties', row: rowAt[position * problem.slotCount + slot] },
          ),
    ),
  );
  return unplaced.concat(broken);
}

function brokenVisitRules(problem: Problem, plan: Plan, { duties }: Schedule): Finding[] {
  const limit = problem.patientsPerDuty;
  const visits = new Int32Array(problem.physicians.length * problem.slotCount);
  const ruleBrokenBy = (patient: number, physician: number, slot: number): string | undefined => {
    if (!isWithin(problem.patients[patient], dayOfSlot(problem, slot))) return 'notInHospital';
    if (problem.shifts[slot % problem.shifts.length].isNight) return 'visitAtNight';
    if (!duties[physician][slot]) return 'notOnDuty';
    if (!problem.physicians[physician].makesRounds) return 'noRoundsRole';
    return ++visits[physician * problem.slotCount + slot] === limit + 1 ? 'tooManyVisits' : undefined;
  };
  return plan.Visits.flatMap((visit, row) => {
    const slot = slotOf(problem, visit);
    if (slot === undefined) return noSuchSlot(problem, visit, { table: 'Visits', row });
    const patient = problem.patientOf.get(visit.Patient) ?? NOBODY;
    const rule = ruleBrokenBy(patient, problem.physicianOf.get(visit.Physician) ?? NOBODY, slot);
    if (!rule) return [];
    return error(
      `roster:rule.${rule}`,
      { ...valuesOf(visit), patient: visit.Patient, limit },
      { table: 'Visits', row },
    );
  });
}

export const brokenRules = (problem: Problem, plan: Plan, schedule: Schedule): Finding[] =>
  brokenDutyRules(problem, plan, schedule).concat(brokenVisitRules(problem, plan, schedule));
