import { range } from '../../../search/numbers.ts';
import { isWithin } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { NOBODY } from './schedule.ts';
import type { Schedule } from './schedule.ts';

/** What locks leave open to `settleVisits`. */
export interface VisitLocks {
  /** This visit, or the lack of one, must stay as it is. */
  readonly isPinned: (patient: number, day: number) => boolean;
  readonly mayAdd: (patient: number, physician: number, slot: number) => boolean;
}

export const NO_LOCKS: VisitLocks = { isPinned: () => false, mayAdd: () => true };

/** A day duty and the visits that it still has room for. */
interface Round {
  readonly physician: number;
  readonly shift: number;
  room: number;
}

function roundsOn(problem: Problem, { duties }: Schedule, day: number): Round[][] {
  return duties.map((own, physician) =>
    problem.dayShifts
      .filter((shift) => own[day * problem.shifts.length + shift] && problem.physicians[physician].makesRounds)
      .map((shift) => ({ physician, shift, room: problem.patientsPerDuty })),
  );
}

function settleDay(problem: Problem, schedule: Schedule, day: number, locks: VisitLocks): void {
  const { visitor, visitShift } = schedule;
  const roundsOf = roundsOn(problem, schedule, day);
  const everyRound = roundsOf.flat();
  const offsetOf = (patient: number): number => day - problem.patients[patient].first;
  const own = (patient: number): Round[] => roundsOf[visitor[patient][offsetOf(patient)]] ?? [];
  const usual = (patient: number): Round[] =>
    own(patient).filter(({ shift }) => shift === visitShift[patient][offsetOf(patient)]);
  const familiar = (patient: number): Round[] =>
    [...new Set(visitor[patient])].flatMap((known) => roundsOf[known] ?? []);
  const daysWith = (patient: number): number =>
    visitor[patient].filter((physician) => physician === visitor[patient][offsetOf(patient)]).length;

  const inHospital = range(problem.patients.length).filter((patient) => isWithin(problem.patients[patient], day));
  for (const patient of inHospital) if (locks.isPinned(patient, day)) for (const round of usual(patient)) round.room--;
  // Where a round is overfull, those who lose least by another physician are the last in line.
  let waiting = inHospital
    .filter((patient) => !locks.isPinned(patient, day))
    .map((patient) => ({ patient, bond: daysWith(patient) }))
    .sort((a, b) => b.bond - a.bond)
    .map(({ patient }) => patient);
  // A visit by a stranger adds a pair, which a penalty below one does not repay.
  for (const choices of [usual, own, familiar, () => (problem.penalty >= 1 ? everyRound : [])]) {
    waiting = waiting.filter((patient) => {
      const round = choices(patient).find(
        ({ physician, shift, room }) =>
          room > 0 && locks.mayAdd(patient, physician, day * problem.shifts.length + shift),
      );
      if (!round) return true;
      round.room--;
      visitor[patient][offsetOf(patient)] = round.physician;
      visitShift[patient][offsetOf(patient)] = round.shift;
      return false;
    });
  }
  for (const patient of waiting) visitor[patient][offsetOf(patient)] = NOBODY;
}

/**
 * Makes the visits fit the duties, in place. A visit stays where it can; otherwise it goes to another duty of the
 * same physician, then to a physician whom the patient knows, then to anyone with room.
 */
export function settleVisits(
  problem: Problem,
  schedule: Schedule,
  locks: VisitLocks = NO_LOCKS,
  days: readonly number[] = range(problem.dates.length),
): Schedule {
  for (const day of days) settleDay(problem, schedule, day, locks);
  return schedule;
}
