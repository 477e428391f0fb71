import { allowanceAt } from '../../../../../search/annealing.ts';
import { sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { candidateOf, unitCostOf } from '../model/ledger.ts';
import type { Candidate, Move, Point } from '../model/ledger.ts';
import { Proposals } from './proposals.ts';
import type { Scope } from '../model/open-decisions.ts';
import { AuctionShipping } from '../shipping/auction-shipping.ts';
import { MarketShipping } from '../shipping/market-shipping.ts';
import type { Shipping } from '../shipping/shipping.ts';
import { Transfers } from './transfers.ts';

/** A cost to stay near: straying by `width` loses as much again as it costs. */
export interface Aim {
  readonly cost: number;
  readonly width: number;
}

/** Simulated annealing on the transfers, for score − rate × cost, with the best shipments for them. */
export class Annealer {
  readonly shipping: Shipping;
  private readonly transfers: Transfers;
  private readonly scope: Scope;
  private readonly committedCost: number;
  /** By hospital: its `worthAtPrices`, and the version of the prices that this is for. */
  private readonly worths: Float64Array;
  private readonly worthsAt: Int32Array;
  private readonly drafted: Float64Array;

  constructor(scope: Scope) {
    const { problem, committed } = scope;
    this.scope = scope;
    this.shipping = problem.aim === 'fairness' ? new AuctionShipping(scope) : new MarketShipping(scope);
    this.transfers = new Transfers(scope, this.shipping.people);
    this.committedCost = sumOf(committed, ({ item, route, amount }) => amount * unitCostOf(problem, item, route));
    this.worths = new Float64Array(problem.hospitals.length);
    this.drafted = new Float64Array(problem.hospitals.length);
    this.worthsAt = new Int32Array(problem.hospitals.length).fill(-1);
  }

  get hasChoices(): boolean {
    return this.transfers.partners.some((byHospital) => byHospital.some((partners) => partners.length > 0));
  }

  /** Goes to another rate, and to the transfers among `moves` if they are given. */
  restart(rate: number, moves?: readonly Move[]): void {
    if (moves) this.transfers.load(moves);
    this.shipping.rate = rate;
    this.shipping.settleAll();
  }

  point(): Point {
    return {
      score: this.shipping.score(),
      cost: this.committedCost + this.transfers.cost + this.shipping.cost(),
    };
  }

  candidate(): Candidate {
    const moves = [...this.scope.committed, ...this.transfers.moves(), ...this.shipping.moves()];
    return candidateOf(this.scope.problem, this.shipping.score(), moves);
  }

  /**
   * Tries so many drafts, each valued at the supplies' present prices, which can only flatter it. A strict batch
   * ships anew for each draft that passes and judges it again; any other ships anew once, at its end.
   */
  batch(random: Random, drafts: number, temperature: number, isStrict: boolean, aim?: Aim): void {
    const { shipping, transfers, worths, drafted } = this;
    const { touched } = transfers;
    const proposals = new Proposals(this.scope.problem, transfers, shipping, random);
    // Only a market can ship anew for a single draft.
    const market = isStrict && shipping instanceof MarketShipping ? shipping : undefined;
    const aimed = aim ? aim.cost - this.committedCost - shipping.cost() : 0;
    const pull = aim ? 1 / aim.width : 0;
    for (let tried = 0; tried < drafts; tried++) {
      const before = transfers.cost;
      transfers.startDraft();
      proposals.draft();
      if (touched.length === 0) continue;
      const after = transfers.cost;
      let margin = allowanceAt(temperature, random) - 1e-13;
      margin -= shipping.rate * (after - before) * (1 + pull * (after + before - 2 * aimed));
      for (let at = 0; at < touched.length; at++)
        margin += drafted[at] = shipping.worthAtPrices(touched[at], transfers.people);
      margin -= this.worthBeforeDraft();
      if (margin <= 0) transfers.revert();
      else if (!market) for (let at = 0; at < touched.length; at++) worths[touched[at]] = drafted[at];
      else if (market.settle(touched, margin) > margin) {
        transfers.revert();
        market.settle(touched);
      }
    }
    if (!market) shipping.settleAll();
  }

  private worthBeforeDraft(): number {
    const { shipping, transfers, worths, worthsAt } = this;
    let total = 0;
    for (const hospital of transfers.touched) {
      if (worthsAt[hospital] !== shipping.version) {
        worths[hospital] = shipping.worthAtPrices(hospital, transfers.peopleBefore);
        worthsAt[hospital] = shipping.version;
      }
      total += worths[hospital];
    }
    return total;
  }
}
