import { error, Refusal } from '../../tables/findings.ts';
import type { Fed, Feed, FeedInput, Source } from './feed.ts';
import { outbreakSource } from './outbreak/source.ts';
import { supplyToAmbulance } from './to-ambulance.ts';
import { outbreakToBeds } from './to-beds.ts';
import { outbreakToOrders } from './to-orders.ts';
import { bedsToRoster, outbreakToRoster } from './to-roster.ts';
import { outbreakToSupply } from './to-supply.ts';

/** In the order of the cards. */
export const feeds: readonly Feed[] = [
  outbreakToBeds,
  outbreakToSupply,
  outbreakToOrders,
  outbreakToRoster,
  bedsToRoster,
  supplyToAmbulance,
];

/** By planner. */
export const sources: Readonly<Record<string, Source | undefined>> = { outbreak: outbreakSource };

export const feedsFrom = (planner: string): Feed[] => feeds.filter(({ from }) => from === planner);

export const standardFeedsFrom = (planner: string): Feed[] => feedsFrom(planner).filter(({ isStandard }) => isStandard);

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
