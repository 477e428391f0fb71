// Decodes the fields of a sheet by the habits that their clues point to.
import { decodeCell } from '../../tables/cells.ts';
import type { Habits } from '../../tables/cells.ts';
import { isNumeric, isRequired, SETTINGS } from '../../tables/declare.ts';
import type { Cell, Column } from '../../tables/declare.ts';
import { error } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { clockOfDayShare, dateOrderOf, readDate } from '../../tables/spellings/dates.ts';
import { isDash } from '../../tables/spellings/text.ts';
import { matchText } from '../columns/header-match.ts';
import { listsOf } from '../columns/mapping.ts';
import { lookUp } from '../columns/vocabulary.ts';
import type { Context } from '../context.ts';
import { allTitlesOf, signatureOf } from '../find/headings.ts';
import { AS_WRITTEN } from '../questions.ts';
import { isBroken, isStruck, placeIn, textOf } from '../sheets/sheet.ts';
import type { RawCell, Sheet } from '../sheets/sheet.ts';
import { settle } from './clues.ts';
import type { Surroundings, Topic } from './clues.ts';
import { decodeDates, decodePeriods } from './days.ts';
import { Enquiry } from './enquiry.ts';
import type { Field, Part } from './fields.ts';
import { decodeFigures } from './figures.ts';
import { settleLeftovers } from './leftovers.ts';
import { meaningOf } from './meaning.ts';
import type { Meaning } from './meaning.ts';

const HABITS = { dates: ['dmy', 'mdy'], decimal: ['point', 'comma'] } as const;

function dateInTitles({ sheet, mapping }: Part): string | undefined {
  const titles = [...allTitlesOf(sheet, mapping.header), sheet.name, sheet.file].join(' ');
  const [, year, month = '7'] = /(?<!\d)(20\d\d)(?:\s*[-/.年]\s*(1[0-2]|0?[1-9]))?(?!\d)/.exec(titles) ?? [];
  return year && readDate(`${year}-${month}-1`);
}

/** Gives a column's texts the spelling that the scenario uses: of a setting, or of a known name. */
function spellerOf(context: Context, { table, sheet }: Part, name: string): ((text: string) => string) | undefined {
  const { settings, inputs, tables } = context.target;
  const { key, columns } = tables[table];
  if (table === SETTINGS)
    return name === 'Setting'
      ? (text) => (lookUp(settings, text) ?? matchText(settings, text))?.name ?? text
      : undefined;
  const givesNames = key.length === 1 && key[0] === name && Object.hasOwn(inputs, table) && !sheet.madeFor;
  const names =
    columns[name] && listsOf(columns[name]).length > 0
      ? context.namesFor(columns[name])
      : givesNames && context.earlierNamesFor({ references: [table] });
  return names && names.all.size > 0 ? (text) => names.find(text) ?? text : undefined;
}

/** A name, a time, a choice, or yes or no. What cannot be read stays as it was written. */
function decodePlain(sheet: Sheet, column: Column, cell: RawCell): Cell | undefined {
  if (isBroken(cell)) return column.type === 'text' ? undefined : cell.text;
  if (typeof cell === 'string' && !sheet.madeFor && !isRequired(column) && isDash(cell)) return undefined;
  const isClock = typeof cell === 'object' && column.type === 'time' && cell.kind !== 'code';
  const plain = isClock
    ? clockOfDayShare(cell.value === 1 ? 1 : cell.value % 1)
    : column.type === 'text'
      ? textOf(cell, sheet.date1904)
      : typeof cell === 'object'
        ? cell.value
        : cell;
  const value = decodeCell(column, plain);
  return value === null ? plain : value;
}

export interface Decoded {
  readonly values: readonly (Cell | undefined)[];
  readonly units: readonly (string | undefined)[];
  /** The indexes of the cells that say their figure is not known. */
  readonly unknown: ReadonlySet<number>;
  readonly meaning: Meaning;
}

export class Decoder {
  readonly findings: Finding[] = [];
  private readonly context: Context;
  private readonly part: Part;
  private readonly around: Surroundings;
  private readonly base: Habits;

  constructor(context: Context, part: Part, around: Surroundings) {
    this.context = context;
    this.part = part;
    this.around = around;
    const isReport = Object.values(context.target.tables[part.table].columns).some(({ reportDate }) => reportDate);
    const near = context.start ?? part.reportDate ?? dateInTitles(part) ?? (isReport ? context.today : undefined);
    this.base = { date1904: part.sheet.date1904, near };
  }

  enquiryAbout(field: Field): Enquiry {
    return new Enquiry(this.context, this.part, field, this.findings);
  }

  private askHabit(topic: Topic, value: string, place = placeIn(this.part.sheet)): Habits {
    const about = [signatureOf(this.part.headings)];
    return { [topic]: this.context.questions.ask({ topic, about, values: { value }, options: HABITS[topic], place }) };
  }

  private habitsFor(enquiry: Enquiry, mayAsk: boolean): Habits {
    const { clues, cells } = enquiry.field;
    const habit = settle(this.part.sheet, enquiry.field, this.around, this.context.questions.given);
    if (habit || !mayAsk || !clues.topic || clues.doubtful === undefined) return { ...this.base, ...habit };
    if (enquiry.isAside) {
      const values = { value: String(cells[clues.doubtful]) };
      const asking = {
        topic: clues.topic,
        about: [signatureOf(this.part.headings)],
        values,
        options: HABITS[clues.topic],
      };
      const answer = enquiry.ask(asking, clues.doubtful);
      return { ...this.base, ...(!enquiry.isLeftOut && { [clues.topic]: answer }) };
    }
    return {
      ...this.base,
      ...this.askHabit(clues.topic, String(cells[clues.doubtful]), enquiry.placeAt(clues.doubtful)),
    };
  }

  /** Without the cells that are struck out, and those that only share the figure above them. */
  private standing(given: Field): Field {
    const { sheet, body } = this.part;
    const shared = body.shared.filter(({ at }) => at === given.at);
    if (!sheet.marks?.struck.size && shared.length === 0) return given;
    const enquiry = this.enquiryAbout(given);
    const emptied = new Set(
      shared.flatMap(({ line, below }) => {
        const values = { value: textOf(body.rows[line][given.at]) };
        const isTotal = /quantity|amount|reserve|beds|likely/i.test(given.name) || given.column.tally;
        const index = given.lines.indexOf(line);
        if (!isTotal) enquiry.tell('sharedFigure', values, index);
        const asking = {
          topic: 'merged',
          about: [signatureOf(this.part.headings)],
          values,
          options: [AS_WRITTEN, 'first-only'],
        };
        return isTotal && enquiry.ask(asking, index) === 'first-only' ? below : [];
      }),
    );
    const cells = given.cells.map((cell, index) => {
      if (emptied.has(given.lines[index])) return 0;
      if (
        cell === undefined ||
        !isStruck(sheet, given.lines[index], given.at) ||
        this.part.mapping.lines?.[given.lines[index]]
      )
        return cell;
      enquiry.tell('struckCell', { value: textOf(cell, sheet.date1904) }, index);
      return undefined;
    });
    return { ...given, cells };
  }

  /** An unclear report date is no reason to stop, unless the latest report is wanted: hence `mayAsk`. */
  decode(given: Field, mayAsk = true): Decoded {
    const field = this.standing(given);
    const { name, column, cells } = field;
    const enquiry = this.enquiryAbout(field);
    const meaning = meaningOf(enquiry);
    if (meaning.isSkipped) return { values: [], units: [], unknown: new Set(), meaning };
    const habits = this.habitsFor(enquiry, mayAsk);
    cells.forEach((cell, index) => {
      if (isBroken(cell) && name && !enquiry.isAside)
        this.findings.push(error(`import:cell.${cell.kind}`, { value: cell.text }, enquiry.placeAt(index)));
    });
    const figures = isNumeric(column) && name !== 'Period' ? decodeFigures(enquiry, meaning, habits) : undefined;
    const values =
      figures?.values ??
      (isNumeric(column)
        ? decodePeriods(enquiry, habits)
        : column.type === 'date'
          ? decodeDates(enquiry, habits)
          : cells.map((cell) => decodePlain(this.part.sheet, column, cell)));
    if (enquiry.isLeftOut)
      return { values: [], units: [], unknown: new Set(), meaning: { ...meaning, isSkipped: true } };
    const unknown = column.type === 'text' || !name ? new Set<number>() : settleLeftovers(enquiry, values);
    const spell = spellerOf(this.context, this.part, name);
    const spelt = spell ? values.map((value) => (typeof value === 'string' ? spell(value) : value)) : values;
    return { values: spelt, units: figures?.units ?? [], unknown, meaning };
  }

  /** For a value that holds for the whole sheet. */
  decodeFixed(name: string, text: string): Cell {
    const column = this.context.target.tables[this.part.table].columns[name];
    const habit =
      column.type === 'date' && dateOrderOf(text) === 'either'
        ? this.askHabit('dates', text)
        : this.context.questions.given;
    const value = decodeCell(column, text, { ...this.base, ...habit }) ?? text;
    return typeof value === 'string' ? (spellerOf(this.context, this.part, name)?.(value) ?? value) : value;
  }
}
