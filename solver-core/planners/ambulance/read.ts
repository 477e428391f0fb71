import { minutesOfClock } from '../../tables/calendar.ts';
import { positionsBy } from '../../tables/declare.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { canReach, fits } from './problem.ts';
import type { Patient, Problem, Vehicle } from './problem.ts';
import type { schema } from './tables.ts';

function doubtsAbout({ patients, vehicles, slotMinutes }: Problem): Finding[] {
  const overtime = vehicles.flatMap(({ name, available }, row) => {
    const place = { table: 'Vehicles', row, column: 'Minutes available' };
    const values = { vehicle: name, available, slot: slotMinutes };
    return fits(available, slotMinutes) ? [] : [warning('ambulance:input.beyondSlot', values, place)];
  });
  const unreachable = patients.flatMap((patient, row) => {
    if (vehicles.length === 0 || vehicles.some((vehicle) => canReach(patient, vehicle))) return [];
    const place = { table: 'Patients', row, column: 'Travel minutes' };
    return [warning('ambulance:input.unreachable', { patient: patient.name, minutes: patient.roundTrip }, place)];
  });
  return [
    ...(patients.length === 0 ? [warning('ambulance:input.noPatients', {}, { table: 'Patients' })] : []),
    ...(vehicles.length === 0 ? [warning('ambulance:input.noVehicles', {}, { table: 'Vehicles' })] : []),
    ...overtime,
    ...unreachable,
  ];
}

export function read({ tables, settings }: InputOf<typeof schema>): { problem: Problem; findings: Finding[] } {
  const patients = tables.Patients.map((row): Patient => {
    const travel = row['Travel minutes'] ?? 0;
    const boarding = row['Boarding minutes'] ?? settings['Boarding minutes'];
    const roundTrip = 2 * travel + boarding + (row['Handover minutes'] ?? settings['Handover minutes']);
    return { name: row.Patient, priority: row.Priority, address: row.Address, travel, boarding, roundTrip };
  });
  const vehicles = tables.Vehicles.map((row): Vehicle => ({
    name: row.Vehicle,
    factor: row.Factor,
    extra: row['Extra minutes'],
    available: row['Minutes available'] ?? settings['Slot minutes'],
  }));
  const problem = {
    patients,
    vehicles,
    patientNamed: positionsBy(tables.Patients, 'Patient'),
    vehicleNamed: positionsBy(tables.Vehicles, 'Vehicle'),
    slotMinutes: settings['Slot minutes'],
    slotStart: settings['Slot start'] === undefined ? undefined : minutesOfClock(settings['Slot start']),
  };
  const unplaced = tables.Patients.flatMap((patient, row) =>
    patient['Travel minutes'] === undefined
      ? [error('tables:required', {}, { table: 'Patients', row, column: 'Travel minutes' })]
      : [],
  );
  return { problem, findings: [...unplaced, ...doubtsAbout(problem)] };
}
