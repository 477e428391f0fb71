import type { Method, SolveContext } from '../../../../plans/method.ts';
import { groupBy, range } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { needIn } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import type { SupplyPlan } from '../../tables.ts';
import { copyOf, Encoding, MOST_PER_GENE } from './encoding.ts';
import type { Genes, Solution } from './encoding.ts';
import { evolve, ranksOf } from './evolution.ts';
import { otherEnd } from '../auto/model/ledger.ts';

/** Best first: by rank, and within a rank by crowding distance. */
export function byCrowdedRank<T extends Pick<Solution, 'score' | 'cost'>>(solutions: readonly T[]): T[] {
  const ranks = ranksOf(solutions);
  const room = solutions.map(() => Infinity);
  for (const members of groupBy(range(solutions.length), (at) => ranks[at]).values()) {
    const front = members.sort((a, b) => solutions[a].cost - solutions[b].cost).map((at) => solutions[at]);
    const spanOf = (objective: 'score' | 'cost', at: number): number =>
      (front[at + 1][objective] - front[at - 1][objective]) /
      (front[front.length - 1][objective] - front[0][objective] || 1);
    for (let at = 1; at < front.length - 1; at++) room[members[at]] = spanOf('score', at) + spanOf('cost', at);
  }
  return range(solutions.length)
    .sort((a, b) => ranks[a] - ranks[b] || room[b] - room[a] || 0)
    .map((at) => solutions[at]);
}

/** Takes over each supply's shipments, and each hospital's transfers, as a whole from the donor drawn for it, if any. */
export function inherit(encoding: Encoding, genes: Genes, donorNow: () => Genes | undefined): void {
  const { depots, problem } = encoding;
  for (const supply of encoding.movables) {
    const other = donorNow();
    if (other) genes[supply].set(other[supply]);
  }
  for (let home = 0; home < problem.civilians; home++) {
    const other = donorNow();
    if (!other) continue;
    for (const item of encoding.groups)
      for (let route = home * depots; route < (home + 1) * depots; route++) genes[item][route] = other[item][route];
  }
}

/** Polynomial mutation with distribution index 2, over the range from nothing to all that could be of use. */
export function mutate(encoding: Encoding, genes: Genes, random: Random): void {
  const { hospitals, supplies, civilians } = encoding.problem;
  const item = random.pick(random.chance(0.5) && encoding.movables.length > 0 ? encoding.movables : encoding.groups);
  const routes = encoding.routes[item];
  if (routes.length === 0) return;
  // Most genes of a good plan are 0, so half the mutations look for one that is in use.
  let route = random.pick(routes);
  for (let tries = random.chance(0.5) ? 30 : 0; tries > 0 && genes[item][route] === 0; tries--)
    route = random.pick(routes);
  const other = otherEnd(encoding.problem, route);
  const { people, intake } = hospitals[other];
  const span =
    item < supplies.length
      ? needIn(encoding.problem, other, item, other < civilians ? people : intake)
      : people[item - supplies.length];
  const step = Math.ceil(span * (1 - Math.cbrt(random.next())));
  genes[item][route] = Math.min(MOST_PER_GENE, Math.max(0, genes[item][route] + (random.chance(0.5) ? step : -step)));
}

/** Children of binary tournaments among parents that stand best first. */
export function offspringOf(
  encoding: Encoding,
  parents: readonly Solution[],
  { random, parameters }: Pick<SolveContext, 'random' | 'parameters'>,
  stop: StopRule,
): Solution[] {
  const tournament = (): Solution => parents[Math.min(random.below(parents.length), random.below(parents.length))];
  const children: Solution[] = [];
  while (children.length < parents.length && stop.secondsLeft() > 0) {
    const genes = copyOf(tournament().genes);
    const mate = random.chance(parameters.Crossover) ? tournament().genes : undefined;
    inherit(encoding, genes, () => (random.chance(0.5) ? mate : undefined));
    for (let left = Math.round(2 * parameters.Mutations * random.next()); left > 0; left--)
      mutate(encoding, genes, random);
    children.push(encoding.finish(genes));
  }
  return children;
}

/** NSGA-II (Deb et al. 2002) on the encoding, first population and repair of MOWWO. */
export const nsga2: Method<Problem, SupplyPlan> = (problem, context) => {
  const { random, parameters } = context;
  const encoding = new Encoding(problem, random, parameters.Population);
  return evolve(encoding, context, (population, stop) => {
    const parents = byCrowdedRank(population);
    return byCrowdedRank([...parents, ...offspringOf(encoding, parents, context, stop)]).slice(0, parents.length);
  });
};
