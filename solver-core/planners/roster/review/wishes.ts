import { range } from '../../../search/numbers.ts';
import type { Details } from '../evaluate.ts';
import { fills } from '../problem.ts';
import type { Problem, Wish } from '../problem.ts';
import { breachesOf } from '../schedule/working-time.ts';
import { hindranceTo } from './hindrances.ts';

/** What granting this one wish, with all else as it is, would run into: a key under `hindrance` in the texts. */
export function whyRefused(
  problem: Problem,
  details: Details,
  position: number,
  { day, shift, isWanted }: Wish,
): string {
  const person = problem.physicians[position];
  const slots = (shift === undefined ? range(problem.shifts.length) : [shift]).map(
    (one) => day * problem.shifts.length + one,
  );
  const leavesNeed = (slot: number, isOff: (spare: number) => boolean): boolean =>
    problem.coverNeeds.some(
      (need, at) =>
        need.slot === slot && fills(person, problem.posts[need.post]) && isOff(details.filled[at] - need.needed),
    );
  if (isWanted) {
    const hindrances = slots.map((slot) => hindranceTo(problem, details, details, position, slot));
    const free = slots.filter((_, at) => hindrances[at] === 'open');
    if (free.length === 0) return hindrances[0];
    return free.some((slot) => leavesNeed(slot, (spare) => spare < 0)) ? 'open' : 'notNeeded';
  }
  const worked = details.workloads[position].slots;
  const isNeeded = (slot: number): boolean =>
    leavesNeed(slot, (spare) => spare <= 0) ||
    details.visits[position][slot] > 0 ||
    (person.makesRounds &&
      problem.shifts[slot % problem.shifts.length].isNight &&
      details.cover[slot] <= problem.need[day]);
  if (slots.some((slot) => worked.includes(slot) && isNeeded(slot))) return 'needed';
  return (
    breachesOf(
      problem,
      person,
      worked.filter((slot) => !slots.includes(slot)),
    )[0]?.rule ?? 'open'
  );
}
