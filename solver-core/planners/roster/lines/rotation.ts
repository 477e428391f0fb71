import { range, sumOf } from '../../../search/numbers.ts';
import type { Physician, Problem } from '../problem.ts';
import { slotsIn } from '../schedule/schedule.ts';
import { coverDemands, patientDemands, servedBy } from './demands.ts';
import { LineFinder } from './finder.ts';
import { Rulebook } from './rulebook.ts';

const NONE = -1;

/** Two days on each of the shifts in turn, with as many days off as the limits ask for after each run. */
function cycleOf({ limits }: Physician, shifts: readonly number[]): number[] {
  const run = Math.max(1, Math.min(6, limits['Max days in a row']) & ~1);
  const off = range(Math.max(1, limits['Min days off in a row'], limits['Days off after nights'])).map(() => NONE);
  const days = shifts.flatMap((shift) => [shift, shift]);
  return range(Math.ceil(days.length / run)).flatMap((turn) => [...days.slice(turn * run, (turn + 1) * run), ...off]);
}

/**
 * Everyone follows one cycle, each a day behind the colleague before, as closely as their rules allow. A duty that is
 * not needed is dropped.
 */
export function rotation(problem: Problem): Uint8Array[] {
  const { shifts, dates } = problem;
  const rulebook = new Rulebook(problem);
  const { options } = rulebook;
  const demands = [...coverDemands(problem), ...patientDemands(problem, problem.penalty)];
  const wanting = demands.map(({ needed }) => needed);
  const servedOf = servedBy(problem, demands);
  return problem.physicians.map((person, position) => {
    const served = servedOf[position];
    const isWanted = (day: number, shift: number): boolean =>
      served[day * shifts.length + shift].some((demand) => wanting[demand] > 0);
    const useful = range(shifts.length).filter(
      (shift) => person.quotas[shift] > 0 && dates.some((_, day) => isWanted(day, shift)),
    );
    const cycle = cycleOf(person, useful);
    const rules = rulebook.rulesFor(person);
    const costs = rules.open.map((open, at) => {
      const day = Math.floor(at / options.count);
      const planned = cycle[(day + position) % cycle.length];
      return (
        open +
        sumOf(options.shifts[at % options.count], (shift) => (isWanted(day, shift) ? (shift === planned ? -4 : 1) : 2))
      );
    });
    const finder = new LineFinder(rules);
    const duties = options.dutiesOf(finder.insist(costs) ?? finder.any() ?? new Uint16Array(dates.length));
    for (const slot of slotsIn(duties)) for (const demand of served[slot]) wanting[demand]--;
    return duties;
  });
}
