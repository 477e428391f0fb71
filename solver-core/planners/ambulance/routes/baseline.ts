import type { RoutedProblem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { dropOffOf, pickUpOf } from './scheduling/network.ts';
import { Route } from './scheduling/route.ts';
import { Situation } from './scheduling/situation.ts';

/** First called, first served: one patient a trip, on the fit vehicle that can be there first and keep every rule. */
export function baselineRoutes(problem: RoutedProblem): Plan {
  const situation = new Situation(problem);
  const { network } = situation;
  const routes = [...situation.routes];
  const readyAt = (patient: number): number => Math.max(0, network.opens[pickUpOf(patient)]);
  const boardsAt = ({ at, size }: Route): number => at.times[size - 1];
  let spare: Route | undefined;
  for (const patient of [...problem.patients.keys()].sort((a, b) => readyAt(a) - readyAt(b))) {
    let first: Route | undefined;
    for (const route of routes) {
      if (!situation.mayCarry(route.outset.vehicle, patient)) continue;
      spare ??= new Route(network, route.outset);
      spare
        .begin(route.outset, route.size + 2)
        .copy(route, 0, route.size)
        .add(pickUpOf(patient))
        .add(dropOffOf(patient));
      if (spare.time() && (!first || boardsAt(spare) < boardsAt(first))) [first, spare] = [spare, first];
    }
    if (first) routes[first.outset.vehicle] = first;
  }
  return situation.planOf(routes);
}
