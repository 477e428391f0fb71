import type { Lock } from '../../../plans/guidance.ts';
import { keyOf } from '../../../tables/declare.ts';
import { visitLocksOf } from '../locks.ts';
import type { Problem } from '../problem.ts';
import { settleVisits } from './rounds.ts';
import { dayOfSlot, dutyAt, planOf, scheduleOf } from './schedule.ts';
import { decisions } from '../tables.ts';
import type { Plan } from '../tables.ts';

/**
 * The plan with one duty added or removed by hand, whatever rule that breaks. A removed day duty's patients go to
 * colleagues with room, and an added one takes the patients whom nobody saw. Other days and locked visits stay.
 */
export function toggleDuty(
  problem: Problem,
  plan: Plan,
  locks: readonly Lock[],
  physician: number,
  slot: number,
): Plan {
  const duty = dutyAt(problem, physician, slot);
  const { key } = decisions.Duties;
  const others = plan.Duties.filter((other) => keyOf(other, key) !== keyOf(duty, key));
  const Duties = others.length < plan.Duties.length ? others : [...others, duty];
  if (problem.shifts[slot % problem.shifts.length].isNight) return { ...plan, Duties };

  const schedule = scheduleOf(problem, { ...plan, Duties });
  // Whoever edits by hand wants patients seen, however low the penalty for missing them.
  const caring = { ...problem, penalty: Infinity };
  settleVisits(caring, schedule, visitLocksOf(problem, schedule, locks), [dayOfSlot(problem, slot)]);
  const settled = planOf(problem, schedule).Visits.filter(({ Date }) => Date === duty.Date);
  const ofPatient = new Map(settled.map((visit) => [visit.Patient, visit]));
  const kept = plan.Visits.flatMap((visit) => {
    if (visit.Date !== duty.Date) return visit;
    const now = ofPatient.get(visit.Patient);
    ofPatient.delete(visit.Patient);
    return now ?? [];
  });
  return { Duties, Visits: [...kept, ...ofPatient.values()] };
}
