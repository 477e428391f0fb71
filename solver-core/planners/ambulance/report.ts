import type { Evaluation } from '../../plans/planner.ts';
import type { ReportSheet, Words } from '../../plans/report.ts';
import type { Waiting } from './causes.ts';
import { hasRoutes } from './problem.ts';
import type { Problem } from './problem.ts';
import * as routes from './routes/report.ts';
import { column, severityOf, slotLine } from './sheets.ts';
import * as shuttle from './shuttle/report.ts';
import type { Plan } from './tables.ts';
import type { Details } from './tally.ts';

function waitingSheet(problem: Problem, waiting: readonly Waiting[], words: Words): ReportSheet {
  const columns = [
    column(words, 'patient'),
    column(words, 'priority', { centred: true }),
    column(words, 'why', { width: 80 }),
  ];
  const rows = waiting.map(({ patient, reason }) => [patient.name, severityOf(patient), words.say(reason)]);
  const name = words.t('ambulance:waiting.title');
  return { name, title: name, subtitle: slotLine(problem, words), landscape: true, blocks: [{ columns, rows }] };
}

/** The dispatcher's list, those left waiting, and a run sheet for each crew that names only its own patients. */
export function report(problem: Problem, _: Plan, { details }: Evaluation<Details>, words: Words): ReportSheet[] {
  const { runs, waiting, itineraries = [] } = details;
  const [dispatch, ...runSheets] = hasRoutes(problem)
    ? [
        routes.dispatchSheet(problem, itineraries, words),
        ...itineraries.map((own) => routes.runSheet(problem, own, words)),
      ]
    : [shuttle.dispatchSheet(problem, runs, words), ...runs.map((run) => shuttle.runSheet(problem, run, words))];
  return [dispatch, ...(waiting.length > 0 ? [waitingSheet(problem, waiting, words)] : []), ...runSheets];
}
