import type { ReportCell, ReportSheet, Words } from '../../../plans/report.ts';
import { clockAt } from '../clock.ts';
import type { RoutedProblem } from '../problem.ts';
import { column, severityOf, slotLine } from '../sheets.ts';
import type { Itinerary, Visit } from './itinerary.ts';
import { destinationOf } from './problem.ts';

const centred = { centred: true } as const;

/** The street address where there is one; a patient with a position alone is found by that. */
export function whereOf({ routing }: RoutedProblem, { place, isPickUp, call }: Visit): string {
  const { name, isHome, latitude, longitude } = routing.places[place];
  const address = isPickUp ? call.patient.address : undefined;
  if (isHome) return address ?? `${latitude}, ${longitude}`;
  return address === undefined || address === name ? name : `${name} · ${address}`;
}

export function dispatchSheet(problem: RoutedProblem, itineraries: readonly Itinerary[], words: Words): ReportSheet {
  const rows = itineraries
    .flatMap(({ crew, rides }) => rides.map((ride) => ({ crew, ...ride })))
    .sort((a, b) => a.pickUp.start - b.pickUp.start)
    .map(({ crew, pickUp, dropOff }) => [
      { value: clockAt(problem, pickUp.start), bold: true },
      crew.vehicle.name,
      pickUp.call.patient.name,
      severityOf(pickUp.call.patient),
      whereOf(problem, pickUp),
      whereOf(problem, dropOff),
      clockAt(problem, dropOff.start),
    ]);
  const columns = [
    column(words, 'fetched', centred),
    column(words, 'vehicle'),
    column(words, 'patient'),
    column(words, 'severity', centred),
    column(words, 'from'),
    column(words, 'to'),
    column(words, 'arrives', centred),
  ];
  const name = words.t('ambulance:report.dispatch');
  return { name, title: name, subtitle: slotLine(problem, words), landscape: true, blocks: [{ columns, rows }] };
}

export function runSheet(problem: RoutedProblem, itinerary: Itinerary, words: Words): ReportSheet {
  const { t } = words;
  const { crew, visits, rides, leaves, back } = itinerary;
  const { places } = problem.routing;
  const clock = (minutes: number): string => clockAt(problem, minutes);
  const columns = [
    column(words, 'time', centred),
    column(words, 'action', centred),
    column(words, 'patient'),
    column(words, 'severity', centred),
    column(words, 'where'),
    column(words, 'phone'),
    column(words, 'to'),
    column(words, 'aboard', centred),
    column(words, 'remark'),
    column(words, 'signed', { width: 14 }),
  ];
  const atBase = (minutes: number, action: string): ReportCell[] => {
    const cells = [clock(minutes), t(`ambulance:action.${action}`), undefined, undefined, places[crew.base].name];
    return columns.map((_, at) => ({ value: cells[at], tone: 'muted' }));
  };
  const remarkOn = ({ isPickUp, call, end, freeAt }: Visit, next: Visit | undefined): string | undefined => {
    const setsOff = next ? next.start - next.drive : freeAt;
    const remarks = [
      ...(isPickUp ? call.needs : []),
      ...(freeAt > end ? [t('ambulance:report.clean', { time: clock(freeAt) })] : []),
      ...(setsOff - freeAt >= 5 ? [t('ambulance:report.standBy', { time: clock(setsOff) })] : []),
    ];
    return remarks.join(' · ') || undefined;
  };
  const stops = visits.map((visit, at): ReportCell[] => {
    const { isPickUp, call, start, aboard } = visit;
    return [
      { value: clock(start), bold: true },
      { value: t(`ambulance:action.${isPickUp ? 'pickUp' : 'dropOff'}`), ...(isPickUp && { tone: 'pale' }) },
      { value: call.patient.name, bold: true },
      severityOf(call.patient),
      whereOf(problem, visit),
      isPickUp ? call.patient.phone : undefined,
      isPickUp ? places[destinationOf(call, crew)].name : undefined,
      aboard.length,
      remarkOn(visit, visits[at + 1]),
      undefined,
    ];
  });
  const isIdle = visits.length === 0;
  const note = isIdle
    ? t('ambulance:report.noTrips')
    : t('ambulance:report.route', { count: rides.length, from: clock(leaves), to: clock(back) });
  const { name } = crew.vehicle;
  return {
    name,
    title: t('ambulance:report.runSheet', { vehicle: name }),
    subtitle: slotLine(problem, words),
    recipient: name,
    landscape: true,
    blocks: [{ note, columns, rows: isIdle ? [] : [atBase(leaves, 'leave'), ...stops, atBase(back, 'back')] }],
  };
}
