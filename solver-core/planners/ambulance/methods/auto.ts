import { LinearModel } from '../../../mip/model.ts';
import type { Term } from '../../../mip/model.ts';
import { loadHighs, solveModel } from '../../../mip/solver.ts';
import type { Bound } from '../../../plans/bounds.ts';
import type { Method } from '../../../plans/method.ts';
import { baseline } from '../baseline.ts';
import { tripMinutes } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { timetabled, tripRows, WAITING } from '../timetable.ts';

/** One assignment model per patient count. */
export const auto: Method<Problem, Plan> = async (problem, { stop, publish }) => {
  const { patients, vehicles } = problem;
  const plans = [baseline(problem)];
  const bounds: Bound[] = [];
  await publish({ plans });
  const highs = await loadHighs();
  let proven = true;
  for (let least = 0; least <= patients.length && stop.another();) {
    const model = new LinearModel('maximize');
    const rides = patients.map(({ priority }) => vehicles.map(({ factor }) => model.binary(priority * factor)));
    for (const own of rides)
      model.atMost(
        own.map((ride): Term => [ride, 1]),
        1,
      );
    vehicles.forEach((vehicle, at) =>
      model.atMost(
        patients.map((patient, row): Term => [rides[row][at], tripMinutes(patient, vehicle)]),
        vehicle.available,
      ),
    );
    model.atLeast(
      rides.flat().map((ride): Term => [ride, 1]),
      least,
    );
    const { status, values, bound } = solveModel(highs, model, { seconds: stop.secondsLeft() / 4 });
    proven &&= status !== 'stopped';
    if (!values) return { plans, bounds, proven };
    const vehicleOf = rides.map((own) => own.findIndex((ride) => values[ride] > 0.5));
    plans.push(timetabled(problem, tripRows(problem, vehicleOf)));
    bounds.push({ objective: 'priority', value: bound, at: least });
    least = Math.max(least, vehicleOf.filter((vehicle) => vehicle !== WAITING).length) + 1;
    await publish({ plans, bounds });
  }
  return { plans, bounds };
};
