import { extensionsFor, isAffordable, lackFor } from '../../../accounts/extensions.ts';
import type { Extension } from '../../../accounts/extensions.ts';
import { DUST, freeInTurn } from '../../../accounts/ledger.ts';
import type { Allocation } from './allocation.ts';

const byThrift = (a: Extension, b: Extension): number =>
  a.cost[a.cost.length - 1] - b.cost[b.cost.length - 1] || a.bedDays - b.bedDays;

function freeAt(allocation: Allocation, cell: number): number[] {
  const { days, stays } = allocation.network;
  const at = Math.floor(cell / days);
  const admitted = allocation.admitted.subarray(at * days, (at + 1) * days);
  return freeInTurn(allocation.beds[at], allocation.occupied[at], admitted, cell % days, stays[at]);
}

/** A quick test that spares working out the ways: whether the money could run any bed there for a day. */
function hasAnyMoney({ terms, network, balance }: Allocation, cell: number): boolean {
  const [at, day] = [Math.floor(cell / network.days), cell % network.days];
  const { operatingCost, expansionCost, wards, kind, maxBeds } = terms.problem.departments[at];
  let [spare, cheapest, dearestOpening] = [Infinity, Infinity, 0];
  for (let on = network.days - 1; on >= day; on--) {
    if (on >= Math.min(day + kind.stay, network.days) - 1) spare = Math.min(spare, balance[on]);
    dearestOpening = Math.max(dearestOpening, expansionCost[on]);
    if (maxBeds > 0 && on < day + kind.stay)
      cheapest = Math.min(cheapest, operatingCost[on] + expansionCost[on] - dearestOpening);
  }
  return cheapest <= spare || wards.some((ward) => terms.problem.wards[ward].dailyCost <= spare);
}

/** Opens a bed for one more of a group's patients and returns its arc: the nearest own bed that the money allows, or a cheaper ward. */
function openFor(allocation: Allocation, group: number, isHopeless: Uint8Array): number | undefined {
  const { terms, network, balance } = allocation;
  const { firstArc, cellOf, days } = network;
  let best: { arc: number; way: Extension } | undefined;
  for (let arc = firstArc[group]; arc < firstArc[group + 1]; arc++) {
    const cell = cellOf[arc];
    if (!isHopeless[cell] && !hasAnyMoney(allocation, cell)) isHopeless[cell] = 1;
    if (isHopeless[cell]) continue;
    const lack = lackFor(Math.floor(cell / days), cell % days, freeAt(allocation, cell), 1);
    const ways = extensionsFor(terms.problem, terms, allocation, lack).filter((way) => isAffordable(way, balance));
    if (ways.length === 0) isHopeless[cell] = 1;
    for (const way of ways) if (!best || byThrift(way, best.way) < 0) best = { arc, way };
    if (best?.way.spans.size === 0) break;
  }
  if (!best) return undefined;
  allocation.setOwn(Math.floor(cellOf[best.arc] / days), best.way.own);
  for (const [ward, span] of best.way.spans) allocation.setSpan(ward, span);
  return best.arc;
}

/** Sends a group's patients to the beds that are theirs by turn. False if none could go. */
function takeTurn(allocation: Allocation, arc: number): boolean {
  const { cellOf, groupOf, days } = allocation.network;
  const [at, day] = [Math.floor(cellOf[arc] / days), cellOf[arc] % days];
  const before = allocation.waiting[groupOf[arc]];
  if (before < 1 || allocation.beds[at][day] - allocation.occupied[at][day] < 1 - DUST / 2) return false;
  const free = Math.floor(Math.min(...freeAt(allocation, cellOf[arc])) + DUST / 2);
  if (free < 1) return false;
  allocation.send(arc, Math.min(before, free));
  allocation.evict(at);
  // A later arrival who is locked in keeps the bed.
  return allocation.waiting[groupOf[arc]] < before;
}

/**
 * Nobody waits for a later patient. Day by day, whoever has no bed takes one in reach that only a later arrival would
 * use, or that the money left can open. That displaces at most one later arrival, so it never admits fewer.
 */
export function admitInTurn(allocation: Allocation): void {
  const { waiting, network, terms } = allocation;
  if (terms.problem.isPublished) return;
  const isHopeless = new Uint8Array(allocation.admitted.length);
  for (let group = 0; group < waiting.length; group++) {
    if (waiting[group] < 1) continue;
    for (let arc = network.firstArc[group]; arc < network.firstArc[group + 1]; arc++) takeTurn(allocation, arc);
    while (waiting[group] >= 1) {
      const arc = openFor(allocation, group, isHopeless);
      if (arc === undefined) break;
      if (!takeTurn(allocation, arc)) isHopeless[network.cellOf[arc]] = 1;
    }
  }
}
