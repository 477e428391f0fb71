// What a scenario with places must say, and what in it is probably a slip.
import { groupBy } from '../../../search/numbers.ts';
import type { InputOf } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import type { Problem } from '../problem.ts';
import type { schema } from '../tables.ts';
import { obstacleTo } from './obstacles.ts';
import { BASE, canCarry } from './problem.ts';
import type { Place, Routing } from './problem.ts';

type Input = InputOf<typeof schema>;

export const CLOCK_COLUMNS = ['Fetch from', 'Fetch by', 'Arrive from', 'Arrive by'] as const;

const hasPosition = ({ latitude, longitude, east, north }: Place): boolean =>
  (latitude !== undefined && longitude !== undefined) || (east !== undefined && north !== undefined);

export function gapsIn({ tables, settings }: Input, { calls, crews, places }: Routing): Finding[] {
  const unplaced = calls.flatMap(({ patient, from }, row) => {
    if (!places[from].isHome || hasPosition(places[from])) return [];
    const { latitude, longitude } = places[from];
    const column = latitude !== undefined ? 'Longitude' : longitude !== undefined ? 'Latitude' : 'From';
    return [error('ambulance:input.noOrigin', { patient: patient.name }, { table: 'Patients', row, column })];
  });
  const baseless = crews.flatMap(({ vehicle, base }, row) => (base === BASE ? [{ vehicle: vehicle.name, row }] : []));
  const askOnce = baseless.length === crews.length;
  const noBase = baseless
    .slice(0, askOnce ? 1 : undefined)
    .map(({ vehicle, row }) =>
      error(
        `ambulance:input.${askOnce ? 'noBases' : 'noBase'}`,
        { vehicle },
        { table: 'Vehicles', row, column: 'Base' },
      ),
    );
  const hasClockTimes = tables.Patients.some((row) => CLOCK_COLUMNS.some((column) => row[column] !== undefined));
  const noStart = hasClockTimes && settings['Slot start'] === undefined;
  return [
    ...unplaced,
    ...noBase,
    ...(noStart ? [error('ambulance:input.noStart', {}, { setting: 'Slot start' })] : []),
  ];
}

/** The places in use that have no position and no listed drive, or else those that nothing links to the first base. */
export function unlinkedPlaces({ tables }: Input, { calls, crews, places, minutesBetween }: Routing): Finding[] {
  const named = [...crews.map(({ base }) => base), ...calls.flatMap(({ from, to }) => [from, to])];
  const used = [...new Set(named)].filter((at) => at !== BASE);
  const driven = new Set(tables.Travel.flatMap(({ From, To }) => [From, To]));
  const lost = used.filter((at) => !hasPosition(places[at]) && !driven.has(places[at].name));
  if (lost.length > 0)
    return lost
      .filter((row) => !places[row].isHome)
      .map((row) => {
        const column = places[row].latitude === undefined ? 'Latitude' : 'Longitude';
        return error('ambulance:input.noPosition', { place: places[row].name }, { table: 'Places', row, column });
      });
  return used
    .filter((at) => minutesBetween(used[0], at) === Infinity)
    .map((at) => {
      const place = places[at].isHome
        ? { table: 'Patients', row: calls.findIndex(({ from }) => from === at), column: 'Latitude' }
        : { table: 'Places', row: at, column: 'Place' };
      return error('ambulance:input.noRoad', { from: places[used[0]].name, to: places[at].name }, place);
    });
}

function emptySeats({ calls, crews }: Routing): Finding[] {
  const minibus = crews.find((crew) => crew.seats > 1 && calls.filter((call) => canCarry(crew, call)).length > 1);
  if (!minibus || calls.some(({ group }) => group !== undefined)) return [];
  const values = { vehicle: minibus.vehicle.name, seats: minibus.seats };
  return [warning('ambulance:input.nobodyShares', values, { table: 'Levels' })];
}

export function doubtsAbout(problem: Problem, routing: Routing, hasRoads: boolean): Finding[] {
  const obstacles = routing.calls.flatMap((call, row) => {
    const obstacle = hasRoads && routing.crews.length > 0 ? obstacleTo(problem, routing, call) : undefined;
    return obstacle ? [{ ...obstacle, row, name: call.patient.name }] : [];
  });
  const hopeless = [...groupBy(obstacles, ({ reason }) => JSON.stringify(reason)).values()].map((alike) => {
    const [{ reason, row, column }] = alike;
    const values = { ...reason.values, patients: firstFew(alike.map(({ name }) => name)) };
    return warning(reason.code.replace('reason.', 'input.'), values, { table: 'Patients', row, column });
  });
  const noClock =
    problem.slotStart === undefined && hasRoads
      ? [warning('ambulance:input.noClock', {}, { setting: 'Slot start' })]
      : [];
  return [...noClock, ...emptySeats(routing), ...hopeless];
}
