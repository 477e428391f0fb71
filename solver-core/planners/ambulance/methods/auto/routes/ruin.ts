import type { Random } from '../../../../../search/random.ts';
import { BASE } from '../../../routes/problem.ts';
import { dropOffOf, NONE, patientOf, pickUpOf } from '../../../routes/scheduling/network.ts';
import type { Route } from '../../../routes/scheduling/route.ts';
import type { Situation } from '../../../routes/scheduling/situation.ts';
import type { Draft } from './draft.ts';

const MOST_REMOVED = 16;
const MOST_ROUTES = 4;
const MOST_NEIGHBOURS = 100;
/** A minute between two patients' windows counts as this much driving between them. */
const TIME_WEIGHT = 0.3;
const SHARES = { strings: 0.25, moment: 0.5, related: 0.2 };

/** Chooses patients to take off their routes: ones that are likely to fit each other's places. */
export class Ruin {
  readonly chosen: number[] = [];
  readonly vehicles: number[] = [];
  readonly isChosen: Uint8Array;
  private focus: readonly number[] = [];
  private readonly isInFocus: Uint8Array;
  private readonly situation: Situation;
  private readonly candidates: readonly number[];
  private readonly random: Random;
  private readonly neighbours: (readonly number[] | undefined)[];

  constructor(situation: Situation, candidates: readonly number[], random: Random) {
    this.situation = situation;
    this.candidates = candidates;
    this.random = random;
    this.isChosen = new Uint8Array(situation.network.patientCount);
    this.isInFocus = this.isChosen.slice();
    this.neighbours = situation.holds.map(() => undefined);
  }

  /** Only these candidates are chosen from now on. */
  focusOn(patients: readonly number[]): void {
    this.focus = patients;
    this.isInFocus.fill(0);
    for (const patient of patients) this.isInFocus[patient] = 1;
  }

  choose(draft: Draft, seed: number): void {
    const { random, chosen, focus } = this;
    for (const patient of chosen) this.isChosen[patient] = 0;
    chosen.length = this.vehicles.length = 0;
    const count = random.integer(1, Math.min(MOST_REMOVED, focus.length));
    const kind = random.next();
    if (kind < SHARES.strings) this.chooseStrings(draft, seed, count);
    else if (kind < SHARES.strings + SHARES.moment) this.chooseAroundMoment(draft, seed, count);
    else if (kind < SHARES.strings + SHARES.moment + SHARES.related) {
      for (const patient of this.nearestTo(seed))
        if (chosen.length < count && random.chance(0.7)) this.take(draft, patient);
    } else for (let left = count; left > 0; left--) this.take(draft, random.pick(focus));
  }

  /** The patient, then the others by how near their two ends and their windows are. */
  nearestTo(patient: number): readonly number[] {
    const known = this.neighbours[patient];
    if (known) return known;
    const { place, drivesFrom, opens, closes } = this.situation.network;
    const { slotMinutes } = this.situation.problem;
    const goalOf = (other: number): number =>
      place[dropOffOf(other)] === BASE ? this.situation.routes[0].outset.base : place[dropOffOf(other)];
    const middleOf = (other: number): number =>
      (opens[pickUpOf(other)] + Math.min(slotMinutes, closes[pickUpOf(other)])) / 2;
    const [fromOrigin, fromGoal] = [drivesFrom(place[pickUpOf(patient)]), drivesFrom(goalOf(patient))];
    const distances = new Float64Array(this.isChosen.length);
    for (const other of this.candidates)
      distances[other] =
        fromOrigin[place[pickUpOf(other)]] +
        fromGoal[goalOf(other)] +
        TIME_WEIGHT * Math.abs(middleOf(other) - middleOf(patient));
    distances[patient] = -1;
    return (this.neighbours[patient] = this.candidates
      .toSorted((a, b) => distances[a] - distances[b])
      .slice(0, MOST_NEIGHBOURS));
  }

  private take(draft: Draft, patient: number): void {
    const vehicle = draft.vehicleOf[patient];
    if (vehicle === NONE || this.isChosen[patient] || !this.isInFocus[patient]) return;
    this.isChosen[patient] = 1;
    this.chosen.push(patient);
    if (!this.vehicles.includes(vehicle)) this.vehicles.push(vehicle);
  }

  /** Takes the patients of consecutive stops, spreading out from one position. */
  private takeAround(draft: Draft, { at, size }: Route, position: number, count: number): void {
    const wanted = this.chosen.length + count;
    const forwards = this.random.next();
    for (let low = position, high = position - 1; this.chosen.length < wanted && (low > 1 || high < size);) {
      const goesOn = high < position || low === 1 || (high < size && this.random.chance(forwards));
      this.take(draft, patientOf(at.nodes[goesOn ? ++high : --low]));
    }
  }

  /** A string of stops on each of a few routes that pass near the seed (after Christiaens and Vanden Berghe). */
  private chooseStrings(draft: Draft, seed: number, count: number): void {
    const { random, vehicles } = this;
    const routes = random.integer(1, MOST_ROUTES);
    for (const patient of this.nearestTo(seed)) {
      const vehicle = draft.vehicleOf[patient];
      if (vehicles.length >= routes) return;
      if (vehicle === NONE || vehicles.includes(vehicle)) continue;
      const route = draft.routes[vehicle];
      const position = route.at.nodes.indexOf(pickUpOf(patient) + random.below(2), 1);
      this.takeAround(draft, route, position, random.integer(1, Math.ceil((1.5 * count) / routes)));
    }
  }

  /** What a few vehicles that could carry the seed are doing at about the same time, wherever they are. */
  private chooseAroundMoment(draft: Draft, seed: number, count: number): void {
    const { random, situation } = this;
    const { opens, closes } = situation.network;
    const own = draft.routes[draft.vehicleOf[seed]] as Route | undefined;
    const node = pickUpOf(seed);
    const moment = own
      ? own.at.times[own.at.nodes.indexOf(node, 1)]
      : random.between(opens[node], Math.min(closes[node], situation.problem.slotMinutes));
    const routes = random.integer(2, MOST_ROUTES);
    for (let tries = 0; tries < 4 * MOST_ROUTES && this.vehicles.length < routes; tries++) {
      const route = (tries === 0 && own) || random.pick(draft.routes);
      const { vehicle } = route.outset;
      if (route.size === 0 || this.vehicles.includes(vehicle) || !situation.mayCarry(vehicle, seed)) continue;
      let position = 1;
      while (position < route.size && route.at.times[position] < moment) position++;
      this.takeAround(draft, route, position, random.integer(1, Math.ceil((1.5 * count) / routes)));
    }
  }
}
