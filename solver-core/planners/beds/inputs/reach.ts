// Which hospitals a zone's patients can go to, and the faults in what says so.
import { rounded, sum, sumOf } from '../../../search/numbers.ts';
import { error, isError, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { roadKm } from '../../../tables/geography.ts';
import { firstFew } from '../../../tables/names.ts';
import type { Input, Problem, Route, Zone } from '../problem.ts';

/** The score of sending a hospital's own patients to another, where no radius gives one. */
const TRANSFER_SCORE = 0.5;
/** Only orders the hospitals: an unknown road comes after the usual known ones. */
const UNKNOWN_KM = 50;

/** Equation 1a. */
const coverageScore = (km: number, inner: number, outer: number): number | undefined =>
  km >= outer ? undefined : km <= inner || outer === Infinity ? 1 : (outer - km) / (outer - inner);

const isLocated = (place: { Latitude?: number; Longitude?: number }): boolean =>
  place.Latitude !== undefined && place.Longitude !== undefined;

const hasGeography = ({ tables }: Input): boolean =>
  tables.Distances.length > 0 || tables.Hospitals.some(isLocated) || tables.Zones.some(isLocated);

export function zonesOf(input: Input, hospitalOf: Problem['hospitalOf']): Zone[] {
  const { tables, settings } = input;
  const kmBetween = roadKm(tables.Distances, settings['Road factor']);
  const isMapped = hasGeography(input);
  const sites = tables.Hospitals.map((row) => ({
    name: row.Hospital,
    latitude: row.Latitude,
    longitude: row.Longitude,
  }));
  return tables.Zones.map(({ Zone: name, Latitude: latitude, Longitude: longitude }) => {
    const home = hospitalOf.get(name);
    const distances = sites.map(
      (site, at) => kmBetween({ name, latitude, longitude }, site) ?? (at === home ? 0 : undefined),
    );
    const coverage = tables.Hospitals.map(
      ({ 'Inner radius': inner = Infinity, 'Outer radius': outer = Infinity }, at) => {
        if (!isMapped || outer === Infinity) return home === undefined || at === home ? 1 : TRANSFER_SCORE;
        const km = distances[at];
        return km === undefined ? undefined : coverageScore(km, inner, outer);
      },
    );
    return { name, distances, coverage };
  });
}

/** To the departments of one kind, given by hospital. */
export const routesFrom = ({ distances, coverage }: Zone, departments: Problem['departmentAt'][number]): Route[] =>
  departments
    .flatMap((department, hospital) => {
      const score = coverage[hospital];
      if (department === undefined || score === undefined) return [];
      return [{ department, km: distances[hospital] ?? UNKNOWN_KM, coverage: score }];
    })
    .sort((a, b) => a.km - b.km);

function unreachedZones({ tables }: Input, { zones, caseloads }: Problem): Finding[] {
  return zones.flatMap(({ name, distances, coverage }, row) => {
    if (coverage.some((score) => score !== undefined)) return [];
    const km = Math.min(...distances.map((known) => known ?? Infinity));
    if (km === Infinity)
      return isLocated(tables.Zones[row])
        ? []
        : [error('beds:data.unplaced', { name }, { table: 'Zones', row, column: 'Latitude' })];
    const { Hospital: hospital, 'Outer radius': radius } = tables.Hospitals[distances.indexOf(km)];
    const patients = sumOf(caseloads, ({ zone, demand }) => (zone === name ? sum(demand) : 0));
    const values = { zone: name, patients: rounded(patients, 1), hospital, km: rounded(km, 1), radius };
    return [warning('beds:data.unreached', values, { table: 'Zones', row, column: 'Zone' })];
  });
}

/** Patients in reach of a hospital, but of none with their kind of bed. */
function unhousedKinds({ kinds, zones, caseloads }: Problem): Finding[] {
  return kinds.flatMap((kind, row) => {
    const stranded = zones.filter(({ coverage }, zone) => {
      const { routes, demand } = caseloads[row * zones.length + zone];
      return routes.length === 0 && sum(demand) > 0 && coverage.some((score) => score !== undefined);
    });
    const values = { kind: kind.name, zones: firstFew(stranded.map(({ name }) => name)) };
    return stranded.length > 0
      ? [warning('beds:data.noWardOfKind', values, { table: 'Kinds', row, column: 'Kind' })]
      : [];
  });
}

export function reachFaults(input: Input, problem: Problem): Finding[] {
  const { Hospitals } = input.tables;
  const { zones, hospitals } = problem;
  if (!hasGeography(input)) {
    const row = Hospitals.findIndex((cells) => cells['Outer radius'] !== undefined);
    const idle =
      row < 0 ? [] : [warning('beds:data.idleRadius', {}, { table: 'Hospitals', row, column: 'Outer radius' })];
    return [...idle, ...unhousedKinds(problem)];
  }
  const isUnknown = ({ distances, coverage }: Zone, at: number): boolean =>
    distances[at] === undefined && coverage[at] === undefined;
  const unplaced = hospitals.flatMap((name, row) =>
    zones.every((zone) => isUnknown(zone, row)) && !isLocated(Hospitals[row])
      ? [error('beds:data.unplaced', { name }, { table: 'Hospitals', row, column: 'Latitude' })]
      : [],
  );
  const unknown = zones.flatMap((zone) =>
    hospitals.flatMap((name, at) => (isUnknown(zone, at) ? [`${zone.name} – ${name}`] : [])),
  );
  const faults = [...unplaced, ...unreachedZones(input, problem), ...unhousedKinds(problem)];
  if (unknown.length === 0 || faults.some(isError)) return faults;
  const values = { count: unknown.length, pairs: firstFew(unknown) };
  return [...faults, warning('beds:data.unknownDistances', values, { table: 'Distances' })];
}
