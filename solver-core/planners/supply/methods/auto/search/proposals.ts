import type { Random } from '../../../../../search/random.ts';
import type { Problem } from '../../../problem.ts';
import type { Shipping } from '../shipping/shipping.ts';
import type { Transfers } from './transfers.ts';

const EVERY_GROUP = 0b1111;
const PATIENTS = 0b1110;

/**
 * Drafts random changes to the transfers that keep the rules. A ratio gains ever more as its need shrinks, so good
 * plans relieve few hospitals deeply: many drafts move a whole group, or just enough for one supply to suffice.
 */
export class Proposals {
  private readonly problem: Problem;
  private readonly transfers: Transfers;
  private readonly shipping: Shipping;
  private readonly random: Random;

  constructor(problem: Problem, transfers: Transfers, shipping: Shipping, random: Random) {
    this.problem = problem;
    this.transfers = transfers;
    this.shipping = shipping;
    this.random = random;
  }

  draft(): void {
    const { random, problem, transfers } = this;
    const kind = random.next();
    const group = random.below(4);
    const home = random.below(problem.civilians);
    if (kind < 0.3) return this.send(home, group, this.countToMove(home, group, transfers.people[4 * home + group], 1));
    if (kind < 0.38) return this.relieve(home, this.someGroups());

    const host = this.near(transfers.partners[group][home]);
    if (host < 0 || transfers.sendersTo(host, group).length === 0) return;
    const sender = random.pick(transfers.sendersTo(host, group));
    const sent = transfers.amount(sender, host, group);
    if (kind < 0.68) {
      const count = this.countToMove(sender, group, sent, -1);
      transfers.shift(sender, host, group, -count);
      if (random.chance(0.6)) this.refill(host, group);
    } else if (kind < 0.88) this.redirect(sender, host, group, random.chance(0.6) ? sent : this.someOf(sent));
    else if (kind < 0.998) {
      const groups = this.someGroups() | (1 << group);
      this.recall(sender, groups, random.chance(0.5));
      if (random.chance(0.6)) this.relieve(this.near(transfers.partners[group][host], 0.05), groups);
    } else this.vacate(host, this.someGroups());
  }

  /** One of a list that is sorted by fare, the first ones likeliest; −1 if it is empty. */
  private near(partners: readonly number[], keenness = 0.45): number {
    if (partners.length === 0) return -1;
    return partners[Math.floor(-Math.log(1 - this.random.next()) / keenness) % partners.length];
  }

  private someGroups(): number {
    const draw = this.random.next();
    return draw < 0.35 ? PATIENTS : draw < 0.55 ? EVERY_GROUP : 1 + this.random.below(EVERY_GROUP);
  }

  /** From 1 to `most`, with every order of magnitude as likely. */
  private someOf(most: number): number {
    return Math.min(most, Math.floor(Math.exp(this.random.next() * Math.log(most + 1))));
  }

  /** How many of at most `most` to send (direction 1) or bring back (−1). */
  private countToMove(home: number, group: number, most: number, direction: number): number {
    const { random, shipping } = this;
    const draw = random.next();
    if (draw < 0.25 || most <= 1) return most;
    const supplies = this.problem.supplies.length;
    for (let attempt = 0; draw < 0.65 && attempt < 4; attempt++) {
      const supply = random.below(supplies);
      const excess = shipping.need(home, supply) - shipping.held[home * supplies + supply];
      const count = direction * Math.ceil(excess / shipping.perPerson[4 * supply + group] - 1e-9);
      if (count >= 1 && count <= most) return count;
    }
    return this.someOf(most);
  }

  /** Sends people to a host nearby, making room there or going on to the next. */
  private send(home: number, group: number, count: number): void {
    const { transfers, random } = this;
    const host = this.near(transfers.partners[group][home]);
    if (host < 0 || count === 0) return;
    if (random.chance(0.6)) this.makeRoom(host, group, count, home);
    const admitted = Math.min(count, transfers.room(host, group));
    transfers.shift(home, host, group, admitted);
    if (admitted < count) this.place(home, group, count - admitted, host);
  }

  /** Sends people to the cheapest hosts that have room, other than `except`. */
  private place(home: number, group: number, count: number, except: number): void {
    const { transfers } = this;
    const hosts = transfers.partners[group][home];
    for (let at = 0; at < hosts.length && at < 8 && count > 0; at++) {
      const admitted = hosts[at] === except ? 0 : Math.min(count, transfers.room(hosts[at], group));
      transfers.shift(home, hosts[at], group, admitted);
      count -= admitted;
    }
  }

  private makeRoom(host: number, group: number, count: number, newcomer: number): void {
    const { transfers, random } = this;
    for (let attempt = 0; attempt < 3; attempt++) {
      const lacking = count - transfers.room(host, group);
      if (lacking <= 0) return;
      // Groups compete for fixed supplies, so room may also come from another.
      const other = random.chance(0.85) ? group : random.below(4);
      const senders = transfers.sendersTo(host, other);
      const sender = senders.length > 0 ? random.pick(senders) : newcomer;
      if (sender === newcomer && other === group) continue;
      const sent = transfers.amount(sender, host, other);
      const leaving = other === group ? Math.min(sent, lacking) : this.someOf(sent);
      transfers.shift(sender, host, other, -leaving);
      if (random.chance(0.4)) this.place(sender, other, leaving, host);
    }
  }

  /** Gives a host's free places to a hospital that sends there already, or to another nearby. */
  private refill(host: number, freed: number): void {
    const { transfers, random } = this;
    const group = random.chance(0.9) ? freed : random.below(4);
    const senders = transfers.sendersTo(host, group);
    const isKnown = senders.length > 0 && random.chance(0.4);
    const home = isKnown ? random.pick(senders) : this.near(transfers.partners[group][host], 0.07);
    if (home >= 0)
      transfers.shift(home, host, group, Math.min(transfers.people[4 * home + group], transfers.room(host, group)));
  }

  /** Moves people to another host, in exchange for some of its own if it is full. */
  private redirect(home: number, from: number, group: number, count: number): void {
    const { transfers, random } = this;
    const to = this.near(transfers.partners[group][home]);
    if (to === from) return;
    const lacking = count - transfers.room(to, group);
    const senders = transfers.sendersTo(to, group);
    const other = lacking > 0 && senders.length > 0 ? random.pick(senders) : home;
    const exchanged = other === home ? 0 : Math.min(lacking, transfers.amount(other, to, group));
    transfers.shift(other, to, group, -exchanged);
    const moved = Math.min(count, transfers.room(to, group));
    transfers.shift(home, from, group, -moved);
    transfers.shift(home, to, group, moved);
    if (exchanged > 0) this.place(other, group, exchanged, to);
  }

  private relieve(home: number, groups: number): void {
    for (let group = 0; group < 4 && home >= 0; group++)
      if (groups & (1 << group)) this.send(home, group, this.transfers.people[4 * home + group]);
  }

  private recall(home: number, groups: number, refills: boolean): void {
    const { transfers } = this;
    for (let group = 0; group < 4; group++) {
      if (!(groups & (1 << group))) continue;
      for (const host of transfers.partners[group][home]) {
        const sent = transfers.amount(home, host, group);
        transfers.shift(home, host, group, -sent);
        if (sent > 0 && refills) this.refill(host, group);
      }
    }
  }

  /** A host that lacks a supply loses its whole weight with the first arrival, so it may pay to empty it. */
  private vacate(host: number, groups: number): void {
    const { transfers } = this;
    const goesElsewhere = this.random.chance(0.5);
    for (let group = 0; group < 4; group++) {
      const senders = transfers.sendersTo(host, group);
      while (groups & (1 << group) && senders.length > 0) {
        const [home, sent] = [senders[0], transfers.amount(senders[0], host, group)];
        transfers.shift(home, host, group, -sent);
        if (goesElsewhere) this.place(home, group, sent, host);
      }
    }
  }
}
