import { range } from '../../../search/numbers.ts';
import { itemsOf } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import { censusOf, fills } from '../problem.ts';
import type { CoverNeed, Patient, Physician, Post, Ward } from '../problem.ts';
import { weekdayNumber, weekdaysIn } from '../schedule/weekdays.ts';
import { dayOfDate, shiftsMeant } from './source.ts';
import type { Input, Source } from './source.ts';

type CoverRow = Input['tables']['Cover'][number];

/** The census where it has the day. Otherwise the named patients, or else the figure before: a gap is no empty ward. */
function expectedPatients({ tables, dates, findings }: Source, patients: readonly Patient[]): number[] {
  const named = censusOf(patients, dates.length);
  const counts = [...tables.Census].sort((a, b) => (a.Date < b.Date ? -1 : 1));
  const given = new Map(counts.map((count) => [count.Date, count.Patients]));
  if (counts.length === 0 || patients.length > 0) return dates.map((date, day) => given.get(date) ?? named[day]);
  const left = dates.filter((date) => !given.has(date));
  if (left.length > 0)
    findings.push(warning('roster:input.censusGaps', { count: left.length, date: left[0] }, { table: 'Census' }));
  return dates.map((date) => (counts.findLast((count) => count.Date <= date) ?? counts[0]).Patients);
}

function daysMeant(source: Source, { Date: date, Weekday }: CoverRow, row: number): number[] {
  const { dates, findings } = source;
  const weekdays = Weekday === undefined ? range(7) : weekdaysIn(Weekday);
  if (!weekdays)
    findings.push(error('roster:input.noWeekday', { value: Weekday }, { table: 'Cover', row, column: 'Weekday' }));
  if (date !== undefined) return [dayOfDate(source, date)].filter((day) => day >= 0 && day < dates.length);
  return range(dates.length).filter((day) => weekdays?.includes(weekdayNumber(dates[day])));
}

/** Of two rows for one shift, day and post, the narrower holds. */
const narrownessOf = ({ Date: date, Weekday, Shift }: CoverRow): number =>
  2 * (date ? 8 : Weekday ? 8 - (weekdaysIn(Weekday)?.length ?? 0) : 0) + Number(Shift !== undefined);

const keyOfPost = (post: Post): string => [...post].sort().join().toLowerCase();

export function readCover(
  source: Source,
  staff: readonly Physician[],
  patients: readonly Patient[],
): Pick<Ward, 'expected' | 'posts' | 'coverNeeds'> {
  const { tables, shifts, findings } = source;
  const expected = expectedPatients(source, patients);
  const posts: Post[] = [];
  const postFor = (given: CoverRow, row: number): number => {
    const post = itemsOf(given.Role);
    const known = posts.findIndex((other) => keyOfPost(other) === keyOfPost(post));
    if (known >= 0) return known;
    if (post.length > 0 && !staff.some((person) => fills(person, post)))
      findings.push(warning('roster:input.nobodyHasRole', { role: post }, { table: 'Cover', row, column: 'Role' }));
    return posts.push(post) - 1;
  };
  const rows = tables.Cover.map((given, row) => ({ given, row, post: postFor(given, row), rank: narrownessOf(given) }));
  const needs = new Map<number, CoverNeed>();
  for (const { given, row, post } of rows.sort((a, b) => a.rank - b.rank)) {
    const days = daysMeant(source, given, row);
    for (const shift of shiftsMeant(source, given.Shift, 'Cover', row))
      for (const day of days) {
        const slot = day * shifts.length + shift;
        const needed = Math.max(given.Needed, Math.ceil(expected[day] / (given['Patients each'] ?? Infinity) - 1e-9));
        const penalties = { shortPenalty: given['Short penalty'], extraPenalty: given['Extra penalty'] };
        needs.set(slot * posts.length + post, { slot, post, needed, ...penalties });
      }
  }
  const ratio = tables.Cover.findIndex((given) => given['Patients each'] !== undefined);
  if (ratio >= 0 && tables.Census.length + patients.length === 0)
    findings.push(warning('roster:input.noCensus', {}, { table: 'Cover', row: ratio, column: 'Patients each' }));
  return { expected, posts, coverNeeds: [...needs].sort(([a], [b]) => a - b).map(([, need]) => need) };
}
