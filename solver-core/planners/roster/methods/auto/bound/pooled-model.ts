import { LinearModel } from '../../../../../mip/model.ts';
import type { Term, Variable } from '../../../../../mip/model.ts';
import { groupBy } from '../../../../../search/numbers.ts';
import { daysOf, lengthOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { addPool, dutiesIn, termsOf } from './pools.ts';
import type { Pool, PoolDuties } from './pools.ts';

export interface PooledModel {
  readonly model: LinearModel;
  /** By pool and day: its number of day duties. */
  readonly rounds: readonly (readonly (Variable | undefined)[])[];
}

function addNights(model: LinearModel, problem: Problem, duties: readonly PoolDuties[]): void {
  problem.need.forEach((need, day) => {
    for (const shift of need > 0 ? problem.nightShifts : []) {
      const cover = termsOf(duties.flatMap((own) => dutiesIn(problem, own, day, [shift])));
      model.atLeast([...cover, [model.variable({ cost: problem.penalty }), 1]], need);
      if (problem.emptyNightPenalty > 0)
        model.atLeast([...cover, [model.variable({ cost: problem.emptyNightPenalty }), 1]], 1);
    }
  });
}

/**
 * The roster with physicians pooled and patients of the same stay counted together. A group of patients makes as
 * many pairs with a pool as that pool visits of them on its busiest day.
 */
export function pooledModel(problem: Problem, pools: readonly Pool[], integer: boolean): PooledModel {
  const { dates, patientsPerDuty, census, need } = problem;
  const model = new LinearModel();
  const duties = pools.map((pool) => addPool(model, problem, pool, problem.dutyCost));
  addNights(model, problem, duties);
  const rounds = duties.map((own) =>
    dates.map((_, day) => {
      const terms = termsOf(dutiesIn(problem, own, day, problem.dayShifts));
      if (terms.length === 0) return undefined;
      const count = model.variable({ integer });
      model.equal([...terms, [count, -1]], 0);
      return count;
    }),
  );
  const visits = pools.map(() => dates.map((): Term[] => []));
  const missed = dates.map((): Term[] => []);
  const staying = problem.patients.filter((stay) => lengthOf(stay) > 0);
  for (const group of groupBy(staying, ({ first, last }) => `${first} ${last}`).values()) {
    const days = daysOf(group[0]);
    const pairs = rounds.map((own) => (days.some((day) => own[day] !== undefined) ? model.variable({ cost: 1 }) : -1));
    for (const day of days) {
      const seen: Term[] = [[model.variable({ cost: problem.penalty }), 1]];
      missed[day].push(seen[0]);
      rounds.forEach((own, pool) => {
        if (own[day] === undefined) return;
        const visit: Term = [model.variable(), 1];
        model.atMost([visit, [pairs[pool], -1]], 0);
        visits[pool][day].push(visit);
        seen.push(visit);
      });
      model.equal(seen, group.length);
    }
  }
  dates.forEach((_, day) => {
    const counts = rounds.map((own) => own[day]);
    counts.forEach((count, pool) => model.atMost([...visits[pool][day], ...termsOf([count], -patientsPerDuty)], 0));
    // Duties come whole: one fewer than needed leaves at least the patients of the last, part-filled duty unseen.
    const remainder = census[day] - (need[day] - 1) * patientsPerDuty;
    if (need[day] > 0) model.atLeast([...missed[day], ...termsOf(counts, remainder)], remainder * need[day]);
  });
  return { model, rounds };
}
