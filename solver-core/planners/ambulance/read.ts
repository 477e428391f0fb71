import { minutesOfClock } from '../../tables/calendar.ts';
import { positionsBy } from '../../tables/declare.ts';
import type { InputOf } from '../../tables/declare.ts';
import { warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Patient, Problem, Vehicle } from './problem.ts';
import { isRouted, readRouting } from './routes/read.ts';
import { checkShuttle } from './shuttle/checks.ts';
import type { schema } from './tables.ts';

type Input = InputOf<typeof schema>;

function patientsOf({ tables, settings }: Input): Patient[] {
  const levels = new Map(tables.Levels.map(({ Priority, Level }) => [Priority, Level]));
  // On a scale of 1 to 5, the 1 is not the "mild" of a new scenario's Levels.
  const hasWords = tables.Patients.every(({ Priority }) => levels.get(Priority) !== undefined);
  return tables.Patients.map((row) => {
    const travel = row['Travel minutes'] ?? 0;
    const boarding = row['Boarding minutes'] ?? settings['Boarding minutes'];
    const handover = row['Handover minutes'] ?? settings['Handover minutes'];
    return {
      name: row.Patient,
      priority: row.Priority,
      level: hasWords ? levels.get(row.Priority) : undefined,
      address: row.Address,
      phone: row.Phone,
      boarding,
      handover,
      travel,
      roundTrip: 2 * travel + boarding + handover,
    };
  });
}

function vehiclesOf({ tables, settings }: Input): Vehicle[] {
  // A column of numbers headed Equipment has always meant the factor.
  const isFactor = tables.Vehicles.every(({ Equipment = 0, Factor }) => Factor === 1 && Number(Equipment) >= 0);
  return tables.Vehicles.map((row) => ({
    name: row.Vehicle,
    factor: isFactor ? Number(row.Equipment ?? 1) : row.Factor,
    extra: row['Extra minutes'],
    available: row['Minutes available'] ?? settings['Slot minutes'],
  }));
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const { tables, settings } = input;
  const problem = {
    patients: patientsOf(input),
    vehicles: vehiclesOf(input),
    patientNamed: positionsBy(tables.Patients, 'Patient'),
    vehicleNamed: positionsBy(tables.Vehicles, 'Vehicle'),
    slotMinutes: settings['Slot minutes'],
    slotStart: settings['Slot start'] === undefined ? undefined : minutesOfClock(settings['Slot start']),
    date: settings.Date,
  };
  const empty = (['Patients', 'Vehicles'] as const).flatMap((table) =>
    tables[table].length === 0 ? [warning(`ambulance:input.no${table}`, {}, { table })] : [],
  );
  if (!isRouted(input)) return { problem, findings: [...empty, ...checkShuttle(input, problem)] };
  const { routing, findings } = readRouting(input, problem);
  return { problem: { ...problem, routing }, findings: [...empty, ...findings] };
}
