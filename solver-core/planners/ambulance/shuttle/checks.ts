import type { InputOf } from '../../../tables/declare.ts';
import { labelOf } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { canReach, fits } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { schema } from '../tables.ts';

const ROUTES_ONLY = [
  'To',
  'Needs',
  'Group',
  'Fetch from',
  'Fetch by',
  'Arrive from',
  'Arrive by',
  'Longest ride',
] as const;

export function checkShuttle(
  { tables }: InputOf<typeof schema>,
  { patients, vehicles, slotMinutes }: Problem,
): Finding[] {
  const overtime = vehicles.flatMap(({ name, available }, row) => {
    const place = { table: 'Vehicles', row, column: 'Minutes available' };
    const values = { vehicle: name, available, slot: slotMinutes };
    return fits(available, slotMinutes) ? [] : [warning('ambulance:input.beyondSlot', values, place)];
  });
  const unreachable = patients.flatMap((patient, row) => {
    const place = { table: 'Patients', row, column: 'Travel minutes' };
    if (tables.Patients[row]['Travel minutes'] === undefined)
      return [error('ambulance:input.noTravel', { patient: patient.name }, place)];
    if (vehicles.length === 0 || vehicles.some((vehicle) => canReach(patient, vehicle))) return [];
    return [warning('ambulance:input.unreachable', { patient: patient.name, minutes: patient.roundTrip }, place)];
  });
  const unused = ROUTES_ONLY.filter((column) => tables.Patients.some((row) => row[column] !== undefined));
  const columns = unused.map((column) => labelOf(column, schema.inputs.Patients.columns[column]));
  const ignored =
    unused.length > 0
      ? [warning('ambulance:input.routesOnly', { columns }, { table: 'Patients', column: unused[0] })]
      : [];
  return [...overtime, ...unreachable, ...ignored];
}
