import type { Problem } from '../../../problem.ts';
import { Ledger } from '../model/ledger.ts';
import type { Move } from '../model/ledger.ts';
import { measureOf, stakesOf } from '../model/measures.ts';
import type { Measure } from '../model/measures.ts';
import type { Scope } from '../model/open-decisions.ts';
import { channelOf } from './channel.ts';
import type { Channel } from './channel.ts';

/**
 * The shipments that maximise score − `rate` × cost for the people at each hospital. The rate is the score that a unit
 * of money must buy, and so picks a place on the front.
 */
export abstract class Shipping {
  rate = 1;
  /** By hospital, then group. After a change, call `settleAll`. */
  readonly people: Float64Array;
  /** By hospital, then supply: the stake, the units there without any shipment, and the need beside its people's. */
  readonly stakes: Float64Array;
  readonly held: Float64Array;
  readonly extraNeed: Float64Array;
  /** By supply, then group. */
  readonly perPerson: Float64Array;
  readonly measure: Measure;
  readonly channels: readonly Channel[];
  /** Counts the changes of price, so that what was worked out from older prices can be told. */
  version = 0;
  protected readonly problem: Problem;
  protected readonly supplies: number;
  private readonly quotes: Float64Array;
  private readonly quotedAt: Int32Array;

  constructor(scope: Scope) {
    const { problem } = scope;
    const { hospitals, supplies, civilians } = problem;
    const start = new Ledger(problem, scope.committed);
    const table = (cell: (hospital: number, supply: number) => number): Float64Array =>
      Float64Array.from(hospitals.flatMap((_, hospital) => supplies.map((_item, supply) => cell(hospital, supply))));
    this.problem = problem;
    this.supplies = supplies.length;
    this.measure = measureOf(problem);
    this.people = Float64Array.from(start.people.flatMap((groups) => [...groups]));
    this.perPerson = Float64Array.from(supplies.flatMap((supply) => supply.perPerson));
    this.stakes = stakesOf(problem);
    this.extraNeed = table((hospital, supply) => hospitals[hospital].extraNeed[supply]);
    this.held = table((hospital, supply) => {
      const held = hospitals[hospital].usable[supply] + start.gained[hospital][supply];
      if (hospital < civilians) return held;
      // The rules see to it that a military hospital's fixed supplies suffice.
      return supplies[supply].isMovable ? Math.max(0, held - start.spare(hospital, supply)) : Infinity;
    });
    this.quotes = table(() => Infinity);
    this.quotedAt = new Int32Array(hospitals.length).fill(-1);
    this.channels = supplies.flatMap(({ isMovable }, supply) => (isMovable ? channelOf(scope, start, supply) : []));
  }

  abstract settleAll(): void;
  abstract cost(): number;
  abstract score(): number;
  abstract moves(): Move[];
  /** In money: what a giver's stock is worth at the margin, and what one more unit would cost a hospital with that. */
  abstract price(channel: number, giver: number): number;
  protected abstract quote(channel: number, hospital: number): number;

  need(hospital: number, supply: number): number {
    const { perPerson: use, people } = this;
    const [by, at] = [4 * supply, 4 * hospital];
    return (
      this.extraNeed[hospital * this.supplies + supply] +
      use[by] * people[at] +
      use[by + 1] * people[at + 1] +
      use[by + 2] * people[at + 2] +
      use[by + 3] * people[at + 3]
    );
  }

  /** A hospital's worth less its purchases, if it could buy any amount at the present prices. */
  worthAtPrices(hospital: number, people: Float64Array): number {
    const { stakes, held, extraNeed, quotes, supplies, measure, channels, perPerson: use } = this;
    if (this.quotedAt[hospital] !== this.version) {
      for (let channel = 0; channel < channels.length; channel++)
        quotes[hospital * supplies + channels[channel].supply] = this.rate * this.quote(channel, hospital);
      this.quotedAt[hospital] = this.version;
    }
    const residents = people[4 * hospital];
    const suspected = people[4 * hospital + 1];
    const mild = people[4 * hospital + 2];
    const severe = people[4 * hospital + 3];
    let worth = 0;
    for (let at = hospital * supplies, by = 0; by < use.length; at++, by += 4) {
      const need = use[by] * residents + use[by + 1] * suspected + use[by + 2] * mild + use[by + 3] * severe;
      worth += measure.bestWorth(stakes[at], held[at], extraNeed[at] + need, quotes[at]);
    }
    return worth;
  }

  /** The score if nothing were shipped. */
  protected scoreUnaided(): number {
    const { stakes, held, supplies, measure } = this;
    let total = measure.base;
    for (let at = 0; at < stakes.length; at++)
      total += measure.worth(stakes[at], held[at], Math.max(0, this.need(Math.floor(at / supplies), at % supplies)));
    return total;
  }
}
