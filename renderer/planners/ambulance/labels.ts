export type Point = readonly [x: number, y: number];

/** About the size of the plot, in pixels. */
const PLOT = 480;
const LINE = 13;
const MARKER = 6;
/** Plotly's text positions, each with its direction from the point. */
const SIDES = [
  ['top center', 0, 1],
  ['bottom center', 0, -1],
  ['middle right', 1, 0],
  ['middle left', -1, 0],
  ['top right', 1, 1],
  ['top left', -1, 1],
  ['bottom right', 1, -1],
  ['bottom left', -1, -1],
] as const;

/** Its centre and half its size. */
type Box = readonly [x: number, y: number, across: number, up: number];

const overlap = (a: Box, b: Box): number =>
  Math.max(0, a[2] + b[2] - Math.abs(a[0] - b[0])) * Math.max(0, a[3] + b[3] - Math.abs(a[1] - b[1]));

/** For each place in turn, the side on which its label covers least of the points and of the labels before it. */
export function sidesOf(
  labels: ReadonlyMap<number, string>,
  points: readonly (Point | undefined)[],
): Map<number, string> {
  const drawn = [...labels].flatMap(([place, text]) =>
    points[place] && text ? [{ place, text, point: points[place] }] : [],
  );
  const extentIn = (axis: number): number =>
    Math.max(...drawn.map(({ point }) => point[axis])) - Math.min(...drawn.map(({ point }) => point[axis]));
  const scale = PLOT / (Math.max(extentIn(0) / 1.3, extentIn(1)) || 1);
  const taken = drawn.map(({ point: [x, y] }): Box => [x * scale, y * scale, MARKER, MARKER]);
  return new Map(
    drawn.map(({ place, text, point: [x, y] }) => {
      const across = 3 * text.length + 3 * text.replace(/[ -~]/g, '').length;
      const options = SIDES.map(([side, right, up]) => {
        const box: Box = [
          x * scale + right * (across + MARKER),
          y * scale + up * (LINE / 2 + MARKER),
          across,
          LINE / 2,
        ];
        return { side, box, covered: taken.reduce((area, other) => area + overlap(box, other), 0) };
      });
      const best = options.reduce((least, option) => (option.covered < least.covered - 1 ? option : least));
      taken.push(best.box);
      return [place, best.side];
    }),
  );
}
