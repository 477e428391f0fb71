// The faults of hospitals, dates and money that span several cells.
import { labelOf } from '../../../tables/declare.ts';
import type { Text } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { overdraftOf, plainProvision, standingProvision } from '../accounts/ledger.ts';
import type { Input, Problem } from '../problem.ts';
import { schema } from '../tables.ts';
import { inCents, nameOf } from '../wording/phrases.ts';

export function hospitalFaults({ tables }: Input): Finding[] {
  const ordered = [
    ['Beds', 'Max beds'],
    ['Inner radius', 'Outer radius'],
  ] as const;
  const label = (column: (typeof ordered)[number][number]): Text =>
    labelOf(column, schema.inputs.Hospitals.columns[column]);
  return tables.Hospitals.flatMap((cells, row) =>
    ordered
      .filter(([lesser, greater]) => (cells[lesser] ?? 0) > (cells[greater] ?? Infinity))
      .map(([column, greater]) =>
        error(
          'beds:data.hospitalOrder',
          {
            hospital: cells.Hospital,
            lesser: label(column),
            value: cells[column],
            greater: label(greater),
            limit: cells[greater],
          },
          { table: 'Hospitals', row, column },
        ),
      ),
  );
}

export function orderedBeyondMaximum({ tables }: Input, { departments }: Problem): Finding[] {
  return tables.Hospitals.flatMap(({ Hospital: hospital, Beds, 'Max beds': limit = Infinity }, row) => {
    const values = { hospital, beds: departments[row].maxBeds, limit };
    const place = { table: 'Hospitals', row, column: 'Max beds' };
    return values.beds > limit && Beds <= limit ? [warning('beds:data.orderedBeyondMaximum', values, place)] : [];
  });
}

export function occupancyFaults({ tables }: Input, problem: Problem): Finding[] {
  const occupied = problem.departments.flatMap((department, at) => {
    if (department.patientsToday === 0) return [];
    const ward = department.wards.find((row) => tables.Wards[row].Occupied > 0);
    const place =
      ward === undefined || tables.Hospitals[at]?.Occupied > 0
        ? { table: 'Hospitals', row: at }
        : { table: 'Wards', row: ward };
    return [{ ...department, name: nameOf(problem, at), place: { ...place, column: 'Occupied' } }];
  });
  const idle = occupied.find(({ kind }) => kind.stay === 1);
  return [
    ...occupied
      .filter(({ patientsToday, bedsToday }) => patientsToday > bedsToday)
      .map(({ name, patientsToday: patients, bedsToday: beds, place }) =>
        warning('beds:data.overfullToday', { hospital: name, patients, beds }, place),
      ),
    ...(idle ? [warning('beds:data.occupiedInCensus', {}, idle.place)] : []),
  ];
}

export function strayDates({ tables }: Input, { dates, dayOf }: Problem): Finding[] {
  const report = (
    table: 'Demand' | 'Costs' | 'Ordered' | 'Budget',
    code: string,
    isStray: (date: string) => boolean,
  ): Finding[] => {
    const rows = tables[table].flatMap((cells, row) => (isStray(cells.Date) ? [row] : []));
    const values = { count: rows.length, from: dates[0], to: dates.at(-1) };
    return rows.length > 0 ? [warning(code, values, { table, row: rows[0], column: 'Date' })] : [];
  };
  return [
    ...report('Demand', 'beds:data.strayDates', (date) => !dayOf.has(date)),
    ...report('Costs', 'beds:data.strayDates', (date) => !dayOf.has(date)),
    ...report('Ordered', 'beds:data.strayDates', (date) => !dayOf.has(date)),
    ...report('Budget', 'beds:data.strayDates', (date) => date > dates[dates.length - 1]),
    ...report('Budget', 'beds:data.earlyMoney', (date) => date < dates[0]),
  ];
}

export function budgetFault({ tables }: Input, problem: Problem): Finding[] {
  const overdraft = overdraftOf(problem, standingProvision(problem));
  if (!overdraft) return [];
  const row = tables.Budget.findIndex((cells) => cells.Date === overdraft.date);
  const values = { date: overdraft.date, amount: inCents(overdraft.amount), most: inCents(overdraft.most) };
  const place = { table: 'Budget', ...(row >= 0 && { row, column: 'Amount' }) };
  const canClose = !overdraftOf(problem, plainProvision(problem));
  return [
    canClose ? warning('beds:data.wardsMustClose', values, place) : error('beds:data.budgetTooSmall', values, place),
  ];
}
