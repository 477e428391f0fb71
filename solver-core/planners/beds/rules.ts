// Reads a plan's rows into daily figures, and names the rules that it breaks.
import { rounded, zeros } from '../../search/numbers.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { censusOf, DUST, openedOn, overdraftOf } from './accounts/ledger.ts';
import { inCents } from './wording/phrases.ts';
import type { Daily, Problem } from './problem.ts';
import type { Plan } from './tables.ts';

export interface Tally {
  /** By hospital. */
  readonly beds: readonly Daily[];
  readonly admitted: readonly Daily[];
  readonly occupied: readonly Daily[];
  /** By zone. */
  readonly served: readonly Daily[];
  /** Σ patients × (1 − coverage score). */
  readonly coverageLoss: number;
  readonly findings: readonly Finding[];
}

/** Rows from before the start are the record that a re-plan keeps; rows after the end are a mistake. */
function strayRows({ dates }: Problem, plan: Plan): Finding[] {
  const span = { from: dates[0], to: dates[dates.length - 1] };
  return (['Capacity', 'Admissions'] as const).flatMap((table) => {
    const late = plan[table].flatMap(({ Date: date }, row) =>
      date > span.to ? [error('beds:rule.afterTheEnd', { date, to: span.to }, { table, row, column: 'Date' })] : [],
    );
    const count = plan[table].filter((row) => row.Date < span.from).length;
    return count > 0 ? [...late, warning('beds:rule.beforeTheStart', { count, from: span.from }, { table })] : late;
  });
}

/** Each hospital's beds, and the row that gives them. A day without a row keeps the beds of the day before. */
function readCapacity(problem: Problem, plan: Plan, findings: Finding[]): { beds: Daily[]; rows: Int32Array[] } {
  const { hospitals, dates, dayOf, hospitalOf } = problem;
  const rows = hospitals.map(() => new Int32Array(dates.length).fill(-1));
  plan.Capacity.forEach((cells, row) => {
    const [at, day] = [hospitalOf.get(cells.Hospital), dayOf.get(cells.Date)];
    if (at !== undefined && day !== undefined) rows[at][day] = row;
  });
  const beds = hospitals.map(({ name: hospital, beds: today }, at) => {
    const missing = dates.filter((_, day) => rows[at][day] < 0);
    if (missing.length > 0)
      findings.push(error('beds:rule.noCapacity', { hospital, dates: firstFew(missing) }, { table: 'Capacity' }));
    let open = today;
    return Float64Array.from(rows[at], (row) => (open = row < 0 ? open : plan.Capacity[row].Beds));
  });
  return { beds, rows };
}

function readAdmissions(
  problem: Problem,
  plan: Plan,
  findings: Finding[],
): Pick<Tally, 'admitted' | 'served' | 'coverageLoss'> {
  const { hospitals, zones, dates, dayOf, hospitalOf, zoneOf } = problem;
  const [admitted, served] = [zeros(hospitals.length, dates.length), zeros(zones.length, dates.length)];
  let coverageLoss = 0;
  plan.Admissions.forEach(({ Zone: zone, Hospital: hospital, Date: date, Patients: patients }, row) => {
    const [from, to, day] = [zoneOf.get(zone), hospitalOf.get(hospital), dayOf.get(date)];
    if (from === undefined || to === undefined || day === undefined || patients === 0) return;
    const fail = (rule: string, column: string, values = {}): void => {
      findings.push(
        error(`beds:rule.${rule}`, { zone, hospital, date, ...values }, { table: 'Admissions', row, column }),
      );
    };
    const route = zones[from].routes.find((candidate) => candidate.hospital === to);
    if (!route) fail('outOfReach', 'Hospital');
    if (!problem.isPublished && !Number.isInteger(patients)) fail('partOfPatient', 'Patients', { patients });
    admitted[to][day] += patients;
    served[from][day] += patients;
    coverageLoss += patients * (1 - (route?.coverage ?? 0));
    const demand = zones[from].demand[day];
    if (served[from][day] > demand + DUST) fail('beyondDemand', 'Patients', { patients: served[from][day], demand });
  });
  return { admitted, served, coverageLoss };
}

export function tallyPlan(problem: Problem, plan: Plan): Tally {
  const { hospitals, dates, stay } = problem;
  const findings = strayRows(problem, plan);
  const { beds, rows } = readCapacity(problem, plan, findings);
  const admissions = readAdmissions(problem, plan, findings);
  const occupied = hospitals.map(({ staying }, at) => censusOf(admissions.admitted[at], stay, staying));
  hospitals.forEach((hospital, at) => {
    // A rule broken for days on end is one fault, reported where it begins.
    const check = (rule: string, isBroken: (day: number) => boolean, limit: (day: number) => number): void =>
      dates.forEach((date, day) => {
        if (!isBroken(day) || (day > 0 && isBroken(day - 1))) return;
        const values = { hospital: hospital.name, date, beds: beds[at][day], limit: rounded(limit(day), 1) };
        const row = rows[at][day];
        findings.push(
          error(`beds:rule.${rule}`, values, { table: 'Capacity', ...(row >= 0 && { row, column: 'Beds' }) }),
        );
      });
    const opened = (day: number): number => openedOn(hospital, beds[at], day);
    check(
      'bedsClosed',
      (day) => opened(day) < 0,
      (day) => beds[at][day] - opened(day),
    );
    check(
      'aboveMaximum',
      (day) => beds[at][day] > hospital.maxBeds,
      () => hospital.maxBeds,
    );
    check(
      'overfull',
      (day) => occupied[at][day] > beds[at][day] + DUST,
      (day) => occupied[at][day],
    );
  });
  const overdraft = overdraftOf(problem, beds);
  if (overdraft) {
    const values = { date: overdraft.date, amount: inCents(overdraft.amount) };
    findings.push(error('beds:rule.overBudget', values, { table: 'Capacity' }));
  }
  return { ...admissions, beds, occupied, findings };
}
