import type { Evaluation } from '../../plans/planner.ts';
import { tidy } from '../../search/numbers.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { shortfalls } from './causes.ts';
import { hasRoutes } from './problem.ts';
import type { Problem } from './problem.ts';
import { tallyRoutes } from './routes/evaluate.ts';
import { restWarnings } from './routes/rests.ts';
import { tallyShuttle } from './shuttle/evaluate.ts';
import type { Plan } from './tables.ts';
import type { Details } from './tally.ts';

function summarise(total: number, waiting: number, urgent: number): Message {
  if (total === 0) return message('ambulance:summary.nobodyCalled');
  if (waiting === 0) return message('ambulance:summary.everyone', { count: total });
  if (waiting === total) return message('ambulance:summary.nobodyFetched', { count: total });
  const values = { fetched: total - waiting, total, count: waiting };
  return urgent > 0
    ? message('ambulance:summary.urgentLeft', { ...values, urgent })
    : message('ambulance:summary.some', values);
}

export function evaluate(problem: Problem, plan: Plan): Evaluation<Details> {
  const tally = hasRoutes(problem) ? tallyRoutes(problem, plan) : tallyShuttle(problem, plan);
  const { runs, waiting, itineraries } = tally;
  const [priority, patients] = [tidy(tally.priority), problem.patients.length - waiting.length];
  const topPriority = problem.patients.reduce((top, patient) => Math.max(top, patient.priority), 0);
  const urgentWaiting = waiting.filter(({ patient }) => patient.priority === topPriority).length;
  return {
    objectives: { priority, patients, ...tally.objectives },
    indicators: { waiting: waiting.length, urgentWaiting, ...tally.indicators },
    rank: [-priority, -patients, ...tally.tieBreaks],
    findings: [...tally.broken, ...shortfalls(waiting), ...restWarnings(itineraries ?? [])],
    summary: summarise(problem.patients.length, waiting.length, urgentWaiting),
    details: { runs, waiting, itineraries },
  };
}
