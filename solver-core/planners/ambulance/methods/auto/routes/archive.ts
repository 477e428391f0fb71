import { paretoFront, thinFront } from '../../../../../search/pareto.ts';
import { worthOf } from '../../../routes/worth.ts';
import type { Worth } from '../../../routes/worth.ts';
import type { Draft, Snapshot } from './draft.ts';

const MOST_PLANS = 8;
const GAIN = 1e-7;

/** The best plan met, and the best of those that carry more patients at the expense of priority. */
export class Archive {
  best: Snapshot;
  private readonly worth: Worth;
  private readonly byCount = new Map<number, Snapshot>();

  constructor(draft: Draft, worth: Worth) {
    this.best = draft.snapshot();
    this.worth = worth;
  }

  /** Returns whether the draft is the best so far. */
  offer(draft: Draft): boolean {
    const [priority, count, { cost }] = [-draft.lostPriority, -draft.waiting.length, draft];
    const beats = (other: Snapshot): boolean =>
      worthOf(this.worth, priority - other.priority, count - other.count) + (other.cost - cost) > GAIN;
    const isBest = beats(this.best);
    const rival = this.byCount.get(count);
    if (!isBest && (count <= this.best.count || (rival && !beats(rival)))) return false;
    const snapshot = draft.snapshot();
    this.byCount.set(count, snapshot);
    if (isBest) this.best = snapshot;
    return isBest;
  }

  front(): Snapshot[] {
    const { best } = this;
    const rankOf = ({ priority, count, cost }: Snapshot): number[] => [-priority, -count, cost];
    const tradeOffs = [...this.byCount.values()].filter(({ priority }) => priority < best.priority - GAIN);
    return thinFront(paretoFront([best, ...tradeOffs], rankOf), rankOf, MOST_PLANS);
  }
}
