import type { Lock } from '../../../plans/guidance.ts';
import { keyOf } from '../../../tables/declare.ts';
import { visitLocksOf } from '../locks.ts';
import type { Problem } from '../problem.ts';
import { decisions } from '../tables.ts';
import type { Duty, Plan, Visit } from '../tables.ts';
import { settleVisits } from './rounds.ts';
import { dayOfSlot, dutyAt, planOf, scheduleOf } from './schedule.ts';

export interface Toggle {
  readonly physician: number;
  readonly slot: number;
}

/**
 * The plan with these duties added or removed by hand, whatever rule that breaks. A removed day duty's patients go to
 * colleagues with room, and an added one takes the patients whom nobody saw. Other days and locked visits stay.
 */
export function toggleDuties(problem: Problem, plan: Plan, locks: readonly Lock[], toggles: readonly Toggle[]): Plan {
  const keyOfDuty = (duty: Duty): string => keyOf(duty, decisions.Duties.key);
  const added = new Map(
    toggles.map(({ physician, slot }) => dutyAt(problem, physician, slot)).map((duty) => [keyOfDuty(duty), duty]),
  );
  const Duties = [...plan.Duties.filter((duty) => !added.delete(keyOfDuty(duty))), ...added.values()];
  const rounds = toggles.filter(({ slot }) => !problem.shifts[slot % problem.shifts.length].isNight);
  if (rounds.length === 0 || problem.patients.length === 0) return { ...plan, Duties };

  const days = [...new Set(rounds.map(({ slot }) => dayOfSlot(problem, slot)))];
  const dates = new Set(days.map((day) => problem.dates[day]));
  const schedule = scheduleOf(problem, { ...plan, Duties });
  // Whoever edits by hand wants patients seen, however low the penalty for missing them.
  settleVisits({ ...problem, penalty: Infinity }, schedule, visitLocksOf(problem, schedule, locks), days);
  const keyOfVisit = (visit: Visit): string => keyOf(visit, decisions.Visits.key);
  const settled = new Map(
    planOf(problem, schedule)
      .Visits.filter(({ Date }) => dates.has(Date))
      .map((visit) => [keyOfVisit(visit), visit]),
  );
  const kept = plan.Visits.flatMap((visit) => {
    if (!dates.has(visit.Date)) return visit;
    const now = settled.get(keyOfVisit(visit));
    settled.delete(keyOfVisit(visit));
    return now ?? [];
  });
  return { Duties, Visits: [...kept, ...settled.values()] };
}
