// One mistyped year makes every other sender look silent, so a report date far from the others is put to the planner.
import { groupBy } from '../../search/numbers.ts';
import { dateOfDay, dayNumber } from '../../tables/calendar.ts';
import type { Row, Table } from '../../tables/declare.ts';
import { firstFew } from '../../tables/names.ts';
import type { Context } from '../context.ts';
import { AS_WRITTEN, SKIP } from '../questions.ts';
import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { placeIn } from '../sheets/sheet.ts';
import { ownerColumnOf } from './collection.ts';
import type { ReadPart } from './parts.ts';
import { straysAmong } from './strays.ts';
import type { Sighting } from './strays.ts';

/** One sender's rows of one day, in one table. */
interface Return extends Sighting {
  readonly column: string;
  readonly entries: Entry[];
  readonly stored: Row[];
}

const reportDateOf = ({ key, columns }: Table): string | undefined => key.find((name) => columns[name].reportDate);

function returnsIn({ target, known }: Context, parts: readonly ReadPart[]): Return[] {
  return Object.entries(target.tables).flatMap(([name, table]) => {
    const [column, owner] = [reportDateOf(table), ownerColumnOf(table)];
    if (!column || !owner) return [];
    const found = new Map<string, Return>();
    const returnOf = (row: Row): Return => {
      const [date, sender] = [String(row[column]), String(row[owner] ?? '')];
      const key = `${date} ${sender}`;
      const one = found.get(key) ?? {
        day: /^\d{4}-\d\d-\d\d$/.test(date) ? dayNumber(date) : NaN,
        sender,
        table: name,
        isCount: Boolean(table.optional),
        isStored: false,
        isNew: false,
        column,
        entries: [],
        stored: [],
      };
      found.set(key, one);
      return one;
    };
    for (const row of known[name] ?? []) returnOf(row).stored.push(row);
    // In a list of people, a day with nobody has no line, so a gap means nothing.
    for (const { entries } of parts.filter((part) => part.table === name && !part.mapping.counted))
      for (const entry of entries) returnOf(entry.row).entries.push(entry);
    const isKnown = ({ row }: Entry, stored: readonly Row[]): boolean =>
      stored.some((old) => Object.keys(row).every((one) => old[one] === row[one]));
    return [...found.values()]
      .filter(({ day }) => !Number.isNaN(day))
      .map((one) => ({
        ...one,
        isStored: one.stored.length > 0,
        isNew: one.entries.some((entry) => !isKnown(entry, one.stored)),
      }));
  });
}

export function withFarDatesSettled(context: Context, parts: ReadPart[]): ReadPart[] {
  if (!parts.some(({ table }) => reportDateOf(context.target.tables[table]))) return parts;
  const strays = straysAmong(returnsIn(context, parts), dayNumber(context.today));
  const settled = new Map<Entry, Entry[]>();
  // Files with the same slip share a question.
  for (const alike of groupBy(strays, ({ first, last, move }) => [first, last, move(last)].join()).values()) {
    const [{ first, last, move, front }] = alike;
    const returns = alike.flatMap(({ sightings }) => sightings);
    const [date, proposed] = [dateOfDay(last), dateOfDay(move(last))];
    const { entries, column } = returns[0];
    const { origin } = entries[0];
    const answer = context.questions.ask({
      topic: first === last ? 'farDate' : 'farDates',
      about: [dateOfDay(first), date, proposed],
      values: {
        senders: firstFew(returns.map(({ sender }) => sender)),
        files: firstFew(
          returns.flatMap((one) => one.entries.map((entry) => entry.origin.sheet.file.replace(/.*\//, ''))),
        ),
        first: dateOfDay(first),
        date,
        proposed,
        others: dateOfDay(front),
      },
      options: [proposed, AS_WRITTEN, SKIP],
      place:
        origin.columns.has(column) || origin.label?.name === column
          ? placeOf(entries[0], column)
          : placeIn(origin.sheet),
      isOneOff: true,
    });
    for (const one of answer === proposed || answer === SKIP ? returns : [])
      for (const entry of one.entries)
        settled.set(
          entry,
          answer === SKIP ? [] : [{ ...entry, row: { ...entry.row, [one.column]: dateOfDay(move(one.day)) } }],
        );
  }
  if (settled.size === 0) return parts;
  return parts.map((part) => ({ ...part, entries: part.entries.flatMap((entry) => settled.get(entry) ?? entry) }));
}
