// A grid of names by dates, whose cells hold shifts or marks such as 休.
import { warning } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { foldScript, foldWords } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { Names } from '../names/names.ts';
import type { Entry } from '../sheets/origin.ts';
import { placeIn } from '../sheets/sheet.ts';
import type { Decoder } from './decoding.ts';
import type { Field, Part } from './fields.ts';

/** A Chinese mark may stand within a word, as 假 does in 病假. */
const isAmong = (marks: readonly string[] = [], text: string): boolean =>
  marks.some(
    (mark) =>
      foldScript(mark) === foldScript(text) || (/\p{Script=Han}/u.test(mark) && foldScript(text).includes(mark)),
  );

/** The names of the table that is named after a column: the shifts, for Shift. */
function namesOf({ target, known }: Context, column: string): Names {
  const list = Object.keys(target.inputs).find((name) => target.inputs[name].key.join() === column) ?? '';
  return new Names((known[list] ?? []).map((row) => String(row[column])));
}

/** "D1 N2" is two shifts, and 白 is short for 白班. */
function namesInCell(names: Names, text: string): string[] {
  const whole = names.find(text);
  const only = (word: string): string => {
    const begun = [...names.all].filter((name) => foldWords(name).startsWith(foldWords(word)));
    return names.find(word) ?? (begun.length === 1 && foldWords(word) ? begun[0] : word);
  };
  return whole
    ? [whole]
    : text
        .split(/[\s+/,;、，；＋]+/)
        .filter(Boolean)
        .map(only);
}

/** `people` are the rows as their own columns give them. */
export function fromRota(
  context: Context,
  part: Part,
  labels: Field,
  decoder: Decoder,
  people: readonly Entry[],
): Entry[] {
  const { cell, marks, blanks } = context.target.tables[part.table].rota ?? {};
  const dates = decoder.decode(labels).values;
  const days = part.fields
    .filter(({ label }) => label !== undefined)
    .map((field) => ({ field, values: decoder.decode(field).values }));
  const names = namesOf(context, cell ?? '');
  const others: string[] = [];
  const entries = people.flatMap(({ row, origin, line }) => {
    const index = part.body.lines.indexOf(line);
    const texts = days.map(({ values }) => String(values[index] ?? ''));
    // The counts at the foot of a wall roster are nobody's duties.
    if (
      texts.some(Boolean) &&
      texts.every((text) => /^[\d\s./+−-]*$/.test(text) && !names.find(text)) &&
      !isKnown(context, part, row)
    ) {
      decoder.findings.push(
        warning('import:leftOut.total', { value: Object.values(row).join(' '), count: 1 }, placeIn(part.sheet, line)),
      );
      return [];
    }
    return days.flatMap(({ field }, day): Entry[] => {
      const text = texts[day];
      const place = { ...origin, label: { name: labels.name, line: labels.lines[0], at: field.at } };
      const dated = { ...row, [labels.name]: dates[day] ?? '' };
      if (!text || isAmong(blanks, text)) return [];
      if (cell)
        return namesInCell(names, text).map((name) => ({ row: { ...dated, [cell]: name }, origin: place, line }));
      if (!isAmong(marks, text)) others.push(text);
      return isAmong(marks, text) ? [{ row: dated, origin: place, line }] : [];
    });
  });
  if (others.length > 0)
    decoder.findings.push(warning('import:otherMarks', { marks: firstFew(others) }, placeIn(part.sheet)));
  return entries;
}

const isKnown = ({ target, namesFor }: Context, { table }: Part, row: Entry['row']): boolean =>
  Object.entries(row).some(([name, value]) => namesFor(target.tables[table].columns[name]).all.has(String(value)));
