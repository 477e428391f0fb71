import { waitingFor } from '../causes.ts';
import type { Waiting } from '../causes.ts';
import { clockAt } from '../clock.ts';
import { pastOf, replannedAt } from '../past.ts';
import type { RoutedProblem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { obstacleTo } from './obstacles.ts';
import { Inserter } from './scheduling/insertion.ts';
import { pickUpOf } from './scheduling/network.ts';
import { Situation } from './scheduling/situation.ts';
import { worthIn, worthOf } from './worth.ts';

/** Why the plan leaves each of these patients behind. That no vehicle has time is said only after trying every place. */
export function explainWaiting(problem: RoutedProblem, plan: Plan, left: readonly number[]): Waiting[] {
  if (left.length === 0) return [];
  const { routing, vehicles, patients } = problem;
  if (vehicles.length === 0) return left.map((at) => waitingFor(patients[at], 'noVehicles'));
  const situation = new Situation(problem, { plan, locks: pastOf(plan) });
  const inserter = new Inserter(situation.network);
  const worth = worthIn(problem);
  const now = replannedAt(plan);
  return left.map((at) => {
    const call = routing.calls[at];
    const { patient } = call;
    const host = inserter.cheapest(situation.routes, at);
    if (host) {
      const time = clockAt(problem, host.at.times[host.nodes.indexOf(pickUpOf(at)) + 1]);
      const cause = inserter.price > worthOf(worth, patient.priority, 1) ? 'wouldDelay' : 'hasRoom';
      return waitingFor(patient, cause, { vehicle: vehicles[host.outset.vehicle].name, time });
    }
    const obstacle = obstacleTo(problem, routing, call);
    if (obstacle) return { patient, cause: obstacle.cause, reason: obstacle.reason };
    const by = Math.min(call.fetch.by, call.arrive.by);
    const values = {
      count: vehicles.filter((_, vehicle) => situation.mayCarry(vehicle, at)).length,
      by: clockAt(problem, by),
    };
    if (by < now) return waitingFor(patient, 'deadline', values);
    return waitingFor(patient, 'timeSpent', values, by < problem.slotMinutes ? 'busyUntil' : 'timeSpent');
  });
}
