import { itemsOf, positionsBy } from '../../../tables/declare.ts';
import type { InputOf } from '../../../tables/declare.ts';
import { isError } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { foldName } from '../../../tables/spellings/text.ts';
import { SEVERITY } from '../columns.ts';
import type { Problem } from '../problem.ts';
import type { schema } from '../tables.ts';
import { doubtsAbout, gapsIn, unlinkedPlaces } from './checks.ts';
import { BASE } from './problem.ts';
import type { Call, Crew, Place, Routing } from './problem.ts';
import { roadsBetween } from './roads.ts';
import { windowOf } from './windows.ts';

type Input = InputOf<typeof schema>;

const MILD_ONLY = /[仅限只].{0,2}轻[症型]|轻[症型]专用|mild( cases| patients)? only|only mild/i;
const NONE = /^(no|none|alone|-+|—+|\/|无|否|单独)$/i;

/** A list that has travel minutes throughout and names no base is the paper's shuttle, whatever else it says. */
export function isRouted({ tables: { Patients, Vehicles } }: Input): boolean {
  const hasBase = Vehicles.some(({ Base }) => Base !== undefined);
  if (Patients.length === 0) return hasBase;
  const hasPlaces = Patients.some(({ From, Latitude, Longitude }) => (From ?? Latitude ?? Longitude) !== undefined);
  return hasPlaces && (hasBase || Patients.some((row) => row['Travel minutes'] === undefined));
}

/** The base of a vehicle that names none: the only one named, or the only place. */
function commonBase({ tables: { Vehicles, Places } }: Input): string | undefined {
  const named = new Set(Vehicles.flatMap(({ Base }) => Base ?? []));
  const candidates = named.size > 0 ? [...named] : Places.map(({ Place }) => Place);
  return candidates.length === 1 ? candidates[0] : undefined;
}

function routingOf(input: Input, problem: Problem): Routing {
  const { tables, settings } = input;
  const places = tables.Places.map((row): Place => ({
    name: row.Place,
    latitude: row.Latitude,
    longitude: row.Longitude,
    east: row['East km'],
    north: row['North km'],
  }));
  const placeNamed = positionsBy(tables.Places, 'Place');
  const at = (name: string | undefined): number => (name === undefined ? BASE : (placeNamed.get(name) ?? BASE));
  const levels = new Map(tables.Levels.map((level) => [level.Priority, level]));

  const calls = tables.Patients.map((row, position): Call => {
    const { Latitude: latitude, Longitude: longitude } = row;
    const level = levels.get(row.Priority);
    const group = row.Group ?? level?.Group;
    if (row.From === undefined) places.push({ name: row.Address ?? row.Patient, latitude, longitude, isHome: true });
    return {
      patient: problem.patients[position],
      from: row.From === undefined ? places.length - 1 : at(row.From),
      to: at(row.To),
      seats: row.Seats,
      needs: itemsOf(row.Needs ?? level?.Needs).filter((need) => !NONE.test(need)),
      group: group === undefined || NONE.test(group) ? undefined : foldName(group),
      fetch: windowOf(problem, row['Fetch from'], row['Fetch by']),
      arrive: windowOf(problem, row['Arrive from'], row['Arrive by']),
      longestRide: row['Longest ride'] ?? settings['Longest ride'] ?? Infinity,
    };
  });

  const needs = [...new Set(calls.flatMap((call) => call.needs))];
  const crews = tables.Vehicles.map((row, position): Crew => {
    const equipment = new Set(itemsOf(row.Equipment).map(foldName));
    return {
      vehicle: problem.vehicles[position],
      base: at(row.Base ?? commonBase(input)),
      seats: row.Seats,
      meets: new Set(needs.filter((need) => equipment.has(foldName(need)))),
      highestPriority: row['Highest priority'] ?? (MILD_ONLY.test(row.Equipment ?? '') ? SEVERITY.mild : Infinity),
      cleaning: settings['Cleaning minutes'] + row['Extra minutes'],
    };
  });

  const drives = tables.Travel.map(({ From, To, Minutes }) => ({ from: at(From), to: at(To), minutes: Minutes }));
  const hubs = new Set([...crews.map(({ base }) => base), ...calls.map(({ to }) => to)].filter((hub) => hub !== BASE));
  const minutesBetween = roadsBetween(places, drives, (60 * settings['Road factor']) / settings.Speed, [...hubs]);
  return { places, minutesBetween, calls, crews, waitingWeight: settings['Waiting weight'] };
}

export function readRouting(input: Input, problem: Problem): { routing: Routing; findings: Finding[] } {
  const routing = routingOf(input, problem);
  const faults = [...gapsIn(input, routing), ...unlinkedPlaces(input, routing)];
  return { routing, findings: [...faults, ...doubtsAbout(problem, routing, !faults.some(isError))] };
}
