// What the words around a field do to its figures. Each is understood, or asked about.
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import { foldWords, withoutBrackets } from '../../tables/spellings/text.ts';
import { matchText, onlyColumns } from '../columns/header-match.ts';
import { mappedColumns, subjectColumns } from '../columns/mapping.ts';
import * as qualifiers from '../columns/qualifiers.ts';
import { DATES } from '../columns/report-date.ts';
import { ANY_FIGURE_HEADER, INCLUDING, mentionOf, wordsFor } from '../columns/vocabulary.ts';
import { allTitlesOf, namesAndTitlesOf, titlesOf } from '../find/headings.ts';
import { AS_WRITTEN, SKIP } from '../questions.ts';
import { isFilled, textOf } from '../sheets/sheet.ts';
import type { Enquiry } from './enquiry.ts';
import type { Field, Part } from './fields.ts';
import { familyOf, familyOfColumn, scaleOf } from './units.ts';
import type { Unit } from './units.ts';

export interface Meaning {
  /** For cells that have no unit of their own. */
  scale: number;
  /** As the header or a title has it. */
  unit?: Unit;
  isSkipped?: boolean;
  /** Running totals, of which each day's rise is wanted. */
  isCumulative?: boolean;
  /** A rank in which 1 comes first. */
  isInverted?: boolean;
}

/** How a cell is to be written, which its type already says. */
const FORMAT_HINT =
  /^(y+|m+|d+|h+|s+|年|月|日|时|分|秒|yes|no|y|n|是|否|true|false|24h?|24小时制?|local|time|date|日期|时间|iso|北京|01|10)+$/;
const EXAMPLE_HINT = /^(e\.?g\.?|例如?|如)[\s:：\d]/i;
const LEVEL = /level|grade|class|categor|tier|rank|triage|级(?<!优先级)|类别/i;

const notesOf = ({ sheet, body }: Part): string[] =>
  [...body.leftOut].flatMap(([line, reason]) =>
    reason === 'note' || reason === 'signature' ? sheet.rows[line].filter(isFilled).map((cell) => textOf(cell)) : [],
  );

/** Words that only name the column again, list its choices or show its format. */
function isOwnWord({ context, part, field, name }: Enquiry, text: string): boolean {
  const { column } = field;
  const columns = field.setting ? context.target.settings : context.target.tables[part.table].columns;
  const words = foldWords(text);
  const known = [...wordsFor(name, column), ...Object.values(column.unit ?? {}).map(foldWords)];
  const choices = [...Object.entries(column.choices ?? {}).flat(), ...Object.keys(column.words ?? {})].map(foldWords);
  return (
    (words !== '' && known.some((one) => one.includes(words))) ||
    (Object.hasOwn(columns, name) &&
      matchText(onlyColumns(columns, [name]), text)?.rest.length === 0 &&
      !matchText(onlyColumns(columns, [name]), text)?.restated) ||
    (INCLUDING.test(text) &&
      [...(column.addends ?? []), '危重', 'critical'].some((one) => words.includes(foldWords(one))) &&
      Boolean(column.addends)) ||
    (choices.length > 0 && text.split(/[/,，、|]| or /).every((one) => choices.includes(foldWords(one)))) ||
    (!isNumeric(column) && (FORMAT_HINT.test(words) || EXAMPLE_HINT.test(text))) ||
    (/\d/.test(text) && text.replace(DATES, '').trim() === '')
  );
}

/** Asks what to do about some words, and heeds the answer. */
function askAbout(enquiry: Enquiry, meaning: Meaning, topic: string, words: string): void {
  const figure = isNumeric(enquiry.field.column) ? ('times' as const) : undefined;
  const about = [foldWords(words.replace(DATES, '')) || words];
  const answer = enquiry.ask({ topic, about, values: { words }, options: [AS_WRITTEN, SKIP], figure });
  if (answer === SKIP) meaning.isSkipped = true;
  else if (answer && answer !== AS_WRITTEN) meaning.scale *= Number(answer);
}

function applyUnit(enquiry: Enquiry, meaning: Meaning, unit: Unit): boolean {
  const scale = scaleOf(unit, enquiry.measured);
  if (scale === undefined) return false;
  // A group and the header under it may both give the unit.
  const isTwice =
    meaning.unit !== undefined && meaning.unit.multiple === unit.multiple && meaning.unit.per === unit.per;
  meaning.scale = isTwice ? scale : meaning.scale * scale;
  if (!meaning.unit || scale !== 1 || unit.kind === 'pack') meaning.unit = unit;
  return true;
}

function askCumulative(enquiry: Enquiry, meaning: Meaning, words: string): void {
  const table = enquiry.context.target.tables[enquiry.part.table];
  const hasDays = subjectColumns(enquiry.part.table, table).some(
    (name) => table.columns[name].type === 'date' || name === 'Period',
  );
  const options = [...(hasDays ? ['differences'] : []), AS_WRITTEN, SKIP];
  const answer = enquiry.ask({
    topic: 'cumulative',
    about: [foldWords(words.replace(DATES, ''))],
    values: { words },
    options,
  });
  meaning.isCumulative = answer === 'differences';
  meaning.isSkipped ||= answer === SKIP;
}

function readHeader(enquiry: Enquiry, meaning: Meaning): void {
  const { column, rest } = enquiry.field;
  for (const words of rest) {
    const sense = qualifiers.senseOf(words);
    if (sense.kind === 'plain' || (sense.kind === 'order' && column.ranks)) continue;
    if (sense.kind === 'unit' && isNumeric(column) && applyUnit(enquiry, meaning, sense.unit)) continue;
    // "Patient days" holds the word "days", and is not in days: only a unit that the name ends in is its own.
    if (isOwnWord(enquiry, words) && (sense.kind !== 'unit' || !isNumeric(column) || !sense.unit.size)) continue;
    if (sense.kind === 'order' && sense.firstIsTop === undefined && isNumeric(column)) continue;
    if (column.type === 'text') enquiry.tell('unknownWords', { words });
    else if (sense.kind === 'cumulative') askCumulative(enquiry, meaning, words);
    else askAbout(enquiry, meaning, sense.kind === 'unit' ? 'unit' : 'words', words);
  }
}

const isFigureField = ({ context, part }: Enquiry, { name, column }: Field): boolean =>
  isNumeric(column) && !subjectColumns(part.table, context.target.tables[part.table]).includes(name);

/** The groups above a header, the titles and the notes. */
function readSurroundings(enquiry: Enquiry, meaning: Meaning): void {
  const { context, part, field, measured } = enquiry;
  const table = context.target.tables[part.table];
  const own = [...wordsFor(field.name, field.column), ...wordsFor(part.table, table)];
  const family = familyOfColumn(measured);
  const near = [...titlesOf(part.sheet, part.mapping.header).flat(), ...notesOf(part)];
  const remarks = [...new Set([...near, ...allTitlesOf(part.sheet, part.mapping.header)])];
  const alike = new Set(
    part.fields
      .filter((one) => isFigureField(enquiry, one) && !one.column.incidental && familyOfColumn(one) === family)
      .map(({ name }) => name),
  );
  const isMain = alike.size === 1 || family !== 'piece' || /quantity|reserve|stock/i.test(field.name);
  for (const text of meaning.unit?.name || meaning.scale !== 1 ? [] : remarks) {
    const stated = qualifiers.unitsStatedIn(text);
    const unit = stated.find((one) => familyOf(one) === family);
    const isOurs = isMain && (near.includes(text) || !part.sheet.cut?.isApart);
    const isSure = unit && (isOurs || (unit.multiple === 1 && family === 'piece')) && applyUnit(enquiry, meaning, unit);
    if (isSure) break;
    if (unit || (stated.length === 0 && family === 'piece' && qualifiers.mentionsMultiple(text)))
      askAbout(enquiry, meaning, 'note', text);
  }
  if (family !== 'piece') return;
  const isVague =
    field.label !== undefined ||
    ANY_FIGURE_HEADER.test(foldWords(withoutBrackets(part.headings[field.at]?.parts.at(-1) ?? '')));
  const isGuessed = part.ground !== 'chosen' && part.ground !== 'remembered';
  // A file's name counts only where the sheet itself does not say what it is.
  const all = namesAndTitlesOf(part.sheet, part.mapping.header);
  const titles = all.slice(0, -1).some((text) => mentionOf(part.table, table, text) > 0) ? all.slice(0, -1) : all;
  const isDaily = /新增|当日|每日|\bnew\b|daily/i.test(field.header);
  const running = [
    ...field.around,
    ...(isDaily || (!isVague && !field.column.tally && !enquiry.isAside) ? [] : [...titles, ...remarks]),
  ].find(qualifiers.isCumulative);
  if (running && !field.rest.some(qualifiers.isCumulative)) return askCumulative(enquiry, meaning, running);
  const named = field.around.some((text) => mentionOf(part.table, table, text) > 0);
  const narrowly =
    field.label === undefined
      ? [...wordsFor(field.name, field.column), ...wordsFor(part.table, { zh: table.zh })]
      : own;
  const telling =
    field.around.find((text) => qualifiers.cautionsIn(text, narrowly).length > 0) ??
    (isVague && !named ? titles : []).find((text) => qualifiers.cautionsIn(text, own).length > 0);
  if (telling && isGuessed) askAbout(enquiry, meaning, 'title', telling);
}

function readOrder(enquiry: Enquiry, meaning: Meaning): void {
  const { part, field } = enquiry;
  const said = [...field.rest, ...field.around, ...allTitlesOf(part.sheet, part.mapping.header), ...notesOf(part)];
  const stated = said.map(qualifiers.orderIn).find((order) => order !== undefined);
  const header = foldWords(withoutBrackets(field.header));
  const isInDoubt =
    field.column.ranks?.some((word) => header.includes(foldWords(word))) ||
    LEVEL.test(header) ||
    field.rest.some((words) => qualifiers.senseOf(words).kind === 'order') ||
    !wordsFor(field.name, field.column).some((word) => header.includes(word));
  if (!field.cells.some((cell) => /^\d+$/.test(textOf(cell)))) return;
  const options = ['lowest-first', 'highest-first'];
  meaning.isInverted =
    stated ?? (isInDoubt && enquiry.ask({ topic: 'order', about: [header], values: {}, options }) === options[0]);
}

export function meaningOf(enquiry: Enquiry): Meaning {
  const { part, field } = enquiry;
  const meaning: Meaning = { scale: 1 };
  if (!field.cells.some(isFilled) || (part.table === SETTINGS && !field.setting)) return meaning;
  if (
    part.sheet.madeFor &&
    !part.sheet.isForm &&
    field.rest.every((words) => qualifiers.senseOf(words).kind !== 'unit')
  )
    return meaning;
  readHeader(enquiry, meaning);
  const base = field.restated?.of ?? field.restated?.plus;
  if (base && !mappedColumns(part.mapping).has(base)) askAbout(enquiry, meaning, 'words', field.header);
  if (part.isOwn || field.setting) return meaning;
  if (field.column.ranks) readOrder(enquiry, meaning);
  else if (isFigureField(enquiry, field)) readSurroundings(enquiry, meaning);
  return meaning;
}
