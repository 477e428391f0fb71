import type { ReportSheet, Words } from '../../../plans/report.ts';
import { clockAt } from '../clock.ts';
import type { Problem } from '../problem.ts';
import { column, severityOf, slotLine } from '../sheets.ts';
import type { Run } from './timetable.ts';

export function dispatchSheet(problem: Problem, runs: readonly Run[], words: Words): ReportSheet {
  const rows = runs
    .flatMap(({ vehicle, trips }) => trips.map((trip) => ({ vehicle, ...trip })))
    .sort((a, b) => a.start - b.start)
    .map(({ vehicle, patient, start, end }) => [
      { value: clockAt(problem, start), bold: true },
      vehicle.name,
      patient.name,
      severityOf(patient),
      clockAt(problem, start + 2 * patient.travel + patient.boarding),
      clockAt(problem, end),
    ]);
  const columns = [
    column(words, 'leaves', { centred: true }),
    column(words, 'vehicle'),
    column(words, 'patient'),
    column(words, 'priority', { centred: true }),
    column(words, 'atHospital', { centred: true }),
    column(words, 'free', { centred: true }),
  ];
  const name = words.t('ambulance:report.dispatch');
  return { name, title: name, subtitle: slotLine(problem, words), blocks: [{ columns, rows }] };
}

export function runSheet(problem: Problem, { vehicle, trips }: Run, words: Words): ReportSheet {
  const hasAddresses = trips.some(({ patient }) => patient.address !== undefined);
  const hasPhones = trips.some(({ patient }) => patient.phone !== undefined);
  const columns = [
    column(words, 'trip', { centred: true }),
    column(words, 'patient'),
    ...(hasAddresses ? [column(words, 'address')] : []),
    ...(hasPhones ? [column(words, 'phone')] : []),
    ...['priority', 'leaves', 'atPatient', 'atHospital', 'free'].map((key) => column(words, key, { centred: true })),
    column(words, 'signed', { width: 18 }),
  ];
  const rows = trips.map(({ patient, start, end }, position) => [
    position + 1,
    { value: patient.name, bold: true },
    ...(hasAddresses ? [patient.address] : []),
    ...(hasPhones ? [patient.phone] : []),
    severityOf(patient),
    { value: clockAt(problem, start), bold: true },
    clockAt(problem, start + patient.travel),
    clockAt(problem, start + 2 * patient.travel + patient.boarding),
    clockAt(problem, end),
    undefined,
  ]);
  const minutes = trips.at(-1)?.end;
  const note =
    minutes === undefined
      ? words.t('ambulance:report.noTrips')
      : words.t('ambulance:report.load', { count: trips.length, time: clockAt(problem, minutes) });
  return {
    name: vehicle.name,
    title: words.t('ambulance:report.runSheet', { vehicle: vehicle.name }),
    subtitle: slotLine(problem, words),
    recipient: vehicle.name,
    landscape: true,
    blocks: [{ note, columns, rows }],
  };
}
