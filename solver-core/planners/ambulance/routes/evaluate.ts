import { sumOf, tidy } from '../../../search/numbers.ts';
import type { RoutedProblem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import type { Tally } from '../tally.ts';
import { itinerariesOf } from './itinerary.ts';
import type { Ride } from './itinerary.ts';
import { brokenRules } from './rules.ts';
import { explainWaiting } from './waiting.ts';

const waitOf = ({ pickUp }: Ride): number => pickUp.start - pickUp.call.fetch.from;
const priorityOf = ({ pickUp }: Ride): number => pickUp.call.patient.priority;

export function tallyRoutes(problem: RoutedProblem, plan: Plan): Tally {
  const { patients, routing } = problem;
  const itineraries = itinerariesOf(problem, plan);
  const rides = itineraries.flatMap((itinerary) => itinerary.rides);
  const fetched = new Set(rides.map(({ pickUp }) => pickUp.call.patient));
  const left = [...patients.keys()].filter((at) => !fetched.has(patients[at]));
  const driving = sumOf(itineraries, (itinerary) => itinerary.driving);
  const effort = driving + routing.waitingWeight * sumOf(rides, (ride) => priorityOf(ride) * waitOf(ride));
  const top = rides.reduce((most, ride) => Math.max(most, priorityOf(ride)), 0);
  const urgentWait = rides.reduce((most, ride) => (priorityOf(ride) === top ? Math.max(most, waitOf(ride)) : most), 0);
  const equipped = sumOf(itineraries, (own) => own.crew.vehicle.factor * sumOf(own.rides, priorityOf));
  return {
    priority: sumOf(rides, priorityOf),
    objectives: { effort: tidy(effort), driving: tidy(driving) },
    indicators: { urgentWait: tidy(urgentWait), meanWait: tidy(sumOf(rides, waitOf) / (rides.length || 1)) },
    tieBreaks: [effort, -equipped],
    broken: brokenRules(problem, itineraries),
    waiting: explainWaiting(
      problem,
      plan,
      left.sort((a, b) => patients[b].priority - patients[a].priority),
    ),
    itineraries,
    runs: itineraries.map(({ crew, rides: own, back }) => ({
      vehicle: crew.vehicle,
      freeAt: back,
      trips: own.map(({ pickUp: { row, call, start }, dropOff: { end } }) => ({
        row,
        patient: call.patient,
        start,
        end,
      })),
    })),
  };
}
