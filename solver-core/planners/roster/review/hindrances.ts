import { isWithin } from '../problem.ts';
import type { Physician, Problem } from '../problem.ts';
import { dayOfSlot, isBusy, shiftsOn } from '../schedule/schedule.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { orderBreaches } from '../schedule/working-time.ts';
import type { Tally, Workload } from './tally.ts';

/** What stops the person who comes nearest to filling a gap; `open` when nothing does. */
export type Cause = 'open' | 'usedUp' | 'resting' | 'away' | 'nobody';

const USED_UP = ['shiftLimit', 'quota', 'manyHours', 'weekends'];
const AWAY = ['outsideTour', 'onLeave', 'barredShift'];

export function causeOf(hindrances: readonly string[]): Cause {
  if (hindrances.includes('open')) return 'open';
  if (hindrances.some((hindrance) => USED_UP.includes(hindrance))) return 'usedUp';
  return hindrances.every((hindrance) => AWAY.includes(hindrance)) ? 'away' : 'resting';
}

/** Looks only at the duties near enough to matter, and only at the rules that they keep without the new one. */
function orderHindrance(
  problem: Problem,
  person: Physician,
  slots: readonly number[],
  slot: number,
): string | undefined {
  const { limits } = person;
  const runs = [
    limits['Max days in a row'],
    limits['Max nights in a row'],
    limits['Min days in a row'],
    limits['Min days off in a row'],
    limits['Days off after nights'],
    limits['Min rest hours'] / 24,
  ];
  const reach = (3 + Math.max(...runs.filter(Number.isFinite))) * problem.shifts.length;
  const near = [...person.worked, ...slots].filter((other) => Math.abs(other - slot) <= reach);
  const caused = orderBreaches(
    problem,
    person,
    [...near, slot].sort((a, b) => a - b),
  );
  if (caused.length === 0) return undefined;
  const before = orderBreaches(problem, person, near);
  return caused.find(({ rule, slot: at }) => !before.some((old) => old.rule === rule && old.slot === at))?.rule;
}

function totalHindrance(problem: Problem, person: Physician, workload: Workload, slot: number): string | undefined {
  const { slots, hours, weekends } = workload;
  const [day, shift] = [dayOfSlot(problem, slot), slot % problem.shifts.length];
  const mate = problem.weekendMate[day];
  if (slots.length >= person.maxShifts) return 'shiftLimit';
  if (hours + problem.shifts[shift].minutes / 60 > person.limits['Max hours'] + 1e-9) return 'manyHours';
  if (slots.filter((other) => other % problem.shifts.length === shift).length >= person.quotas[shift]) return 'quota';
  if (mate === day || weekends < person.limits['Max weekends']) return undefined;
  return slots.some((other) => [day, mate].includes(dayOfSlot(problem, other))) ? undefined : 'weekends';
}

/** The rule that keeps a person from taking a slot as well, as a key under `hindrance` in the texts; else `open`. */
export function hindranceTo(
  problem: Problem,
  { duties }: Schedule,
  { workloads }: Tally,
  position: number,
  slot: number,
): string {
  const person = problem.physicians[position];
  const day = dayOfSlot(problem, slot);
  if (!person.available[slot]) return isWithin(person, day) ? 'onLeave' : 'outsideTour';
  if (person.quotas[slot % problem.shifts.length] === 0) return 'barredShift';
  if (isBusy(problem, duties[position], slot))
    return shiftsOn(problem, duties[position], day).length > 0 ? 'dailyLimit' : 'noRest';
  const workload = workloads[position];
  return (
    orderHindrance(problem, person, workload.slots, slot) ?? totalHindrance(problem, person, workload, slot) ?? 'open'
  );
}
