// Hand edits. They may break rules, which the judge then names.
import type { Lock } from '../../../plans/guidance.ts';
import { pastOf } from '../past.ts';
import { hasRoutes } from '../problem.ts';
import type { Problem, RoutedProblem } from '../problem.ts';
import { Inserter } from '../routes/scheduling/insertion.ts';
import { dropOffOf, NONE, patientOf, pickUpOf } from '../routes/scheduling/network.ts';
import type { Route } from '../routes/scheduling/route.ts';
import { Situation } from '../routes/scheduling/situation.ts';
import type { Plan } from '../tables.ts';

/** Edits the routes of one plan. What had begun at its last re-plan, and stops locked by hand, keep their times. */
export class RouteEditor {
  private readonly situation: Situation;
  private readonly plan: Plan;

  constructor(problem: RoutedProblem, plan: Plan, locks: readonly Lock[]) {
    const timed = locks.filter(({ table, before }) => table === 'Stops' && before === undefined);
    this.situation = new Situation(problem, { plan, locks: [...pastOf(plan), ...timed] });
    this.plan = plan;
  }

  isUnderWay(patient: number): boolean {
    return this.situation.holds[patient] === 'stops';
  }

  /** The minute at which this vehicle would fetch the patient, if it can without breaking a rule. */
  offerOf(patient: number, vehicle: number): number | undefined {
    const route = this.fitted(patient, vehicle);
    return route?.at.times[route.nodes.indexOf(pickUpOf(patient)) + 1];
  }

  /** In the cheapest place that keeps the rules, or else as a last trip. `NONE` leaves the patient waiting. */
  moved(patient: number, vehicle: number): Plan {
    const { situation } = this;
    const home = situation.network.promised[patient];
    const changed = home === NONE ? [] : [this.without(patient, home)];
    if (vehicle !== NONE) {
      const last = [...this.without(patient, vehicle).nodes, pickUpOf(patient), dropOffOf(patient)];
      changed.push(this.fitted(patient, vehicle) ?? situation.routeOf(vehicle, last));
    }
    return this.planWith(changed);
  }

  /** Swaps the patient's trip, with all who share it, and the trip before (−1) or after (1). */
  shifted(patient: number, step: number): Plan | undefined {
    const vehicle = this.situation.network.promised[patient];
    if (vehicle === NONE) return undefined;
    const { nodes, at } = this.situation.routes[vehicle];
    const trips: number[][] = [];
    nodes.forEach((node, before) =>
      before === 0 || at.load[before] === 0 ? trips.push([node]) : trips.at(-1)?.push(node),
    );
    const own = trips.findIndex((trip) => trip.includes(pickUpOf(patient)));
    const isMovable = (trip: readonly number[] | undefined): boolean =>
      trip?.every((node) => !this.isUnderWay(patientOf(node))) ?? false;
    if (!isMovable(trips[own]) || !isMovable(trips[own + step])) return undefined;
    return this.planWith([
      this.situation.routeOf(
        vehicle,
        trips
          .with(own, trips[own + step])
          .with(own + step, trips[own])
          .flat(),
      ),
    ]);
  }

  private without(patient: number, vehicle: number): Route {
    return this.situation.routeOf(
      vehicle,
      this.situation.routes[vehicle].nodes.filter((node) => patientOf(node) !== patient),
    );
  }

  private fitted(patient: number, vehicle: number): Route | undefined {
    return new Inserter(this.situation.network).cheapest([this.without(patient, vehicle)], patient);
  }

  /** The other vehicles keep their rows, and so any minutes that were typed in. */
  private planWith(changed: readonly Route[]): Plan {
    const { situation, plan } = this;
    const retimed = situation.planOf(
      changed.reduce((routes, route) => routes.with(route.outset.vehicle, route), situation.routes),
    );
    const names = new Set(changed.map(({ outset }) => situation.problem.vehicles[outset.vehicle].name));
    const Stops = situation.problem.vehicles.flatMap(({ name }) =>
      (names.has(name) ? retimed : plan).Stops.filter(({ Vehicle }) => Vehicle === name),
    );
    return { Trips: retimed.Trips, Stops };
  }
}

/** The plan with this patient on this vehicle, or waiting if that is `undefined`. */
export function withPatientOn(
  problem: Problem,
  plan: Plan,
  locks: readonly Lock[],
  Patient: string,
  vehicle?: number,
): Plan {
  if (hasRoutes(problem))
    return new RouteEditor(problem, plan, locks).moved(problem.patientNamed.get(Patient) as number, vehicle ?? NONE);
  const added = vehicle === undefined ? [] : [{ Vehicle: problem.vehicles[vehicle].name, Patient }];
  return { ...plan, Trips: [...plan.Trips.filter((trip) => trip.Patient !== Patient), ...added] };
}
