import { reluctanceAt } from '../../../../plans/guidance.ts';
import type { Guidance } from '../../../../plans/guidance.ts';
import { frozenSlots, visitLocksOf } from '../../locks.ts';
import { beyondPaper } from '../../reading/beyond-paper.ts';
import { LineTerms } from './columns/line-terms.ts';
import { daysOf } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { NO_LOCKS } from '../../schedule/rounds.ts';
import type { VisitLocks } from '../../schedule/rounds.ts';
import { emptySchedule, NOBODY, scheduleOf } from '../../schedule/schedule.ts';
import type { Schedule } from '../../schedule/schedule.ts';
import type { Plan } from '../../tables.ts';

/** What an earlier plan and its locks mean for the search. Without them everything is open and changes are free. */
export interface Frame {
  readonly earlier: Schedule;
  /** By physician and slot: 1 where a duty may be added or removed. */
  readonly isOpen: Uint8Array;
  /** By physician and slot: the extra price of a duty there, below zero where the earlier plan has one. */
  readonly dutyPrice: Float64Array;
  /** The price of giving a visit to another physician than the earlier plan did. */
  readonly visitPrice: number;
  /** The most that resolving one overbooking can cost: a new pair and a changed visit, or else a missed visit. */
  readonly fullPrice: number;
  readonly visitLocks: VisitLocks;
  /** By day: patients in hospital, less those who are locked as not seen. */
  readonly demand: Int32Array;
  /** Only under rules beyond the paper's. */
  readonly lines?: LineTerms;
}

/** At full strength, moving a duty (one removed, one added) still costs less than the shortfall that it mends. */
const DUTY_PRICE_SHARE = 0.4;
/** From the default strength on, one pair fewer no longer repays moving a visit. */
const VISIT_PRICE = 2.2;

/** With cover by head count, a shortfall is worth mending even if that takes a chain of so many changes. */
const LONGEST_CHAIN = 12;
/** At the default strength, a duty that is no longer needed just fails to repay its removal. */
const COVER_DUTY_PRICE = 1.25;

function priceOfChangedDuty({ patients, penalty, coverNeeds, dutyCost }: Problem, strength: number): number {
  if (patients.length > 0) return strength * DUTY_PRICE_SHARE * Math.max(0, penalty - 1);
  const cheapestGap = coverNeeds.reduce((least, { shortPenalty }) => Math.min(least, shortPenalty || least), 1e6);
  return Math.min(reluctanceAt(strength) * COVER_DUTY_PRICE * Math.max(1, dutyCost), cheapestGap / LONGEST_CHAIN);
}

export function frameOf(problem: Problem, guidance?: Guidance<Plan>): Frame {
  const { physicians, slotCount } = problem;
  const earlier = guidance ? scheduleOf(problem, guidance.plan) : emptySchedule(problem);
  const frozen = guidance && frozenSlots(problem, guidance);
  const visitLocks = guidance ? visitLocksOf(problem, earlier, guidance.locks) : NO_LOCKS;
  const strength = guidance?.strength ?? 0;
  const worthOfCover = Math.max(0, problem.penalty - 1);
  const perDuty = priceOfChangedDuty(problem, strength);
  const isOpen = new Uint8Array(physicians.length * slotCount);
  const dutyPrice = new Float64Array(isOpen.length);
  physicians.forEach(({ available }, physician) =>
    available.forEach((isAvailable, slot) => {
      isOpen[physician * slotCount + slot] = frozen?.[physician][slot] ? 0 : isAvailable;
      dutyPrice[physician * slotCount + slot] = earlier.duties[physician][slot] ? -perDuty : perDuty;
    }),
  );
  const demand = problem.census.slice();
  problem.patients.forEach((stay, patient) => {
    for (const day of daysOf(stay))
      if (visitLocks.isPinned(patient, day) && earlier.visitor[patient][day - stay.first] === NOBODY) demand[day]--;
  });
  const visitPrice = strength * Math.min(VISIT_PRICE, DUTY_PRICE_SHARE * worthOfCover);
  const fullPrice = Math.min(problem.penalty, 1.05 + visitPrice);
  const lines =
    beyondPaper(problem).length > 0
      ? new LineTerms(problem, frozen && { frozen, kept: earlier.duties, dutyPrice })
      : undefined;
  return { earlier, isOpen, dutyPrice, visitPrice, fullPrice, visitLocks, demand, lines };
}
