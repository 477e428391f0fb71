import type { StopRule } from '../../../../../search/stop.ts';
import type { Line } from '../../../lines/day-options.ts';
import type { Blend } from './blend.ts';
import type { Master } from './master.ts';

/** A day on which a person's lines disagree, with the option that has the largest share. */
interface Doubt {
  readonly blend: Blend;
  readonly day: number;
  readonly option: number;
  readonly share: number;
}

const SURE = 0.995;
/** The least share that one step overrules, summed over its days. */
const LEAST_STEP = 0.3;
/** A day is left for a later step if deciding the others took more than a tenth of its share. */
const STILL_LEADING = 0.9;
const ROUNDS_PER_STEP = 2;

function doubtsOf({ blends, terms }: Master): Doubt[] {
  const { count } = terms.options;
  const doubts: Doubt[] = [];
  for (const blend of blends) {
    if (blend.leading().share > SURE) continue;
    const shares = blend.shares();
    for (let day = 0; day * count < shares.length; day++) {
      let option = 0;
      for (let other = 1; other < count; other++)
        if (shares[day * count + other] > shares[day * count + option]) option = other;
      const share = shares[day * count + option];
      if (share > 0 && share < SURE) doubts.push({ blend, day, option, share });
    }
  }
  return doubts.sort((a, b) => b.share - a.share);
}

/**
 * Makes the shares whole in about so many steps, or fewer if effort runs out. Each decides the days that are least in
 * doubt and then seeks lines that fit them. It gives up once no roster below `ceiling` is in sight.
 */
export function dive(master: Master, steps: number, stop: StopRule, ceiling = Infinity): Line[] | undefined {
  let spent = 0;
  for (let step = 0; ; step++) {
    const doubts = doubtsOf(master);
    if (doubts.length === 0 || !stop.another()) break;
    const progress = stop.progress();
    const stepsLeft = Math.max(1, Math.min(steps - step, (1 - progress) / Math.max(1e-9, progress - spent) - 1));
    spent = progress;
    const mass = doubts.reduce((total, { share }) => total + 1 - share, 0);
    let budget = Math.max(LEAST_STEP, mass / stepsLeft);
    for (const { blend, day, option, share } of doubts) {
      if (blend.shareOf(day, option) < STILL_LEADING * share) continue;
      blend.decide(day, option);
      if ((budget -= 1 - share) <= 0) break;
    }
    master.balance();
    for (let round = 0; round < ROUNDS_PER_STEP; round++) master.advance();
    if (master.estimate() > ceiling) {
      master.advance();
      if (master.estimate() > ceiling) return undefined;
    }
  }
  return master.rounded();
}
