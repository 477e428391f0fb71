import type { Evaluation } from '../../plans/planner.ts';
import { sumOf, tidy } from '../../search/numbers.ts';
import { message, warning } from '../../tables/findings.ts';
import type { Finding, Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Problem } from './problem.ts';
import { ridesAtMostOnce, tripsFit } from './rules.ts';
import type { Plan } from './tables.ts';
import { runsOf } from './shuttle/timetable.ts';
import type { Run } from './shuttle/timetable.ts';
import { CAUSES, waitingIn } from './shuttle/waiting.ts';
import type { Waiting } from './shuttle/waiting.ts';

export interface Details {
  readonly runs: readonly Run[];
  readonly waiting: readonly Waiting[];
}

function shortfalls(waiting: readonly Waiting[]): Finding[] {
  return CAUSES.flatMap((cause) => {
    const names = waiting.filter((entry) => entry.cause === cause).map(({ patient }) => patient.name);
    const patients = firstFew(names);
    return names.length === 0 ? [] : [warning(`ambulance:left.${cause}`, { count: names.length, patients })];
  });
}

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
  const runs = runsOf(problem, plan);
  const waiting = waitingIn(problem, plan, runs);
  const patients = problem.patients.length - waiting.length;
  const priority = tidy(
    sumOf(runs, ({ vehicle, trips }) => vehicle.factor * sumOf(trips, (trip) => trip.patient.priority)),
  );
  const topPriority = problem.patients.reduce((top, patient) => Math.max(top, patient.priority), 0);
  const urgentWaiting = waiting.filter(({ patient }) => patient.priority === topPriority).length;
  const busy = sumOf(runs, ({ trips }) => sumOf(trips, ({ start, end }) => end - start));
  const available = sumOf(problem.vehicles, (vehicle) => vehicle.available);
  return {
    objectives: { priority, patients },
    indicators: { waiting: waiting.length, urgentWaiting, fleetUse: available > 0 ? tidy(busy / available) : 0 },
    rank: [-priority, -patients],
    findings: [...ridesAtMostOnce(plan), ...runs.flatMap(tripsFit), ...shortfalls(waiting)],
    summary: summarise(problem.patients.length, waiting.length, urgentWaiting),
    details: { runs, waiting },
  };
}
