import { range, sum, sumOf } from '../../../../../search/numbers.ts';
import { placeOfGiver } from '../../../problem.ts';
import type { Hospital, Problem } from '../../../problem.ts';
import type { Channel, Delivery } from './channel.ts';

/** Who gives first where it makes no other difference. */
const TURNS: readonly Hospital['kind'][] = ['depot', 'closed', 'open', 'civilian'];

/** The givers of as few kinds as hold enough, in their turn and the best stocked first. */
function giversFor(total: number, left: readonly number[], turnOf: (giver: number) => number): number[] {
  const inTurn = range(left.length)
    .filter((giver) => left[giver] > 0)
    .sort((a, b) => turnOf(a) - turnOf(b) || left[b] - left[a]);
  let covered = 0;
  const last = inTurn.find((giver) => (covered += left[giver]) >= total) ?? inTurn[inTurn.length - 1];
  return inTurn.filter((giver) => turnOf(giver) <= turnOf(last));
}

/** The routes, as in `routeOf`, that other supplies already take. */
type Routes = ReadonlySet<number>;

function paired(
  problem: Problem,
  { stock, cheapest }: Channel,
  amounts: ArrayLike<number>,
  liked: Routes,
): Delivery[] | undefined {
  const [left, due] = [[...stock], Array.from(amounts)];
  const deliveries: Delivery[] = [];
  const deliver = (giver: number, to: number): void => {
    const units = Math.min(left[giver], due[to]);
    if (units > 0) deliveries.push({ giver, to, units });
    left[giver] -= units;
    due[to] -= units;
  };
  const isOpen = (giver: number, to: number): boolean => cheapest[to * stock.length + giver] < Infinity;
  for (let host = problem.civilians; host < due.length; host++) deliver(host - problem.civilians, host);

  const turnOf = (giver: number): number => TURNS.indexOf(problem.hospitals[placeOfGiver(problem, giver)].kind);
  const givers = giversFor(sum(due), left, turnOf);
  const takers = range(due.length).filter((to) => due[to] > 0);
  const choices = new Map(takers.map((to) => [to, sumOf(givers, (giver) => Number(isOpen(giver, to)))]));
  takers.sort((a, b) => choices.get(a)! - choices.get(b)! || due[b] - due[a]);
  const isNew = (giver: number, to: number): number => Number(!liked.has(to * stock.length + giver));
  const offersTo = (to: number): number[] => givers.filter((giver) => left[giver] > 0 && isOpen(giver, to));
  const snuggest = (to: number): number | undefined =>
    offersTo(to)
      .filter((giver) => left[giver] >= due[to])
      .sort(
        (a, b) =>
          Number(left[b] === due[to]) - Number(left[a] === due[to]) ||
          turnOf(a) - turnOf(b) ||
          isNew(a, to) - isNew(b, to) ||
          left[a] - left[b],
      )[0];
  const serve = (to: number): void => {
    while (due[to] > 0 && offersTo(to).length > 0) deliver(snuggest(to) ?? offersTo(to)[0], to);
  };
  // Those that one giver can serve come first, unless closed routes leave a hospital few to choose from.
  for (const to of takers) if (choices.get(to)! < givers.length || snuggest(to) !== undefined) serve(to);
  takers.forEach(serve);
  return sum(due) === 0 ? deliveries : undefined;
}

/**
 * Where transport is free: who gives each hospital its amount, in few shipments, from depots first, and along routes
 * that are taken anyway. Undefined if closed routes leave an amount that this quick rule cannot place.
 */
export function pairUp(
  problem: Problem,
  channel: Channel,
  amounts: ArrayLike<number>,
  taken: Routes,
): Delivery[] | undefined {
  const [together, apart] = [taken, new Set<number>()].map((liked) => paired(problem, channel, amounts, liked));
  return together && together.length <= (apart?.length ?? Infinity) ? together : apart;
}
