// Reads a plan's rows into daily figures, and names the rules that it breaks.
import { clamp, rounded, zeros } from '../../search/numbers.ts';
import { addDays, daysBetween } from '../../tables/calendar.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { bedsOf, censusOf, DUST, openedOn, overdraftOf, standingProvision } from './accounts/ledger.ts';
import type { Provision, Span } from './accounts/ledger.ts';
import { caseloadIn, departmentIn } from './problem.ts';
import type { Daily, Problem } from './problem.ts';
import type { Plan } from './tables.ts';
import { inCents, nameOf } from './wording/phrases.ts';

export interface Tally extends Provision {
  /** By department. `beds` counts its own and those of its open wards. */
  readonly beds: readonly Daily[];
  readonly admitted: readonly Daily[];
  readonly occupied: readonly Daily[];
  /** By caseload. */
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

/** Each department's own beds, and the row that gives them. A day without a row keeps the beds of the day before. */
function readCapacity(problem: Problem, plan: Plan, findings: Finding[]): { own: Daily[]; rows: Int32Array[] } {
  const { departments, hospitals, dates, dayOf, hospitalOf } = problem;
  const rows = departments.map(() => new Int32Array(dates.length).fill(-1));
  plan.Capacity.forEach((cells, row) => {
    const [at, day] = [hospitalOf.get(cells.Hospital), dayOf.get(cells.Date)];
    if (at !== undefined && day !== undefined) rows[at][day] = row;
  });
  hospitals.forEach((hospital, at) => {
    const missing = dates.filter((_, day) => rows[at][day] < 0);
    if (missing.length > 0)
      findings.push(error('beds:rule.noCapacity', { hospital, dates: firstFew(missing) }, { table: 'Capacity' }));
  });
  const own = departments.map(({ beds: today }, at) => {
    let open = today;
    return Float64Array.from(rows[at], (row) => (open = row < 0 ? open : plan.Capacity[row].Beds));
  });
  return { own, rows };
}

function readOpenings(problem: Problem, plan: Plan, findings: Finding[]): Span[] {
  const { dates, wards, wardOf } = problem;
  const spans = [...standingProvision(problem).spans];
  const dayNear = (date: string): number => clamp(daysBetween(dates[0], date), 0, dates.length);
  plan.Openings.forEach(({ Ward: ward, Opens: opens, Closes: closes }, row) => {
    const at = wardOf.get(ward);
    if (at === undefined) return;
    const { isOpenNow, leadDays } = wards[at];
    const fail = (rule: string, column: string, values = {}): void => {
      findings.push(error(`beds:rule.${rule}`, { ward, date: opens, ...values }, { table: 'Openings', row, column }));
    };
    const to = closes === undefined ? dates.length : dayNear(closes);
    if (isOpenNow) {
      if (opens !== undefined && opens > dates[0]) fail('openAlready', 'Opens');
      spans[at] = { from: 0, to };
      return;
    }
    if (opens === undefined) return fail('noOpening', 'Opens');
    const earliest = addDays(dates[0], leadDays);
    if (opens < dates[0]) fail('openedBefore', 'Opens');
    else if (opens < earliest) fail('wardTooSoon', 'Opens', { count: leadDays, earliest });
    else if (dayNear(opens) === dates.length) fail('afterTheEnd', 'Opens', { to: dates.at(-1) });
    if (closes !== undefined && closes <= opens) fail('closesFirst', 'Closes', { closes });
    else if (dayNear(opens) < to) spans[at] = { from: dayNear(opens), to };
  });
  return spans;
}

function readAdmissions(
  problem: Problem,
  plan: Plan,
  findings: Finding[],
): Pick<Tally, 'admitted' | 'served' | 'coverageLoss'> {
  const { departments, caseloads, zones, dates, dayOf, hospitalOf } = problem;
  const [admitted, served] = [zeros(departments.length, dates.length), zeros(caseloads.length, dates.length)];
  let coverageLoss = 0;
  plan.Admissions.forEach((cells, row) => {
    const { Zone: zone, Hospital: hospital, Date: date, Patients: patients } = cells;
    const [from, to, day] = [caseloadIn(problem, cells), departmentIn(problem, cells), dayOf.get(date)];
    if (from === undefined || day === undefined || patients === 0) return;
    const fail = (rule: string, column: string, values = {}): void => {
      findings.push(
        error(`beds:rule.${rule}`, { zone, hospital, date, ...values }, { table: 'Admissions', row, column }),
      );
    };
    if (to === undefined) return fail('noSuchBeds', 'Kind', { kind: cells.Kind });
    const coverage = zones[from % zones.length].coverage[hospitalOf.get(hospital) ?? -1];
    if (coverage === undefined) fail('outOfReach', 'Hospital');
    if (!problem.isPublished && !Number.isInteger(patients)) fail('partOfPatient', 'Patients', { patients });
    admitted[to][day] += patients;
    served[from][day] += patients;
    coverageLoss += patients * (1 - (coverage ?? 0));
    const demand = caseloads[from].demand[day];
    if (served[from][day] > demand + DUST) fail('beyondDemand', 'Patients', { patients: served[from][day], demand });
  });
  return { admitted, served, coverageLoss };
}

function departmentFaults(problem: Problem, tally: Tally, at: number, placeOn: (day: number) => Place): Finding[] {
  const department = problem.departments[at];
  const { maxBeds, leadDays, staying, bedsToday } = department;
  const [own, beds, occupied, ordered] = [
    tally.own[at],
    tally.beds[at],
    tally.occupied[at],
    problem.limits.fewestBeds[at],
  ];
  // A rule broken for days on end is one fault, reported where it begins.
  const check = (
    rule: string,
    shown: Daily,
    isBroken: (day: number) => boolean,
    limit: (day: number) => number,
  ): Finding[] =>
    problem.dates.flatMap((date, day) => {
      if (!isBroken(day) || (day > 0 && isBroken(day - 1))) return [];
      const hospital = shown === own ? department.hospital : nameOf(problem, at);
      return [
        error(`beds:rule.${rule}`, { hospital, date, beds: shown[day], limit: rounded(limit(day), 1) }, placeOn(day)),
      ];
    });
  const opened = (day: number): number => openedOn(department, own, day);
  // A hospital that is overfull today breaks no rule by keeping its patients, only by taking more or closing a ward.
  const isOverfull = (day: number): boolean =>
    occupied[day] > beds[day] + DUST && (occupied[day] > staying[day] + DUST || beds[day] < bedsToday);
  return [
    ...check(
      'bedsClosed',
      own,
      (day) => opened(day) < 0,
      (day) => own[day] - opened(day),
    ),
    ...check(
      'belowOrdered',
      own,
      (day) => own[day] < ordered[day] && ordered[day] > department.beds,
      (day) => ordered[day],
    ),
    ...check(
      'aboveMaximum',
      own,
      (day) => own[day] > maxBeds,
      () => maxBeds,
    ),
    ...check(
      'bedsTooSoon',
      own,
      (day) => day < leadDays && own[day] > ordered[day],
      () => leadDays,
    ),
    ...check('overfull', beds, isOverfull, (day) => occupied[day]),
  ];
}

export function tallyPlan(problem: Problem, plan: Plan): Tally {
  const { departments, hospitals } = problem;
  const findings = strayRows(problem, plan);
  const { own, rows } = readCapacity(problem, plan, findings);
  const provision = { own, spans: readOpenings(problem, plan, findings) };
  const admissions = readAdmissions(problem, plan, findings);
  const occupied = departments.map(({ kind, staying }, at) => censusOf(admissions.admitted[at], kind.stay, staying));
  const tally = { ...provision, ...admissions, beds: bedsOf(problem, provision), occupied, findings };
  rows.forEach((rowOn, at) => {
    const placeOn = (day: number): Place =>
      at < hospitals.length
        ? { table: 'Capacity', ...(rowOn[day] >= 0 && { row: rowOn[day], column: 'Beds' }) }
        : { table: 'Openings' };
    findings.push(...departmentFaults(problem, tally, at, placeOn));
  });
  const overdraft = overdraftOf(problem, provision);
  if (overdraft) {
    const values = { date: overdraft.date, amount: inCents(overdraft.amount) };
    findings.push(error('beds:rule.overBudget', values, { table: 'Capacity' }));
  }
  return tally;
}
