// The scenario of the day after the first, once that day has gone as planned.
import { rounded, sumOf } from '../../../search/numbers.ts';
import { addDays } from '../../../tables/calendar.ts';
import { withSettings } from '../../../tables/declare.ts';
import type { Row, Tables } from '../../../tables/declare.ts';
import { isOpenOn, openedOn, spentBy } from '../accounts/ledger.ts';
import { hasBudget } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { tallyPlan } from '../rules.ts';
import type { Tally } from '../rules.ts';
import type { Plan } from '../tables.ts';

/** Who is in a bed that evening: in the own beds as far as they go, then in the open wards, and any others back in the first. */
function occupancy(
  { departments, wards, hospitals }: Problem,
  { own, spans, occupied }: Tally,
): { own: number[]; wards: number[] } {
  const inWards = wards.map(() => 0);
  const inOwn = departments.map((department, at) => {
    const patients = department.kind.stay > 1 ? Math.round(occupied[at][0]) : 0;
    let left = Math.max(0, patients - own[at][0]);
    for (const ward of department.wards)
      if (isOpenOn(spans[ward], 0)) left -= inWards[ward] = Math.min(left, wards[ward].beds);
    if (at >= hospitals.length) inWards[department.wards[0]] += left;
    return patients - sumOf(department.wards, (ward) => inWards[ward]);
  });
  return { own: inOwn, wards: inWards };
}

function wardRow({ wards, dates }: Problem, { spans }: Tally, row: Row, at: number): Row {
  const { from } = spans[at];
  const isUnderWay = !wards[at].isOpenNow && from > 0 && from < dates.length && from <= wards[at].leadDays;
  return { ...row, 'Open now': isOpenOn(spans[at], 0), ...(isUnderWay && { 'Lead days': from - 1 }) };
}

export function nextDay(problem: Problem, inputs: Tables, plan: Plan): Tables {
  const { dates, departments, hospitals, funds } = problem;
  const tally = tallyPlan(problem, plan);
  const start = addDays(dates[0], 1);
  const inBed = occupancy(problem, tally);
  const from = (table: string, date: string): Row[] => (inputs[table] ?? []).filter((row) => String(row.Date) >= date);
  const inHand = Math.ceil(rounded(100 * ((funds.at(1) ?? funds[0]) - spentBy(problem, tally)[0]), 4)) / 100;
  const next = {
    ...inputs,
    Hospitals: inputs.Hospitals.map((row, at) => ({
      ...row,
      Beds: tally.own[at][0],
      ...(row['Max beds'] !== undefined && { 'Max beds': departments[at].maxBeds }),
      Occupied: inBed.own[at],
    })),
    Wards: (inputs.Wards ?? []).map((row, at) => ({ ...wardRow(problem, tally, row, at), Occupied: inBed.wards[at] })),
    Ordered: hospitals.flatMap((Hospital, at) =>
      dates.flatMap((date, day) => {
        const added = openedOn(departments[at], tally.own[at], day);
        return day > 0 && added > 0 ? [{ Hospital, Date: date, 'Beds added': added }] : [];
      }),
    ),
    Demand: from('Demand', start),
    Costs: from('Costs', start),
    Budget: hasBudget(problem)
      ? [{ Date: start, Amount: inHand }, ...from('Budget', addDays(start, dates.length > 1 ? 1 : 0))]
      : [],
  };
  return withSettings(next, { 'Start date': start, Days: Math.max(1, dates.length - 1) });
}
