import type { Evaluation } from '../../plans/planner.ts';
import { dayNumber } from '../../tables/calendar.ts';
import { error } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Problem } from '../record/problem.ts';
import { firstShortMessage } from '../situation/wording.ts';
import { EDGES } from './bands.ts';
import type { ForecastTables } from './tables.ts';

function faultsIn({ today, places }: Problem, plan: ForecastTables): Finding[] {
  const names = new Set(places.map(({ name }) => name));
  const faults = plan.Forecast.flatMap((row, position) => {
    const place = { table: 'Forecast', row: position };
    if (row.Hospital !== undefined && !names.has(row.Hospital))
      return [error('outbreak:rule.unknownPlace', { name: row.Hospital }, { ...place, column: 'Hospital' })];
    const column = EDGES.find((edge, at) => at > 0 && row[edge] < row[EDGES[at - 1]]);
    return column ? [error('outbreak:rule.unordered', {}, { ...place, column })] : [];
  });
  const late = plan['Run out'].flatMap(({ Earliest, Likely }, row) =>
    Likely !== undefined && !(Earliest !== undefined && today <= dayNumber(Earliest) && Earliest <= Likely)
      ? [error('outbreak:rule.earliest', {}, { table: 'Run out', row, column: 'Earliest' })]
      : [],
  );
  return [...faults, ...late];
}

/** A forecast has no optimum and breaks no rule of the world, so this only holds its tables to their sense. */
export function evaluate(problem: Problem, plan: ForecastTables): Evaluation<undefined> {
  const peakOf = (measure: string): number =>
    plan.Forecast.reduce(
      (peak, row) => (row.Hospital === undefined && row.Measure === measure ? Math.max(peak, row.Likely) : peak),
      0,
    );
  const pooled = plan['Run out'].flatMap(({ Hospital, Resource, Likely, 'Too early': isTooEarly }) =>
    Hospital === undefined
      ? [
          {
            resource: Resource,
            isTooEarly,
            likely: Likely === undefined ? undefined : dayNumber(Likely) - problem.today,
          },
        ]
      : [],
  );
  return {
    objectives: {
      peakPatients: peakOf('Patients'),
      shortages: pooled.filter(({ likely }) => likely !== undefined).length,
    },
    indicators: { peakSevere: peakOf('Severe') },
    rank: [0],
    findings: faultsIn(problem, plan),
    summary: firstShortMessage(problem, pooled),
    details: undefined,
  };
}
