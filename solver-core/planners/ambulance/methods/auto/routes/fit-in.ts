import type { StopRule } from '../../../../../search/stop.ts';
import { Inserter } from '../../../routes/scheduling/insertion.ts';
import { isPickUp, NONE, patientOf, pickUpOf, priceOfLeaving } from '../../../routes/scheduling/network.ts';
import { worthOf } from '../../../routes/worth.ts';
import type { Worth } from '../../../routes/worth.ts';
import type { Draft } from './draft.ts';

/** Making way is tried on so many vehicles, and for so many patients: the most urgent, and the latest to call. */
const VEHICLES_TRIED = 8;
const PATIENTS_TRIED = 20;
const MOST_DISPLACED = 6;

/** Adds patients to routes that otherwise stay as they are. */
export class Fitter {
  private readonly draft: Draft;
  private readonly worth: Worth;
  private readonly inserter: Inserter;
  private readonly isDisplaced: Uint8Array;

  constructor(draft: Draft, worth: Worth) {
    this.draft = draft;
    this.worth = worth;
    this.inserter = new Inserter(draft.situation.network);
    this.isDisplaced = new Uint8Array(draft.vehicleOf.length);
  }

  /** Gives everyone waiting the cheapest place that is free, the most urgent first. */
  fillFreePlaces(): void {
    for (const patient of this.byUrgency(this.draft.waiting)) this.place(patient);
    this.draft.keep(true);
  }

  /** The same, but less urgent patients make way where that is better, and are carried elsewhere if they can be. */
  makeWay(stop: StopRule): void {
    const { draft } = this;
    for (const patient of this.byUrgency(draft.waiting.toReversed()).slice(0, PATIENTS_TRIED)) {
      if (stop.secondsLeft() === 0) break;
      const ways = [[], ...this.waysFor(patient)].map((displaced) => {
        const cost = this.placeInsteadOf(patient, displaced);
        draft.takeBack();
        return { displaced, cost };
      });
      const best = ways.reduce((least, way) => (way.cost < least.cost ? way : least));
      if (best.cost === Infinity) continue;
      this.placeInsteadOf(patient, best.displaced);
      draft.keep(true);
    }
    this.fillFreePlaces();
  }

  private priorityOf(patient: number): number {
    return this.draft.situation.problem.patients[patient].priority;
  }

  private byUrgency(patients: readonly number[]): number[] {
    return patients.toSorted((a, b) => this.priorityOf(b) - this.priorityOf(a));
  }

  /** The cost added, if there is a place that the patient is worth. */
  private place(patient: number, routes = this.draft.routes): number | undefined {
    const limit =
      worthOf(this.worth, this.priorityOf(patient), 1) + priceOfLeaving(this.draft.situation.network, patient);
    const spare = this.draft.spare();
    if (this.inserter.cheapest(routes, patient, limit, spare)) return this.draft.replace(spare);
    this.draft.release(spare);
    return undefined;
  }

  /** Makes the change. Returns its cost with the worth of those who lose their ride, or Infinity if it does no good. */
  private placeInsteadOf(patient: number, displaced: readonly number[]): number {
    const { draft, isDisplaced } = this;
    const vehicle = draft.vehicleOf[displaced[0]] ?? NONE;
    for (const other of displaced) isDisplaced[other] = 1;
    let cost = vehicle === NONE ? 0 : draft.remove(vehicle, isDisplaced);
    isDisplaced.fill(0);
    cost += this.place(patient, vehicle === NONE ? draft.routes : [draft.routes[vehicle]]) ?? Infinity;
    if (cost === Infinity) return cost;
    let [priority, count] = [this.priorityOf(patient), 1];
    for (const other of this.byUrgency(displaced)) {
      const added = this.place(other);
      cost += added ?? priceOfLeaving(draft.situation.network, other);
      if (added === undefined) [priority, count] = [priority - this.priorityOf(other), count - 1];
    }
    const lost = worthOf(this.worth, this.priorityOf(patient) - priority, 1 - count);
    return lost >= worthOf(this.worth, this.priorityOf(patient), 1) ? Infinity : cost + lost;
  }

  /** Sets of less urgent patients to take off one vehicle: each alone, and the next few together. */
  private waysFor(patient: number): number[][] {
    const { situation, routes } = this.draft;
    const origin = situation.network.place[pickUpOf(patient)];
    const reachOf = ({ outset }: (typeof routes)[number]): number => outset.ready + outset.drives[origin];
    return routes
      .filter(({ outset }) => situation.mayCarry(outset.vehicle, patient))
      .sort((a, b) => reachOf(a) - reachOf(b))
      .map(({ nodes }) =>
        nodes
          .filter(isPickUp)
          .map(patientOf)
          .filter((other) => situation.holds[other] === 'free' && this.priorityOf(other) < this.priorityOf(patient)),
      )
      .filter((milder) => milder.length > 0)
      .slice(0, VEHICLES_TRIED)
      .flatMap((milder) => [
        ...milder.map((other) => [other]),
        ...milder.slice(1, MOST_DISPLACED).map((_, at) => milder.slice(0, at + 2)),
        ...milder.slice(1, MOST_DISPLACED).map((_, at) => milder.slice(-at - 2)),
      ]);
  }
}
