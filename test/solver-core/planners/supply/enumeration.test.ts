import { expect, test } from 'vitest';
import { supply } from '../../../../solver-core/planners/supply/index.ts';
import { Annealer } from '../../../../solver-core/planners/supply/methods/auto/search/annealer.ts';
import { Relaxation } from '../../../../solver-core/planners/supply/methods/auto/bound/relaxation.ts';
import {
  hasTransfers,
  isFree,
  scopeOf,
} from '../../../../solver-core/planners/supply/methods/auto/model/open-decisions.ts';
import { freePlan } from '../../../../solver-core/planners/supply/methods/auto/search/free-run.ts';
import { Sweep } from '../../../../solver-core/planners/supply/methods/auto/search/sweep.ts';
import { countedInPacks } from '../../../../solver-core/planners/supply/methods/in-packs.ts';
import type { Problem } from '../../../../solver-core/planners/supply/problem.ts';
import type { SupplyPlan } from '../../../../solver-core/planners/supply/tables.ts';
import { requireCase } from '../../../../solver-core/plans/judge.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { paretoFront } from '../../../../solver-core/search/pareto.ts';
import type { Rank } from '../../../../solver-core/search/pareto.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { move, oddCase, oddSharingCase, run, ship, town } from './cases.ts';

/** The front by `evaluate` alone: each decision grows until a rule breaks, which no later decision can mend. */
function enumerated(problem: Problem): Rank[] {
  const named = (...kinds: string[]) =>
    problem.hospitals.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
  const [civilian, open, everyone] = [named('civilian'), named('open'), [...problem.hospitalAt.keys()]];
  const pairs = (froms: string[], tos: string[]) => froms.flatMap((from) => tos.map((to) => [from, to]));
  const [{ name, pack }] = problem.supplies;
  const rows = [
    ...[...pairs(everyone, open), ...pairs(everyone, civilian)].map(
      ([from, to]) =>
        (count: number) =>
          ship(from, to, count * pack, name),
    ),
    ...pairs(civilian, open).flatMap(([from, to]) =>
      ['mild', 'severe'].map((group) => (count: number) => move(from, to, count, group)),
    ),
  ];
  const ranks: Rank[] = [];
  const extend = (plan: Row[], first: number): boolean => {
    const tables = { Shipments: plan.filter((row) => row.Supply), Transfers: plan.filter((row) => row.Group) };
    const { rank, findings } = supply.evaluate(problem, tables as unknown as SupplyPlan);
    if (findings.some(isError)) return false;
    ranks.push(rank);
    for (let next = first; next < rows.length; next++)
      for (let count = 1; extend([...plan, rows[next](count)], next + 1);) count++;
    return true;
  };
  extend([], 0);
  return paretoFront(ranks, (rank) => rank);
}

const tiny = [town, ...range(24).map((seed) => oddCase(seed, { civilian: 2, military: 2, supplies: 2, most: 2 }))];
const tinySharing = range(60).map((seed) =>
  oddSharingCase(seed, { civilian: 3 - (seed % 2), military: seed % 2, supplies: 2, most: 2 }),
);
const fronts = new Map<Tables, Rank[]>();
function frontOf(tables: Tables): Rank[] {
  if (!fronts.has(tables)) fronts.set(tables, enumerated(requireCase(supply, tables).problem));
  return fronts.get(tables)!;
}
const rounded = (ranks: readonly Rank[]) => ranks.map((rank) => rank.map((score) => (1 + score).toFixed(8)));

test('on tiny cases auto returns the enumerated front, as proven', async () => {
  let longest = 0;
  for (const tables of [...tiny, ...tinySharing]) {
    const { plans, status } = await run(tables);
    expect(rounded(plans.map((plan) => plan.rank))).toEqual(rounded(frontOf(tables)));
    expect(status).toBe('optimal');
    longest = Math.max(longest, plans.length);
  }
  expect(longest).toBeGreaterThan(8);
});

test('at any rate the search for large cases finds the enumerated best, and the bound is not below it', () => {
  for (const tables of tiny) {
    const { problem } = requireCase(supply, withSettings(tables, { Budget: 1e6 }));
    const front = enumerated(problem);
    const annealer = new Annealer(scopeOf(problem));
    const relaxation = new Relaxation(problem, annealer.shipping);
    const random = new Random(1);
    for (const rate of [0.1, 0.02, 0.004, 0.0005]) {
      const best = Math.max(...front.map(([negated, cost]) => -negated - rate * cost));
      annealer.restart(rate);
      const found = range(40).map((batch) => {
        annealer.batch(random, 40, 0.1 * 0.85 ** batch, true);
        return annealer.point().score - rate * annealer.point().cost;
      });
      expect(Math.max(...found)).toBeCloseTo(best, 8);
      expect(relaxation.tangent(new StopRule({})).height).toBeGreaterThan(best - 1e-9);
    }
  }
});

test('with depots, packs and sharing, each search for large cases finds the enumerated best, under a true bound', () => {
  const seen = new Set<string>();
  for (const limited of tinySharing) {
    const tables = withSettings(limited, { Budget: undefined });
    const front = frontOf(tables);
    const bestAt = (rate: number) => Math.max(...front.map(([negated, cost]) => -negated - rate * cost));
    const problem = countedInPacks(requireCase(supply, tables).problem);
    const scope = scopeOf(problem);
    const random = new Random(1);
    const [costsNothing, movesPeople] = [scope.costs.every(isFree), hasTransfers(scope)];
    seen.add([problem.aim, costsNothing, movesPeople].join());
    if (costsNothing) {
      const { plan, limit } = freePlan(scope, random, new StopRule({ iterations: 80 }));
      expect(plan.score).toBeCloseTo(bestAt(0), 8);
      expect(limit).toBeGreaterThan(bestAt(0) - 1e-9);
    } else if (movesPeople) {
      const annealer = new Annealer(scope);
      for (const rate of [0.02, 0.0005]) {
        annealer.restart(rate);
        expect(new Relaxation(problem, annealer.shipping).tangent(new StopRule({})).height).toBeGreaterThan(
          bestAt(rate) - 1e-9,
        );
        const found = range(60).map((batch) => {
          annealer.batch(random, 8, 0.1 * 0.9 ** batch, true);
          return annealer.point().score - rate * annealer.point().cost;
        });
        expect(Math.max(...found)).toBeCloseTo(bestAt(rate), 8);
      }
    } else {
      const sweep = new Sweep(scope);
      while (sweep.refine());
      for (const { rate, height } of sweep.tangents) expect(height).toBeCloseTo(bestAt(rate), 8);
      expect(sweep.archive.plans.at(-1)!.score).toBeCloseTo(bestAt(0), 8);
    }
  }
  // Either aim, with and without costs, with and without transfers.
  expect(seen.size).toBe(8);
});
