import { addDays, clockOfMinutes, DAY_MINUTES } from '../../../tables/calendar.ts';
import { withSettings } from '../../../tables/declare.ts';
import type { Tables } from '../../../tables/declare.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';

/** The scenario for the slot after this one: the same fleet, and those left waiting in the order they called. */
export function nextSlot(problem: Problem, inputs: Tables, plan: Plan): Tables {
  const fetched = new Set(plan.Trips.map(({ Patient }) => Patient));
  const left = { ...inputs, Patients: inputs.Patients.filter((_, row) => !fetched.has(problem.patients[row].name)) };
  if (problem.slotStart === undefined) return left;
  const start = problem.slotStart + problem.slotMinutes;
  const date = problem.date && { Date: addDays(problem.date, Math.floor(start / DAY_MINUTES)) };
  return withSettings(left, { 'Slot start': clockOfMinutes(start), ...date });
}
