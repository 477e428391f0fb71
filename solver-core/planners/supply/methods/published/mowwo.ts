import type { Method } from '../../../../plans/method.ts';
import { range, sumOf } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { Problem } from '../../problem.ts';
import type { SupplyPlan } from '../../tables.ts';
import { copyOf, Encoding, MOST_PER_GENE } from './encoding.ts';
import type { Genes, Solution } from './encoding.ts';
import { dominates, evolve, ranksOf } from './evolution.ts';

/** A solution's rank in the population, and how many of the population it dominates. */
interface Standing {
  readonly rank: number;
  readonly dominated: number;
}

const compare = (a: Standing, b: Standing): number => a.rank - b.rank || b.dominated - a.dominated;

/** Multi-objective water wave optimisation: Ling et al. (2021), section 4.2 and algorithm 1. */
class Waves {
  private readonly encoding: Encoding;
  private readonly random: Random;
  private readonly parameters: Readonly<Record<string, number>>;
  /** By place in the population: the generations since it last improved. */
  private readonly stalled: number[] = [];

  constructor(encoding: Encoding, random: Random, parameters: Readonly<Record<string, number>>) {
    this.encoding = encoding;
    this.random = random;
    this.parameters = parameters;
  }

  generation(parents: readonly Solution[], stop: StopRule): Solution[] {
    const { Wavelength: alpha, Patience: patience, Neighbours: neighbours } = this.parameters;
    const population = [...parents];
    let ranks = ranksOf(population);
    const standingOf = (solution: Solution): Standing => ({
      rank: 1 + Math.max(0, ...ranks.filter((_, at) => dominates(population[at], solution))),
      dominated: sumOf(population, (other) => Number(dominates(solution, other))),
    });
    const replace = (at: number, solution: Solution): void => {
      population[at] = solution;
      ranks = ranksOf(population);
      this.stalled[at] = 0;
    };
    const replaceIfBetter = (at: number, solution: Solution): boolean => {
      const isBetter = compare(standingOf(solution), standingOf(population[at])) < 0;
      if (isBetter) replace(at, solution);
      return isBetter;
    };
    const standings = population.map(standingOf);
    const median = [...standings].sort(compare)[(population.length - 1) >> 1];
    const worstRank = Math.max(...ranks);

    for (let at = 0; at < population.length && stop.secondsLeft() > 0; at++) {
      const wavelength = (alpha * standings[at].rank) / worstRank;
      const child = this.propagate(population[at], wavelength, compare(standings[at], median) > 0);
      if (replaceIfBetter(at, child)) {
        for (let tried = 0; tried < neighbours && ranks[at] === 1; tried++)
          replaceIfBetter(at, this.neighbourOf(population[at]));
      } else if ((this.stalled[at] = (this.stalled[at] ?? 0) + 1) >= patience) {
        replace(
          at,
          this.refract(population[at], this.random.pick(population.filter((_, other) => ranks[other] === 1))),
        );
      }
    }
    return population;
  }

  private propagate(parent: Solution, wavelength: number, isInWorseHalf: boolean): Solution {
    const { encoding } = this;
    const genes = copyOf(parent.genes);
    for (let group = 0; group < 4; group++)
      for (let home = 0; home < encoding.problem.civilians; home++)
        for (let tried = 0; tried < encoding.hosts.length / 2; tried++)
          if (this.random.chance(wavelength)) this.changeTransfers(genes, home, group);
    if (isInWorseHalf) {
      encoding.repairTransfers(genes);
      encoding.resetShipments(genes);
    } else
      for (const supply of encoding.movables)
        for (const depot of encoding.senders) this.changeShipments(genes[supply], depot, wavelength);
    return encoding.finish(genes);
  }

  /** Steps 1.1 to 1.3. */
  private changeTransfers(genes: Genes, home: number, group: number): void {
    const { encoding, random } = this;
    const item = encoding.groups[group];
    const amounts = genes[item];
    const first = home * encoding.depots;
    const route = first + random.pick(encoding.hosts);
    const operation = random.below(3);
    if (operation === 0) {
      const used = encoding.hosts.filter((host) => amounts[first + host] > 0);
      const from = used.length > 0 ? first + random.pick(used) : route;
      amounts[from] -= random.integer(0, amounts[from]);
    } else if (operation === 1) this.exchange(amounts, route, first + random.pick(encoding.hosts));
    else if (encoding.costs[item][route] < Infinity) {
      const staying =
        encoding.problem.hospitals[home].people[group] - sumOf(encoding.hosts, (host) => amounts[first + host]);
      amounts[route] += random.integer(0, Math.floor(random.next() * staying + 0.5));
    }
  }

  /** Steps 6 and 7. An exchange with a hospital that gets nothing would be empty, so none is drawn. */
  private changeShipments(amounts: Int32Array, depot: number, wavelength: number): void {
    const { encoding, random } = this;
    const used: number[] = [];
    for (let route = depot; route < amounts.length; route += encoding.depots) if (amounts[route] > 0) used.push(route);
    for (let tried = 0; tried < used.length / 2; tried++)
      if (random.chance(wavelength)) this.exchange(amounts, random.pick(used), random.pick(used));
  }

  private exchange(amounts: Int32Array, to: number, from: number): void {
    const moved = this.random.integer(0, Math.min(amounts[to], amounts[from], MOST_PER_GENE - amounts[to]));
    amounts[to] += moved;
    amounts[from] -= moved;
  }

  /** Breaking: one decision up or down by one. */
  private neighbourOf(solution: Solution): Solution {
    const { encoding, random } = this;
    const items = range(encoding.routes.length).filter((item) => encoding.routes[item].length > 0);
    const item = random.pick(items);
    const route = random.pick(encoding.routes[item]);
    const genes = copyOf(solution.genes);
    const amount = genes[item][route];
    genes[item][route] = amount > 0 && random.chance(0.5) ? amount - 1 : Math.min(amount + 1, MOST_PER_GENE);
    return encoding.finish(genes);
  }

  /** Refraction: a random solution between a stalled one and a non-dominated one. */
  private refract(stalled: Solution, leader: Solution): Solution {
    const genes = stalled.genes.map((amounts, item) =>
      amounts.map((amount, route) => {
        const gap = leader.genes[item][route] - amount;
        return gap === 0 ? amount : amount + Math.round(this.random.next() * gap);
      }),
    );
    return this.encoding.finish(genes);
  }
}

export const mowwo: Method<Problem, SupplyPlan> = (problem, context) => {
  const encoding = new Encoding(problem, context.random, context.parameters.Population);
  const waves = new Waves(encoding, context.random, context.parameters);
  return evolve(encoding, context, (population, stop) => waves.generation(population, stop));
};
