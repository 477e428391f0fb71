import type { Evaluation } from '../../plans/planner.ts';
import type { ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import type { Details } from './evaluate.ts';
import type { Problem } from './problem.ts';
import type { Plan } from './tables.ts';
import { clockAt } from './shuttle/timetable.ts';
import type { Run } from './shuttle/timetable.ts';
import type { Waiting } from './shuttle/waiting.ts';

const column = ({ t }: Words, key: string, look: Omit<ReportColumn, 'header'> = {}): ReportColumn => ({
  header: t(`ambulance:column.${key}`),
  ...look,
});

const slotLine = (problem: Problem, { t }: Words): string =>
  problem.slotStart === undefined
    ? t('ambulance:report.elapsed', { minutes: problem.slotMinutes })
    : t('ambulance:report.slot', { from: clockAt(problem, 0), to: clockAt(problem, problem.slotMinutes) });

function dispatchSheet(problem: Problem, runs: readonly Run[], words: Words): ReportSheet {
  const rows = runs
    .flatMap(({ vehicle, trips }) => trips.map((trip) => ({ vehicle, ...trip })))
    .sort((a, b) => a.start - b.start)
    .map(({ vehicle, patient, start, end }) => [
      { value: clockAt(problem, start), bold: true },
      vehicle.name,
      patient.name,
      patient.priority,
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

function runSheet(problem: Problem, { vehicle, trips }: Run, words: Words): ReportSheet {
  const hasAddresses = trips.some(({ patient }) => patient.address !== undefined);
  const columns = [
    column(words, 'trip', { centred: true }),
    column(words, 'patient'),
    ...(hasAddresses ? [column(words, 'address')] : []),
    ...['priority', 'leaves', 'atPatient', 'atHospital', 'free'].map((key) => column(words, key, { centred: true })),
    column(words, 'signed', { width: 18 }),
  ];
  const rows = trips.map(({ patient, start, end }, position) => [
    position + 1,
    { value: patient.name, bold: true },
    ...(hasAddresses ? [patient.address] : []),
    patient.priority,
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

function waitingSheet(problem: Problem, waiting: readonly Waiting[], words: Words): ReportSheet {
  const columns = [
    column(words, 'patient'),
    column(words, 'priority', { centred: true }),
    column(words, 'why', { width: 80 }),
  ];
  const rows = waiting.map(({ patient, reason }) => [patient.name, patient.priority, words.say(reason)]);
  const name = words.t('ambulance:waiting.title');
  return { name, title: name, subtitle: slotLine(problem, words), landscape: true, blocks: [{ columns, rows }] };
}

/** The dispatcher's list, those left waiting, and a run sheet for each crew that names only its own patients. */
export function report(problem: Problem, _: Plan, { details }: Evaluation<Details>, words: Words): ReportSheet[] {
  return [
    dispatchSheet(problem, details.runs, words),
    ...(details.waiting.length > 0 ? [waitingSheet(problem, details.waiting, words)] : []),
    ...details.runs.map((run) => runSheet(problem, run, words)),
  ];
}
