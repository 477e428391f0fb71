// The patients to plan for, and the faults of a forecast.
import { groupBy, rounded, sum, sumOf, zeros } from '../../../search/numbers.ts';
import { labelOf } from '../../../tables/declare.ts';
import { error, isError, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import { kindIn } from '../problem.ts';
import type { Daily, Forecast, Input, Problem } from '../problem.ts';
import { schema } from '../tables.ts';

type DemandRow = Input['tables']['Demand'][number];

const ROUNDING_WORTH_A_WARNING = 0.02;

function forecastOf(row: DemandRow): { low: number; likely: number; likelyHigh: number; high: number } {
  const likelyHigh = row['Likely high'] ?? row.Likely;
  return { low: row.Low ?? row.Likely, likely: row.Likely, likelyHigh, high: row.High ?? likelyHigh };
}

/** `demand` is by kind and zone. */
export function demandOf(
  { tables, settings }: Input,
  {
    isPublished,
    dates,
    dayOf,
    kinds,
    kindOf,
    zoneOf,
  }: Pick<Problem, 'isPublished' | 'dates' | 'dayOf' | 'kinds' | 'kindOf' | 'zoneOf'>,
): { demand: Daily[][]; forecasts: Forecast[] } {
  const demand = kinds.map(() => zeros(zoneOf.size, dates.length));
  const forecasts = kinds.map(() => {
    const [low, high, unrounded] = zeros(3, dates.length);
    return { low, high, unrounded };
  });
  for (const row of tables.Demand) {
    const [zone, day, kind] = [zoneOf.get(row.Zone), dayOf.get(row.Date), kindIn(kindOf, row)];
    if (zone === undefined || day === undefined) continue;
    const { low, likely, likelyHigh, high } = forecastOf(row);
    const patients = isPublished
      ? likely - settings.Confidence * (likely - low)
      : likelyHigh + settings.Confidence * (high - likelyHigh);
    // The nudge rounds up a half that binary fractions leave just short.
    demand[kind][zone][day] = isPublished ? patients : Math.floor(patients + 0.5 + 1e-9);
    forecasts[kind].low[day] += low;
    forecasts[kind].high[day] += high;
    forecasts[kind].unrounded[day] += patients;
  }
  return { demand, forecasts };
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

/** The keys differ where one row names the first kind and another leaves it blank. */
function repeatedKinds({ tables }: Input, { kinds: [{ name: kind }] }: Problem): Finding[] {
  const named = new Set(tables.Demand.flatMap((row) => (kind && row.Kind === kind ? [`${row.Date} ${row.Zone}`] : [])));
  return tables.Demand.flatMap(({ Zone: zone, Date: date, Kind }, row) =>
    Kind === undefined && named.has(`${date} ${zone}`)
      ? [error('beds:data.repeatedKind', { zone, date, kind }, { table: 'Demand', row, column: 'Kind' })]
      : [],
  );
}

function missingDemand({ tables }: Input, { dates, zones, dayOf }: Problem): Finding[] {
  const place = { table: 'Demand' };
  const rows = tables.Demand.filter((row) => dayOf.has(row.Date));
  if (rows.length === 0) return [error('beds:data.noDemand', { from: dates[0], to: dates.at(-1) }, place)];
  const given = new Set(rows.map((row) => row.Date));
  const days = dates.filter((date) => !given.has(date));
  const byZone = groupBy(rows, (row) => row.Zone);
  const lacking = zones.map(({ name }) => given.size - new Set(byZone.get(name)?.map((row) => row.Date)).size);
  const patchy = zones.filter((_, zone) => lacking[zone] > 0).map(({ name }) => name);
  const findings = [];
  if (days.length > 0)
    findings.push(warning('beds:data.missingDays', { count: days.length, dates: firstFew(days) }, place));
  if (patchy.length > 0) {
    const values = { count: sum(lacking), zones: firstFew(patchy) };
    findings.push(warning('beds:data.missingCells', values, place));
  }
  return findings;
}

function roundingFault({ caseloads, forecasts }: Problem): Finding[] {
  const [whole, exact] = [
    sumOf(caseloads, ({ demand }) => sum(demand)),
    sumOf(forecasts, ({ unrounded }) => sum(unrounded)),
  ];
  if (Math.abs(whole - exact) <= ROUNDING_WORTH_A_WARNING * exact + 1e-9) return [];
  const values = {
    rounded: whole,
    exact: rounded(exact, 1),
    percent: rounded((100 * Math.abs(whole - exact)) / exact, 1),
  };
  return [warning('beds:data.rounding', values, { table: 'Demand' })];
}

export function demandFaults(input: Input, problem: Problem): Finding[] {
  const faults = [...forecastFaults(input), ...repeatedKinds(input, problem)];
  return [...faults, ...missingDemand(input, problem), ...(faults.some(isError) ? [] : roundingFault(problem))];
}
