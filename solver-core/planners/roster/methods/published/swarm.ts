import { loadHighs } from '../../../../mip/solver.ts';
import type { Method, Outcome, SolveContext } from '../../../../plans/method.ts';
import { range } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import { error, Refusal } from '../../../../tables/findings.ts';
import { beyondPaper } from '../../reading/beyond-paper.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { plainBound, relax } from '../auto/bound/bound.ts';
import { Descent } from './descent.ts';
import { Encoding } from './encoding.ts';
import type { Position } from './encoding.ts';

interface Particle {
  current: Position;
  best: Position;
  /** `Update` in Algorithm 4: the swarm's move comes next, rather than the descent. */
  flies: boolean;
}

/** A published search yields its best position whenever it may have a new one. */
export type PublishedSearch = (encoding: Encoding, context: SolveContext<Plan>) => Generator<Position>;

/** Equations 2 to 5: each element is drawn from a normal law fitted to the three positions, and rounded. */
export function fly(encoding: Encoding, { current, best }: Particle, leader: Position, random: Random): Position {
  return encoding.draw((element) => {
    const mean = (current.bits[element] + best.bits[element] + leader.bits[element]) / 3;
    // For values of 0 and 1, equation 3 comes to this.
    const deviation = Math.sqrt(mean * (1 - mean));
    return (deviation > 0 ? random.normal(mean, deviation) : mean) >= 0.5;
  });
}

/** Algorithm 4. Without the descent, every particle flies at every turn. */
const swarm = (descends: boolean): PublishedSearch =>
  function* (encoding, { random, stop, parameters }) {
    const descent = descends ? new Descent(encoding, random, parameters.Neighbours) : undefined;
    const particles = range(parameters.Particles).map((): Particle => {
      const current = encoding.atRandom(random, parameters['Starting density']);
      return { current, best: current, flies: random.chance(0.5) };
    });
    let leader = particles.map(({ best }) => best).reduce((a, b) => (b.fitness < a.fitness ? b : a));
    yield leader;
    for (let turn = 0; stop.another(); turn++) {
      const particle = particles[turn % particles.length];
      const flies = particle.flies || !descent;
      const next = flies
        ? fly(encoding, particle, leader, random)
        : descent.descend(particle.current, stop, parameters['Searches per turn']);
      const hasImproved = next.fitness < particle.current.fitness;
      if (hasImproved || (flies && random.chance(parameters['Chance to keep worse']))) particle.current = next;
      if (!hasImproved) particle.flies = !flies;
      if (next.fitness < particle.best.fitness) particle.best = next;
      if (next.fitness < leader.fitness) leader = next;
      yield leader;
    }
  };

/** A sampled descent that has ended may still find more, so it begins again where it stands. */
const descentAlone: PublishedSearch = function* (encoding, { random, stop, parameters }) {
  const descent = new Descent(encoding, random, parameters.Neighbours);
  let current = encoding.atRandom(random, parameters['Starting density']);
  yield current;
  while (stop.another()) yield (current = descent.descend(current, stop));
};

export const asMethod =
  (search: PublishedSearch): Method<Problem, Plan> =>
  async (problem, context) => {
    const unknown = beyondPaper(problem);
    if (unknown.length > 0) throw new Refusal(error('roster:unknownToPaper', { rules: unknown }));
    const encoding = new Encoding(problem);
    let bound = plainBound(problem);
    let best: Position | undefined;
    const outcome = (): Outcome<Plan> => ({
      plans: best ? [encoding.planOf(best)] : [],
      bounds: [{ objective: 'total', value: bound }],
    });
    for (const position of search(encoding, context)) {
      const isFirst = best === undefined;
      best = position;
      await context.publishIfDue(outcome);
      // The bound takes no part in the search; it only tells the planner how good the result is.
      if (isFirst && context.lane.index === 0)
        bound = Math.max(bound, relax(await loadHighs(), problem, context.stop.share(0.15))?.bound ?? 0);
    }
    return outcome();
  };

export const psoVnd = asMethod(swarm(true));
export const pso = asMethod(swarm(false));
export const vnd = asMethod(descentAlone);
