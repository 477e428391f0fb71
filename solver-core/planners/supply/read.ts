import { sumOf } from '../../search/numbers.ts';
import { positionsBy } from '../../tables/declare.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Hospital, Problem, Supply } from './problem.ts';
import { readRoutes } from './reading/routes.ts';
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
    isMovable: row.Movable,
    weight: row.Weight / total,
    perPerson: [row['Per resident'], row['Per suspected'], row['Per mild'], row['Per severe']],
  }));
}

function readHospitals({ tables }: Input): Hospital[] {
  const total = sumOf(tables.Hospitals, (row) => row.Weight) + sumOf(tables.Military, (row) => Number(row.Open));
  const site = (
    row: (typeof tables.Hospitals | typeof tables.Military)[number],
  ): Omit<Hospital, 'kind' | 'share' | 'people' | 'intake'> => ({
    name: row.Hospital,
    latitude: row.Latitude,
    longitude: row.Longitude,
    spare: new Float64Array(tables.Supplies.length),
    usable: new Float64Array(tables.Supplies.length),
  });
  const civilian = tables.Hospitals.map((row): Hospital => ({
    ...site(row),
    kind: 'civilian',
    share: row.Weight / total,
    people: [row.Residents, row.Suspected, row.Mild, row.Severe],
    intake: NOBODY,
  }));
  const military = tables.Military.map((row): Hospital => ({
    ...site(row),
    kind: row.Open ? 'open' : 'closed',
    share: row.Open ? 1 / total : 0,
    people: NOBODY,
    intake: row.Open ? [row['Max residents'], row['Max suspected'], row['Max mild'], row['Max severe']] : NOBODY,
  }));
  return [...civilian, ...military];
}

function checkHospitals({ tables, settings }: Input, hospitals: readonly Hospital[], findings: Finding[]): void {
  const civilianAt = positionsBy(tables.Hospitals, 'Hospital');
  tables.Military.forEach(({ Hospital: hospital }, row) => {
    const place = { table: 'Military', row, column: 'Hospital' };
    if (civilianAt.has(hospital)) findings.push(error('supply:data.inBothTables', { hospital }, place));
  });
  if (tables.Hospitals.length === 0) findings.push(error('supply:data.noHospitals', {}, { table: 'Hospitals' }));
  else if (tables.Hospitals.every((row) => row.Weight === 0))
    findings.push(error('supply:data.noWeight', {}, { table: 'Hospitals', row: 0, column: 'Weight' }));

  const place = { table: 'Military' };
  if (tables.Military.length === 0) findings.push(warning('supply:data.noMilitary', {}, place));
  else if (!tables.Military.some((row) => row.Open)) findings.push(warning('supply:data.noneOpen', {}, place));
  const shut = hospitals.filter(({ kind, intake }) => kind === 'open' && intake.every((most) => most === 0));
  if (shut.length > 0)
    findings.push(warning('supply:data.noIntake', { hospitals: firstFew(shut.map(({ name }) => name)) }, place));
  if (settings.Budget === 0) findings.push(warning('supply:data.noBudget', {}, { setting: 'Budget' }));
}

type Names = Pick<Problem, 'hospitals' | 'supplies' | 'hospitalAt' | 'supplyAt'>;

/** Fills in each hospital's `spare` and `usable`. */
function readStock({ tables, settings }: Input, names: Names, findings: Finding[]): void {
  const { hospitals, supplies, hospitalAt, supplyAt } = names;
  const listed = hospitals.map(() => new Uint8Array(supplies.length));
  const belowReserve: number[] = [];
  const civilianReserves: number[] = [];
  tables.Stock.forEach(({ Hospital: name, Supply: item, Quantity: quantity, Reserve: reserve }, row) => {
    const [at, supply] = [hospitalAt.get(name)!, supplyAt.get(item)!];
    const { kind, spare, usable } = hospitals[at];
    listed[at][supply] = 1;
    if (kind !== 'civilian') spare[supply] = Math.max(0, quantity - reserve);
    usable[supply] = kind === 'civilian' || settings['Reserve serves patients'] ? quantity : quantity - reserve;
    if (kind === 'civilian' && reserve > 0) civilianReserves.push(row);
    if (kind !== 'civilian' && quantity < reserve) belowReserve.push(row);
  });

  const warnOf = (code: string, rows: readonly number[]): void => {
    const pairs = firstFew(rows.map((row) => `${tables.Stock[row].Hospital} / ${tables.Stock[row].Supply}`));
    if (rows.length > 0) findings.push(warning(code, { pairs }, { table: 'Stock', row: rows[0], column: 'Reserve' }));
  };
  warnOf('supply:data.belowReserve', belowReserve);
  warnOf('supply:data.civilianReserve', civilianReserves);
  const missing = hospitals.flatMap((hospital, at) =>
    supplies.flatMap((supply, position) => (listed[at][position] ? [] : `${hospital.name} / ${supply.name}`)),
  );
  const values = { count: missing.length, pairs: firstFew(missing) };
  if (missing.length > 0) findings.push(warning('supply:data.missingStock', values, { table: 'Stock' }));
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const findings: Finding[] = [];
  const hospitals = readHospitals(input);
  const city = {
    hospitals,
    civilians: input.tables.Hospitals.length,
    supplies: readSupplies(input, findings),
    hospitalAt: new Map(hospitals.map(({ name }, at) => [name, at])),
    supplyAt: positionsBy(input.tables.Supplies, 'Supply'),
    budget: input.settings.Budget,
    minimumSatisfaction: input.settings['Minimum satisfaction'],
  };
  checkHospitals(input, hospitals, findings);
  readStock(input, city, findings);
  return { problem: { ...city, ...readRoutes(input, city, findings) }, findings };
}
