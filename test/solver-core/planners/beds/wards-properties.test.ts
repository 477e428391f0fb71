import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadHighs } from '../../../../solver-core/mip/solver.ts';
import { beds } from '../../../../solver-core/planners/beds/index.ts';
import { weightsOf } from '../../../../solver-core/planners/beds/methods/auto/bound/proven-bounds.ts';
import { termsOf } from '../../../../solver-core/planners/beds/methods/auto/model/replan-terms.ts';
import { solveDirectly } from '../../../../solver-core/planners/beds/methods/auto/relaxation/direct.ts';
import { Relaxation } from '../../../../solver-core/planners/beds/methods/auto/relaxation/relaxation.ts';
import { Restorer } from '../../../../solver-core/planners/beds/methods/auto/whole-beds/restore.ts';
import type { Problem } from '../../../../solver-core/planners/beds/problem.ts';
import { decisions } from '../../../../solver-core/planners/beds/tables.ts';
import type { Plan } from '../../../../solver-core/planners/beds/tables.ts';
import { locksBefore } from '../../../../solver-core/plans/guidance.ts';
import { range, sum, sumOf } from '../../../../solver-core/search/numbers.ts';
import { compareRanks } from '../../../../solver-core/search/pareto.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { StopRule } from '../../../../solver-core/search/stop.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { wardRegion } from '../../../bench/beds-cases.ts';
import { day, problemOf, solved, town, townPlan, withIntensive, withWards } from './cases.ts';

/** Every list whose entries are at most these. */
const upTo = (limits: number[]): number[][] =>
  limits.reduce<number[][]>(
    (lists, limit) => lists.flatMap((list) => range(limit + 1).map((entry) => [...list, entry])),
    [[]],
  );

/** Every way to provide for three days with one or two own beds, a wing that is shut and a unit that is open. */
function everyProvision(): Plan[] {
  const closes = (to: number) => (to < 3 ? { Closes: day(to) } : {});
  const spans = upTo([2, 3]).filter(([from, to]) => from < to);
  const wings = [[], ...spans.map(([from, to]) => [{ Ward: 'Wing', Opens: day(from), ...closes(to) }])];
  const openings = wings.flatMap((rows) => range(4).map((to) => [...rows, { Ward: 'Unit', ...closes(to) }]));
  const owns = range(4).map((grows) => range(3).map((on) => 1 + Number(on >= grows)));
  return owns.flatMap((own) => openings.map((Openings) => ({ ...townPlan(own, []), Openings })));
}

/** The best of all plans, and of those in which nobody waits. Kinds share no beds, so each is admitted on its own. */
function bestOfAll(problem: Problem) {
  const judged = (plan: Plan) => ({ plan, ...beds.evaluate(problem, plan) });
  type Judged = ReturnType<typeof judged>;
  const bestFirst = (plans: Judged[]) =>
    plans.filter(({ findings }) => !findings.some(isError)).sort((a, b) => compareRanks(a.rank, b.rank));
  const [all, inTurn]: Judged[][] = [[], []];
  for (const { plan } of bestFirst(everyProvision().map(judged))) {
    const byKind = problem.caseloads.map(({ kind, demand }) => {
      const rows = upTo([...demand]).map((admitted) =>
        townPlan([], admitted).Admissions.map((row) => ({ ...row, Kind: kind.name })),
      );
      const plans = bestFirst(rows.map((Admissions) => judged({ ...plan, Admissions })));
      const waits = ({ details }: Judged) =>
        details.shortfalls.some((own) => own.kind === kind && own.cause === 'bedsFree');
      return [plans[0], plans.find((each) => !waits(each))!];
    });
    [all, inTurn].forEach((list, at) =>
      list.push(judged({ ...plan, Admissions: byKind.flatMap((own) => own[at].plan.Admissions) })),
    );
  }
  const opensAllItCan = ({ details }: Judged) => details.shortfalls.every(({ cause }) => cause !== 'notOpened');
  return { best: bestFirst(all)[0], inTurn: bestFirst(inTurn).find(opensAllItCan)! };
}

test('auto and its bounds agree with a search of every plan for a hospital with two wards', async () => {
  const days = (most: number) => fc.array(fc.nat(most), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      days(2),
      days(1),
      fc.integer({ min: 3, max: 9 }),
      fc.nat(1),
      fc.integer({ min: 1, max: 2 }),
      async (ward, intensive, daily, lead, stay) => {
        const hospital = { Beds: 1, 'Max beds': 2, Occupied: 1, 'Expansion cost': 2, 'Lead days': 1 - lead };
        const tables = withWards(
          withIntensive(
            town({ demand: ward, budget: daily < 9 ? [daily, daily, daily] : [], hospital }),
            intensive,
            stay,
          ),
          { Beds: 2, 'Lead days': lead, 'Opening cost': 1, 'Operating cost': 1 },
          { Ward: 'Unit', Kind: 'Intensive', Beds: 1, 'Open now': true, 'Operating cost': 2 },
        );
        const { best, inTurn } = bestOfAll(problemOf(tables));
        const { rank, status, boundOn } = await solved(tables);
        expect(rank.slice(0, 3)).toEqual(inTurn.rank.slice(0, 3));
        expect(boundOn('unserved')).toBe(best.objectives.unserved);
        expect(boundOn('overflow')).toBeLessThanOrEqual(best.objectives.overflow + 1e-6);
        if (status === 'optimal') expect(rank.slice(0, 3)).toEqual(best.rank.slice(0, 3));
      },
    ),
    { numRuns: 8 },
  );
});

const regions = fc
  .tuple(fc.nat(1000), fc.integer({ min: 1, max: 3 }), fc.constantFrom(0.05, 0.2, 0.5, 9))
  .map(([seed, stay, funding]) =>
    wardRegion({ zones: 5, hospitals: 4, days: 14, maxBeds: 40, everyOption: true, seed, stay, funding }),
  );

test('with wards, the relaxation’s bound never passes the LP’s optimum, and comes close to it', async () => {
  const highs = await loadHighs();
  fc.assert(
    fc.property(regions, (tables) => {
      const problem = problemOf(tables);
      const weights = weightsOf(problem);
      const { bound: optimum } = solveDirectly(highs, problem, { weights, whole: false });
      const relaxation = new Relaxation(termsOf(problem), weights);
      const bounds = range(150).map(() => {
        relaxation.advance();
        return relaxation.proof()(weights);
      });
      expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum + 1e-6);
      expect(Math.max(...bounds)).toBeGreaterThan(0.99 * optimum - 0.1);
    }),
    { numRuns: 3 },
  );
});

test('through every shake the search’s figures are those of evaluate, nobody waits, and every patient is accounted for', () => {
  fc.assert(
    fc.property(regions, fc.nat(), (tables, seed) => {
      const problem = problemOf(tables);
      const restorer = new Restorer(termsOf(problem), new Random(seed), new StopRule({}));
      restorer.begin();
      for (let turn = 0; turn < 15; turn++) {
        restorer.shake({ aim: 'unserved', by: 5 });
        const plan = restorer.allocation.plan();
        const { objectives, indicators, findings, details } = beds.evaluate(problem, plan);
        expect(findings.filter(isError)).toEqual([]);
        for (const [name, value] of Object.entries(restorer.allocation.figures()))
          expect(value, name).toBeCloseTo({ ...objectives, ...indicators }[name], 4);
        expect(details.shortfalls.filter(({ cause }) => cause === 'bedsFree')).toEqual([]);
        expect(sumOf(plan.Admissions, (row) => row.Patients) + indicators.withoutBed).toBe(
          sumOf(tables.Demand, (row) => Number(row.Likely)),
        );
        // Those in a bed at the start and those admitted have either left by the last day or are still there.
        problem.departments.forEach(({ patientsToday, kind }, at) => {
          const left = patientsToday + sum(details.admitted[at].subarray(0, -kind.stay));
          expect(left + details.occupied[at].at(-1)!).toBeCloseTo(patientsToday + sum(details.admitted[at]), 6);
        });
      }
    }),
    { numRuns: 10 },
  );
});

test('a re-plan for more patients leaves the locked past as it was, and gives no order in it', async () => {
  await fc.assert(
    fc.asyncProperty(
      regions,
      fc.integer({ min: 1, max: 12 }),
      fc.constantFrom(0, 0.5, 1),
      async (tables, past, strength) => {
        const effort = { iterations: 40 };
        const { plan } = await solved(tables, { effort });
        const higher = {
          ...tables,
          Demand: tables.Demand.map((row) => ({ ...row, Likely: Math.round(1.4 * Number(row.Likely)) })),
        };
        const again = await solved(higher, {
          effort,
          guidance: { plan, locks: locksBefore(decisions, day(past)), strength },
        });
        const [before, after] = [plan, again.plan].map((each) => beds.evaluate(problemOf(higher), each).details);
        expect(after.beds.map((daily) => daily.subarray(0, past))).toEqual(
          before.beds.map((daily) => daily.subarray(0, past)),
        );
        for (const { Ward, 'Order by': due } of again.plan.Openings)
          if (due !== undefined && due < day(past))
            expect(plan.Openings.find((row) => row.Ward === Ward)!['Order by']! <= due).toBe(true);
      },
    ),
    { numRuns: 3 },
  );
});
