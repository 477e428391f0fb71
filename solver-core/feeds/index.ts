import { error, Refusal } from '../tables/findings.ts';
import type { Fed, Feed, FeedInput, Source } from './feed.ts';

/** In the order of the cards. */
export const feeds: readonly Feed[] = [];

/** By planner. */
export const sources: Readonly<Record<string, Source | undefined>> = {};

export const feedsFrom = (planner: string): Feed[] => feeds.filter(({ from }) => from === planner);

export function feedNamed(id: string): Feed {
  const feed = feeds.find((candidate) => candidate.id === id);
  if (!feed) throw new Refusal(error('response:unknownFeed', { id }));
  return feed;
}

/** Runs a feed, or refuses with the reason why the source's data allows no such plan. */
export function give(id: string, input: FeedInput): Fed {
  const feed = feedNamed(id);
  const obstacle = feed.obstacle?.(input.tables, input.plan);
  if (obstacle) throw new Refusal(error(obstacle.code, obstacle.values));
  return feed.give(input);
}
