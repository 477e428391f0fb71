import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { Futures } from '../demand/futures.ts';
import type { Policy } from '../stock/policy.ts';
import { Playout } from './playout.ts';
import type { Grid, Problem } from '../problem.ts';

/** A mean, and half the width of its 95% confidence interval. */
export interface Estimate {
  readonly mean: number;
  readonly margin: number;
}

export interface Simulation {
  readonly futures: number;
  readonly cost: Estimate;
  /** The share of demand met. */
  readonly service: Estimate;
  /** One for each future. */
  readonly costs: readonly number[];
  readonly services: readonly number[];
  /** The rest are means over the futures. */
  readonly shortageCost: number;
  readonly demanded: number;
  readonly lost: Grid;
  readonly wasted: number;
  readonly expired: number;
}

/** What the futures would cost if each were known beforehand: `extras.foresight` of the method `sm`. */
export interface Foresight {
  readonly futures: number;
  readonly cost: Estimate;
  /** The mean of the futures' lower bounds. */
  readonly bound: number;
}

/** Student's 97.5% points for 1 to 4 degrees of freedom; from there on the series below is within 0.2%. */
const STUDENT = [12.706, 4.303, 3.182, 2.776];
const student = (freedom: number): number =>
  STUDENT[freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;

export function estimateOf(samples: number[]): Estimate {
  const count = samples.length;
  const margin = count > 1 ? (student(count - 1) * sampleStandardDeviation(samples)) / Math.sqrt(count) : 0;
  return { mean: mean(samples), margin };
}

export function simulate(problem: Problem, policy: Policy, futures: Futures): Simulation {
  const playout = new Playout(problem, policy);
  const costs: number[] = [];
  const services: number[] = [];
  let [lost, demanded, shortageCost, expired] = [0, 0, 0, 0];
  for (const future of futures) {
    playout.run(future);
    costs.push(playout.cost);
    services.push(playout.demanded > 0 ? 1 - playout.lost / playout.demanded : 1);
    lost += playout.lost;
    expired += playout.expired;
    demanded += playout.demanded;
    shortageCost += playout.shortageCost;
  }
  const count = futures.length;
  return {
    futures: count,
    cost: estimateOf(costs),
    service: { mean: demanded > 0 ? 1 - lost / demanded : 1, margin: estimateOf(services).margin },
    costs,
    services,
    shortageCost: shortageCost / count,
    demanded: demanded / count,
    lost: playout.lostAt.map((total) => total / count),
    wasted: playout.wasted / count,
    expired: expired / count,
  };
}
