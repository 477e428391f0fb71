import type { Random } from '../../../../search/random.ts';
import { BASE } from '../problem.ts';
import { dropOffOf, isPickUp, NONE, patientOf, pickUpOf } from './network.ts';
import type { Network } from './network.ts';
import { Route, SLACK } from './route.ts';

const ROUNDING = 1e-6;

/** The first position, up to `last`, at which the rising times reach the minute. */
function firstFrom(times: Float64Array, last: number, minute: number): number {
  let low = 0;
  for (let high = last; low < high;) {
    const middle = (low + high) >> 1;
    if (times[middle] < minute) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The waiting added to the pick-ups from `position` on, if the vehicle gets there at `arrival`. */
function knockOn({ at, size }: Route, position: number, arrival: number, mayGain: boolean): number {
  const { weightFrom, idleFrom, times, busy } = at;
  if (weightFrom[position] === 0) return 0;
  if (arrival <= times[position]) return mayGain ? (arrival - times[position]) * weightFrom[position] : 0;
  const idle = arrival - busy[position];
  // The delay dies out at the first stop that the vehicle would have waited longer for.
  let calm = size + 1;
  if (times[size] - busy[size] > idle) for (calm = position; times[calm] - busy[calm] < idle;) calm++;
  return idle * (weightFrom[position] - weightFrom[calm]) - (idleFrom[position] - idleFrom[calm]);
}

/**
 * Finds the cheapest place for a patient. Each pair of positions is tested and priced from what the route knows of
 * them, without timing it again. That never refuses a place that keeps the rules, and seldom passes one that does not,
 * so only the winner is timed in full.
 */
export class Inserter {
  /** What the place found adds to its route's cost. */
  price = 0;
  /** The chance of passing over a place, which varies a search. */
  blink = 0;
  private readonly network: Network;
  private readonly random: Random | undefined;
  private host: Route | undefined;
  private pickUpAfter = 0;
  private dropOffAfter = 0;
  private isCareful = false;
  private patient = 0;
  private trial!: Route;

  constructor(network: Network, random?: Random) {
    this.network = network;
    this.random = random;
  }

  /** The route that gains the patient most cheaply and for less than `limit`, written into `spare` if one is given. */
  cheapest(routes: readonly Route[], patient: number, limit = Infinity, spare?: Route): Route | undefined {
    if (routes.length === 0) return undefined;
    this.patient = patient;
    this.trial = spare ?? new Route(this.network, routes[0].outset);
    this.isCareful = false;
    const hasty = this.scanAll(routes, limit);
    if (!hasty) return undefined;
    const price = this.timed(hasty, this.pickUpAfter, this.dropOffAfter);
    if (price <= this.price + ROUNDING) {
      this.price = price;
      return this.trial;
    }
    this.isCareful = true;
    const careful = this.scanAll(routes, Math.min(limit, price + ROUNDING));
    if (careful) this.timed(careful, this.pickUpAfter, this.dropOffAfter);
    return careful && this.trial;
  }

  private scanAll(routes: readonly Route[], limit: number): Route | undefined {
    const { allowed, vehicleCount } = this.network;
    this.price = limit;
    this.host = undefined;
    for (const route of routes)
      if (route.isFeasible && allowed[this.patient * vehicleCount + route.outset.vehicle]) this.scan(route);
    return this.host;
  }

  /** The true price of a place, or Infinity. It leaves the new route in `trial`. */
  private timed(route: Route, pickUpAfter: number, dropOffAfter: number): number {
    const { trial, patient } = this;
    trial
      .begin(route.outset, route.size + 2)
      .copy(route, 0, pickUpAfter)
      .add(pickUpOf(patient));
    trial.copy(route, pickUpAfter, dropOffAfter).add(dropOffOf(patient)).copy(route, dropOffAfter, route.size);
    return trial.time() ? trial.cost - route.cost : Infinity;
  }

  private consider(route: Route, pickUpAfter: number, dropOffAfter: number, estimate: number): void {
    if (estimate >= this.price || (this.blink > 0 && this.random?.chance(this.blink))) return;
    const price = this.isCareful ? this.timed(route, pickUpAfter, dropOffAfter) : estimate;
    if (price >= this.price) return;
    this.price = price;
    this.host = route;
    this.pickUpAfter = pickUpAfter;
    this.dropOffAfter = dropOffAfter;
  }

  private scan(route: Route): void {
    route.prepare();
    const { network, patient } = this;
    const { size, outset } = route;
    const { nodes, place, drives, load, group, dwell, leg, busy, closes, times, early, late, give } = route.at;
    const pickUp = pickUpOf(patient);
    const dropOff = dropOffOf(patient);
    const origin = network.place[pickUp];
    const goal = network.place[dropOff] === BASE ? outset.base : network.place[dropOff];
    const fromOrigin = network.drivesFrom(origin);
    const fromGoal = network.drivesFrom(goal);
    const boarding = network.service[pickUp];
    const handover = network.service[dropOff];
    const fetchFrom = network.opens[pickUp];
    const fetchBy = network.closes[pickUp] + SLACK;
    const arriveFrom = network.opens[dropOff];
    const arriveBy = network.closes[dropOff] + SLACK;
    const span = network.span[patient] + SLACK;
    const ownGroup = network.group[patient];
    const room = outset.seats - network.seats[patient];
    const spareDuty = outset.duty + SLACK - busy[size + 1];
    const isMoved = network.promised[patient] !== NONE && network.promised[patient] !== outset.vehicle;
    const mayShare = ownGroup >= 0 && room > 0;
    // One who stays aboard where the vehicle was empty saves a cleaning, which leaves more time for the stops before.
    const latest = mayShare && outset.cleaning > 0 ? closes : late;

    const skipped = latest === late ? firstFrom(late, size + 1, fetchFrom + boarding - SLACK) - 1 : 0;

    for (let first = Math.max(0, skipped); first <= size && early[first] <= fetchBy; first++) {
      if (latest[first + 1] + SLACK < fetchFrom + boarding) continue;
      if (load[first] > 0 && (group[first] !== ownGroup || load[first] > room)) continue;
      const approach = drives[first][origin];
      const boards = Math.max(fetchFrom, early[first] + dwell[first] + approach);
      if (boards > fetchBy) continue;
      const onward = fromOrigin[place[first + 1]];
      const lastBoarding = Math.min(fetchBy, latest[first + 1] + SLACK - boarding);
      // As the drop-off moves down the route: the minute at which the vehicle leaves the stop before it, the minutes
      // aboard, and the effort and the busy minutes added so far.
      let leaves = boards + boarding;
      let aboard = boarding;
      let effort =
        approach + network.weight[patient] * (boards - network.since[patient]) + (isMoved ? network.movePrice : 0);
      if (latest === late && effort + onward - leg[first] >= this.price + ROUNDING) continue;
      let added = approach + boarding;
      let toGoal = fromOrigin[goal];
      let toNext = onward;
      let hasSaved = false;
      for (let last = first; ;) {
        const arrives = Math.max(arriveFrom, leaves + toGoal);
        if (aboard + toGoal <= span && arrives <= arriveBy && arrives - lastBoarding <= span) {
          const away = fromGoal[place[last + 1]];
          const stay = handover + (load[last] === 0 ? outset.cleaning : 0);
          const detour = toGoal + away - leg[last];
          const rejoins = arrives + stay + away;
          const fitsLeg = (last === first ? added : 0) + detour + stay <= give[last];
          if (rejoins <= late[last + 1] + SLACK && fitsLeg && added + detour + stay <= spareDuty)
            this.consider(route, first, last, effort + detour + knockOn(route, last + 1, rejoins, hasSaved));
        }
        if (!mayShare || last === size) break;
        if (last === first) {
          effort += onward - leg[first];
          added += onward - leg[first];
          if (added > give[first]) break;
        }
        const node = nodes[++last];
        if (load[last] > room || (load[last] > 0 && group[last] !== ownGroup)) break;
        const starts = Math.max(leaves + toNext, hasSaved ? network.opens[node] : early[last]);
        aboard += toNext + network.service[node];
        leaves = starts + network.service[node];
        if (starts > latest[last] + SLACK || aboard > span || leaves > arriveBy) break;
        if (isPickUp(node) && (hasSaved || starts > times[last]))
          effort += network.weight[patientOf(node)] * (starts - times[last]);
        if (effort >= this.price && latest === late) break;
        if (load[last] === 0 && outset.cleaning > 0) {
          hasSaved = true;
          added -= outset.cleaning;
        }
        toGoal = drives[last][goal];
        toNext = leg[last];
      }
    }
  }
}
