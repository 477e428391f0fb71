import { allowanceAt, cooled } from '../../../../../search/annealing.ts';
import { clamp, sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { pickUpOf } from '../../../routes/scheduling/network.ts';
import type { Route } from '../../../routes/scheduling/route.ts';
import type { Situation } from '../../../routes/scheduling/situation.ts';
import type { Worth } from '../../../routes/worth.ts';
import type { Archive } from './archive.ts';
import { Draft } from './draft.ts';
import type { Snapshot } from './draft.ts';
import { exchangeTrips } from './exchange.ts';
import { Rebuilder } from './rebuild.ts';

const MOVES_A_STEP = 20;
const EXCHANGES_A_MOVE = 16;
/** Temperatures, as shares of what a patient typically costs. */
const HOT = 0.45;
const COLD = 0.03;
/** A cooling needs no more moves than this times the square of the patients; several short ones then do better. */
const MOVES_A_PAIR = 30;
const MOVES_A_PAIR_IN_PART = 4;
const FEWEST_MOVES = 400;
/** With fewer moves a patient than this, a cooling starts cooler. */
const MOVES_TO_MELT = 100;
/** While no more than this share wait, all may yet fit, and those left out are pressed in. */
const NEARLY_ALL = 0.05;
const PRESSING_SHARE = 0.5;

export interface Cooling {
  readonly start: Snapshot;
  readonly worth: Worth;
  /** 1 to search afresh, less to polish. */
  readonly heat: number;
  /** Works only on so many patients, who are fetched at about the same time, so that the rest of a good plan survives. */
  readonly part?: number;
}

/** Simulated annealing over ruin-and-rebuild moves and exchanges of trips. */
export class Annealer {
  private readonly situation: Situation;
  private readonly candidates: readonly number[];
  private readonly archive: Archive;
  private readonly random: Random;
  private readonly rebuilder: Rebuilder;

  constructor(situation: Situation, candidates: readonly number[], archive: Archive, random: Random) {
    this.situation = situation;
    this.candidates = candidates;
    this.archive = archive;
    this.random = random;
    this.rebuilder = new Rebuilder(situation, candidates, random);
  }

  /** Cools once, within the stop rule. Returns whether the best plan improved. */
  async cool({ start, worth, heat, part }: Cooling, stop: StopRule, onProgress: () => Promise<void>): Promise<boolean> {
    const { situation, candidates, archive } = this;
    const draft = new Draft(
      situation,
      start.nodes.map((nodes, vehicle) => situation.routeOf(vehicle, nodes)),
      candidates,
    );
    const before = archive.best;
    const scale = this.typicalCost(draft);
    const focus = part ? this.partOfDay(draft, part) : candidates;
    this.rebuilder.ruin.focusOn(focus);
    const mostMoves = Math.max(FEWEST_MOVES, (part ? MOVES_A_PAIR_IN_PART : MOVES_A_PAIR) * focus.length ** 2);
    const began = stop.progress();
    for (let moves = 0; moves < mostMoves && stop.another(); moves += MOVES_A_STEP) {
      const progress = Math.max(moves / mostMoves, (stop.progress() - began) / (1 - began), 1e-9);
      const melt = Math.min(1, Math.sqrt((moves + MOVES_A_STEP) / progress / (MOVES_TO_MELT * focus.length)));
      this.press(draft, progress < PRESSING_SHARE ? scale : 0);
      this.step(draft, focus, worth, scale * cooled(Math.max(COLD, HOT * heat * melt), COLD * melt, progress));
      await onProgress();
    }
    return archive.best !== before;
  }

  private step(draft: Draft, focus: readonly number[], worth: Worth, temperature: number): void {
    const { random, archive } = this;
    for (let move = 0; move < MOVES_A_STEP; move++) {
      if (this.rebuilder.attempt(draft, random.pick(focus), worth, allowanceAt(temperature, random)))
        archive.offer(draft);
      for (let exchange = 0; exchange < EXCHANGES_A_MOVE; exchange++)
        if (exchangeTrips(draft, random.pick(focus), random, allowanceAt(temperature, random))) archive.offer(draft);
    }
  }

  private partOfDay({ routes, vehicleOf }: Draft, size: number): number[] {
    const boardsAt = (patient: number): number => {
      const route = routes[vehicleOf[patient]] as Route | undefined;
      return (
        route?.at.times[route.at.nodes.indexOf(pickUpOf(patient), 1)] ?? this.situation.network.opens[pickUpOf(patient)]
      );
    };
    const inOrder = this.candidates.toSorted((a, b) => boardsAt(a) - boardsAt(b));
    const first = clamp(this.random.below(inOrder.length) - (size >> 1), 0, inOrder.length - size);
    return inOrder.slice(first, first + size);
  }

  /** Makes it dearer to go on leaving the same few patients out, so that others take a turn at waiting. */
  private press({ waiting }: Draft, amount: number): void {
    const { grievance } = this.rebuilder;
    if (amount === 0 || waiting.length > Math.max(2, NEARLY_ALL * this.candidates.length)) grievance.fill(0);
    else for (const patient of waiting) grievance[patient] += amount / 10;
  }

  /** The driving for one patient, and the waiting that a trip of that length causes a patient of middling weight. */
  private typicalCost({ routes }: Draft): number {
    const stops = sumOf(routes, ({ size }) => size);
    if (stops === 0) return 1;
    const driving = sumOf(routes, ({ at, size }) => sumOf(at.leg.subarray(0, size + 1), (minutes) => minutes));
    const busy = sumOf(routes, ({ at, size }) => at.busy[size + 1]);
    const weights = this.situation.network.weight.toSorted();
    return (2 * (driving + weights[weights.length >> 1] * busy)) / stops || 1;
  }
}
