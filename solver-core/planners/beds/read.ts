import { sumOf } from '../../search/numbers.ts';
import { datesFrom } from '../../tables/calendar.ts';
import { positionsBy } from '../../tables/declare.ts';
import { error } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { demandFaults, demandOf } from './inputs/demand.ts';
import { budgetFault, hospitalFaults, occupancyFaults, orderedBeyondMaximum, strayDates } from './inputs/faults.ts';
import { buildingsOf } from './inputs/hospitals.ts';
import { reachFaults, routesFrom, zonesOf } from './inputs/reach.ts';
import type { Daily, Input, Kind, Problem } from './problem.ts';

function kindsOf({ tables, settings }: Input): Kind[] {
  if (tables.Kinds.length === 0) return [{ stay: settings['Length of stay'], weight: 1 }];
  // The published objective counts every patient alike.
  const isWeighted = settings.Model !== 'published';
  return tables.Kinds.map((row) => ({
    name: row.Kind,
    stay: row['Length of stay'],
    weight: isWeighted ? row.Weight : 1,
  }));
}

const fundsOf = ({ tables: { Budget } }: Input, dates: readonly string[]): Daily =>
  Float64Array.from(dates, (date) =>
    Budget.length === 0 ? Infinity : sumOf(Budget, (row) => (row.Date <= date ? row.Amount : 0)),
  );

function buildProblem(input: Input): Problem {
  const { tables, settings } = input;
  const dates = datesFrom(settings['Start date'], settings.Days);
  const ground = {
    isPublished: settings.Model === 'published',
    dates,
    kinds: kindsOf(input),
    hospitals: tables.Hospitals.map((row) => row.Hospital),
    dayOf: new Map(dates.map((date, day) => [date, day])),
    hospitalOf: positionsBy(tables.Hospitals, 'Hospital'),
    zoneOf: positionsBy(tables.Zones, 'Zone'),
    kindOf: positionsBy(tables.Kinds, 'Kind'),
  };
  const buildings = buildingsOf(input, ground);
  const zones = zonesOf(input, ground.hospitalOf);
  const { demand, forecasts } = demandOf(input, ground);
  const caseloads = ground.kinds.flatMap((kind, position) =>
    zones.map((zone, at) => ({
      zone: zone.name,
      kind,
      demand: demand[position][at],
      routes: routesFrom(zone, buildings.departmentAt[position]),
    })),
  );
  return { ...ground, ...buildings, zones, caseloads, forecasts, funds: fundsOf(input, dates) };
}

const CHECKS = [
  hospitalFaults,
  orderedBeyondMaximum,
  budgetFault,
  reachFaults,
  demandFaults,
  strayDates,
  occupancyFaults,
];

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const problem = buildProblem(input);
  const empty = (['Hospitals', 'Zones'] as const).filter((table) => input.tables[table].length === 0);
  if (empty.length > 0)
    return { problem, findings: empty.map((table) => error(`beds:data.no${table}`, {}, { table })) };
  return { problem, findings: CHECKS.flatMap((check) => check(input, problem)) };
}
