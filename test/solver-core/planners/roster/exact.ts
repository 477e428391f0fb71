import { LinearModel } from '../../../../solver-core/mip/model.ts';
import type { Term } from '../../../../solver-core/mip/model.ts';
import { loadHighs, solveModel } from '../../../../solver-core/mip/solver.ts';
import { daysOf } from '../../../../solver-core/planners/roster/problem.ts';
import type { Problem } from '../../../../solver-core/planners/roster/problem.ts';
import { range } from '../../../../solver-core/search/numbers.ts';

const ones = (variables: number[]) => variables.map((variable): Term => [variable, 1]);

/** The least total, from a MIP with a binary for every duty, visit and pair. It shares no code with the methods. */
export async function exactTotal(problem: Problem): Promise<number> {
  const { shifts, slotCount, penalty } = problem;
  const model = new LinearModel();
  const slotsOn = (day: number) => shifts.map((_, shift) => day * shifts.length + shift);
  const isNight = (slot: number) => shifts[slot % shifts.length].isNight;
  const duties = problem.physicians.map(({ available, maxShifts }) => {
    const own = range(slotCount).map((slot) => model.variable({ cost: 1, upper: available[slot], integer: true }));
    model.atMost(ones(own), maxShifts);
    problem.dates.forEach((_, day) => model.atMost(ones(slotsOn(day).map((slot) => own[slot])), problem.maxPerDay));
    own.forEach((duty, slot) => {
      for (const later of own.slice(slot + 1, slot + shifts[slot % shifts.length].gap))
        model.atMost(ones([duty, later]), 1);
    });
    return own;
  });
  const visits = duties.map((own) => own.map((): number[] => []));
  for (const stay of problem.patients) {
    const pairs = duties.map(() => model.binary(1));
    for (const day of daysOf(stay)) {
      const seen = pairs.flatMap((pair, physician) => {
        const slots = slotsOn(day).filter((slot) => !isNight(slot));
        const own = slots.map(() => model.binary());
        slots.forEach((slot, position) => visits[physician][slot].push(own[position]));
        model.atMost([...ones(own), [pair, -1]], 0);
        return own;
      });
      model.equal(ones([...seen, model.binary(penalty)]), 1);
    }
  }
  for (const slot of range(slotCount)) {
    duties.forEach((own, physician) =>
      model.atMost([...ones(visits[physician][slot]), [own[slot], -problem.patientsPerDuty]], 0),
    );
    const inHospital = problem.census[Math.floor(slot / shifts.length)];
    if (!isNight(slot) || inHospital === 0) continue;
    const cover = duties.map((own) => own[slot]);
    model.atLeast(ones([...cover, model.variable({ cost: penalty })]), Math.ceil(inHospital / problem.patientsPerDuty));
    model.atLeast(ones([...cover, model.binary(problem.emptyNightPenalty)]), 1);
  }
  return solveModel(await loadHighs(), model).objective;
}
