import { rounded } from '../../../search/numbers.ts';
import { message } from '../../../tables/findings.ts';
import type { Message, MessageValues } from '../../../tables/findings.ts';
import type { Cause } from '../causes.ts';
import { clockAt } from '../clock.ts';
import { fits } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { canCarry, destinationOf, lackingIn } from './problem.ts';
import type { Call, Crew, Routing } from './problem.ts';

/** Why no plan can carry a patient. */
export interface Obstacle {
  readonly cause: Cause;
  readonly reason: Message;
  /** The cell of Patients to look at. */
  readonly column: string;
}

const obstacle = (cause: Cause, reason: string, column: string, values: MessageValues): Obstacle => ({
  cause,
  column,
  reason: message(`ambulance:reason.${reason}`, values),
});

function unfitFleet(crews: readonly Crew[], call: Call): Obstacle {
  const equipped = crews.filter((crew) => lackingIn(crew, call).length === 0);
  if (equipped.length === 0) return obstacle('unequipped', 'noEquipment', 'Needs', { needs: call.needs });
  return equipped.some(({ seats }) => seats >= call.seats)
    ? obstacle('unequipped', 'tooUrgent', 'Priority', {})
    : obstacle('unequipped', 'noSeats', 'Seats', { seats: call.seats });
}

interface Failure {
  /** How many of the tests it passed first. */
  readonly passed: number;
  readonly excess: number;
  readonly fault: () => Obstacle;
}

/** What stops this crew from making the trip alone and with nothing else to do, and how near it comes. */
function tryAlone(problem: Problem, { minutesBetween }: Routing, call: Call, crew: Crew): Failure | undefined {
  const { patient, fetch, arrive, longestRide } = call;
  const destination = destinationOf(call, crew);
  const [outward, ride] = [minutesBetween(crew.base, call.from), minutesBetween(call.from, destination)];
  const homeward = patient.handover + crew.cleaning + minutesBetween(destination, crew.base);
  const pickUp = Math.max(outward, fetch.from, arrive.from - longestRide - patient.boarding);
  const dropOff = Math.max(pickUp + patient.boarding + ride, arrive.from);
  const leastRide = Math.max(ride, arrive.from - fetch.by - patient.boarding);
  const duty = outward + patient.boarding + leastRide + homeward;
  const clock = (minutes: number): string => clockAt(problem, minutes);
  const available = Math.min(crew.vehicle.available, problem.slotMinutes);
  const tests: [needed: number, allowed: number, fault: () => Obstacle][] = [
    [duty, available, () => obstacle('unreachable', 'tooFar', 'Patient', { minutes: rounded(duty, 1), available })],
    [
      leastRide,
      longestRide,
      () => obstacle('deadline', 'longRide', 'Longest ride', { minutes: rounded(leastRide, 1), limit: longestRide }),
    ],
    [
      pickUp,
      fetch.by,
      () => obstacle('deadline', 'lateFetch', 'Fetch by', { soonest: clock(Math.ceil(pickUp)), by: clock(fetch.by) }),
    ],
    [
      dropOff,
      arrive.by,
      () =>
        obstacle('deadline', 'lateArrival', 'Arrive by', { soonest: clock(Math.ceil(dropOff)), by: clock(arrive.by) }),
    ],
    [
      dropOff + homeward,
      problem.slotMinutes,
      () =>
        obstacle('deadline', 'afterSlot', 'Fetch from', {
          back: clock(Math.ceil(dropOff + homeward)),
          end: clock(problem.slotMinutes),
        }),
    ],
  ];
  const passed = tests.findIndex(([needed, allowed]) => !fits(needed, allowed));
  return passed < 0 ? undefined : { passed, excess: tests[passed][0] - tests[passed][1], fault: tests[passed][2] };
}

/** Nothing, if some vehicle could carry the patient were there no others. Else the obstacle of the one that comes nearest. */
export function obstacleTo(problem: Problem, routing: Routing, call: Call): Obstacle | undefined {
  let nearest: Failure | undefined;
  for (const crew of routing.crews) {
    if (!canCarry(crew, call)) continue;
    const failure = tryAlone(problem, routing, call, crew);
    if (!failure) return undefined;
    if (!nearest || (failure.passed - nearest.passed || nearest.excess - failure.excess) > 0) nearest = failure;
  }
  return nearest ? nearest.fault() : unfitFleet(routing.crews, call);
}
