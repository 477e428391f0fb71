import type { Problem } from '../../../solver-core/planners/supply/problem.ts';
import { groupBy, sumOf } from '../../../solver-core/search/numbers.ts';

/** Where a place is drawn, and on which side of it its name stands. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly side: string;
}

/** About the size of a name, as a share of the map's extent. */
const NAME = { width: 0.2, height: 0.045 };
/** Where the middle of a name lies from its place, in its own widths and heights. */
const SIDES = [
  { side: 'top center', east: 0, north: 1 },
  { side: 'bottom center', east: 0, north: -1 },
  { side: 'middle right', east: 0.6, north: 0 },
  { side: 'middle left', east: -0.6, north: 0 },
  { side: 'bottom right', east: 0.6, north: -1 },
  { side: 'bottom left', east: -0.6, north: -1 },
  { side: 'top right', east: 0.6, north: 1 },
  { side: 'top left', east: -0.6, north: 1 },
];

/** As on a map, each name on the side where it covers least of the places and of the names before it. */
export function mapSpots({ hospitals }: Problem): Map<number, Spot> {
  const narrowing = Math.cos((hospitals[0].latitude! * Math.PI) / 180);
  const points = hospitals.map(({ latitude, longitude }) => ({ x: longitude! * narrowing, y: latitude! }));
  const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const extent = Math.max(spanOf(points.map(({ x }) => x)), spanOf(points.map(({ y }) => y))) || 1;
  const [width, height] = [NAME.width * extent, NAME.height * extent];
  const taken = points.map((point) => ({ ...point, reach: 0.55 }));
  return new Map(
    points.map((point, at) => {
      const options = SIDES.map(({ side, east, north }) => {
        const [x, y] = [point.x + east * width, point.y + north * height];
        const covered = sumOf(
          taken,
          (other) =>
            Math.max(0, other.reach - Math.abs(other.x - x) / width) *
            Math.max(0, 0.99 - Math.abs(other.y - y) / height),
        );
        return { side, x, y, covered };
      });
      const best = options.reduce((a, b) => (b.covered < a.covered ? b : a));
      taken.push({ ...best, reach: 1 });
      return [at, { ...point, side: best.side }];
    }),
  );
}

/** Those who give on the left, and those who only receive on the right, each near its givers so that few lines cross. */
export function diagramSpots(ends: readonly (readonly [giver: number, taker: number])[]): Map<number, Spot> {
  const givers = [...new Set(ends.map(([giver]) => giver))];
  const heightOf = (own: typeof ends): number => sumOf(own, ([giver]) => givers.indexOf(giver)) / own.length;
  const takers = [...groupBy(ends, ([, taker]) => taker)]
    .filter(([taker]) => !givers.includes(taker))
    .sort(([, a], [, b]) => heightOf(a) - heightOf(b))
    .map(([taker]) => taker);
  const column = (places: readonly number[], x: number, side: string): [number, Spot][] =>
    places.map((at, row) => [at, { x, y: -(row + 0.5) / places.length, side }]);
  return new Map([...column(givers, 0, 'middle left'), ...column(takers, 1, 'middle right')]);
}
