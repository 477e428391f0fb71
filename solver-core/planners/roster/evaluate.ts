import type { Evaluation, Figures } from '../../plans/planner.ts';
import { sum, sumOf, tidy } from '../../search/numbers.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { penaltyAt } from './lines/demands.ts';
import type { Problem } from './problem.ts';
import { brokenRules } from './rules.ts';
import { scheduleOf } from './schedule/schedule.ts';
import type { Schedule } from './schedule/schedule.ts';
import { nameOfPost, shortfallsOf, shortfallWarnings } from './review/shortfalls.ts';
import type { Shortfalls } from './review/shortfalls.ts';
import type { Plan } from './tables.ts';
import { tallyOf, unevennessOf } from './review/tally.ts';
import type { Tally, Workload } from './review/tally.ts';

export type Details = Schedule & Tally & Shortfalls;

export type Score = Readonly<
  Record<'total' | 'shifts' | 'pairs' | 'untreated' | 'nightShortfall' | 'emptyNights' | 'cover' | 'wishes', number>
>;

export function scoreOf(problem: Problem, tally: Tally): Score {
  const { missing, workloads, filled } = tally;
  const shifts = sumOf(workloads, ({ slots }) => slots.length);
  const pairs = sumOf(tally.physiciansOf, (own) => own.length);
  const untreated = sumOf(tally.unseen, (patients) => patients.length);
  const nightShortfall = sum(missing);
  const emptyNights = sumOf(missing, (count, slot) => Number(count > 0 && tally.cover[slot] === 0));
  const cover = tidy(sumOf(problem.coverNeeds, (need, position) => penaltyAt(need, filled[position])));
  const wishes = tidy(sumOf(workloads, ({ refused }) => sumOf(refused, ({ weight }) => weight)));
  const penalties = problem.penalty * (untreated + nightShortfall) + problem.emptyNightPenalty * emptyNights;
  const total = tidy(problem.dutyCost * shifts + cover + wishes + pairs + penalties);
  return { total, shifts, pairs, untreated, nightShortfall, emptyNights, cover, wishes };
}

const shareMet = (short: number, needed: number): number => (needed > 0 ? 1 - short / needed : 1);

/** Figures about patients and wishes are given only where the scenario has any. */
function indicatorsOf(problem: Problem, score: Score, { workloads, physiciansOf, shortShifts }: Details): Figures {
  const most = (countOf: (workload: Workload) => number): number => Math.max(0, ...workloads.map(countOf));
  const wishes = sumOf(problem.physicians, (person) => person.wishes.length);
  const hasPatients = problem.patients.length > 0;
  return {
    unfilled: score.nightShortfall + sumOf(shortShifts, ({ missing }) => missing),
    ...(hasPatients && {
      emptyNights: score.emptyNights,
      visitShare: shareMet(score.untreated, sum(problem.census)),
      nightShare: shareMet(score.nightShortfall, sum(problem.need) * problem.nightShifts.length),
      physiciansPerPatient:
        score.pairs /
        Math.max(
          1,
          sumOf(physiciansOf, (own) => Number(own.length > 0)),
        ),
    }),
    ...(wishes > 0 && {
      wishShare: shareMet(
        sumOf(workloads, ({ refused }) => refused.length),
        wishes,
      ),
    }),
    ...(!hasPatients && { mostHours: tidy(most(({ hours }) => hours)) }),
    mostDuties: most(({ slots }) => slots.length),
    mostNights: most(({ nights }) => nights),
    mostWeekends: most(({ weekends }) => weekends),
  };
}

function summaryOf(problem: Problem, { shifts, untreated, nightShortfall }: Score, { shortShifts }: Details): Message {
  const visits = sum(problem.census);
  if (problem.coverNeeds.length > 0 || problem.patients.length === 0) {
    const missing = nightShortfall + sumOf(shortShifts, (gap) => gap.missing);
    const roles = [...new Set(shortShifts.map(({ post }) => post))].map((post) => nameOfPost(problem.posts[post]));
    const kind =
      untreated > 0 ? 'placesAndVisits' : missing === 0 ? 'staffed' : nightShortfall > 0 ? 'places' : 'placesOf';
    return message(`roster:summary.${kind}`, { shifts, count: missing, roles, untreated, visits });
  }
  const kind =
    untreated > 0 ? (nightShortfall > 0 ? 'bothShort' : 'visitsShort') : nightShortfall > 0 ? 'nightsShort' : 'covered';
  const nightDuties = sum(problem.need) * problem.nightShifts.length;
  return message(`roster:summary.${kind}`, { shifts, untreated, nightShortfall, visits, nightDuties });
}

export function evaluate(problem: Problem, plan: Plan): Evaluation<Details> {
  const schedule = scheduleOf(problem, plan);
  const tally = tallyOf(problem, schedule);
  const details = { ...schedule, ...tally, ...shortfallsOf(problem, schedule, tally) };
  const score = scoreOf(problem, tally);
  const { emptyNights, cover, wishes, ...ofThePaper } = score;
  const hasMore = problem.coverNeeds.length > 0 || problem.physicians.some((person) => person.wishes.length > 0);
  return {
    objectives: { ...ofThePaper, ...(hasMore && { cover, wishes }) },
    indicators: indicatorsOf(problem, score, details),
    rank: [score.total, unevennessOf(problem, tally)],
    findings: brokenRules(problem, plan, schedule).concat(shortfallWarnings(problem, details)),
    summary: summaryOf(problem, score, details),
    details,
  };
}
