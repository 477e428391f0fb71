import { error, Refusal } from '../../tables/findings.ts';
import type { AnyFeed, Fed, Feed, FeedRequest, OutbreakFeed, PlanFeed } from './feed.ts';
import { supplyToAmbulance } from './to-ambulance.ts';
import { outbreakToBeds } from './to-beds.ts';
import { outbreakToOrders } from './to-orders.ts';
import { bedsToRoster, outbreakToRoster } from './to-roster.ts';
import { outbreakToSupply } from './to-supply.ts';

/** The plans of every morning, in the order of their cards. */
export const standardFeeds: readonly OutbreakFeed[] = [outbreakToBeds, outbreakToSupply, outbreakToOrders];

export const outbreakFeeds: readonly OutbreakFeed[] = [...standardFeeds, outbreakToRoster];

export const planFeeds: readonly PlanFeed[] = [bedsToRoster, supplyToAmbulance];

export const feeds: readonly AnyFeed[] = [...outbreakFeeds, ...planFeeds];

export const feedsFrom = (type: string): AnyFeed[] => feeds.filter(({ from }) => from === type);

export function feedAmong<Source>(all: readonly Feed<Source>[], id: string): Feed<Source> {
  const feed = all.find((candidate) => candidate.id === id);
  if (!feed) throw new Refusal(error('response:unknownFeed', { id }));
  return feed;
}

export const feedNamed = (id: string): AnyFeed => feedAmong(feeds, id);

export const planFeedNamed = (id: string): PlanFeed | undefined => planFeeds.find((feed) => feed.id === id);

/** Runs a feed, or refuses with the reason why the source's data allows no such plan. */
export function give<Source>(feed: Feed<Source>, source: Source, request: FeedRequest): Fed {
  const obstacle = feed.obstacle?.(source);
  if (obstacle) throw new Refusal(error(obstacle.code, obstacle.values));
  return feed.give(source, request);
}
