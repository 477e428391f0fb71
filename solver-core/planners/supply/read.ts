import { sumOf } from '../../search/numbers.ts';
import { positionsBy } from '../../tables/declare.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Hospital, Problem, Supply } from './problem.ts';
import { readRoutes } from './reading/routes.ts';
import { readStock } from './reading/stock.ts';
import type { schema } from './tables.ts';

type Input = InputOf<typeof schema>;

const NOBODY = [0, 0, 0, 0];

function readSupplies({ tables }: Input, findings: Finding[]): Supply[] {
  const total = sumOf(tables.Supplies, (row) => row.Weight);
  if (tables.Supplies.length === 0) findings.push(error('supply:data.noSupplies', {}, { table: 'Supplies' }));
  else if (total === 0)
    findings.push(error('supply:data.noWeight', {}, { table: 'Supplies', row: 0, column: 'Weight' }));
  return tables.Supplies.map((row) => ({
    name: row.Supply,
    unit: row.Unit,
    pack: row['Pack size'],
    isMovable: row.Movable,
    weight: row.Weight / total,
    perPerson: [row['Per resident'], row['Per suspected'], row['Per mild'], row['Per severe']],
  }));
}

function readHospitals({ tables }: Input): Hospital[] {
  const total = sumOf(tables.Hospitals, (row) => row.Weight) + sumOf(tables.Military, (row) => Number(row.Open));
  const site = (
    name: string,
    row: { Latitude?: number; Longitude?: number },
  ): Omit<Hospital, 'kind' | 'share' | 'people' | 'intake'> => ({
    name,
    latitude: row.Latitude,
    longitude: row.Longitude,
    spare: new Float64Array(tables.Supplies.length),
    usable: new Float64Array(tables.Supplies.length),
    extraNeed: new Float64Array(tables.Supplies.length),
    onTheWay: new Float64Array(tables.Supplies.length),
    isNeedUnknown: new Uint8Array(tables.Supplies.length),
  });
  const civilian = tables.Hospitals.map((row): Hospital => ({
    ...site(row.Hospital, row),
    kind: 'civilian',
    share: row.Weight / total,
    people: [row.Residents, row.Suspected, row.Mild, row.Severe],
    intake: NOBODY,
  }));
  const military = tables.Military.map((row): Hospital => ({
    ...site(row.Hospital, row),
    kind: row.Open ? 'open' : 'closed',
    share: row.Open ? 1 / total : 0,
    people: NOBODY,
    intake: row.Open ? [row['Max residents'], row['Max suspected'], row['Max mild'], row['Max severe']] : NOBODY,
  }));
  const depots = tables.Depots.map((row): Hospital => ({
    ...site(row.Depot, row),
    kind: 'depot',
    share: 0,
    people: NOBODY,
    intake: NOBODY,
  }));
  return [...civilian, ...military, ...depots];
}

function checkHospitals({ tables, settings }: Input, hospitals: readonly Hospital[], findings: Finding[]): void {
  const [civilianAt, militaryAt] = [
    positionsBy(tables.Hospitals, 'Hospital'),
    positionsBy(tables.Military, 'Hospital'),
  ];
  tables.Military.forEach(({ Hospital: hospital }, row) => {
    const place = { table: 'Military', row, column: 'Hospital' };
    if (civilianAt.has(hospital)) findings.push(error('supply:data.inBothTables', { hospital }, place));
  });
  tables.Depots.forEach(({ Depot: depot }, row) => {
    if (civilianAt.has(depot) || militaryAt.has(depot))
      findings.push(error('supply:data.depotIsHospital', { depot }, { table: 'Depots', row, column: 'Depot' }));
  });
  if (tables.Hospitals.length === 0) findings.push(error('supply:data.noHospitals', {}, { table: 'Hospitals' }));
  else if (tables.Hospitals.every((row) => row.Weight === 0))
    findings.push(error('supply:data.noWeight', {}, { table: 'Hospitals', row: 0, column: 'Weight' }));

  const place = { table: 'Military' };
  if (tables.Military.length + tables.Depots.length === 0 && !settings['Hospitals share'])
    findings.push(warning('supply:data.noGivers', {}, { setting: 'Hospitals share' }));
  if (tables.Military.length > 0 && !tables.Military.some((row) => row.Open))
    findings.push(warning('supply:data.noneOpen', {}, place));
  const shut = hospitals.filter(({ kind, intake }) => kind === 'open' && intake.every((most) => most === 0));
  if (shut.length > 0)
    findings.push(warning('supply:data.noIntake', { hospitals: firstFew(shut.map(({ name }) => name)) }, place));
  if (settings.Budget === 0) findings.push(warning('supply:data.noBudget', {}, { setting: 'Budget' }));
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const findings: Finding[] = [];
  const hospitals = readHospitals(input);
  const city = {
    hospitals,
    civilians: input.tables.Hospitals.length,
    supplies: readSupplies(input, findings),
    // A name that stands twice is an error; until it is mended, the first counts.
    hospitalAt: new Map(hospitals.map(({ name }, at) => [name, at] as const).reverse()),
    supplyAt: positionsBy(input.tables.Supplies, 'Supply'),
    aim: input.settings.Sharing === 'fair' ? ('fairness' as const) : ('satisfaction' as const),
    hospitalsShare: input.settings['Hospitals share'],
    budget: input.settings.Budget ?? Infinity,
    minimumSatisfaction: input.settings['Minimum satisfaction'],
  };
  checkHospitals(input, hospitals, findings);
  readStock(input, city, findings);
  return { problem: { ...city, ...readRoutes(input, city, findings) }, findings };
}
