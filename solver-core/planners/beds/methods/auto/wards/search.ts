import { allowanceAt, cooled } from '../../../../../search/annealing.ts';
import { sumOf } from '../../../../../search/numbers.ts';
import { compareRanks } from '../../../../../search/pareto.ts';
import type { Rank } from '../../../../../search/pareto.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { poolsOf } from '../model/pools.ts';
import type { Terms } from '../model/replan-terms.ts';
import type { Sketch } from '../relaxation/sketch.ts';
import { Restorer, THRESHOLDS } from '../whole-beds/restore.ts';

/** Temperatures, as shares of what a usual ward gives in a day. */
const [HOT, COLD] = [0.3, 0.03];

export type Aim = 'unserved' | 'overflow';

/** The same choices with zones pooled and distances left out, and the safe level too unless it is the aim. */
function outline(terms: Terms, aim: Aim): Terms {
  const { problem } = terms;
  const departments = problem.departments.map((each) => (aim === 'overflow' ? each : { ...each, safeShare: 1 }));
  const groups = poolsOf({ ...terms, earlier: undefined }).map(({ kind, day, patients, departments: reach }) => ({
    caseload: -1,
    kind,
    day,
    patients,
    options: reach.map((department) => ({ department, loss: 0, km: 0, earlier: 0 })),
  }));
  return { ...terms, problem: { ...problem, departments }, groups, earlier: undefined };
}

/** Anneals the wards' days on an outline of the problem, where trying a change takes a fraction of the time. */
export class WardSearch {
  private readonly restorer: Restorer;
  private readonly random: Random;
  private readonly aim: Aim;
  private readonly scale: number;
  private best: { sketch: Sketch; rank: Rank };

  constructor(terms: Terms, aim: Aim, start: Sketch, random: Random, stop: StopRule) {
    const { wards, departments } = terms.problem;
    [this.random, this.aim] = [random, aim];
    this.restorer = new Restorer(outline(terms, aim), random, stop);
    this.restorer.follow(start, THRESHOLDS[0]);
    this.best = { sketch: this.restorer.allocation.sketch(), rank: this.restorer.rank };
    const given = sumOf(wards, ({ beds, department }) => {
      const { stay, weight } = departments[department].kind;
      return aim === 'overflow' ? beds / stay : (beds * weight) / stay;
    });
    this.scale = given / wards.length;
  }

  get sketch(): Sketch {
    return this.best.sketch;
  }

  get unserved(): number {
    return this.best.rank[0];
  }

  /** Tries one change at this point of the cooling. True if it gave the best outline so far. */
  step(progress: number): boolean {
    const { restorer } = this;
    restorer.shake({ aim: this.aim, by: allowanceAt(this.scale * cooled(HOT, COLD, progress), this.random) });
    if (compareRanks(restorer.rank, this.best.rank) >= 0) return false;
    this.best = { sketch: restorer.allocation.sketch(), rank: restorer.rank };
    return true;
  }
}
