import type { Random } from '../../../../../search/random.ts';
import { Inserter } from '../../../routes/scheduling/insertion.ts';
import { dropOffOf, NONE, pickUpOf, priceOfLeaving } from '../../../routes/scheduling/network.ts';
import type { Situation } from '../../../routes/scheduling/situation.ts';
import { worthOf } from '../../../routes/worth.ts';
import type { Worth } from '../../../routes/worth.ts';
import type { Draft } from './draft.ts';
import { Ruin } from './ruin.ts';

const BLINK = 0.03;
const MOST_INVITED = 4;

/** The search's main move: take some patients off their routes, and put them and some who wait back one by one. */
export class Rebuilder {
  /** For each patient, an extra price of being left waiting. It helps those who are hard to fit. */
  readonly grievance: Float64Array;
  private readonly situation: Situation;
  private readonly random: Random;
  readonly ruin: Ruin;
  private readonly inserter: Inserter;
  /** Ways to sort the patients who are put back, lowest first. */
  private readonly orders: Float64Array[];

  constructor(situation: Situation, candidates: readonly number[], random: Random) {
    const { network, problem } = situation;
    const { opens, closes, place, drivesFrom } = network;
    this.situation = situation;
    this.random = random;
    this.grievance = new Float64Array(network.patientCount);
    this.ruin = new Ruin(situation, candidates, random);
    this.inserter = new Inserter(network, random);
    this.inserter.blink = BLINK;
    const by = (keyOf: (patient: number) => number): Float64Array => this.grievance.map((_, patient) => keyOf(patient));
    const remoteness = by((patient) => {
      const fromOrigin = drivesFrom(place[pickUpOf(patient)]);
      const { base } = situation.routes[0].outset;
      return fromOrigin[base] + (fromOrigin[place[dropOffOf(patient)]] ?? fromOrigin[base]);
    });
    const [atRandom, urgency] = [by(() => 0), by((patient) => -problem.patients[patient].priority)];
    const deadline = by((patient) => Math.min(problem.slotMinutes, closes[pickUpOf(patient)]));
    const latest = by((patient) => -opens[pickUpOf(patient)]);
    this.orders = [
      atRandom,
      atRandom,
      urgency,
      urgency,
      urgency,
      deadline,
      latest,
      remoteness,
      remoteness.map((far) => -far),
      remoteness.map((far) => -far),
    ];
  }

  /** Makes the move if it costs less than `allowance`. It gives up as soon as it cannot. */
  attempt(draft: Draft, near: number, worth: Worth, allowance: number): boolean {
    const { ruin, random } = this;
    const { patients } = this.situation.problem;
    const seed = draft.waiting.length > 0 && random.chance(0.3) ? random.pick(draft.waiting) : near;
    ruin.choose(draft, seed);
    const invited = this.invite(draft, seed);
    // What the move gains if everyone finds a place, and what it has cost so far.
    let [priority, count, spent] = [0, invited.length, 0];
    for (const patient of invited) {
      priority += patients[patient].priority;
      spent -= this.priceOfLeaving(patient);
    }
    for (const vehicle of ruin.vehicles) spent += draft.remove(vehicle, ruin.isChosen);

    const order = random.pick(this.orders);
    const queue = random.shuffle([...ruin.chosen, ...invited]).sort((a, b) => order[a] - order[b]);
    let hasWaitingChanged = false;
    for (const patient of queue) {
      const budget = allowance + worthOf(worth, priority, count) - spent;
      if (budget < 0) break;
      const isHeld = this.situation.holds[patient] !== 'free';
      const own = isHeld ? Infinity : worthOf(worth, patients[patient].priority, 1) + this.priceOfLeaving(patient);
      const spare = draft.spare();
      const isPlaced = this.inserter.cheapest(draft.routes, patient, Math.min(budget, own), spare) !== undefined;
      hasWaitingChanged ||= isPlaced === (draft.vehicleOf[patient] === NONE);
      if (isPlaced) spent += draft.replace(spare);
      else {
        draft.release(spare);
        priority -= patients[patient].priority;
        count--;
        spent += isHeld ? Infinity : this.priceOfLeaving(patient);
      }
    }
    const isTaken = spent <= allowance + worthOf(worth, priority, count);
    if (isTaken) draft.keep(hasWaitingChanged);
    else draft.takeBack();
    return isTaken;
  }

  private priceOfLeaving(patient: number): number {
    return this.grievance[patient] + priceOfLeaving(this.situation.network, patient);
  }

  /** A few of those waiting: near the seed, and from anywhere. */
  private invite({ waiting, vehicleOf }: Draft, seed: number): number[] {
    if (waiting.length === 0) return waiting;
    const { random } = this;
    const invited = new Set([random.pick(waiting)]);
    const wanted = random.integer(2, MOST_INVITED + 1);
    for (const patient of this.ruin.nearestTo(seed))
      if (vehicleOf[patient] === NONE && invited.add(patient).size >= wanted) break;
    return [...invited];
  }
}
