import { range, sum, sumOf, zeros } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import { DUST, giverCount, metShare, needIn, needOf } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import type { Candidate, Move, Point } from '../auto/model/ledger.ts';

/** The paper's x, x′ and y: an amount by item and route. */
export type Genes = readonly Int32Array[];

export interface Solution extends Point {
  readonly genes: Genes;
}

export const MOST_PER_GENE = 2 ** 31 - 1;
/** A depot divides a supply among at most so many hospitals: all of them at the paper's sizes. */
const MOST_RECIPIENTS = 64;

export const copyOf = (genes: Genes): Genes => genes.map((amounts) => amounts.slice());

/** What the two published methods share: the encoding, the first population (section 4.1) and the repair (4.2). */
export class Encoding {
  readonly problem: Problem;
  readonly depots: number;
  /** By item and route. */
  readonly costs: readonly Float64Array[];
  /** Depots, the closed ones first. */
  readonly senders: readonly number[];
  readonly hosts: readonly number[];
  /** The items that are movable supplies, and those that are groups. */
  readonly movables: readonly number[];
  readonly groups: readonly number[];
  /** By item: the routes that it can take. */
  readonly routes: readonly Int32Array[];
  private readonly random: Random;
  private readonly people: Float64Array[];
  private readonly gained: Float64Array;

  constructor(problem: Problem, random: Random) {
    const { hospitals, supplies, civilians } = problem;
    const ofKind = (kind: string): number[] =>
      range(this.depots).filter((depot) => hospitals[civilians + depot].kind === kind);
    this.problem = problem;
    this.random = random;
    this.depots = giverCount(problem);
    this.costs = [...problem.freight, ...problem.fares];
    this.hosts = ofKind('open');
    this.senders = [...ofKind('depot'), ...ofKind('closed'), ...this.hosts];
    this.movables = range(supplies.length).filter((supply) => supplies[supply].isMovable);
    this.groups = range(4).map((group) => supplies.length + group);
    this.routes = this.costs.map((costs) =>
      Int32Array.from(range(costs.length).filter((route) => costs[route] < Infinity)),
    );
    this.people = zeros(hospitals.length, 4);
    this.gained = new Float64Array(hospitals.length);
  }

  /** Steps 1 to 8. One that is over budget is cut to a random part of it, so that the population starts spread out. */
  initial(): Solution {
    const { problem, random, depots } = this;
    const genes = this.costs.map((costs) => new Int32Array(costs.length));
    problem.hospitals.slice(0, problem.civilians).forEach(({ people, usable }, home) => {
      const served = Math.min(...problem.supplies.map((_, at) => metShare(usable[at], needIn(problem, home, at))));
      this.groups.forEach((item, group) => {
        const routes = this.hosts
          .map((host) => home * depots + host)
          .filter((route) => this.costs[item][route] < Infinity);
        const parts = this.divide(Math.floor((1 - served) * random.next() * people[group]), routes.length);
        routes.forEach((route, at) => (genes[item][route] = parts[at]));
      });
    });
    this.repairTransfers(genes);
    this.resetShipments(genes);
    return this.finish(genes, random.next());
  }

  /** Steps 4 to 8: open hospitals divide what their own people do not need, then closed ones all that they can spare. */
  resetShipments(genes: Genes): void {
    const { problem, depots, random } = this;
    const { hospitals, civilians } = problem;
    const people = this.countPeople(genes);
    const everyone = range(hospitals.length);
    for (const supply of this.movables) {
      const lacking = hospitals.map(({ usable }, at) => needIn(problem, at, supply, people[at]) - usable[supply]);
      genes[supply].fill(0);
      for (const depot of [...this.senders].reverse()) {
        const spare = Math.min(hospitals[civilians + depot].spare[supply], -lacking[civilians + depot]);
        const short = everyone.filter((at) => lacking[at] > 0 && this.costs[supply][at * depots + depot] < Infinity);
        const recipients = short.length > MOST_RECIPIENTS ? random.shuffle(short).slice(0, MOST_RECIPIENTS) : short;
        const parts = this.divide(Math.max(0, Math.floor(spare + DUST)), recipients.length);
        recipients.forEach((to, at) => {
          lacking[to] -= genes[supply][to * depots + depot] = Math.min(
            parts[at],
            Math.ceil(lacking[to]),
            MOST_PER_GENE,
          );
        });
      }
    }
  }

  /** Equations 20 to 28. */
  repairTransfers(genes: Genes): void {
    const { problem, depots } = this;
    const { hospitals, civilians } = problem;
    const sentBy = (item: number, first: number, step: number, count: number): number => {
      let sent = 0;
      for (let at = 0; at < count; at++) sent += genes[item][first + at * step];
      return sent;
    };
    this.groups.forEach((item, group) => {
      for (let home = 0; home < civilians; home++)
        this.cut(
          genes[item],
          home * depots,
          1,
          depots,
          sentBy(item, home * depots, 1, depots) - hospitals[home].people[group],
        );
    });
    for (const host of this.hosts) {
      const { intake, spare } = hospitals[civilians + host];
      const admitted = this.groups.map((item) => sentBy(item, host, depots, civilians));
      const limits = admitted.map((count, group) => Math.min(count, intake[group]));
      problem.supplies.forEach((supply, at) => {
        const share = supply.isMovable ? 1 : metShare(spare[at], needOf(supply, limits));
        for (let group = 0; group < 4; group++)
          if (supply.perPerson[group] > 0) limits[group] = Math.floor(limits[group] * share);
      });
      this.groups.forEach((item, group) =>
        this.cut(genes[item], host, depots, civilians, admitted[group] - limits[group]),
      );
    }
  }

  /** Repairs and scores. A solution over budget is scaled down to `share` of it. */
  finish(genes: Genes, share = 1): Solution {
    this.repairTransfers(genes);
    this.repairShipments(genes);
    const point = this.score(genes);
    if (point.cost <= this.problem.budget) return { ...point, genes };
    const factor = (share * this.problem.budget * (1 - DUST)) / point.cost;
    this.routes.forEach((routes, item) => {
      for (const route of routes)
        if (this.costs[item][route] > 0) genes[item][route] = Math.floor(genes[item][route] * factor);
    });
    this.repairShipments(genes);
    return { ...this.score(genes), genes };
  }

  candidateOf({ genes, score, cost }: Solution): Candidate {
    const moves: Move[] = [];
    this.routes.forEach((routes, item) => {
      for (const route of routes) if (genes[item][route] > 0) moves.push({ item, route, amount: genes[item][route] });
    });
    return { score, cost, moves };
  }

  /** Equations 18 and 19. */
  private repairShipments(genes: Genes): void {
    const { depots } = this;
    const { hospitals, civilians } = this.problem;
    for (const supply of this.movables)
      for (const depot of this.senders) {
        const amounts = genes[supply];
        let excess = -Math.floor(hospitals[civilians + depot].spare[supply] + DUST);
        for (let route = depot; route < amounts.length; route += depots) excess += amounts[route];
        for (let from = 0; from < depots; from++) excess -= amounts[(civilians + depot) * depots + from];
        this.cut(amounts, depot, depots, hospitals.length, excess);
      }
  }

  /** Takes `excess` at random from evenly spaced genes. The paper takes one at a time; lots do the same sooner. */
  private cut(amounts: Int32Array, first: number, step: number, count: number, excess: number): void {
    if (excess <= 0) return;
    const positive: number[] = [];
    for (let route = first; route < first + count * step; route += step) if (amounts[route] > 0) positive.push(route);
    const lot = Math.ceil(excess / (2 * positive.length));
    while (excess > 0) {
      const at = this.random.below(positive.length);
      const taken = Math.min(lot, excess, amounts[positive[at]]);
      excess -= taken;
      amounts[positive[at]] -= taken;
      if (amounts[positive[at]] > 0) continue;
      positive[at] = positive[positive.length - 1];
      positive.pop();
    }
  }

  /** Whole parts that add up to `total`, every division as likely. */
  private divide(total: number, parts: number): number[] {
    const weights = range(parts).map(() => Number.MIN_VALUE - Math.log(1 - this.random.next()));
    const whole = sum(weights);
    let [reached, given] = [0, 0];
    return weights.map((weight) => {
      reached += weight;
      const part = Math.round((total * reached) / whole) - given;
      given += part;
      return part;
    });
  }

  private countPeople(genes: Genes): Float64Array[] {
    const { people, depots, problem } = this;
    problem.hospitals.forEach((hospital, at) => people[at].set(hospital.people));
    this.groups.forEach((item, group) => {
      for (let home = 0; home < problem.civilians; home++)
        for (const host of this.hosts) {
          people[home][group] -= genes[item][home * depots + host];
          people[problem.civilians + host][group] += genes[item][home * depots + host];
        }
    });
    return people;
  }

  private score(genes: Genes): Point {
    const { gained, depots } = this;
    const { hospitals, supplies, civilians } = this.problem;
    const people = this.countPeople(genes);
    let [score, cost] = [0, 0];
    genes.forEach((amounts, item) => {
      const costs = this.costs[item];
      let spent = 0;
      gained.fill(0);
      for (let to = 0, route = 0; route < amounts.length; to++)
        for (let from = civilians; from < civilians + depots; from++, route++) {
          if (amounts[route] === 0) continue;
          spent += amounts[route] * costs[route];
          gained[to] += amounts[route];
          gained[from] -= amounts[route];
        }
      cost += spent;
      if (item >= supplies.length) return;
      const met = sumOf(
        hospitals,
        ({ share, usable }, at) =>
          share * metShare(usable[item] + gained[at], needIn(this.problem, at, item, people[at])),
      );
      score += supplies[item].weight * met;
    });
    return { score, cost };
  }
}
