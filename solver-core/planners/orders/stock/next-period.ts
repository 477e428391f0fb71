import { sumOf, tidy } from '../../../search/numbers.ts';
import { decodeCell } from '../../../tables/cells.ts';
import { withSettings } from '../../../tables/declare.ts';
import type { Row, Tables } from '../../../tables/declare.ts';
import { dateOfPeriod, DEPOT, DUST } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { schema } from '../tables.ts';
import type { Plan } from '../tables.ts';
import { ledgerOf, shelfAfter } from './ledger.ts';
import type { Ledger } from './ledger.ts';
import { unitsOf } from './picks.ts';
import { lineFinder, policyOf } from './policy.ts';

const namesOf = ({ lines, sites, products }: Problem, line: number): Row => ({
  Site: sites[lines[line].site].name,
  Product: products[lines[line].product].name,
});

/** The rows of later periods, each a period sooner. */
const shifted = (rows: readonly Row[] = []): Row[] =>
  rows.flatMap((row) => {
    const period = Number(decodeCell(schema.inputs.Demand.columns.Period, row.Period));
    return period > 1 ? [{ ...row, Period: period - 1 }] : [];
  });

/** The dated stock that period 1 leaves, under the lot numbers and dates that it had. */
function lotsLeft(problem: Problem, ledger: Ledger, line: number): Row[] {
  const { lots, product, site } = problem.lines[line];
  const known = site === DEPOT ? lots : [...lots, ...problem.lines[product].lots];
  const rows = new Map<string, Row>();
  for (const { last, units } of shelfAfter(problem, ledger, line, 0).batches()) {
    let left = last < Infinity ? units : 0;
    // Of two lots with the same last period, the one with the later date is what is left.
    const sameLast = known
      .filter((lot) => lot.last === last)
      .sort((a, b) => (b.expires ?? '').localeCompare(a.expires ?? ''));
    for (const lot of [...sameLast, undefined]) {
      const taken = Math.min(left, lot?.units ?? Infinity);
      if (taken <= DUST) continue;
      left -= taken;
      const key = JSON.stringify([lot?.name, lot?.expires ?? last]);
      const Quantity = tidy(taken + Number(rows.get(key)?.Quantity ?? 0));
      const date = lot?.expires ? { Expires: lot.expires } : { 'Last period': last };
      rows.set(key, { ...namesOf(problem, line), ...(lot?.name && { Lot: lot.name }), Quantity, ...date });
    }
  }
  return [...rows.values()];
}

/** The orders of period 1 that have not arrived, with the dates of the lots that the depot sent. */
function underWay(problem: Problem, { orders, picks }: Ledger, line: number): Row[] {
  const { lead } = problem.sites[problem.lines[line].site];
  const cell = line * problem.periods;
  const dated = picks.get(cell) ?? [];
  const parts = [
    ...dated.map(({ last, units }) => ({ Quantity: units, 'Last period': last })),
    { Quantity: orders[cell] - unitsOf(dated) },
  ];
  return parts
    .filter(({ Quantity }) => lead > 0 && Quantity > DUST)
    .map((part) => ({ ...namesOf(problem, line), Period: lead, ...part }));
}

/** The scenario once period 1 has passed at the expected demand. A forecast rolls on; typed demand ends where it did. */
export function nextPeriod(problem: Problem, inputs: Tables, plan: Plan): Tables {
  const { lines, periods } = problem;
  const { orders, picks } = policyOf(problem, plan);
  const ledger = ledgerOf(problem, orders, picks);
  const lineOf = lineFinder(problem);
  const typed = new Map(
    (inputs.Terms ?? []).map((row) => [lineOf({ Site: String(row.Site), Product: String(row.Product) }), row]),
  );
  const kept = lines.flatMap(({ isKept }, line) => (isKept ? [line] : []));
  const Lots = kept.map((line) => lotsLeft(problem, ledger, line));
  const Terms = kept.map((line, at) => {
    const dated = sumOf(Lots[at], ({ Quantity }) => Number(Quantity));
    const stock = tidy(ledger.stock[line * periods]);
    const { 'Opening stock': _, ...terms } = typed.get(line) ?? namesOf(problem, line);
    // Left blank, it follows the lots when they are counted again.
    return dated > 0 && stock <= dated + DUST ? terms : { ...terms, 'Opening stock': stock };
  });
  const Demand = shifted(inputs.Demand);
  const incoming = shifted(inputs.Incoming).map((row) =>
    row['Last period'] === undefined ? row : { ...row, 'Last period': Number(row['Last period']) - 1 },
  );
  const tables = {
    ...inputs,
    Terms,
    Lots: Lots.flat(),
    Demand,
    Incoming: [...incoming, ...kept.flatMap((line) => underWay(problem, ledger, line))],
    Supplier: shifted(inputs.Supplier),
  };
  return withSettings(tables, {
    Periods: Demand.length > 0 ? Math.max(1, periods - 1) : periods,
    'Start date': dateOfPeriod(problem, 1),
  });
}
