import { sumOf } from '../../search/numbers.ts';
import { rotation } from './lines/rotation.ts';
import { beyondPaper } from './reading/beyond-paper.ts';
import { lengthOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { settleVisits } from './schedule/rounds.ts';
import { dayOfSlot, emptySchedule, hasRoomFor, planOf } from './schedule/schedule.ts';
import type { Schedule } from './schedule/schedule.ts';
import type { Plan } from './tables.ts';

/**
 * The paper's ward: everyone works at an even beat that spreads their shifts over the tour, each starting one shift
 * after the colleague before. A duty that is not needed is dropped.
 */
function atEvenBeat(problem: Problem): Schedule {
  const { shifts, need, dayShifts } = problem;
  const schedule = emptySchedule(problem);
  const cover = new Int32Array(problem.slotCount);
  const isNeeded = (slot: number): boolean => {
    const day = dayOfSlot(problem, slot);
    const isNight = shifts[slot % shifts.length].isNight;
    return (isNight ? cover[slot] : sumOf(dayShifts, (shift) => cover[day * shifts.length + shift])) < need[day];
  };
  const shortestBeat = Math.max(Math.ceil(shifts.length / problem.maxPerDay), ...shifts.map(({ gap }) => gap));
  const inOrderOfArrival = [...problem.physicians.entries()].sort(([, a], [, b]) => a.first - b.first);
  inOrderOfArrival.forEach(([position, physician], turn) => {
    const tourSlots = lengthOf(physician) * shifts.length;
    const beat = Math.max(shortestBeat, Math.ceil(tourSlots / Math.max(1, physician.maxShifts)));
    for (let slot = turn % beat; slot < problem.slotCount; slot += beat) {
      if (!isNeeded(slot) || !hasRoomFor(problem, position, schedule.duties[position], slot)) continue;
      schedule.duties[position][slot] = 1;
      cover[slot]++;
    }
  });
  return schedule;
}

/** A fixed rotation, as one would draw it up by hand. */
export function baseline(problem: Problem): Plan {
  const schedule =
    beyondPaper(problem).length > 0 ? { ...emptySchedule(problem), duties: rotation(problem) } : atEvenBeat(problem);
  return planOf(problem, settleVisits(problem, schedule));
}
