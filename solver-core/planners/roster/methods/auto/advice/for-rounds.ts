import type { Highs } from 'highs';
import { LinearModel } from '../../../../../mip/model.ts';
import { solveModel } from '../../../../../mip/solver.ts';
import { groupBy, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { Advice } from '../../../review/advice.ts';
import { evaluate } from '../../../evaluate.ts';
import { availableDuring, isWithin, NO_LIMITS, problemOf, spanOf } from '../../../problem.ts';
import type { Physician, Problem } from '../../../problem.ts';
import { settleVisits } from '../../../schedule/rounds.ts';
import { emptySchedule, lacksRest, planOf } from '../../../schedule/schedule.ts';
import { schema } from '../../../tables.ts';
import { isError } from '../../../../../tables/findings.ts';
import { frameOf } from '../replan-terms.ts';
import { addPool, dutiesIn, poolsOf, slotLimitsOf, termsOf } from '../bound/pools.ts';
import type { PoolDuties } from '../bound/pools.ts';
import { Search } from '../search/search.ts';
import type { Staffing } from '../search/staffing.ts';

type Duties = readonly Uint8Array[];

interface Setting {
  readonly highs: Highs;
  readonly random: Random;
  readonly stop: StopRule;
}

const MOST_POOLS = 16;
const MOST_ATTEMPTS = 40;
/** Batches of moves without a smaller gap after which the staff is taken to be too few. */
const PATIENCE = 60;

/** The roster from a day on, with the duties before it spent. Any shortfall outweighs a duty in it. */
function remainderOf(problem: Problem, duties: Duties, from: number): Problem {
  const firstSlot = from * problem.shifts.length;
  const physicians = problem.physicians.map((physician, position) => {
    const worked = duties[position].slice().fill(0, firstSlot);
    return {
      ...physician,
      maxShifts: physician.maxShifts - worked.reduce((count, isOn) => count + isOn, 0),
      available: physician.available.map((isFree, slot) =>
        slot < firstSlot || lacksRest(problem, worked, slot) ? 0 : isFree,
      ),
    };
  });
  const patients = problem.patients.map(({ name, first, last }) => {
    const start = Math.max(first, from);
    return { name, ...spanOf(start, last - start + 1, problem.dates.length) };
  });
  return problemOf({ ...problem, physicians, patients, penalty: 10, emptyNightPenalty: 0 });
}

/** A further physician is taken to stay as long as most do. */
function usualTour({ physicians }: Problem): number {
  const byLength = [...groupBy(physicians, ({ tourDays }) => tourDays)].sort(([, a], [, b]) => b.length - a.length);
  return byLength[0]?.[0] ?? schema.inputs.Physicians.columns.Days.default;
}

function newcomer({ dates, shifts, maxShifts }: Problem, arrival: number, tourDays: number): Physician {
  const tour = spanOf(arrival, tourDays, dates.length);
  const unbound = { roles: [], limits: NO_LIMITS, quotas: shifts.map(() => Infinity), wishes: [], worked: [] };
  return {
    name: '',
    ...unbound,
    makesRounds: true,
    ...tour,
    tourDays,
    maxShifts,
    available: availableDuring(tour, dates.length, shifts.length),
  };
}

/** The duties of as many such physicians as the variable `count` says. */
function addBatch(model: LinearModel, problem: Problem, physician: Physician, count: number): PoolDuties {
  const duties = Array.from(physician.available, (isFree) => (isFree ? model.variable() : undefined));
  for (const { slots, each } of slotLimitsOf(problem)) {
    const terms = termsOf(slots.map((slot) => duties[slot]));
    if (terms.length > 0) model.atMost([...terms, [count, -each]], 0);
  }
  model.atMost([...termsOf(duties), [count, -physician.maxShifts]], 0);
  return duties;
}

/** The fewest arrivals that fill every shift in the pooled model, the later the better. Only a first guess. */
function fewestArrivals(problem: Problem, candidates: readonly Physician[], { highs, stop }: Setting): Physician[] {
  const model = new LinearModel();
  const counts = candidates.map(({ first }) =>
    model.variable({ cost: 1 - (0.02 * first) / problem.dates.length, integer: true }),
  );
  const duties = [
    ...poolsOf(problem, MOST_POOLS).map((pool) => addPool(model, problem, pool, 0)),
    ...candidates.map((physician, batch) => addBatch(model, problem, physician, counts[batch])),
  ];
  problem.need.forEach((need, day) => {
    for (const shifts of [problem.dayShifts, ...problem.nightShifts.map((shift) => [shift])])
      model.atLeast(termsOf(duties.flatMap((own) => dutiesIn(problem, own, day, shifts))), need);
  });
  const options = { mip_max_nodes: 100, mip_abs_gap: 0.01 };
  const { values } = solveModel(highs, model, { seconds: stop.secondsLeft() / 3, options });
  return candidates.flatMap((physician, batch) => range(Math.round(values?.[counts[batch]] ?? 0)).map(() => physician));
}

/** Searches duties alone, until nothing is short or the gap stops shrinking. */
function staffAsFarAsPossible(problem: Problem, duties: Duties, { random, stop }: Setting): Staffing {
  const faceless = { ...problem, patients: [] };
  const search = new Search(faceless, frameOf(faceless), { duties, visitor: [] }, random);
  const { staffing } = search;
  const patience = PATIENCE + problem.physicians.length / 3;
  let least = Infinity;
  for (let idle = 0; least > 0 && idle < patience && stop.another(); idle++) {
    search.runBatch({ temperature: 0.5, overbookingPrice: 0, dutyShare: 1, evenness: 0 });
    const gap = staffing.missingAtNight + staffing.unseated;
    if (gap < least) [least, idle] = [gap, 0];
  }
  return staffing;
}

function leavesNoGap(problem: Problem, duties: Duties): boolean {
  const plan = planOf(problem, settleVisits(problem, { ...emptySchedule(problem), duties }));
  const { objectives, findings } = evaluate(problem, plan);
  return objectives.untreated + objectives.nightShortfall === 0 && !findings.some(isError);
}

/**
 * How many more physicians, arriving when, close every gap from the day `from` on. It answers only after it has
 * built a whole roster with them and `evaluate` has found nothing short.
 */
export function adviseOn(whole: Problem, planned: Duties, from: number, setting: Setting): Advice | undefined {
  const problem = remainderOf(whole, planned, from);
  const { dates, maxShifts } = problem;
  const tourDays = usualTour(problem);
  // Arrivals are tried a third of a tour apart, so that the advice comes in a few batches.
  const step = Math.ceil(Math.min(tourDays, dates.length) / 3);
  const candidates = range(Math.ceil((dates.length - from) / step)).map((turn) =>
    newcomer(problem, from + turn * step, tourDays),
  );
  const further = fewestArrivals(problem, candidates, setting);
  let duties: Duties = planned.map((own) => own.slice().fill(0, 0, from * problem.shifts.length));
  for (let attempt = 0; attempt < MOST_ATTEMPTS && maxShifts > 0 && setting.stop.progress() < 1; attempt++) {
    const physicians = [...problem.physicians, ...further].map((one, position) => ({ ...one, name: String(position) }));
    const reinforced = problemOf({ ...problem, physicians });
    const staffing = staffAsFarAsPossible(reinforced, duties, setting);
    duties = staffing.duties();
    const shortDays = range(problem.slotCount).flatMap((slot) => (staffing.isShort(slot) ? staffing.dayOf[slot] : []));
    if (shortDays.length === 0) {
      if (!leavesNoGap(reinforced, duties)) return undefined;
      const batches = candidates
        .map((batch) => ({ arrival: dates[batch.first], count: further.filter((one) => one === batch).length }))
        .filter(({ count }) => count > 0);
      return { batches, tourDays, maxShifts, ...(from > 0 && { from: dates[from] }) };
    }
    // One at a time, spread over the gaps; more where the staff is large or the first guess fell far short.
    const gap = staffing.missingAtNight + staffing.unseated / problem.patientsPerDuty;
    const more = Math.max(
      1,
      Math.min(shortDays.length, Math.ceil(physicians.length / 100)),
      Math.floor(gap / maxShifts / 2),
    );
    for (const day of range(more).map((turn) => shortDays[Math.floor((turn * shortDays.length) / more)]))
      further.push(...candidates.filter((batch) => isWithin(batch, day)).slice(-1));
  }
  return undefined;
}
