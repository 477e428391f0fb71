import { compareRanks } from '../../../../../search/pareto.ts';
import type { Rank } from '../../../../../search/pareto.ts';
import { sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { scoreOf } from '../../../evaluate.ts';
import type { Problem } from '../../../problem.ts';
import { NOBODY } from '../../../schedule/schedule.ts';
import type { Schedule } from '../../../schedule/schedule.ts';
import { tallyOf, unevennessOf } from '../../../review/tally.ts';
import type { Frame } from '../replan-terms.ts';
import { Search } from './search.ts';
import type { Climate, Start } from './search.ts';

export interface Candidate {
  readonly schedule: Schedule;
  readonly total: number;
  /** The total with the price of changes, then unevenness. */
  readonly rank: Rank;
}

/** The climate at each point of a run, from 0 to 1. */
export type Course = (progress: number) => Climate;

const DUTY_SHARE = 0.2;

/**
 * What cools here is mainly the price of overbooking. While it is low, duties move freely and settle into the runs of
 * days that patients' stays ask for; as it rises, the last overbookings give way to handovers.
 */
export const tightening =
  (firstPrice: number, fullPrice: number): Course =>
  (progress) => ({
    temperature: progress > 0.98 ? 0.02 : 0.11 - 0.03 * progress,
    overbookingPrice: fullPrice * firstPrice ** Math.max(0, 1 - progress / 0.95),
    dutyShare: DUTY_SHARE,
    evenness: 0,
  });

/** Too cold for the total ever to rise, so only moves between equal rosters are made, toward the more even. */
export const evening =
  (fullPrice: number): Course =>
  (progress) => ({ temperature: 3e-5 * (1 - progress), overbookingPrice: fullPrice, dutyShare: 0.9, evenness: 1e-3 });

export function priceOfChanges({ slotCount }: Problem, frame: Frame, { duties, visitor }: Schedule): number {
  const keptVisits = sumOf(frame.earlier.visitor, (earlier, patient) =>
    sumOf(earlier, (physician, day) => Number(physician !== NOBODY && physician === visitor[patient][day])),
  );
  const ofDuties = sumOf(duties, (own, physician) =>
    sumOf(own, (isOn, slot) => isOn * frame.dutyPrice[physician * slotCount + slot]),
  );
  return ofDuties - frame.visitPrice * keptVisits;
}

/** Runs searches one after another, and keeps the best roster of any. */
export class Annealer {
  best: Candidate;
  private readonly problem: Problem;
  private readonly frame: Frame;
  private readonly random: Random;

  constructor(problem: Problem, frame: Frame, start: Start, random: Random) {
    this.problem = problem;
    this.frame = frame;
    this.random = random;
    this.best = this.candidateOf(new Search(problem, frame, start, random));
  }

  /** Follows the course to its end within `batches` or the stop rule, whichever is the tighter. */
  run(start: Start, course: Course, batches: number, stop: StopRule): Candidate {
    const search = new Search(this.problem, this.frame, start, this.random);
    for (let batch = 0; batch < batches && stop.another(); batch++)
      search.runBatch(course(Math.max(batch / batches, stop.progress())));
    return this.consider(search);
  }

  offer(start: Start): void {
    this.consider(new Search(this.problem, this.frame, start, this.random));
  }

  private consider(search: Search): Candidate {
    const found = this.candidateOf(search);
    if (compareRanks(found.rank, this.best.rank) < 0) this.best = found;
    return found;
  }

  private candidateOf(search: Search): Candidate {
    const { problem } = this;
    const schedule = search.schedule();
    const tally = tallyOf(problem, schedule);
    const { total } = scoreOf(problem, tally);
    return {
      schedule,
      total,
      rank: [total + priceOfChanges(problem, this.frame, schedule), unevennessOf(problem, tally)],
    };
  }
}
