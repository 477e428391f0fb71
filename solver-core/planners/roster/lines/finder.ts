import { clamp, sumOf } from '../../../search/numbers.ts';
import { beamThrough } from './beam.ts';
import type { Line } from './day-options.ts';
import { Network } from './network.ts';
import { Outlook } from './outlook.ts';
import type { Corridor } from './outlook.ts';
import type { LineRules, Total } from './rulebook.ts';

export interface Quest {
  /** Only a line that costs less is of use. */
  readonly cutoff?: number;
  /** How many duties ahead of or behind `near` a line may be at any time. Infinite for every line. */
  readonly margin: number;
  /** Without it, the pace is that of the cheapest line heedless of totals. */
  readonly near?: Line;
  /** How many lines are followed at once where there are quotas. */
  readonly width: number;
}

export interface Found {
  readonly line?: Line;
  /** No line costs less. */
  readonly bound: number;
}

const MOST_ATTEMPTS = 9;

let shared = new Outlook(new Network(0, 0));

function outlookWithRoomFor({ days, stateCount, alike }: LineRules): Outlook {
  const { nodeRoom, arcRoom } = shared.network;
  const nodes = (days + 1) * stateCount;
  if (nodes > nodeRoom || nodes * alike.length > arcRoom)
    shared = new Outlook(new Network(Math.max(nodes, nodeRoom), Math.max(nodes * alike.length, arcRoom)));
  return shared;
}

export function totalOf({ adds }: Total, line: Line): number {
  let total = 0;
  for (let day = 0; day < line.length; day++) total += adds[line[day]];
  return total;
}

export function costOf(costs: Float64Array, line: Line): number {
  const options = costs.length / line.length;
  let cost = 0;
  for (let day = 0; day < line.length; day++) cost += costs[day * options + line[day]];
  return cost;
}

/** 1 on the first day that is worked of a weekend. */
export function opensWeekend({ weekendMate }: LineRules, line: Line, day: number): number {
  const mate = weekendMate[day];
  return line[day] > 0 && (mate > day || (mate < day && (mate < 0 || line[mate] === 0))) ? 1 : 0;
}

/**
 * Finds one person's cheapest line under any costs. Hours and weekends are kept exactly by a dynamic programme.
 * Quotas are priced in it, and kept by a beam search that it guides.
 */
export class LineFinder {
  readonly rules: LineRules;
  /** By quota: a Lagrange multiplier, which each search improves for the next. */
  private readonly quotaPrices: Float64Array;
  private readonly surcharges: Float64Array;
  private readonly longestDay: number;

  constructor(rules: LineRules) {
    this.rules = rules;
    this.quotaPrices = new Float64Array(rules.quotas.length);
    this.surcharges = new Float64Array(rules.optionCount);
    this.longestDay = Math.max(...rules.alike.map(([option]) => rules.load.adds[option]));
  }

  /** Some line among those that `open` allows, if there is one. */
  any(open: Float64Array = this.rules.open): Line | undefined {
    const { optionCount, quotas } = this.rules;
    const ofOption = this.surcharges.map(
      (_, option) => sumOf(quotas, ({ adds }) => adds[option]) - 0.1 * Math.sign(option),
    );
    return this.insist(open.map((cost, at) => (cost < Infinity ? ofOption[at % optionCount] : cost)));
  }

  /** A cheap line, sought ever more widely until there is one. */
  insist(costs: Float64Array): Line | undefined {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const { line, bound } = this.find(costs, { margin: 2 * 3 ** attempt, width: 4 * 2 ** attempt });
      if (line || bound === Infinity) return line;
    }
    return undefined;
  }

  /** `costs` are by day and option, and infinite where an option is ruled out. */
  find(costs: Float64Array, quest: Quest): Found {
    const { rules, quotaPrices } = this;
    const { cutoff = Infinity } = quest;
    const outlook = outlookWithRoomFor(rules);
    const refund = sumOf(rules.quotas, ({ most }, quota) => most * quotaPrices[quota]);
    outlook.network.layOut(rules, costs, this.surcharges);
    const freeBound = outlook.network.freeCost[0] - refund;
    if (freeBound >= cutoff) return { bound: freeBound };
    const free = outlook.network.freeLine(rules.days);
    if (refund === 0 && this.keepsTotals(free)) return { line: free, bound: freeBound };
    if (!outlook.work(rules, this.corridorAround(quest.near ?? free, quest.margin))) return { bound: freeBound };

    const pricedBound = outlook.from(0, 0, 0) - refund;
    if (pricedBound >= cutoff) return { bound: outlook.isNarrowed ? freeBound : pricedBound };
    const [priced] = beamThrough(outlook, rules.days, [], 1, Infinity).lines;
    const excesses = rules.quotas.map((quota) => totalOf(quota, priced) - quota.most);
    if (excesses.every((excess, quota) => excess === 0 || (excess < 0 && quotaPrices[quota] === 0)))
      return { line: priced, bound: outlook.isNarrowed ? freeBound : pricedBound };

    const { lines, leastDropped } = beamThrough(outlook, rules.days, rules.quotas, quest.width, cutoff + refund);
    let [line, cost]: [Line | undefined, number] = [undefined, cutoff];
    for (const other of lines) if (costOf(costs, other) < cost) [line, cost] = [other, costOf(costs, other)];
    this.reprice(excesses, cost < Infinity ? cost - pricedBound : 1 + Math.abs(pricedBound));
    return { line, bound: outlook.isNarrowed ? freeBound : Math.min(cost, leastDropped - refund) };
  }

  private keepsTotals(line: Line): boolean {
    const { rules } = this;
    const isKept = (total: Total): boolean => totalOf(total, line) >= total.least && totalOf(total, line) <= total.most;
    return (
      isKept(rules.load) &&
      rules.quotas.every(isKept) &&
      sumOf(line, (_, day) => opensWeekend(rules, line, day)) <= rules.maxWeekends
    );
  }

  /** The line's own pace, bent so that it ends within the limits. */
  private corridorAround(line: Line, margin: number): Corridor {
    const { rules } = this;
    const { days } = rules;
    const [load, weekends] = [new Int32Array(days + 1), new Int32Array(days + 1)];
    for (let day = 0; day < days; day++) {
      load[day + 1] = load[day] + rules.load.adds[line[day]];
      weekends[day + 1] = weekends[day] + (rules.maxWeekends < Infinity ? opensWeekend(rules, line, day) : 0);
    }
    const bent = (pace: Int32Array, least: number, most: number): Int32Array => {
      const change = clamp(pace[days], least, most) - pace[days];
      if (change === 0) return pace;
      return pace.map((so, day) =>
        Math.round(so + change * (change > 0 || pace[days] === 0 ? day / days : so / pace[days])),
      );
    };
    return {
      load: bent(load, rules.load.least, rules.load.most),
      weekends: bent(weekends, 0, rules.maxWeekends),
      loadMargin: Math.min(1e8, Math.ceil(margin * Math.max(1, this.longestDay))),
      weekendMargin: Math.min(days, Math.ceil(margin / 3)),
    };
  }

  /** One subgradient step, as long as would close half the gap. */
  private reprice(excesses: readonly number[], gap: number): void {
    const { quotaPrices, surcharges } = this;
    const { quotas } = this.rules;
    const norm = sumOf(excesses, (excess, quota) => (excess > 0 || quotaPrices[quota] > 0 ? excess ** 2 : 0));
    excesses.forEach(
      (excess, quota) => (quotaPrices[quota] = Math.max(0, quotaPrices[quota] + (0.5 * gap * excess) / norm)),
    );
    for (let option = 0; option < surcharges.length; option++)
      surcharges[option] = sumOf(quotas, ({ adds }, quota) => adds[option] * quotaPrices[quota]);
  }
}
