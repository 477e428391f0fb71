import { range, sum } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';
import type { Duty, Plan, Visit } from '../tables.ts';

export const NOBODY = -1;

/** A plan in numbers. */
export interface Schedule {
  /** By physician and slot: 1 on duty. */
  readonly duties: readonly Uint8Array[];
  /** By patient and day of the stay: who visits, or `NOBODY`. */
  readonly visitor: readonly Int32Array[];
  /** By patient and day of the stay: in which shift. */
  readonly visitShift: readonly Int32Array[];
}

export function emptySchedule({ physicians, patients, slotCount }: Problem): Schedule {
  const byStay = (): Int32Array[] => patients.map(({ first, last }) => new Int32Array(last - first + 1).fill(NOBODY));
  return { duties: physicians.map(() => new Uint8Array(slotCount)), visitor: byStay(), visitShift: byStay() };
}

export function slotOf(problem: Problem, row: Pick<Duty, 'Date' | 'Shift'>): number | undefined {
  const day = problem.dayOf.get(row.Date);
  const shift = problem.shiftOf.get(row.Shift);
  return day === undefined || shift === undefined ? undefined : day * problem.shifts.length + shift;
}

export const dayOfSlot = ({ shifts }: Problem, slot: number): number => Math.floor(slot / shifts.length);

export const shiftsOn = ({ shifts }: Problem, duties: Uint8Array, day: number): number[] =>
  range(shifts.length).filter((shift) => duties[day * shifts.length + shift]);

export function slotsIn(duties: Uint8Array): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < duties.length; slot++) if (duties[slot]) slots.push(slot);
  return slots;
}

export const dutyAt = (problem: Problem, physician: number, slot: number): Duty => ({
  Physician: problem.physicians[physician].name,
  Date: problem.dates[dayOfSlot(problem, slot)],
  Shift: problem.shifts[slot % problem.shifts.length].name,
});

export const visitAt = (problem: Problem, patient: number, physician: number, slot: number): Visit => {
  const { Physician, Date, Shift } = dutyAt(problem, physician, slot);
  return { Patient: problem.patients[patient].name, Date, Physician, Shift };
};

export function planOf(problem: Problem, { duties, visitor, visitShift }: Schedule): Plan {
  const Duties: Duty[] = [];
  const Visits: Visit[] = [];
  duties.forEach((own, physician) =>
    own.forEach((isOn, slot) => isOn && Duties.push(dutyAt(problem, physician, slot))),
  );
  problem.patients.forEach(({ first }, patient) =>
    visitor[patient].forEach((physician, offset) => {
      const slot = (first + offset) * problem.shifts.length + visitShift[patient][offset];
      if (physician !== NOBODY) Visits.push(visitAt(problem, patient, physician, slot));
    }),
  );
  return { Duties, Visits };
}

/** Leaves out the rows that name no slot of the roster or no day of the patient's stay. */
export function scheduleOf(problem: Problem, plan: Plan): Schedule {
  const schedule = emptySchedule(problem);
  for (const duty of plan.Duties) {
    const physician = problem.physicianOf.get(duty.Physician);
    const slot = slotOf(problem, duty);
    if (physician !== undefined && slot !== undefined) schedule.duties[physician][slot] = 1;
  }
  for (const visit of plan.Visits) {
    const patient = problem.patientOf.get(visit.Patient);
    const slot = slotOf(problem, visit);
    if (patient === undefined || slot === undefined) continue;
    const offset = dayOfSlot(problem, slot) - problem.patients[patient].first;
    if (offset < 0 || offset >= schedule.visitor[patient].length) continue;
    schedule.visitor[patient][offset] = problem.physicianOf.get(visit.Physician) ?? NOBODY;
    schedule.visitShift[patient][offset] = slot % problem.shifts.length;
  }
  return schedule;
}

/** Whether another of these duties lies too close to the slot. */
export function lacksRest({ shifts }: Problem, duties: Uint8Array, slot: number): boolean {
  for (let later = slot + shifts[slot % shifts.length].gap - 1; later > slot; later--) if (duties[later]) return true;
  // A shift's reach ends within a day of its rest, so the walk back may stop there.
  const earliest = Math.max(0, slot - shifts[0].gap - shifts.length);
  for (let earlier = slot - 1; earlier >= earliest; earlier--)
    if (duties[earlier] && earlier + shifts[earlier % shifts.length].gap > slot) return true;
  return false;
}

/** Whether a slot is worked already, lies too close to a duty, or falls on a day that is full. */
export function isBusy(problem: Problem, duties: Uint8Array, slot: number): boolean {
  const dawn = slot - (slot % problem.shifts.length);
  let today = 0;
  for (let other = dawn; other < dawn + problem.shifts.length; other++) today += duties[other];
  return duties[slot] === 1 || today >= problem.maxPerDay || lacksRest(problem, duties, slot);
}

/** Whether the paper's rules let a physician with these duties take a slot as well. */
export function hasRoomFor(problem: Problem, physician: number, duties: Uint8Array, slot: number): boolean {
  const { available, maxShifts } = problem.physicians[physician];
  return available[slot] === 1 && !isBusy(problem, duties, slot) && sum(duties) < maxShifts;
}
