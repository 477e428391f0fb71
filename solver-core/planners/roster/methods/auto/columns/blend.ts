import type { Line } from '../../../lines/day-options.ts';
import { costOf } from '../../../lines/finder.ts';
import type { Quest } from '../../../lines/finder.ts';
import type { Span } from '../../../problem.ts';
import type { LineTerms } from './line-terms.ts';
import type { Market } from './market.ts';

/** A line that has had no share for so many searches is forgotten. */
const MOST_IDLE = 4;

/** A column of the master problem. */
export interface Column {
  readonly line: Line;
  readonly served: Int32Array;
  readonly cost: number;
  share: number;
  /** Searches since it last had a share. */
  idle: number;
}

function netCostOf({ cost, served }: Column, prices: Float64Array): number {
  let net = cost;
  for (let at = 0; at < served.length; at++) net -= prices[served[at]];
  return net;
}

/** One person's lines, with shares that add up to 1. They differ only within the window. */
export class Blend {
  readonly person: number;
  columns: Column[] = [];
  private readonly terms: LineTerms;
  private readonly market: Market;
  private readonly window: Span;
  private readonly costs: Float64Array;
  private readonly net: Float64Array;

  /** The market must already count `line` in full. */
  constructor(terms: LineTerms, market: Market, person: number, line: Line, window: Span, costs: Float64Array) {
    this.terms = terms;
    this.market = market;
    this.person = person;
    this.window = window;
    this.costs = costs;
    line.forEach((option, day) => (day < window.first || day > window.last) && this.closeAllBut(day, option));
    this.net = this.costs.slice();
    this.add(line).share = 1;
  }

  add(line: Line): Column {
    const served = Int32Array.from(this.terms.servedOn(this.person, line, this.window));
    const column = { line, served, cost: costOf(this.costs, line), share: 0, idle: 0 };
    this.columns.push(column);
    return column;
  }

  /** A pairwise Frank-Wolfe step: from the dearest line in use to the cheapest. */
  rebalance(): void {
    const { columns, market } = this;
    if (columns.length < 2) return;
    let cheapest = columns[0];
    let dearest = cheapest;
    let least = Infinity;
    let most = -Infinity;
    for (const column of columns) {
      const net = netCostOf(column, market.prices);
      if (net < least) {
        least = net;
        cheapest = column;
      }
      if (net > most && column.share > 0) {
        most = net;
        dearest = column;
      }
    }
    if (most - least < 1e-9) return;
    const share = market.trade(dearest.served, cheapest.served, most - least, dearest.share);
    dearest.share -= share;
    cheapest.share += share;
  }

  leastNetCost(prices: Float64Array): number {
    return this.columns.reduce((least, column) => Math.min(least, netCostOf(column, prices)), Infinity);
  }

  /** Adds a line that is cheaper at these prices than any it has, if it finds one. No line costs less than it returns. */
  seek(prices: Float64Array, quest: Quest): number {
    this.columns = this.columns.filter((column) => (column.idle = column.share > 0 ? 0 : column.idle + 1) <= MOST_IDLE);
    const cutoff = this.leastNetCost(prices);
    this.terms.deduct(this.person, this.costs, prices, this.net, this.window);
    const { line, bound } = this.terms.finders[this.person].find(this.net, {
      ...quest,
      cutoff: cutoff - 1e-7,
      near: this.leading().line,
    });
    if (line) this.add(line);
    return Math.min(bound, cutoff);
  }

  leading(): Column {
    return this.columns.reduce((a, b) => (b.share > a.share ? b : a));
  }

  /** By day and option. */
  shares(): Float64Array {
    const { count } = this.terms.options;
    const shares = new Float64Array(this.costs.length);
    for (const { line, share } of this.columns)
      if (share > 0)
        for (let day = this.window.first; day <= this.window.last; day++) shares[day * count + line[day]] += share;
    return shares;
  }

  shareOf(day: number, option: number): number {
    return this.columns.reduce((total, { line, share }) => (line[day] === option ? total + share : total), 0);
  }

  /** Decides one day, for an option that has a share. The lines that agree take over the others' shares. */
  decide(day: number, option: number): void {
    const kept = this.shareOf(day, option);
    for (const column of this.columns) {
      const share = column.line[day] === option ? column.share / kept : 0;
      if (share !== column.share) this.market.supply(column.served, share - column.share);
      column.share = share;
    }
    this.columns = this.columns.filter(({ line }) => line[day] === option);
    this.closeAllBut(day, option);
  }

  private closeAllBut(day: number, option: number): void {
    const { count } = this.terms.options;
    for (let other = 0; other < count; other++) if (other !== option) this.costs[day * count + other] = Infinity;
  }
}
