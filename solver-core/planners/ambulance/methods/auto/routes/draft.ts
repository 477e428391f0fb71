import { sumOf } from '../../../../../search/numbers.ts';
import { isPickUp, NONE, patientOf, priceOfLeaving } from '../../../routes/scheduling/network.ts';
import { Route } from '../../../routes/scheduling/route.ts';
import type { Situation } from '../../../routes/scheduling/situation.ts';

/** A set of routes as it stood, with its figures. */
export interface Snapshot {
  readonly nodes: readonly (readonly number[])[];
  readonly priority: number;
  readonly count: number;
  readonly cost: number;
}

/** The routes being worked on. Replacing routes can be taken back until it is kept. */
export class Draft {
  readonly situation: Situation;
  readonly routes: Route[];
  /** As of the last `keep`. */
  readonly vehicleOf: Int32Array;
  /** Those who could be carried and are not. */
  waiting: number[] = [];
  /** What those waiting would add: the figures count down from carrying everyone. */
  lostPriority = 0;
  private readonly candidates: readonly number[];
  private readonly before: (Route | undefined)[];
  private readonly touched: number[] = [];
  private readonly spares: Route[] = [];

  /** `candidates` are the patients who may be moved or added. */
  constructor(situation: Situation, routes: readonly Route[], candidates: readonly number[]) {
    this.situation = situation;
    this.candidates = candidates;
    this.routes = routes.map(({ nodes }, vehicle) => situation.routeOf(vehicle, nodes));
    this.before = routes.map(() => undefined);
    this.vehicleOf = new Int32Array(situation.network.patientCount).fill(NONE);
    for (const route of this.routes) this.seat(route, route.outset.vehicle);
    this.listWaiting();
  }

  get cost(): number {
    const { network } = this.situation;
    return sumOf(this.routes, ({ cost }) => cost) + sumOf(this.waiting, (patient) => priceOfLeaving(network, patient));
  }

  /** A route to fill. Hand it to `replace` or to `release`. */
  spare(): Route {
    return this.spares.pop() ?? new Route(this.situation.network, this.routes[0].outset);
  }

  release(route: Route): void {
    this.spares.push(route);
  }

  /** Returns the change in cost. */
  replace(route: Route): number {
    const { vehicle } = route.outset;
    const old = this.routes[vehicle];
    this.routes[vehicle] = route;
    if (this.before[vehicle]) this.release(old);
    else {
      this.before[vehicle] = old;
      this.touched.push(vehicle);
    }
    return route.cost - old.cost;
  }

  /** Takes the marked patients off a vehicle. Returns the change in cost, or Infinity if the rest breaks a rule. */
  remove(vehicle: number, isMarked: Uint8Array): number {
    const { at, size, outset } = this.routes[vehicle];
    const rest = this.spare().begin(outset, size);
    for (let position = 1; position <= size; position++)
      if (!isMarked[patientOf(at.nodes[position])]) rest.add(at.nodes[position]);
    const isKept = rest.time();
    const change = this.replace(rest);
    return isKept ? change : Infinity;
  }

  keep(hasWaitingChanged: boolean): void {
    const { touched, before } = this;
    for (const vehicle of touched) this.seat(before[vehicle] as Route, NONE);
    for (const vehicle of touched) {
      this.seat(this.routes[vehicle], vehicle);
      this.release(before[vehicle] as Route);
      before[vehicle] = undefined;
    }
    touched.length = 0;
    if (hasWaitingChanged) this.listWaiting();
  }

  takeBack(): void {
    for (const vehicle of this.touched) {
      this.release(this.routes[vehicle]);
      this.routes[vehicle] = this.before[vehicle] as Route;
      this.before[vehicle] = undefined;
    }
    this.touched.length = 0;
  }

  snapshot(): Snapshot {
    const { routes, lostPriority, waiting, cost } = this;
    return { nodes: routes.map(({ nodes }) => nodes), priority: -lostPriority, count: -waiting.length, cost };
  }

  private seat({ at, size }: Route, vehicle: number): void {
    for (let position = 1; position <= size; position++)
      if (isPickUp(at.nodes[position])) this.vehicleOf[patientOf(at.nodes[position])] = vehicle;
  }

  private listWaiting(): void {
    const { patients } = this.situation.problem;
    this.waiting = this.candidates.filter((patient) => this.vehicleOf[patient] === NONE);
    this.lostPriority = sumOf(this.waiting, (patient) => patients[patient].priority);
  }
}
