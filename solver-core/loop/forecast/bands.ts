// From a median and its deviations to the seven edges, for a place and for several together.
import { probit } from 'simple-statistics';
import { clamp, range, sumOf } from '../../search/numbers.ts';
import { Random } from '../../search/random.ts';
import type { Trajectory } from './trajectory.ts';

export const EDGES = ['Low 95', 'Low 80', 'Low 50', 'Likely', 'High 50', 'High 80', 'High 95'] as const;
export type Edge = (typeof EDGES)[number];

/** Each edge by days ahead, from today's 0. */
export type Bands = Readonly<Record<Edge, readonly number[]>>;

const SHARES = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];
const PATHS = 200;
const WIDEST = 1.5;
/** No edge passes this many times today's figure. */
const HIGHEST = 100;

/** So many deviations out. Epidemics surprise more often than the normal curve allows. */
function deviationsAt(share: number): number {
  const normal = probit(share);
  return normal * (0.9 + 0.25 * (normal / 1.96) ** 2);
}

/** Between a scale of logarithms, whose high edges would run away, and a plain one. */
function valueAt({ likely }: Trajectory, day: number, shift: number): number {
  const root = Math.max(0, 1 + shift / 3);
  return clamp((likely[day] + 1) * root * root * root - 1, 0, Math.max(likely[day], HIGHEST * (likely[0] + 1)));
}

const bounded = (deviation: number): number => WIDEST * Math.tanh(deviation / WIDEST);

const factorOn = ({ weekdays }: Trajectory, day: number): number => weekdays?.[day % 7] ?? 1;

export const bandsFrom = (pathOf: (edge: Edge, position: number) => readonly number[]): Bands =>
  Object.fromEntries(EDGES.map((edge, position) => [edge, pathOf(edge, position)])) as Bands;

export function bandsOf(trajectory: Trajectory): Bands {
  const { likely, shared, own } = trajectory;
  const deviation = shared.map((each, day) => bounded(Math.hypot(each, own[day])));
  return bandsFrom((edge, position) => {
    const out = edge === 'Likely' ? 0 : deviationsAt(SHARES[position]);
    return Array.from(likely, (_, day) => factorOn(trajectory, day) * valueAt(trajectory, day, out * deviation[day]));
  });
}

/** Bands do not add up, since the places do not all run high at once. Their paths do. */
export function jointBands(trajectories: readonly Trajectory[]): Bands {
  if (trajectories.length === 1) return bandsOf(trajectories[0]);
  const random = new Random(1);
  const common = range(PATHS).map((path) => deviationsAt((path + 0.5) / PATHS));
  const shocks = trajectories.map(() => random.shuffle([...common]));
  const days = range(trajectories[0].likely.length).map((day) => {
    const totals = new Float64Array(PATHS);
    trajectories.forEach((trajectory, place) => {
      const [shared, own] = [trajectory.shared[day], trajectory.own[day]];
      const whole = Math.hypot(shared, own);
      const [scale, factor] = [whole > 0 ? bounded(whole) / whole : 0, factorOn(trajectory, day)];
      for (let path = 0; path < PATHS; path++)
        totals[path] += factor * valueAt(trajectory, day, scale * (shared * common[path] + own * shocks[place][path]));
    });
    totals.sort();
    // Centred on the sum of the places' medians, so that the city's figure is the sum of its hospitals'.
    const likely = sumOf(trajectories, (trajectory) => factorOn(trajectory, day) * trajectory.likely[day]);
    const centring = (likely + 1) / (totals[PATHS / 2] + 1);
    return SHARES.map((share) =>
      share === 0.5 ? likely : Math.max(0, centring * (totals[Math.floor(share * PATHS)] + 1) - 1),
    );
  });
  return bandsFrom((_, position) => days.map((edges) => edges[position]));
}
