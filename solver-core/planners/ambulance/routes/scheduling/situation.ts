import { isLocked } from '../../../../plans/guidance.ts';
import type { Guidance, Lock } from '../../../../plans/guidance.ts';
import { lockedUntil } from '../../past.ts';
import type { RoutedProblem } from '../../problem.ts';
import { decisions } from '../../tables.ts';
import type { Plan, StopRow } from '../../tables.ts';
import { itinerariesOf, planOfStops, stopRow } from '../itinerary.ts';
import type { Itinerary, Visit } from '../itinerary.ts';
import { dropOffOf, isPickUp, networkOf, patientOf, pickUpOf } from './network.ts';
import type { Network, Outset } from './network.ts';
import { Route } from './route.ts';

export type Earlier = Pick<Guidance<Plan>, 'plan' | 'locks'>;

/** How far a patient's ride is settled: not at all, in its vehicle, or also in its place on the route. */
export type Hold = 'free' | 'vehicle' | 'stops';

/** What is left to decide, given an earlier plan and its locks. Without one, that is everything. */
export class Situation {
  readonly problem: RoutedProblem;
  readonly network: Network;
  readonly holds: Hold[];
  /** The open part of each vehicle's earlier route. It may break today's rules. */
  readonly routes: Route[];
  private readonly past: StopRow[][] = [];
  /** The rows that a lock keeps to the minute, by node. */
  private readonly pinned = new Map<number, StopRow>();
  private readonly earlier: Earlier;

  constructor(problem: RoutedProblem, earlier: Earlier = { plan: { Trips: [], Stops: [] }, locks: [] }, movePrice = 0) {
    this.problem = problem;
    this.earlier = earlier;
    this.network = networkOf(problem, movePrice);
    this.holds = problem.patients.map(() => 'free');
    const itineraries = itinerariesOf(problem, earlier.plan);
    itineraries.forEach(({ rides }, vehicle) => {
      for (const { pickUp } of rides) this.network.promised[patientOf(this.nodeOf(pickUp))] = vehicle;
    });
    for (const lock of earlier.locks) if (lock.before === undefined) this.obey(lock);
    this.routes = itineraries.map((itinerary, vehicle) => this.resume(itinerary, vehicle));
  }

  /** The whole plan, with what is past. */
  planOf(routes: readonly Route[]): Plan {
    const { problem, earlier } = this;
    const Stops = routes.flatMap(({ nodes, at }, vehicle) => [
      ...this.past[vehicle],
      ...nodes.map(
        (node, before) =>
          this.pinned.get(node) ?? stopRow(problem, vehicle, patientOf(node), isPickUp(node), at.times[before + 1]),
      ),
    ]);
    const now = problem.vehicles.reduce((latest, { name }) => Math.max(latest, lockedUntil(earlier.locks, name)), 0);
    return planOfStops(problem, Stops, now);
  }

  mayCarry(vehicle: number, patient: number): boolean {
    return this.network.allowed[patient * this.network.vehicleCount + vehicle] === 1;
  }

  routeOf(vehicle: number, nodes: readonly number[]): Route {
    return Route.of(this.network, this.routes[vehicle].outset, nodes);
  }

  /** The earlier routes, less the least urgent of the unlocked rides that no longer keep the rules. */
  repaired(): Route[] {
    const { holds, problem } = this;
    return this.routes.map((route, vehicle) => {
      const only = (patients: ReadonlySet<number>): Route =>
        this.routeOf(
          vehicle,
          route.nodes.filter((node) => patients.has(patientOf(node))),
        );
      const patients = [...new Set(route.nodes.map(patientOf))];
      const kept = new Set(patients.filter((patient) => holds[patient] !== 'free'));
      const free = patients.filter((patient) => !kept.has(patient) && this.mayCarry(vehicle, patient));
      const whole = only(new Set([...kept, ...free]));
      if (whole.isFeasible) return whole;
      for (const patient of free.sort((a, b) => problem.patients[b].priority - problem.patients[a].priority))
        if (!only(kept.add(patient)).isFeasible) kept.delete(patient);
      return only(kept);
    });
  }

  private nodeOf({ call, isPickUp: boards }: Visit): number {
    return (boards ? pickUpOf : dropOffOf)(this.problem.patientNamed.get(call.patient.name) as number);
  }

  private hold(patient: number, hold: Hold): void {
    const { allowed, promised, vehicleCount } = this.network;
    if (this.holds[patient] !== 'stops') this.holds[patient] = hold;
    for (let vehicle = 0; vehicle < vehicleCount; vehicle++)
      if (vehicle !== promised[patient]) allowed[patient * vehicleCount + vehicle] = 0;
  }

  /** Inside a lock's region the earlier rides stay, and no other is added. */
  private obey({ where }: Lock): void {
    const { allowed, promised, vehicleCount } = this.network;
    const meant = (named: ReadonlyMap<string, number>, name: unknown): number[] =>
      name === undefined ? [...named.values()] : [named.get(String(name)) ?? []].flat();
    for (const patient of meant(this.problem.patientNamed, where.Patient))
      for (const vehicle of meant(this.problem.vehicleNamed, where.Vehicle))
        if (promised[patient] === vehicle) this.hold(patient, 'vehicle');
        else allowed[patient * vehicleCount + vehicle] = 0;
  }

  /** Splits a vehicle's earlier day into what is made or being driven to, and what is still open. */
  private resume(itinerary: Itinerary, vehicle: number): Route {
    const { network } = this;
    const { plan, locks } = this.earlier;
    const now = lockedUntil(locks, itinerary.crew.vehicle.name);
    const whole = new Set(itinerary.rides.map(({ pickUp }) => pickUp.call));
    const visits = itinerary.visits.filter(({ call }) => whole.has(call));
    const begun = now > 0 ? visits.findLastIndex(({ start, drive }) => start - drive < now) + 1 : 0;
    const [past, open] = [visits.slice(0, begun), visits.slice(begun)];
    this.past[vehicle] = past.map(({ row }) => plan.Stops[row]);
    for (const visit of past) {
      const patient = patientOf(this.nodeOf(visit));
      const dropOff = dropOffOf(patient);
      this.hold(patient, 'stops');
      if (visit.isPickUp)
        network.closes[dropOff] = Math.min(network.closes[dropOff], visit.start + network.span[patient]);
    }
    for (const visit of open.filter(({ row }) => isLocked(decisions, locks, 'Stops', plan.Stops[row]))) {
      const node = this.nodeOf(visit);
      this.hold(patientOf(node), 'stops');
      this.pinned.set(node, plan.Stops[visit.row]);
      network.opens[node] = network.closes[node] = visit.start;
    }
    const outset = this.outsetAfter(itinerary, vehicle, past.at(-1), now);
    return Route.of(
      network,
      outset,
      open.map((visit) => this.nodeOf(visit)),
    );
  }

  private outsetAfter(
    { crew, leaves, visits }: Itinerary,
    vehicle: number,
    last: Visit | undefined,
    now: number,
  ): Outset {
    const { network, problem } = this;
    const { base, seats, cleaning } = crew;
    const { available } = crew.vehicle;
    const fromBase = network.drivesFrom(base);
    const common = { vehicle, base, seats, cleaning };
    if (!last)
      return {
        ...common,
        drives: fromBase,
        ready: now,
        backBy: problem.slotMinutes,
        duty: available,
        load: 0,
        group: 0,
      };
    const fromLast = network.drivesFrom(last.place);
    // One that has finished is somewhere on its way home, so the longer of the two drives is allowed for.
    const isHomeward = last === visits.at(-1) && last.freeAt < now;
    return {
      ...common,
      drives: isHomeward ? fromLast.map((minutes, place) => Math.max(minutes, fromBase[place])) : fromLast,
      ready: Math.max(now, last.freeAt),
      backBy: Math.min(problem.slotMinutes, leaves + available),
      duty: Infinity,
      load: last.aboard.reduce((taken, call) => taken + call.seats, 0),
      group: network.group[patientOf(this.nodeOf(last))],
    };
  }
}
