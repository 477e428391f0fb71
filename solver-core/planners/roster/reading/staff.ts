import { daysBetween } from '../../../tables/calendar.ts';
import { itemsOf, positionsBy } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import { LIMIT_NAMES } from '../columns/limits.ts';
import type { LimitName } from '../columns/limits.ts';
import { availableDuring, fills, lengthOf, NO_LIMITS, spanOf } from '../problem.ts';
import type { Limits, Physician, Span, Wish } from '../problem.ts';
import { askedIn } from './notes.ts';
import { dayOfDate, shiftsMeant } from './source.ts';
import type { Input, Source } from './source.ts';

type StaffRow = Input['tables']['Physicians'][number];

/** A person whose own tables are still being read. */
interface Draft extends Physician {
  readonly quotas: number[];
  readonly wishes: Wish[];
  readonly worked: number[];
}

type Staff = (name: string) => Draft;

/** No rule reaches further back. */
const DAYS_REMEMBERED = 366;

function tourOf(source: Source, given: StaffRow, row: number): Span & { tourDays: number } {
  const { Physician: physician, Arrival, Departure, Days } = given;
  const first = Arrival ? dayOfDate(source, Arrival) : 0;
  const tourDays = Departure ? dayOfDate(source, Departure) - first + 1 : Arrival ? Days : source.dates.length;
  if (Arrival && tourDays < 1) {
    const place = { table: 'Physicians', row, column: 'Departure' };
    source.findings.push(error('roster:input.departsFirst', { physician, date: Arrival }, place));
  }
  return { ...spanOf(first, tourDays, source.dates.length), tourDays: Math.max(1, tourDays) };
}

export function limitsIn(given: Partial<Limits>, otherwise: Limits = NO_LIMITS): Record<LimitName, number> {
  const limits = { ...otherwise };
  for (const name of LIMIT_NAMES) limits[name] = given[name] ?? otherwise[name];
  return limits;
}

function readPerson(source: Source, given: StaffRow, row: number): Draft {
  const { tables, settings, dates, shifts } = source;
  const tour = tourOf(source, given, row);
  const roles = [...new Set([...itemsOf(given.Roles), ...itemsOf(given.Title)])];
  const { barredShifts, barsWeekends, unread } = askedIn(given.Notes, shifts);
  if (unread.length > 0) {
    const place = { table: 'Physicians', row, column: 'Notes' };
    source.findings.push(warning('roster:input.unreadNote', { physician: given.Physician, note: unread }, place));
  }
  const limits = limitsIn(given, limitsIn(settings));
  if (barsWeekends) limits['Max weekends'] = 0;
  // Somebody whose tour lies wholly outside the roster owes it no hours.
  if (lengthOf(tour) === 0) limits['Min hours'] = 0;
  return {
    name: given.Physician,
    team: given.Team,
    roles,
    makesRounds: tables.Patients.length > 0 && fills({ roles }, itemsOf(settings['Rounds role'])),
    ...tour,
    maxShifts: given['Max shifts'] ?? settings['Max shifts'],
    limits,
    quotas: shifts.map((_, shift) => (barredShifts.includes(shift) ? 0 : Infinity)),
    wishes: [],
    worked: [],
    available: availableDuring(tour, dates.length, shifts.length),
  };
}

function grantLeave(source: Source, staff: Staff): void {
  source.tables.Leave.forEach(({ Physician: physician, Date: date, Until = date, Shift }, row) => {
    const days = daysBetween(date, Until) + 1;
    if (days < 1)
      source.findings.push(
        error('roster:input.leaveEndsFirst', { physician, date }, { table: 'Leave', row, column: 'Until' }),
      );
    const { first, last } = spanOf(dayOfDate(source, date), days, source.dates.length);
    for (const shift of shiftsMeant(source, Shift, 'Leave', row))
      for (let day = first; day <= last; day++) staff(physician).available[day * source.shifts.length + shift] = 0;
  });
}

function setQuotas(source: Source, staff: Staff): void {
  source.tables.Quotas.forEach((quota, row) => {
    const { quotas } = staff(quota.Physician);
    for (const shift of shiftsMeant(source, quota.Shift, 'Quotas', row))
      quotas[shift] = Math.min(quotas[shift], quota['At most']);
  });
}

function noteWishes(source: Source, staff: Staff): void {
  source.tables.Wishes.forEach(({ Physician: name, Date: date, Shift, Wanted, Weight }, row) => {
    const day = dayOfDate(source, date);
    const shift = Shift === undefined ? undefined : shiftsMeant(source, Shift, 'Wishes', row)[0];
    if (day >= 0 && day < source.dates.length)
      staff(name).wishes.push({ day, shift, isWanted: Wanted, weight: Weight });
  });
}

function recallWorked(source: Source, staff: Staff): void {
  const { tables, dates, shifts, findings } = source;
  tables.Worked.forEach(({ Physician: name, Date: date, Shift }, row) => {
    const day = dayOfDate(source, date);
    for (const shift of shiftsMeant(source, Shift, 'Worked', row))
      if (day < 0 && day >= -DAYS_REMEMBERED) staff(name).worked.push(day * shifts.length + shift);
  });
  const row = tables.Worked.findIndex((duty) => duty.Date >= dates[0]);
  if (row >= 0)
    findings.push(warning('roster:input.workedLate', { from: dates[0] }, { table: 'Worked', row, column: 'Date' }));
}

export function readStaff(source: Source): Physician[] {
  const people = source.tables.Physicians.map((given, row) => readPerson(source, given, row));
  const positions = positionsBy(source.tables.Physicians, 'Physician');
  for (const readTable of [grantLeave, setQuotas, noteWishes, recallWorked])
    readTable(source, (name) => people[positions.get(name) ?? -1]);
  for (const { worked } of people) worked.sort((a, b) => a - b);
  return people;
}
