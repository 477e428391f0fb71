import { range, sumOf, zeros } from '../../../search/numbers.ts';
import type { InputOf } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import { DUST, needIn, needOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { schema } from '../tables.ts';

type Input = InputOf<typeof schema>;
type City = Omit<Problem, 'freight' | 'fares'>;

/** A column added up by hospital and supply, or NaN where no row names the pair. */
function gridOf<R extends { readonly Supply: string }>(
  city: City,
  rows: readonly R[],
  placeOf: (row: R) => string | undefined,
  amountOf: (row: R) => number,
): Float64Array[] {
  const grid = zeros(city.hospitals.length, city.supplies.length).map((cells) => cells.fill(NaN));
  for (const row of rows) {
    const name = placeOf(row);
    if (name === undefined) continue;
    const [cells, supply] = [grid[city.hospitalAt.get(name)!], city.supplyAt.get(row.Supply)!];
    cells[supply] = (cells[supply] || 0) + amountOf(row);
  }
  return grid;
}

const hospitalOf = (row: { readonly Hospital: string }): string => row.Hospital;
const quantityOf = (row: { readonly Quantity: number }): number => row.Quantity;

function checkStock({ tables }: Input, city: City, held: readonly Float64Array[], findings: Finding[]): void {
  const warnOf = (
    code: string,
    isAmiss: (row: (typeof tables.Stock)[number], isCivilian: boolean) => boolean,
  ): void => {
    const rows = tables.Stock.filter((row) => isAmiss(row, city.hospitalAt.get(row.Hospital)! < city.civilians));
    const pairs = firstFew(rows.map((row) => `${row.Hospital} / ${row.Supply}`));
    const place = { table: 'Stock', row: tables.Stock.indexOf(rows[0]), column: 'Reserve' };
    if (rows.length > 0) findings.push(warning(code, { pairs }, place));
  };
  warnOf('supply:data.belowReserve', (row, isCivilian) => !isCivilian && row.Quantity < row.Reserve);
  warnOf('supply:data.civilianReserve', (row, isCivilian) => isCivilian && !city.hospitalsShare && row.Reserve > 0);
  // A depot lists only what it keeps.
  const missing = city.hospitals.flatMap(({ name, kind }, at) =>
    city.supplies.flatMap((supply, position) =>
      kind !== 'depot' && Number.isNaN(held[at][position]) ? `${name} / ${supply.name}` : [],
    ),
  );
  const values = { count: missing.length, pairs: firstFew(missing) };
  if (missing.length > 0) findings.push(warning('supply:data.missingStock', values, { table: 'Stock' }));
}

function checkIncoming({ tables }: Input, city: City, net: readonly Float64Array[], findings: Finding[]): void {
  const overdrawn = tables.Incoming.filter(({ From, To, Supply }, row) => {
    if (From === To)
      findings.push(error('supply:data.toItself', { place: To }, { table: 'Incoming', row, column: 'To' }));
    return From !== undefined && net[city.hospitalAt.get(From)!][city.supplyAt.get(Supply)!] < -DUST;
  });
  const pairs = firstFew(overdrawn.map((row) => `${row.From} / ${row.Supply}`));
  const place = { table: 'Incoming', row: tables.Incoming.indexOf(overdrawn[0]), column: 'Quantity' };
  if (overdrawn.length > 0) findings.push(warning('supply:data.overdrawn', { pairs }, place));
}

function checkNeeds({ tables }: Input, city: City, findings: Finding[]): void {
  const { hospitals, supplies, civilians } = city;
  const unknown = supplies.filter((_, supply) => range(civilians).every((at) => hospitals[at].isNeedUnknown[supply]));
  const values = { supplies: firstFew(unknown.map(({ name }) => name)) };
  if (unknown.length > 0 && civilians > 0) findings.push(warning('supply:data.noNeed', values, { table: 'Needs' }));
  const row = tables.Needs.findIndex(({ Hospital }) => city.hospitalAt.get(Hospital)! >= civilians);
  if (row >= 0) findings.push(warning('supply:data.militaryNeed', {}, { table: 'Needs', row, column: 'Hospital' }));
}

/** Fills in what each place needs, can use and can spare, with what is on the way counted in. */
export function readStock(input: Input, city: City, findings: Finding[]): void {
  const { tables, settings } = input;
  const held = gridOf(city, tables.Stock, hospitalOf, quantityOf);
  const reserves = gridOf(city, tables.Stock, hospitalOf, (row) => row.Reserve);
  const stated = gridOf(city, tables.Needs, hospitalOf, quantityOf);
  const arriving = gridOf(city, tables.Incoming, (row) => row.To, quantityOf);
  const leaving = gridOf(city, tables.Incoming, (row) => row.From, quantityOf);
  const left = held.map((cells, at) => cells.map((units, supply) => (units || 0) - (leaving[at][supply] || 0)));
  const net = left.map((cells, at) => cells.map((units, supply) => units + (arriving[at][supply] || 0)));

  city.hospitals.forEach(({ kind, people, spare, usable, extraNeed, onTheWay, isNeedUnknown }, at) =>
    city.supplies.forEach((item, supply) => {
      const [onHand, reserve, need] = [Math.max(0, left[at][supply]), reserves[at][supply] || 0, stated[at][supply]];
      const quantity = Math.max(0, net[at][supply]);
      onTheWay[supply] = quantity - (held[at][supply] || 0);
      if (kind === 'civilian') {
        if (!Number.isNaN(need)) extraNeed[supply] = need - needOf(item, people);
        isNeedUnknown[supply] = Number(
          Number.isNaN(need) && sumOf(people, Number) * sumOf(item.perPerson, Number) === 0,
        );
        usable[supply] = quantity;
        // A hospital cannot give what has not reached it, nor cut into its reserve meanwhile.
        spare[supply] = Math.max(0, Math.min(onHand, quantity - needIn(city, at, supply)) - reserve);
      } else {
        const above = quantity - reserve - (need || 0);
        spare[supply] = Math.max(0, above);
        usable[supply] = settings['Reserve serves patients'] ? above + reserve : above;
      }
    }),
  );
  checkStock(input, city, held, findings);
  checkIncoming(input, city, net, findings);
  checkNeeds(input, city, findings);
}
