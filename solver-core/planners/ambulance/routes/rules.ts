import { rounded, sumOf } from '../../../search/numbers.ts';
import { error } from '../../../tables/findings.ts';
import type { Finding, MessageValues } from '../../../tables/findings.ts';
import { clockAt } from '../clock.ts';
import { fits } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Itinerary, Visit } from './itinerary.ts';
import { lackingIn } from './problem.ts';

type Rule = (itinerary: Itinerary, problem: Problem) => Finding[];

const broken = (
  rule: string,
  { crew }: Itinerary,
  { row, call }: Visit,
  column: string,
  values: MessageValues = {},
): Finding =>
  error(
    `ambulance:rule.${rule}`,
    { vehicle: crew.vehicle.name, patient: call.patient.name, ...values },
    { table: 'Stops', row, column },
  );

/** A breach is never shown as 0 minutes. */
const shown = (minutes: number): number => Math.max(0.1, rounded(minutes, 1));

const pickUpsOf = ({ visits }: Itinerary): Visit[] => visits.filter(({ isPickUp }) => isPickUp);

const ridesAreWhole: Rule = (itinerary) => {
  const whole = new Set(itinerary.rides.map(({ pickUp }) => pickUp.call));
  return itinerary.visits
    .filter(({ call }) => !whole.has(call))
    .map((visit) => broken(visit.isPickUp ? 'neverDropped' : 'notAboard', itinerary, visit, 'Vehicle'));
};

const vehicleIsFit: Rule = (itinerary) =>
  pickUpsOf(itinerary).flatMap((visit) => {
    const needs = lackingIn(itinerary.crew, visit.call);
    if (needs.length > 0) return [broken('lacksEquipment', itinerary, visit, 'Vehicle', { needs })];
    return visit.call.patient.priority > itinerary.crew.highestPriority
      ? [broken('tooUrgent', itinerary, visit, 'Vehicle')]
      : [];
  });

const seatsSuffice: Rule = (itinerary) =>
  pickUpsOf(itinerary).flatMap((visit) => {
    const [taken, { seats }] = [sumOf(visit.aboard, (call) => call.seats), itinerary.crew];
    return taken > seats ? [broken('overfull', itinerary, visit, 'Vehicle', { taken, seats })] : [];
  });

const groupsKeepApart: Rule = (itinerary) =>
  pickUpsOf(itinerary).flatMap((visit) => {
    const { call, aboard } = visit;
    const stranger = aboard.find((other) => other !== call && (call.group === undefined || other.group !== call.group));
    return stranger ? [broken('mixedGroups', itinerary, visit, 'Vehicle', { other: stranger.patient.name })] : [];
  });

const stopsCanBeReached: Rule = (itinerary, problem) =>
  itinerary.visits.flatMap((visit, at) => {
    const arrival = (itinerary.visits[at - 1]?.freeAt ?? 0) + visit.drive;
    if (fits(arrival, visit.start)) return [];
    return [
      broken('tooSoon', itinerary, visit, 'Minute', {
        time: clockAt(problem, visit.start),
        short: shown(arrival - visit.start),
      }),
    ];
  });

const windowsAreKept: Rule = (itinerary, problem) =>
  itinerary.visits.flatMap((visit) => {
    const { start, isPickUp, call } = visit;
    const { from, by } = isPickUp ? call.fetch : call.arrive;
    const [side, limit] = !fits(from, start) ? ['Early', from] : !fits(start, by) ? ['Late', by] : [];
    if (limit === undefined) return [];
    const values = { limit: clockAt(problem, limit), minutes: shown(Math.abs(start - limit)) };
    return [broken(`${isPickUp ? 'fetched' : 'arrives'}${side}`, itinerary, visit, 'Minute', values)];
  });

const ridesAreShort: Rule = (itinerary) =>
  itinerary.rides.flatMap(({ pickUp, dropOff }) => {
    const [minutes, limit] = [dropOff.start - pickUp.end, pickUp.call.longestRide];
    return fits(minutes, limit)
      ? []
      : [broken('longRide', itinerary, dropOff, 'Minute', { limit, over: shown(minutes - limit) })];
  });

const backInTime: Rule = (itinerary, problem) => {
  const { visits, leaves, back, crew } = itinerary;
  const [last, { available }] = [visits.at(-1), crew.vehicle];
  if (!last) return [];
  if (!fits(back, problem.slotMinutes))
    return [
      broken('backLate', itinerary, last, 'Minute', {
        time: clockAt(problem, back),
        over: shown(back - problem.slotMinutes),
      }),
    ];
  const values = { minutes: rounded(back - leaves, 1), available, over: shown(back - leaves - available) };
  return fits(back - leaves, available) ? [] : [broken('overtime', itinerary, last, 'Minute', values)];
};

const RULES = [
  ridesAreWhole,
  vehicleIsFit,
  seatsSuffice,
  groupsKeepApart,
  stopsCanBeReached,
  windowsAreKept,
  ridesAreShort,
  backInTime,
];

/** That nobody rides twice needs no rule: a patient and an action are the key of Stops. */
export const brokenRules = (problem: Problem, itineraries: readonly Itinerary[]): Finding[] =>
  itineraries.flatMap((itinerary) => RULES.flatMap((rule) => rule(itinerary, problem)));
