// The rivals of Lan et al., on the paper's own encoding. It gives no settings for them but the population.
import { Descent } from '../../../solver-core/planners/roster/methods/published/descent.ts';
import type { Encoding, Position } from '../../../solver-core/planners/roster/methods/published/encoding.ts';
import { asMethod } from '../../../solver-core/planners/roster/methods/published/swarm.ts';
import type { PublishedSearch } from '../../../solver-core/planners/roster/methods/published/swarm.ts';
import { allowanceAt, cooled } from '../../../solver-core/search/annealing.ts';
import { clamp, range, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Random } from '../../../solver-core/search/random.ts';

const POPULATION = 30;

/** A point of the unit cube, and the roster that it rounds to. */
interface Agent {
  point: Float32Array;
  position: Position;
}

/** Works out only the elements within a tour, since the encoding reads no others. */
function agentAt(encoding: Encoding, valueAt: (element: number) => number): Agent {
  const point = new Float32Array(encoding.problem.physicians.length * encoding.problem.slotCount);
  return { point, position: encoding.draw((element) => (point[element] = clamp(valueAt(element), 0, 1)) >= 0.5) };
}

const fitter = (a: Agent, b: Agent) => (b.position.fitness < a.position.fitness ? b : a);

/** Each element rounds to a duty with the chance `density`. */
const scattered = (encoding: Encoding, random: Random, density: number) =>
  range(POPULATION).map(() => agentAt(encoding, () => (Number(random.chance(density)) + random.next()) / 2));

/** Annealing by the paper's three swaps, each with a temperature of its own that is scaled to the harm it usually does. */
const multiTemperature: PublishedSearch = function* (encoding, { random, stop, parameters }) {
  const swaps = new Descent(encoding, random, 1);
  const harm = [1, 1, 1];
  let best = scattered(encoding, random, parameters['Starting density']).reduce(fitter).position;
  let current = best;
  yield best;
  while (stop.another()) {
    const heat = cooled(parameters.Heat, parameters.Heat / 20, stop.progress());
    for (let move = 0; move < 60; move++) {
      const kind = move % harm.length;
      const next = swaps.neighbourOf(current, kind);
      if (!next) continue;
      const change = next.fitness - current.fitness;
      if (change > 0) harm[kind] += 0.02 * (change - harm[kind]);
      if (change <= allowanceAt(heat * harm[kind], random)) current = next;
      if (current.fitness < best.fitness) best = current;
    }
    yield best;
  }
};

/** Worse universes take elements from better ones, and wormholes lead ever more often and more closely to the best. */
const multiVerse: PublishedSearch = function* (encoding, { random, stop, parameters }) {
  let universes = scattered(encoding, random, parameters['Starting density']);
  let best = universes.reduce(fitter);
  yield best.position;
  while (stop.another()) {
    const wormholes = parameters.Wormholes + (1 - parameters.Wormholes) * stop.progress();
    const distance = 1 - stop.progress() ** (1 / parameters.Accuracy);
    const sorted = universes.toSorted((a, b) => a.position.fitness - b.position.fitness);
    const norm = Math.hypot(...sorted.map(({ position }) => position.fitness));
    const whiteHole = () => sorted[Math.floor(POPULATION * random.next() ** 2)];
    universes = sorted.map((own, rank) =>
      rank === 0
        ? best
        : agentAt(encoding, (element) => {
            if (random.chance(wormholes)) return best.point[element] + distance * random.between(-1, 1);
            return (random.chance(own.position.fitness / norm) ? whiteHole() : own).point[element];
          }),
    );
    best = universes.reduce(fitter, best);
    yield best.position;
  }
};

/** Mantegna's step for an exponent of 1.5. */
const levy = (random: Random) => (0.6966 * random.normal()) / Math.abs(random.normal()) ** (2 / 3);

/** Two ways to explore for a share of the time, then two to exploit. A move is kept only if it is better. */
const aquila: PublishedSearch = function* (encoding, { random, stop, parameters }) {
  const birds = scattered(encoding, random, parameters['Starting density']);
  let best = birds.reduce(fitter);
  yield best.position;
  for (let round = 1; stop.another(); round++) {
    const progress = stop.progress();
    const mean = best.point.map((_, element) => sumOf(birds, ({ point }) => point[element]) / POPULATION);
    birds.forEach((bird, at) => {
      const [prey, other, chance] = [best.point, random.pick(birds).point, random.next()];
      const swerve = random.between(-1, 1);
      const quality = round ** (swerve / Math.max(1, round / Math.max(progress, 1e-6) - 1) ** 2);
      const spiral = (element: number) =>
        (10 + 0.00565 * element) *
        (Math.cos(1.5 * Math.PI - 0.005 * element) - Math.sin(1.5 * Math.PI - 0.005 * element));
      const moves = [
        (element: number) => prey[element] * (1 - progress) + (mean[element] - prey[element]) * chance,
        (element: number) => 0.01 * prey[element] * levy(random) + other[element] + spiral(element) * chance,
        (element: number) => 0.1 * (prey[element] - mean[element]) - chance + 0.1 * random.next(),
        (element: number) =>
          quality * prey[element] -
          swerve * bird.point[element] * chance -
          0.02 * (1 - progress) * levy(random) +
          random.next() * swerve,
      ];
      birds[at] = fitter(bird, agentAt(encoding, moves[(progress < parameters.Exploring ? 0 : 2) + random.below(2)]));
      best = fitter(best, birds[at]);
    });
    yield best.position;
  }
};

export const RIVALS = {
  mtsa: { method: asMethod(multiTemperature), settings: { 'Starting density': 0.5, Heat: 0.01 } },
  mvo: { method: asMethod(multiVerse), settings: { 'Starting density': 0.5, Wormholes: 0.02, Accuracy: 6 } },
  ao: { method: asMethod(aquila), settings: { 'Starting density': 0.5, Exploring: 0.2 } },
};
