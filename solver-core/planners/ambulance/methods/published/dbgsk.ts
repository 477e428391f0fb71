import type { Method, Outcome, SolveContext } from '../../../../plans/method.ts';
import { range } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import { error, Refusal } from '../../../../tables/findings.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { Judge } from './dbgsk-judge.ts';
import type { Person } from './dbgsk-judge.ts';

export const WEIGHTS = range(11).map((tenths) => tenths / 10);
/** The paper reports on this many independent runs for each weight. */
export const RUNS = 30;

type Bits = Uint8Array;

/**
 * Tables 37.3 to 37.6, which are the same for both stages. `better` and `worse` are the neighbours in rank (junior) or
 * one of the best and one of the worst (senior); `partner` is anyone (junior) or one from the middle (senior).
 */
export function sharedBit(
  own: number,
  better: number,
  worse: number,
  partner: number,
  isPartnerFitter: boolean,
): number {
  if (isPartnerFitter) return better === worse ? partner : better;
  return better !== worse && worse === partner ? better : own;
}

interface Teachers {
  readonly better: Person;
  readonly worse: Person;
  readonly partner: Person;
}

/** The two nearest in rank; at either end, the next two. */
function juniorTeachers(ranked: readonly Person[], rank: number, random: Random): Teachers {
  const last = ranked.length - 1;
  const [better, worse] = rank === 0 ? [1, 2] : rank === last ? [last - 2, last - 1] : [rank - 1, rank + 1];
  let partner = rank;
  while (partner === rank || partner === better || partner === worse) partner = random.below(ranked.length);
  return { better: ranked[better], worse: ranked[worse], partner: ranked[partner] };
}

function seniorTeachers(ranked: readonly Person[], share: number, random: Random): Teachers {
  const top = Math.max(1, Math.round(share * ranked.length));
  return {
    better: ranked[random.below(top)],
    worse: ranked[ranked.length - 1 - random.below(top)],
    partner: ranked[top + random.below(ranked.length - 2 * top)],
  };
}

function childOf(parent: Person, stages: readonly Teachers[], juniorShare: number, kr: number, random: Random): Bits {
  const bits = parent.bits.slice();
  const [junior, senior] = stages;
  for (let at = 0; at < bits.length; at++) {
    // One draw decides both whether the dimension is updated and in which stage.
    const draw = random.next();
    if (draw >= kr) continue;
    const { better, worse, partner } = draw < kr * juniorShare ? junior : senior;
    bits[at] = sharedBit(bits[at], better.bits[at], worse.bits[at], partner.bits[at], partner.cost < parent.cost);
  }
  return bits;
}

/** One run for the judge's weight. `watch` sees the people after each generation. */
export function evolve(
  judge: Judge,
  { random, parameters, stop }: Pick<SolveContext, 'random' | 'parameters' | 'stop'>,
  watch?: (people: readonly Person[]) => void,
): void {
  const { population, generations, learningRate, knowledgeRatio, bestShare } = parameters;
  let people: Person[] = [];
  while (people.length < population && stop.secondsLeft() > 0) people.push(judge.assess(judge.randomBits(random)));
  for (let generation = 1; generation <= generations && people.length === population; generation++) {
    const ranked = people.sort((a, b) => a.cost - b.cost);
    const juniorShare = (1 - generation / generations) ** learningRate;
    people = [];
    for (const [rank, parent] of ranked.entries()) {
      if (rank % 8 === 0 && stop.secondsLeft() === 0) return;
      const stages = [juniorTeachers(ranked, rank, random), seniorTeachers(ranked, bestShare, random)];
      const child = judge.assess(childOf(parent, stages, juniorShare, knowledgeRatio, random));
      people.push(child.cost < parent.cost ? child : parent);
    }
    judge.updateMultipliers(people);
    watch?.(people);
  }
}

/** Discrete binary gaining-sharing knowledge (Hassan et al. 2021, section 6.2), over the weights 0, 0.1, … 1. */
export const dbgsk: Method<Problem, Plan> = async (problem, context) => {
  const { stop, lane } = context;
  if (problem.routing) throw new Refusal(error('ambulance:shuttleOnly'));
  const judge = new Judge(problem);
  const outcome = (): Outcome<Plan> => ({ plans: judge.plans() });
  await context.publish(outcome());
  // Lanes begin at different weights, for when the time does not reach all eleven.
  for (let run = lane.index; run < RUNS * WEIGHTS.length && stop.another(); run += lane.count) {
    judge.begin(WEIGHTS[(10 + 6 * run) % WEIGHTS.length]);
    evolve(judge, context);
    await context.publishIfDue(outcome);
  }
  return outcome();
};
