// Runs the outbreak's feeds on one projection.
import { findingsOf, isError } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Projection } from '../projection/projection.ts';
import { morningOf } from '../state.ts';
import type { LoopState } from '../state.ts';
import type { Fed, FeedRequest } from './feed.ts';
import { feedAmong, give, outbreakFeeds } from './index.ts';

export interface FeedOrder {
  readonly feed: string;
  readonly request: FeedRequest;
  /** Its approved plan, with the approvals that the plan did not know of, its own among them. */
  readonly approved?: { readonly number: string; readonly asOf?: string; readonly unknown: readonly string[] };
}

/** `unaware` is what the feed gives without the unknown approvals. If the approved plan was given the same, it still holds. */
export type Feeding = { readonly fed: Fed; readonly unaware?: Fed } | { readonly failure: readonly Finding[] };

/** A feed that fails leaves the others whole. */
export function feedAll(state: LoopState, projection: Projection, orders: readonly FeedOrder[]): Feeding[] {
  const projections = new Map<string, Projection | undefined>([['', projection]]);
  const without = (approvals: readonly string[]): Projection | undefined => {
    const key = approvals.join();
    if (!projections.has(key)) projections.set(key, morningOf(state, approvals)?.projection);
    return projections.get(key);
  };
  return orders.map(({ feed: id, request, approved }) => {
    try {
      const feed = feedAmong(outbreakFeeds, id);
      const fed = give(feed, projection, request);
      const isOverruled = projection.lines.some(
        ({ approval, marks }) => approval === approved?.number && marks.length > 0,
      );
      const earlier =
        approved && approved.asOf === fed.basis.asOf && !isOverruled ? without(approved.unknown) : undefined;
      return { fed, unaware: earlier && give(feed, earlier, request) };
    } catch (thrown) {
      return { failure: findingsOf(thrown).filter(isError) };
    }
  });
}
