import { groupBy } from '../../search/numbers.ts';
import { error } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { isWithin } from './problem.ts';
import type { Physician, Problem } from './problem.ts';
import { dayOfSlot, NOBODY, slotOf } from './schedule/schedule.ts';
import type { Schedule } from './schedule/schedule.ts';
import type { Duty, Plan } from './tables.ts';

interface PlacedDuty {
  readonly duty: Duty;
  readonly row: number;
  readonly slot: number;
}

const valuesOf = (duty: Duty): Record<string, string> => ({
  physician: duty.Physician,
  date: duty.Date,
  shift: duty.Shift,
});

const brokenBy = (rule: string, { duty, row }: PlacedDuty, values: Record<string, string | number> = {}): Finding =>
  error(`roster:rule.${rule}`, { ...valuesOf(duty), ...values }, { table: 'Duties', row });

function noSuchSlot({ shiftOf, dates }: Problem, row: Duty, place: Place): Finding {
  const values = { ...valuesOf(row), shifts: [...shiftOf.keys()], from: dates[0], to: dates.at(-1) };
  return shiftOf.has(row.Shift)
    ? error('roster:rule.outsideRoster', values, { ...place, column: 'Date' })
    : error('roster:rule.unknownShift', values, { ...place, column: 'Shift' });
}

function worksOnlyWhenPresent(problem: Problem, physician: Physician, own: readonly PlacedDuty[]): Finding[] {
  return own
    .filter(({ slot }) => !physician.available[slot])
    .map((duty) => brokenBy(isWithin(physician, dayOfSlot(problem, duty.slot)) ? 'onLeave' : 'outsideTour', duty));
}

function restsBetweenDuties({ shifts }: Problem, own: readonly PlacedDuty[]): Finding[] {
  return own.slice(1).flatMap((later, position) => {
    const { slot, duty } = own[position];
    const isRested = later.slot - slot >= shifts[slot % shifts.length].gap;
    return isRested ? [] : brokenBy('noRest', later, { earlierDate: duty.Date, earlierShift: duty.Shift });
  });
}

function keepsDailyLimit({ maxPerDay: limit }: Problem, own: readonly PlacedDuty[]): Finding[] {
  return [...groupBy(own, ({ duty }) => duty.Date).values()]
    .filter((day) => day.length > limit)
    .map((day) => brokenBy('dailyLimit', day[limit], { duties: day.length, limit }));
}

function keepsShiftLimit({ maxShifts: limit }: Physician, own: readonly PlacedDuty[]): Finding[] {
  return own.length > limit ? [brokenBy('shiftLimit', own[limit], { count: own.length, limit })] : [];
}

function brokenDutyRules(problem: Problem, plan: Plan): Finding[] {
  const unplaced: Finding[] = [];
  const placed = plan.Duties.flatMap((duty, row) => {
    const slot = slotOf(problem, duty);
    if (slot === undefined) unplaced.push(noSuchSlot(problem, duty, { table: 'Duties', row }));
    return slot === undefined ? [] : { duty, row, slot };
  }).sort((a, b) => a.slot - b.slot);
  const byPhysician = groupBy(placed, ({ duty }) => duty.Physician);
  return unplaced.concat(
    problem.physicians.flatMap((physician) => {
      const own = byPhysician.get(physician.name) ?? [];
      return [
        ...worksOnlyWhenPresent(problem, physician, own),
        ...restsBetweenDuties(problem, own),
        ...keepsDailyLimit(problem, own),
        ...keepsShiftLimit(physician, own),
      ];
    }),
  );
}

function brokenVisitRules(problem: Problem, plan: Plan, { duties }: Schedule): Finding[] {
  const limit = problem.patientsPerDuty;
  const visits = new Int32Array(problem.physicians.length * problem.slotCount);
  const ruleBrokenBy = (patient: number, physician: number, slot: number): string | undefined => {
    if (!isWithin(problem.patients[patient], dayOfSlot(problem, slot))) return 'notInHospital';
    if (problem.shifts[slot % problem.shifts.length].isNight) return 'visitAtNight';
    if (!duties[physician][slot]) return 'notOnDuty';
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
  brokenDutyRules(problem, plan).concat(brokenVisitRules(problem, plan, schedule));
