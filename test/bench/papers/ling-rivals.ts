// The rivals of Ling et al. (2021) that the product does not offer, in their textbook forms. They share MOWWO's
// encoding, first population and repair, and NSGA-II's mutation.
import { copyOf, Encoding } from '../../../solver-core/planners/supply/methods/published/encoding.ts';
import type { Genes, Solution } from '../../../solver-core/planners/supply/methods/published/encoding.ts';
import { dominates, evolve } from '../../../solver-core/planners/supply/methods/published/evolution.ts';
import {
  byCrowdedRank,
  inherit,
  mutate,
  offspringOf,
} from '../../../solver-core/planners/supply/methods/published/nsga2.ts';
import type { Problem } from '../../../solver-core/planners/supply/problem.ts';
import type { SupplyPlan } from '../../../solver-core/planners/supply/tables.ts';
import type { Method, SolveContext } from '../../../solver-core/plans/method.ts';
import { range, sumOf } from '../../../solver-core/search/numbers.ts';
import type { StopRule } from '../../../solver-core/search/stop.ts';

type Generation = (population: readonly Solution[], stop: StopRule) => Solution[];

const rival =
  (start: (encoding: Encoding, context: SolveContext<SupplyPlan>) => Generation): Method<Problem, SupplyPlan> =>
  (problem, context) => {
    const encoding = new Encoding(problem, context.random, context.parameters.Population);
    return evolve(encoding, context, start(encoding, context));
  };

function mutated(encoding: Encoding, genes: Genes, { random, parameters }: SolveContext<SupplyPlan>): Solution {
  for (let left = Math.round(2 * parameters.Mutations * random.next()); left > 0; left--)
    mutate(encoding, genes, random);
  return encoding.finish(genes);
}

/** A position among so many, the first likeliest and each later one less so by the same step. */
const byRank = (count: number, { random }: SolveContext<SupplyPlan>) =>
  Math.min(random.below(count), random.below(count));

/** SPEA2's environmental selection, the fittest first. */
function byStrength<T extends Pick<Solution, 'score' | 'cost'>>(all: readonly T[], count: number): T[] {
  const spanOf = (values: number[]) => Math.max(...values) - Math.min(...values) || 1;
  const [high, wide] = [spanOf(all.map(({ score }) => score)), spanOf(all.map(({ cost }) => cost))];
  const apart = all.map((a) =>
    Float64Array.from(all, (b) => Math.hypot((a.score - b.score) / high, (a.cost - b.cost) / wide)),
  );
  const strengths = all.map((a) => sumOf(all, (b) => Number(dominates(a, b))));
  const fitness = all.map((a, at) => {
    const density = 1 / (2 + apart[at].toSorted()[Math.floor(Math.sqrt(all.length))]);
    return density + sumOf(all, (b, other) => (dominates(b, a) ? strengths[other] : 0));
  });
  const fittest = range(all.length).sort((a, b) => fitness[a] - fitness[b]);
  const kept = fittest
    .filter((at, place) => place < count || fitness[at] < 1)
    .sort((a, b) => all[a].cost - all[b].cost);
  // Too many are all non-dominated, so the nearest of each stand beside it. The ends stay.
  while (kept.length > count) {
    const gaps = kept.slice(1, -1).map((at, before) => {
      const [left, right] = [apart[at][kept[before]], apart[at][kept[before + 2]]];
      return { place: before + 1, nearest: Math.min(left, right), next: Math.max(left, right) };
    });
    kept.splice(gaps.reduce((a, b) => ((b.nearest - a.nearest || b.next - a.next) < 0 ? b : a)).place, 1);
  }
  return kept.sort((a, b) => fitness[a] - fitness[b]).map((at) => all[at]);
}

const spea2 = rival(
  (encoding, context) => (parents, stop) =>
    byStrength([...parents, ...offspringOf(encoding, parents, context, stop)], parents.length),
);

/** Biogeography: the worse a habitat ranks, the more it takes in, and the better, the more it sends out. */
const mobbo = rival((encoding, context) => (population) => {
  const habitats = byCrowdedRank(population);
  const changed = habitats.map(({ genes: own }, rank) => {
    const genes = copyOf(own);
    const immigration = (context.parameters.Immigration * (rank + 1)) / (habitats.length + 1);
    inherit(encoding, genes, () =>
      context.random.chance(immigration) ? habitats[byRank(habitats.length, context)].genes : undefined,
    );
    return mutated(encoding, genes, context);
  });
  return byCrowdedRank([...habitats, ...changed]).slice(0, habitats.length);
});

/** Each particle is drawn to its own best place and to a leader from a thin part of the archive. */
const mopso = rival((encoding, context) => {
  const { random, parameters } = context;
  const [velocities, bests]: [Float32Array[][], Solution[]] = [[], []];
  return (swarm) => {
    const leaders = byCrowdedRank(encoding.archive.plans);
    return swarm.map((particle, at) => {
      const [best, leader] = [(bests[at] ??= particle), leaders[byRank(leaders.length, context)]];
      const velocity = (velocities[at] ??= particle.genes.map((amounts) => new Float32Array(amounts.length)));
      const genes = copyOf(particle.genes);
      encoding.routes.forEach((routes, item) => {
        const [amounts, speeds] = [genes[item], velocity[item]];
        for (const route of routes) {
          const [toBest, toLeader] = [
            best.genes[item][route] - amounts[route],
            leader.genes[item][route] - amounts[route],
          ];
          speeds[route] =
            parameters.Inertia * speeds[route] +
            (toBest && random.next() * toBest) +
            (toLeader && random.next() * toLeader);
          amounts[route] = Math.max(0, Math.round(amounts[route] + speeds[route]));
        }
      });
      const moved = mutated(encoding, genes, context);
      if (dominates(moved, best) || (!dominates(best, moved) && random.chance(0.5))) bests[at] = moved;
      return moved;
    });
  };
});

/**
 * Employed bees and then onlookers step along the difference from another source, in a share of their decisions.
 * Scouts replace a source after so many failed trials.
 */
const moabc = rival((encoding, context) => {
  const { random, parameters } = context;
  const failures = new WeakMap<Solution, number>();
  const forage = (source: Solution, sources: readonly Solution[]): Solution => {
    const [genes, other] = [copyOf(source.genes), random.pick(sources).genes];
    encoding.routes.forEach((routes, item) => {
      for (let left = Math.floor(parameters.Modification * routes.length + random.next()); left > 0; left--) {
        const route = random.pick(routes);
        const step = random.between(-1, 1) * (genes[item][route] - other[item][route]);
        genes[item][route] = Math.max(0, Math.round(genes[item][route] + step));
      }
    });
    const found = encoding.finish(genes);
    if (dominates(source, found)) failures.set(source, (failures.get(source) ?? 0) + 1);
    return found;
  };
  return (population) => {
    const sources = byCrowdedRank(population);
    const visited = [...sources, ...sources.map(() => sources[byRank(sources.length, context)])];
    return byCrowdedRank([...sources, ...visited.map((source) => forage(source, sources))])
      .slice(0, sources.length)
      .map((source) => ((failures.get(source) ?? 0) > parameters.Trials ? encoding.initial() : source));
  };
});

export const RIVALS = {
  spea2: { method: spea2, settings: { Population: 50, Crossover: 0.9, Mutations: 4 } },
  mobbo: { method: mobbo, settings: { Population: 50, Immigration: 0.3, Mutations: 4 } },
  mopso: { method: mopso, settings: { Population: 50, Inertia: 0.7, Mutations: 4 } },
  moabc: { method: moabc, settings: { Population: 50, Modification: 0.1, Trials: 100 } },
};
