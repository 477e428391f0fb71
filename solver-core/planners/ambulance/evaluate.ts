import type { Evaluation } from '../../plans/planner.ts';
import { sumOf, tidy } from '../../search/numbers.ts';
import { error, message, warning } from '../../tables/findings.ts';
import type { Finding, Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { fits } from './problem.ts';
import type { Problem } from './problem.ts';
import type { Plan } from './tables.ts';
import { runsOf, tidyMinutes } from './timetable.ts';
import type { Run } from './timetable.ts';
import { CAUSES, waitingIn } from './waiting.ts';
import type { Waiting } from './waiting.ts';

export interface Details {
  readonly runs: readonly Run[];
  readonly waiting: readonly Waiting[];
}

function ridesAtMostOnce(plan: Plan): Finding[] {
  const seen = new Set<string>();
  return plan.Trips.flatMap(({ Patient }, row) => {
    const isRepeat = seen.has(Patient);
    seen.add(Patient);
    const place = { table: 'Trips', row, column: 'Patient' };
    return isRepeat ? [error('ambulance:rule.ridesTwice', { patient: Patient }, place)] : [];
  });
}

function tripsFit({ vehicle, trips }: Run): Finding[] {
  const late = trips.find(({ end }) => !fits(end, vehicle.available));
  if (!late) return [];
  const { name, available } = vehicle;
  const minutes = trips[trips.length - 1].end;
  const values = { vehicle: name, minutes, available, over: tidyMinutes(minutes - available) };
  return [error('ambulance:rule.overtime', values, { table: 'Trips', row: late.row, column: 'Vehicle' })];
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
