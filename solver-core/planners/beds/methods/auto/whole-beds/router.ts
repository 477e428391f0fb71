import { range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { censusOf, DUST, roomFor } from '../../../accounts/ledger.ts';
import { longestStay } from '../../../problem.ts';
import type { Daily } from '../../../problem.ts';
import type { Allocation } from './allocation.ts';
import { Chains, tryChain } from './chains.ts';

/** The published model splits patients, so its flows are refined in these steps. */
const FRACTIONS = [1, 0.1, 0.01, 0.001];
/** A gain below this is in coverage alone. Rounds go on finding such crumbs for a long time, so they are rationed. */
const CRUMB = 0.1;
const ARCS_FOR_CRUMBS = 10_000;
/** A round across days finds few chains however large it is, so a large problem gets fewer at a time. */
const ARCS_ACROSS_DAYS = 300_000;

/** Decides where patients go, for the beds that the allocation has. */
export class Router {
  /** Makes each single day's flows the best there are, crumbs and all. */
  isThorough = false;
  private readonly allocation: Allocation;
  private readonly chains: Chains;
  private readonly stop: StopRule;

  constructor(allocation: Allocation, random: Random, stop: StopRule) {
    [this.allocation, this.stop] = [allocation, stop];
    this.chains = new Chains(allocation, random);
  }

  /** Fills an empty allocation, day by day, with whole patients close to these admissions. */
  follow(admitted: readonly Daily[]): void {
    const { allocation } = this;
    const { problem, committed } = allocation.terms;
    const census = admitted.map((arrivals, at) => censusOf(arrivals, allocation.network.stays[at], committed[at]));
    allocation.target = new Float64Array(allocation.admitted.length);
    for (let day = 0; day < problem.dates.length; day++) this.followDay(census, day, allocation.target);
    allocation.target = undefined;
  }

  /** Sends everyone still waiting to the nearest free bed. It is what remains when there is no time for chains. */
  fill(): void {
    for (let arc = 0; arc < this.allocation.flows.length; arc++) this.admit(arc, Infinity);
  }

  /** Sends a day's waiting patients to the nearest beds below the safe level: first choices first, then second. */
  fillSafely(day: number): void {
    const { allocation } = this;
    const { firstArc, firstGroup, cellOf, days } = allocation.network;
    const { departments } = allocation.terms.problem;
    let groups = range(firstGroup[day + 1] - firstGroup[day]).map((position) => firstGroup[day] + position);
    for (let choice = 0; groups.length > 0; choice++) {
      groups = groups.filter(
        (group) => allocation.waiting[group] >= 1 && firstArc[group] + choice < firstArc[group + 1],
      );
      for (const arc of groups.map((group) => firstArc[group] + choice)) {
        const at = Math.floor(cellOf[arc] / days);
        this.admit(arc, departments[at].safeShare * allocation.beds[at][day] - allocation.occupied[at][day] + DUST);
      }
    }
  }

  /** Sends up to `most` patients along an arc, as far as there are patients and beds. */
  admit(arc: number, most: number): void {
    const { allocation } = this;
    const { cellOf, groupOf, days, stays } = allocation.network;
    const { isPublished } = allocation.terms.problem;
    const wanted = Math.min(most, allocation.waiting[groupOf[arc]]);
    if (wanted <= 0) return;
    const at = Math.floor(cellOf[arc] / days);
    const room = Math.floor(
      roomFor(allocation.beds[at], allocation.occupied[at], cellOf[arc] % days, stays[at]) + DUST / 2,
    );
    const patients = Math.min(isPublished ? wanted : Math.floor(wanted), room);
    if (patients > 0) allocation.send(arc, patients);
  }

  /** Aims at the sketch's occupancy rather than its admissions, so that rounding errors do not pile up. */
  private followDay(census: readonly Daily[], day: number, target: Float64Array): void {
    const { allocation } = this;
    const { days, firstArc, firstGroup, cellOf, groupOf, km, earlier } = allocation.network;
    census.forEach((occupied, at) => (target[at * days + day] = occupied[day] - allocation.occupied[at][day]));
    const first = firstArc[firstGroup[day]];
    const arcs = range(firstArc[firstGroup[day + 1]] - first).map((position) => first + position);
    // Those with the least choice go first, or chains would have to make room for each of them.
    const choice = (arc: number): number => firstArc[groupOf[arc] + 1] - firstArc[groupOf[arc]];
    for (const arc of arcs.sort((a, b) => earlier[b] - earlier[a] || choice(a) - choice(b) || km[a] - km[b]))
      this.admit(arc, Math.floor(target[cellOf[arc]] - allocation.admitted[cellOf[arc]] + DUST));
    this.exhaust(day, day + 1);
  }

  /** Improves the flows around each run of unsettled days. */
  reroute(): void {
    const { unsettled, terms } = this.allocation;
    const reach = longestStay(terms.problem) - 1;
    const isNear = Array.from(unsettled, (_, day) =>
      unsettled.subarray(Math.max(0, day - reach), day + reach + 1).includes(1),
    );
    unsettled.fill(0);
    for (const step of terms.problem.isPublished ? FRACTIONS : [1]) {
      this.chains.step = step;
      for (let day = 0, from = 0; day < isNear.length; day++) {
        if (isNear[day]) this.exhaust(day, day + 1);
        else from = day + 1;
        if (reach > 0 && isNear[day] && !isNear[day + 1]) this.exhaust(from, day + 1);
      }
    }
    this.chains.step = 1;
    if (terms.problem.isPublished) this.admitRemainders();
    else if (this.stop.secondsLeft() === 0) this.fill();
  }

  /** Fractions too small for the finest step. */
  private admitRemainders(): void {
    const { flows, waiting, network } = this.allocation;
    flows.forEach((_, arc) => {
      const remainder = waiting[network.groupOf[arc]];
      if (remainder > 1e-9 && remainder < Math.min(...FRACTIONS))
        tryChain(this.allocation, [{ arc, sign: 1 }], remainder);
    });
  }

  /** Looks for chains among these days until there is none, or the rounds that gained only crumbs have had their share. */
  exhaust(from: number, to: number): void {
    const { firstArc, firstGroup } = this.allocation.network;
    const arcs = firstArc[firstGroup[to]] - firstArc[firstGroup[from]];
    let ration = to - from > 1 ? 2 : this.isThorough ? Infinity : Math.max(2, ARCS_FOR_CRUMBS / (1 + arcs));
    let rounds = to - from > 1 ? Math.max(2, ARCS_ACROSS_DAYS / (1 + arcs)) : Infinity;
    while (ration > 0 && rounds-- > 0 && this.stop.secondsLeft() > 0) {
      const gain = this.chains.round(from, to);
      if (gain === 0) return;
      if (gain < CRUMB * this.chains.step) ration--;
    }
  }
}
