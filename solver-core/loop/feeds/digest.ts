// A response in brief, for its cards and its briefing.
import type { Text } from '../../tables/declare.ts';
import type { Message } from '../../tables/findings.ts';
import type { Tracked } from './consignments.ts';

/** `none`: not made yet. `waiting`: the data does not allow it, and `summary` says why. */
export type PlanState = 'none' | 'waiting' | 'stale' | 'failed' | 'draft' | 'approved';

export interface PlanDigest {
  readonly planner: string;
  readonly name: Text;
  /** The hospital, where the plan is about one. */
  readonly subject?: string;
  readonly state: PlanState;
  /** The approval's. */
  readonly number?: string;
  /** The plan in one sentence. A stale plan has none. */
  readonly summary?: Message;
  /** What to open, send and order, the most important first. */
  readonly actions: readonly Message[];
}

export interface Digest {
  readonly plans: readonly PlanDigest[];
  readonly underway: readonly Tracked[];
}
