import type { Evaluation } from '../../plans/planner.ts';
import { sum, sumOf, tidy } from '../../search/numbers.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import type { Problem } from './problem.ts';
import { brokenRules } from './rules.ts';
import { scheduleOf } from './schedule/schedule.ts';
import type { Schedule } from './schedule/schedule.ts';
import { shortfallsOf, shortfallWarnings } from './review/shortfalls.ts';
import type { Shortfalls } from './review/shortfalls.ts';
import type { Plan } from './tables.ts';
import { tallyOf, unevennessOf } from './review/tally.ts';
import type { Tally } from './review/tally.ts';

export type Details = Schedule & Tally & Shortfalls;

export type Score = Readonly<
  Record<'total' | 'shifts' | 'pairs' | 'untreated' | 'nightShortfall' | 'emptyNights', number>
>;

export function scoreOf(problem: Problem, { cover, missing, unseen, physiciansOf }: Tally): Score {
  const shifts = sum(cover);
  const pairs = sumOf(physiciansOf, (own) => own.length);
  const untreated = sumOf(unseen, (patients) => patients.length);
  const nightShortfall = sum(missing);
  const emptyNights = sumOf(missing, (count, slot) => Number(count > 0 && cover[slot] === 0));
  const penalties = problem.penalty * (untreated + nightShortfall) + problem.emptyNightPenalty * emptyNights;
  return { total: tidy(shifts + pairs + penalties), shifts, pairs, untreated, nightShortfall, emptyNights };
}

function summaryOf({ shifts, untreated, nightShortfall }: Score, visits: number, nightDuties: number): Message {
  const kind =
    untreated > 0 ? (nightShortfall > 0 ? 'bothShort' : 'visitsShort') : nightShortfall > 0 ? 'nightsShort' : 'covered';
  return message(`roster:summary.${kind}`, { shifts, untreated, nightShortfall, visits, nightDuties });
}

const shareMet = (short: number, needed: number): number => (needed > 0 ? 1 - short / needed : 1);

export function evaluate(problem: Problem, plan: Plan): Evaluation<Details> {
  const schedule = scheduleOf(problem, plan);
  const tally = tallyOf(problem, schedule);
  const shortfalls = shortfallsOf(problem, schedule, tally);
  const score = scoreOf(problem, tally);
  const { emptyNights, ...objectives } = score;
  const patientsSeen = sumOf(tally.physiciansOf, (own) => Number(own.length > 0));
  const visits = sum(problem.census);
  const nightDuties = sum(problem.need) * problem.nightShifts.length;
  return {
    objectives,
    indicators: {
      emptyNights,
      visitShare: shareMet(score.untreated, visits),
      nightShare: shareMet(score.nightShortfall, nightDuties),
      physiciansPerPatient: score.pairs / Math.max(1, patientsSeen),
      mostDuties: tally.workloads.reduce((most, { days, nights }) => Math.max(most, days + nights), 0),
      mostNights: tally.workloads.reduce((most, { nights }) => Math.max(most, nights), 0),
    },
    rank: [score.total, unevennessOf(problem, tally)],
    findings: brokenRules(problem, plan, schedule).concat(shortfallWarnings(problem, shortfalls)),
    summary: summaryOf(score, visits, nightDuties),
    details: { ...schedule, ...tally, ...shortfalls },
  };
}
