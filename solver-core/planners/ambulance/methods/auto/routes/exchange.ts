import type { Random } from '../../../../../search/random.ts';
import { patientOf, pickUpOf } from '../../../routes/scheduling/network.ts';
import type { Route } from '../../../routes/scheduling/route.ts';
import type { Draft } from './draft.ts';

/** A stretch that is not the rest of the day ends with the trip that is so many stops on, at most. */
const MOST_STOPS = 8;

/** The first position from this one on after which the vehicle is empty. */
function emptyFrom({ at, size }: Route, position: number): number {
  while (position < size && at.load[position] > 0) position++;
  return Math.min(position, size);
}

/** A position after which the vehicle is empty, just before or just after the moment. */
function emptyNear(route: Route, moment: number, random: Random): number {
  const { times, load } = route.at;
  let position = 0;
  while (position < route.size && times[position + 1] < moment) position++;
  if (random.chance(0.5)) while (position > 0 && load[position] > 0) position--;
  return emptyFrom(route, position);
}

/** The stops of a route that follow position `after`, up to position `last`. */
type Stretch = readonly [route: Route, after: number, last: number];

function mayTake(draft: Draft, [host]: Stretch, [{ at }, after, last]: Stretch): boolean {
  for (let position = after + 1; position <= last; position++)
    if (!draft.situation.mayCarry(host.outset.vehicle, patientOf(at.nodes[position]))) return false;
  return true;
}

/** The driving added at the two joins, or Infinity if the guest's first stop would be reached too late. */
function joinsOf([{ at: host }, after, last]: Stretch, [{ at: guest }, guestAfter, guestLast]: Stretch): number {
  const cut = host.leg[after] + (last > after ? host.leg[last] : 0);
  if (guestLast === guestAfter) return host.drives[after][host.place[last + 1]] - cut;
  const approach = host.drives[after][guest.place[guestAfter + 1]];
  if (host.times[after] + approach > guest.closes[guestAfter + 1]) return Infinity;
  return approach + guest.drives[guestLast][host.place[last + 1]] - cut;
}

function splice(draft: Draft, [host, after, last]: Stretch, guest: Stretch): number {
  const route = draft.spare().begin(host.outset, host.size + guest[0].size);
  route.copy(host, 0, after).copy(guest[0], guest[1], guest[2]).copy(host, last, host.size);
  const isKept = route.time();
  const change = draft.replace(route);
  return isKept ? change : Infinity;
}

/** Has two vehicles trade these stretches, if that keeps the rules and costs no more than `allowance`. */
export function trade(draft: Draft, one: Stretch, other: Stretch, allowance: number): boolean {
  if (!mayTake(draft, one, other) || !mayTake(draft, other, one)) return false;
  const first = splice(draft, one, other);
  const isTaken = first < Infinity && first + splice(draft, other, one) <= allowance;
  if (isTaken) draft.keep(false);
  else draft.takeBack();
  return isTaken;
}

/** Tries to trade whole trips between two vehicles: a few, or all the rest of the day. Insertions seldom get there. */
export function exchangeTrips(draft: Draft, near: number, random: Random, allowance: number): boolean {
  const [one, other] = [draft.routes[draft.vehicleOf[near]] as Route | undefined, random.pick(draft.routes)];
  if (!one || one === other) return false;
  const momentAt = (position: number): number => random.between(one.at.times[position], one.at.times[position + 1]);
  const after = emptyNear(one, one.at.times[one.at.nodes.indexOf(pickUpOf(near), 1)], random);
  const otherAfter = emptyNear(other, momentAt(after), random);
  const last = random.chance(0.5) ? one.size : emptyFrom(one, after + random.integer(1, MOST_STOPS));
  const otherLast = last === one.size ? other.size : Math.max(otherAfter, emptyNear(other, momentAt(last), random));
  if (last === after && otherLast === otherAfter) return false;
  const [given, taken]: Stretch[] = [
    [one, after, last],
    [other, otherAfter, otherLast],
  ];
  const driving = joinsOf(given, taken) + joinsOf(taken, given);
  const isOnlyDriving = draft.situation.problem.routing.waitingWeight === 0 && draft.situation.network.movePrice === 0;
  return driving <= (isOnlyDriving ? allowance : Number.MAX_VALUE) && trade(draft, given, taken, allowance);
}
