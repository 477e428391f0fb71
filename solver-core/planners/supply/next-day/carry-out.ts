import { tidy } from '../../../search/numbers.ts';
import { checkInputs } from '../../../tables/check.ts';
import { keyOf } from '../../../tables/declare.ts';
import type { Row, Tables } from '../../../tables/declare.ts';
import { needIn, needOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { carryOut } from '../rules.ts';
import { GROUPS, schema } from '../tables.ts';
import type { SupplyPlan } from '../tables.ts';

const HEADCOUNTS = ['Residents', 'Suspected', 'Mild', 'Severe'];

/** Stock once what was on the way has arrived. What the people taken in need is set aside with the reserve. */
function stockAfter(problem: Problem, typed: Tables, checked: Tables, people: readonly Float64Array[]): Row[] {
  const pairOf = (row: Row): string => keyOf(row, ['Hospital', 'Supply']);
  const stock = new Map(checked.Stock.map((row, at) => [pairOf(row), { row: typed.Stock[at], numbers: row }]));
  const add = (pair: Row, column: string, units: number): void => {
    if (units === 0 || pair.Hospital === undefined) return;
    const { row, numbers } = stock.get(pairOf(pair)) ?? { row: { ...pair, Quantity: 0 }, numbers: {} as Row };
    const total = { [column]: tidy(Math.max(0, Number(numbers[column] ?? 0) + units)) };
    stock.set(pairOf(pair), { row: { ...row, ...total }, numbers: { ...numbers, ...total } });
  };
  // Arrivals first, since a place may have passed on what it had not yet received.
  for (const { To, Supply, Quantity } of checked.Incoming) add({ Hospital: To, Supply }, 'Quantity', Number(Quantity));
  for (const { From, Supply, Quantity } of checked.Incoming)
    add({ Hospital: From, Supply }, 'Quantity', -Number(Quantity));
  problem.hospitals.forEach(({ name, kind }, at) => {
    for (const supply of kind === 'open' ? problem.supplies : [])
      add({ Hospital: name, Supply: supply.name }, 'Reserve', needOf(supply, people[at]));
  });
  return Array.from(stock.values(), ({ row }) => row);
}

/** The shipments are on the way, earlier ones have arrived, and the people have moved. Nothing is counted as used. */
export function nextDay(problem: Problem, inputs: Tables, plan: SupplyPlan): Tables {
  const checked = checkInputs(schema, inputs).value.tables;
  const { people } = carryOut(problem, plan);
  const changed = (table: string, cellsOf: (hospital: number, row: Row) => Row): Row[] =>
    checked[table].map((row, at) => {
      const hospital = problem.hospitalAt.get(String(row.Hospital))!;
      const hasMoved = people[hospital].some((count, group) => count !== problem.hospitals[hospital].people[group]);
      return hasMoved ? { ...inputs[table][at], ...cellsOf(hospital, row) } : inputs[table][at];
    });
  return {
    ...inputs,
    Hospitals: changed('Hospitals', (at) =>
      Object.fromEntries(HEADCOUNTS.map((name, group) => [name, people[at][group]])),
    ),
    Military: changed('Military', (at) =>
      Object.fromEntries(
        GROUPS.map((name, group) => [`Max ${name}`, problem.hospitals[at].intake[group] - people[at][group]]),
      ),
    ),
    Needs: changed('Needs', (at, { Supply }) =>
      at < problem.civilians
        ? { Quantity: tidy(needIn(problem, at, problem.supplyAt.get(String(Supply))!, people[at])) }
        : {},
    ),
    Stock: stockAfter(problem, inputs, checked, people),
    Incoming: plan.Shipments.filter((row) => row.Quantity > 0),
  };
}
