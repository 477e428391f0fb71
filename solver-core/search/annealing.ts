import type { Random } from './random.ts';

const DRAWS = 4096;
/** Drawing from a table of these spares a logarithm for each move. */
const EXPONENTIALS = Float64Array.from({ length: DRAWS }, (_, position) => -Math.log((position + 0.5) / DRAWS));

/** How much worse a move may be and still be taken: Metropolis's rule, drawn first so that pricing can end early. */
export const allowanceAt = (temperature: number, random: Random): number =>
  temperature * EXPONENTIALS[random.below(DRAWS)];

/** The temperature at this share of a run that cools geometrically from `hot` to `cold`. */
export const cooled = (hot: number, cold: number, progress: number): number =>
  hot > 0 ? hot * (cold / hot) ** progress : 0;
