import { sum } from '../../../search/numbers.ts';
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

export type Obstacle = 'away' | 'resting' | 'usedUp';

/** What keeps a physician with these duties from taking a slot as well, if anything does. */
export function obstacleTo(
  problem: Problem,
  physician: number,
  duties: Uint8Array,
  slot: number,
): Obstacle | undefined {
  const { available, maxShifts } = problem.physicians[physician];
  if (!available[slot]) return 'away';
  const dawn = slot - (slot % problem.shifts.length);
  const today = sum(duties.subarray(dawn, dawn + problem.shifts.length));
  if (duties[slot] || today >= problem.maxPerDay || lacksRest(problem, duties, slot)) return 'resting';
  return sum(duties) >= maxShifts ? 'usedUp' : undefined;
}
