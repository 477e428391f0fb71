import { groupBy, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { isError } from '../../../../../tables/findings.ts';
import { evaluate } from '../../../evaluate.ts';
import type { Line } from '../../../lines/day-options.ts';
import { costOf } from '../../../lines/finder.ts';
import { availableDuring, fills, problemOf } from '../../../problem.ts';
import type { Physician, Problem } from '../../../problem.ts';
import type { Advice, Batch } from '../../../review/advice.ts';
import { isShortFrom } from '../../../review/tally.ts';
import { settleVisits } from '../../../schedule/rounds.ts';
import { emptySchedule, planOf } from '../../../schedule/schedule.ts';
import { LineSearch } from '../columns/line-search.ts';
import { LineTerms } from '../columns/line-terms.ts';

/** A kind of person to ask for. `like` is the colleague whose limits they share. */
interface Recruit {
  readonly person: Physician;
  readonly like?: string;
}

interface Hire {
  readonly recruit: Recruit;
  readonly line: Line;
}

const GAP_PENALTY = 100;
const MOST_HIRES = 2000;
const EFFORT = { rounds: 12, steps: 12 };

/** Only gaps count here, and all alike. */
const gapsOnly = (problem: Problem): Problem => ({
  ...problem,
  physicians: problem.physicians.map((person) => ({ ...person, wishes: [] })),
  coverNeeds: problem.coverNeeds.map((need) => ({ ...need, shortPenalty: GAP_PENALTY, extraPenalty: 0 })),
  dutyCost: 1,
  penalty: GAP_PENALTY,
  emptyNightPenalty: 0,
});

const freedomOf = ({ limits, maxShifts }: Physician): number =>
  Math.min(limits['Max hours'], 24 * maxShifts) +
  Math.min(limits['Max weekends'], 99) +
  Math.min(limits['Max nights in a row'], 99);

/** One for each set of roles on the staff, and for each post that nobody fills. Those with fewest roles come first. */
function recruitsFor(problem: Problem, from: number): Recruit[] {
  const { physicians, posts, dates, shifts, limits, maxShifts, patients } = problem;
  const tour = { first: from, last: dates.length - 1 };
  const fresh = (model: Pick<Physician, 'roles' | 'makesRounds' | 'limits' | 'maxShifts'>): Physician => ({
    ...model,
    ...tour,
    name: '',
    tourDays: dates.length - from,
    limits: { ...model.limits, 'Min hours': 0 },
    quotas: shifts.map(() => Infinity),
    wishes: [],
    worked: [],
    available: availableDuring(tour, dates.length, shifts.length),
  });
  const models = [...groupBy(physicians, ({ roles }) => roles.join()).values()].map((same) =>
    same.reduce((a, b) => (freedomOf(b) > freedomOf(a) ? b : a)),
  );
  const makesRounds = patients.length > 0 && physicians.every((person) => person.makesRounds);
  const unheld = posts.filter((post) => !physicians.some((person) => fills(person, post)));
  return [
    ...models.map((model) => ({ person: fresh(model), like: model.name })),
    ...unheld.map((post) => ({ person: fresh({ roles: post.slice(0, 1), makesRounds, limits, maxShifts }) })),
  ].sort((a, b) => a.person.roles.length - b.person.roles.length);
}

const joinedBy = (problem: Problem, recruits: readonly Recruit[]): Problem =>
  problemOf({
    ...problem,
    physicians: [...problem.physicians, ...recruits.map(({ person }) => person)].map((person, position) => ({
      ...person,
      name: String(position),
    })),
  });

/** Works out the advice for one roster, whose days before `from` stay as they are. */
class Adviser {
  private readonly problem: Problem;
  private readonly planned: readonly Uint8Array[];
  private readonly from: number;
  private readonly recruits: readonly Recruit[];
  /** The staff with one of each kind of recruit at its end. */
  private readonly probes: LineTerms;
  private readonly hired: Recruit[] = [];
  private lines: readonly Line[];

  constructor(problem: Problem, planned: readonly Uint8Array[], from: number) {
    this.problem = gapsOnly(problem);
    this.planned = planned;
    this.from = from;
    this.recruits = recruitsFor(problem, from);
    this.probes = this.termsWith(this.recruits);
    this.lines = planned.map((duties) => this.probes.options.lineOf(duties));
  }

  /** Takes on half of those who seem to be needed and plans everyone again, since that often spares some of the rest. */
  advise(random: Random, stop: StopRule): Advice | undefined {
    for (let isFirst = true; ; isFirst = false) {
      const hires = this.hiresToCloseGaps(stop);
      if (!hires) return undefined;
      if (hires.length === 0) return this.checked();
      const isLate = stop.progress() > 0.6;
      const taken = hires.slice(0, isLate || (hires.length === 1 && !isFirst) ? undefined : hires.length >> 1);
      this.hired.push(...taken.map(({ recruit }) => recruit));
      this.lines = [...this.lines, ...taken.map(({ line }) => line)];
      if (taken.length === hires.length) return this.checked();
      const search = new LineSearch(this.termsWith(this.hired), this.lines, random);
      const turn = stop.share(0.3);
      search.relax(turn.share(0.5), EFFORT.rounds);
      search.diveFromRoot(turn, EFFORT.steps);
      this.lines = search.best;
    }
  }

  private termsWith(recruits: readonly Recruit[]): LineTerms {
    const joined = joinedBy(this.problem, recruits);
    const past = new Uint8Array(joined.slotCount).fill(1, 0, this.from * joined.shifts.length);
    const kept = joined.physicians.map((_, person) => this.planned[person] ?? new Uint8Array(joined.slotCount));
    return new LineTerms(joined, { frozen: kept.map(() => past), kept });
  }

  /** One after another, each the kind who closes most; nothing if some gap is beyond them all. */
  private hiresToCloseGaps(stop: StopRule): Hire[] | undefined {
    const { probes, recruits, planned } = this;
    const probeOf = (recruit: Recruit): number => planned.length + recruits.indexOf(recruit);
    const firstSlot = this.from * this.problem.shifts.length;
    const wanting = Float64Array.from(probes.demands, ({ needed, slots }) => (slots[0] < firstSlot ? 0 : needed));
    const serve = (person: number, line: Line): void =>
      probes.servedOn(person, line).forEach((demand) => wanting[demand]--);
    this.lines.forEach((line, person) =>
      serve(person < planned.length ? person : probeOf(this.hired[person - planned.length]), line),
    );
    const hires: Hire[] = [];
    while (wanting.some((count) => count > 0)) {
      const prices = wanting.map((count) => (count > 0 ? GAP_PENALTY + count : 0));
      const offers = recruits.flatMap((recruit) => {
        const net = probes.costs[probeOf(recruit)].slice();
        probes.deduct(probeOf(recruit), net, prices, net);
        const line = probes.finders[probeOf(recruit)].insist(net);
        return line ? { recruit, line, closed: Math.round(-costOf(net, line) / GAP_PENALTY) } : [];
      });
      const [best] = offers.sort((a, b) => b.closed - a.closed);
      if (!(best?.closed > 0) || hires.length === MOST_HIRES || stop.secondsLeft() === 0) return undefined;
      serve(probeOf(best.recruit), best.line);
      hires.push(best);
    }
    return hires;
  }

  private checked(): Advice | undefined {
    const { problem, hired, from, lines, planned } = this;
    const joined = joinedBy(problem, hired);
    const duties = lines.map((line) => this.probes.options.dutiesOf(line));
    const { details, findings } = evaluate(
      joined,
      planOf(joined, settleVisits(joined, { ...emptySchedule(joined), duties })),
    );
    if (findings.some(isError) || isShortFrom(joined, details, from)) return undefined;
    const firstDayOf = (hire: number): number => lines[planned.length + hire].findIndex((option) => option > 0);
    const working = range(hired.length).filter((hire) => firstDayOf(hire) >= 0);
    const batches = [...groupBy(working, (hire) => hired[hire])].map(([{ person, like }, own]): Batch => ({
      arrival: problem.dates[Math.min(...own.map(firstDayOf))],
      count: own.length,
      roles: person.roles,
      like,
    }));
    return { batches, until: problem.dates[problem.dates.length - 1], ...(from > 0 && { from: problem.dates[from] }) };
  }
}

/** How many more people of which roles close every gap from the day `from` on, once `evaluate` has confirmed it. */
export const adviseByRole = (
  problem: Problem,
  planned: readonly Uint8Array[],
  from: number,
  random: Random,
  stop: StopRule,
): Advice | undefined => new Adviser(problem, planned, from).advise(random, stop);
