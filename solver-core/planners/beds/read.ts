// Reads a scenario into a problem, with the faults that span several cells.
import { groupBy, rounded, sum, sumOf } from '../../search/numbers.ts';
import { labelOf } from '../../tables/declare.ts';
import type { Text } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { overdraftOf, todaysBeds } from './accounts/ledger.ts';
import { inCents } from './wording/phrases.ts';
import { buildProblem, forecastOf } from './problem.ts';
import type { Input, Problem } from './problem.ts';
import { schema } from './tables.ts';

const ROUNDING_WORTH_A_WARNING = 0.02;

function hospitalFaults({ tables }: Input): Finding[] {
  const ordered = [
    ['Beds', 'Max beds'],
    ['Occupied', 'Beds'],
    ['Inner radius', 'Outer radius'],
  ] as const;
  const label = (column: (typeof ordered)[number][number]): Text =>
    labelOf(column, schema.inputs.Hospitals.columns[column]);
  return tables.Hospitals.flatMap((cells, row) =>
    ordered
      .filter(([lesser, greater]) => (cells[lesser] ?? 0) > (cells[greater] ?? Infinity))
      .map(([column, greater]) =>
        error(
          'beds:data.hospitalOrder',
          {
            hospital: cells.Hospital,
            lesser: label(column),
            value: cells[column],
            greater: label(greater),
            limit: cells[greater],
          },
          { table: 'Hospitals', row, column },
        ),
      ),
  );
}

function forecastFaults({ tables }: Input): Finding[] {
  // Low against High comes first: when the two are swapped, that is the cause of the rest.
  const ordered = [
    ['Low', 'High'],
    ['Low', 'Likely'],
    ['Likely', 'Likely high'],
    ['Likely', 'High'],
    ['Likely high', 'High'],
  ] as const;
  const { columns } = schema.inputs.Demand;
  return tables.Demand.flatMap((cells, row) => {
    const { low, likely, likelyHigh, high } = forecastOf(cells);
    if (low <= likely && likely <= likelyHigh && likelyHigh <= high) return [];
    const [lesser, greater] = ordered.find(([a, b]) => (cells[a] ?? -Infinity) > (cells[b] ?? Infinity)) ?? ordered[0];
    const values = {
      zone: cells.Zone,
      date: cells.Date,
      lesser: labelOf(lesser, columns[lesser]),
      value: cells[lesser],
      greater: labelOf(greater, columns[greater]),
      limit: cells[greater],
    };
    return [
      error('beds:data.forecastOrder', values, { table: 'Demand', row, column: lesser === 'Low' ? lesser : greater }),
    ];
  });
}

function reachFaults({ tables }: Input, { zones, hospitals }: Problem): Finding[] {
  const unplaced = tables.Hospitals.flatMap(({ Hospital: name }, row) =>
    zones.every(({ distances }) => distances[row] === undefined) && !isLocated(tables.Hospitals[row])
      ? [error('beds:data.unplaced', { name }, { table: 'Hospitals', row, column: 'Latitude' })]
      : [],
  );
  const unreached = zones.flatMap(({ name, routes, distances, demand }, row) => {
    if (routes.length > 0) return [];
    const km = Math.min(...distances.map((known) => known ?? Infinity));
    if (km === Infinity)
      return isLocated(tables.Zones[row])
        ? []
        : [error('beds:data.unplaced', { name }, { table: 'Zones', row, column: 'Latitude' })];
    const { Hospital: hospital, 'Outer radius': radius } = tables.Hospitals[distances.indexOf(km)];
    const values = { zone: name, patients: rounded(sum(demand), 1), hospital, km: rounded(km, 1), radius };
    return [warning('beds:data.unreached', values, { table: 'Zones', row, column: 'Zone' })];
  });
  const unknown = zones.flatMap(({ name, distances }) =>
    distances.flatMap((km, hospital) => (km === undefined ? [`${name} – ${hospitals[hospital].name}`] : [])),
  );
  const faults = [...unplaced, ...unreached];
  if (unknown.length === 0 || faults.some(({ severity }) => severity === 'error')) return faults;
  const values = { count: unknown.length, pairs: firstFew(unknown) };
  return [...faults, warning('beds:data.unknownDistances', values, { table: 'Distances' })];
}

const isLocated = (place: { Latitude?: number; Longitude?: number }): boolean =>
  place.Latitude !== undefined && place.Longitude !== undefined;

function missingDemand({ tables }: Input, { dates, zones, dayOf }: Problem): Finding[] {
  const place = { table: 'Demand' };
  const rows = tables.Demand.filter((row) => dayOf.has(row.Date));
  if (rows.length === 0) return [error('beds:data.noDemand', { from: dates[0], to: dates.at(-1) }, place)];
  const given = new Set(rows.map((row) => row.Date));
  const days = dates.filter((date) => !given.has(date));
  const byZone = groupBy(rows, (row) => row.Zone);
  const patchy = zones.filter(({ name }) => (byZone.get(name)?.length ?? 0) < given.size).map(({ name }) => name);
  const findings = [];
  if (days.length > 0)
    findings.push(warning('beds:data.missingDays', { count: days.length, dates: firstFew(days) }, place));
  if (patchy.length > 0) {
    const values = { count: zones.length * given.size - rows.length, zones: firstFew(patchy) };
    findings.push(warning('beds:data.missingCells', values, place));
  }
  return findings;
}

function strayDates({ tables }: Input, { dates, dayOf }: Problem): Finding[] {
  const report = (
    table: 'Demand' | 'Costs' | 'Budget',
    code: string,
    isStray: (date: string) => boolean,
  ): Finding[] => {
    const rows = tables[table].flatMap((cells, row) => (isStray(cells.Date) ? [row] : []));
    const values = { count: rows.length, from: dates[0], to: dates.at(-1) };
    return rows.length > 0 ? [warning(code, values, { table, row: rows[0], column: 'Date' })] : [];
  };
  return [
    ...report('Demand', 'beds:data.strayDates', (date) => !dayOf.has(date)),
    ...report('Costs', 'beds:data.strayDates', (date) => !dayOf.has(date)),
    ...report('Budget', 'beds:data.strayDates', (date) => date > dates[dates.length - 1]),
    ...report('Budget', 'beds:data.earlyMoney', (date) => date < dates[0]),
  ];
}

function budgetFault({ tables }: Input, problem: Problem): Finding[] {
  const overdraft = overdraftOf(problem, todaysBeds(problem));
  if (!overdraft) return [];
  const row = tables.Budget.findIndex((cells) => cells.Date === overdraft.date);
  const values = { date: overdraft.date, amount: inCents(overdraft.amount), most: inCents(overdraft.most) };
  return [error('beds:data.budgetTooSmall', values, { table: 'Budget', ...(row >= 0 && { row, column: 'Amount' }) })];
}

function roundingFault({ zones, forecast }: Problem): Finding[] {
  const [whole, exact] = [sumOf(zones, (zone) => sum(zone.demand)), sum(forecast.unrounded)];
  if (Math.abs(whole - exact) <= ROUNDING_WORTH_A_WARNING * exact + 1e-9) return [];
  const values = {
    rounded: whole,
    exact: rounded(exact, 1),
    percent: rounded((100 * Math.abs(whole - exact)) / exact, 1),
  };
  return [warning('beds:data.rounding', values, { table: 'Demand' })];
}

function idleOccupied({ tables }: Input, { stay }: Problem): Finding[] {
  const row = stay > 1 ? -1 : tables.Hospitals.findIndex((cells) => cells.Occupied > 0);
  return row < 0 ? [] : [warning('beds:data.occupiedInCensus', {}, { table: 'Hospitals', row, column: 'Occupied' })];
}

function checkProblem(input: Input, problem: Problem): Finding[] {
  const empty = (['Hospitals', 'Zones'] as const).filter((table) => input.tables[table].length === 0);
  if (empty.length > 0) return empty.map((table) => error(`beds:data.no${table}`, {}, { table }));
  const misordered = forecastFaults(input);
  return [
    ...hospitalFaults(input),
    ...misordered,
    ...budgetFault(input, problem),
    ...reachFaults(input, problem),
    ...missingDemand(input, problem),
    ...strayDates(input, problem),
    ...(misordered.length > 0 ? [] : roundingFault(problem)),
    ...idleOccupied(input, problem),
  ];
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const problem = buildProblem(input);
  return { problem, findings: checkProblem(input, problem) };
}
