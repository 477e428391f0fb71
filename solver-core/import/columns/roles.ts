// Guesses what each column of a sheet holds, given the table and the header.
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import type { Column, Table } from '../../tables/declare.ts';
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { readNumber } from '../../tables/spellings/numbers.ts';
import { foldWords, isDash, withoutBrackets } from '../../tables/spellings/text.ts';
import { readLabel, valueColumnOf } from './across.ts';
import type { Context } from '../context.ts';
import { isWords, titleOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import { firstDataLine, missingColumns, NO_ROLE, subjectColumns } from './mapping.ts';
import type { Header, Role } from './mapping.ts';
import { textOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { isUnit } from '../values/units.ts';
import { ASIDE_HEADER, DATE_HEADER, lookUp, mentionOf, REPORT_DATE_HEADER, UNIT_HEADER } from './vocabulary.ts';
import type { Match } from './vocabulary.ts';

const SAMPLED_ROWS = 30;
const POINTS = { exact: 3, alias: 2.5, across: 3, content: 1, weak: 0.5 };

export interface Fit {
  readonly roles: readonly Role[];
  readonly across?: string;
  readonly score: number;
}

const isFigure = (text: string): boolean => readNumber(text) !== undefined;
const isDate = (text: string): boolean => looksLikeDate(text) && (!isFigure(text) || text.length === 8);

function matchOf(table: Table, { parts }: Heading): Match | undefined {
  const bare = parts.map(withoutBrackets);
  const joined = parts.length > 1 ? [bare.join(' '), [...bare].reverse().join(' ')] : [];
  return [...joined, ...parts.slice(-1)].map((text) => lookUp(table.columns, text)).find(Boolean);
}

class RoleGuess implements Fit {
  readonly roles: Role[];
  across?: string;
  score = 0;
  private readonly table: Table;
  private readonly subject: readonly string[];
  private readonly words: readonly string[];
  private readonly samples: string[][] = [];
  private readonly context: Context;
  private readonly name: string;
  private readonly headings: readonly Heading[];
  private readonly sampleOf: (at: number) => string[];

  constructor(context: Context, sheet: Sheet, name: string, header: Header, headings: readonly Heading[]) {
    this.context = context;
    this.name = name;
    this.headings = headings;
    this.table = context.target.tables[name];
    this.subject = subjectColumns(name, this.table);
    this.roles = headings.map(() => NO_ROLE);
    this.words = headings.map(({ parts }) => foldWords(withoutBrackets(parts.at(-1) ?? '')));
    const rows = sheet.rows.slice(firstDataLine(header), firstDataLine(header) + SAMPLED_ROWS);
    this.sampleOf = (at) =>
      (this.samples[at] ??= rows.map((row) => textOf(row[at], sheet.date1904)).filter((text) => text && !isDash(text)));
  }

  private free(): number[] {
    return this.roles.flatMap((role, at) => (role.kind === 'none' ? [at] : []));
  }

  private missing(): string[] {
    return missingColumns(this.name, this.table, { roles: this.roles, across: this.across, fixed: {} });
  }

  private mostly(at: number, test: (text: string) => boolean): boolean {
    const sample = this.sampleOf(at);
    return sample.filter(test).length > sample.length / 2;
  }

  private assign(at: number | undefined, role: Role, points = 0): void {
    if (at === undefined) return;
    this.roles[at] = role;
    this.score += points;
  }

  /** 单位 is a unit of measure in one file and the hospital in the next, so its cells decide. */
  byUnit(): void {
    if (this.subject.length < 2 && this.name !== SETTINGS) return;
    const isShort = (text: string): boolean => isUnit(text) || /^(.{1,2}|[a-z.]{3,8})$/i.test(text);
    const isUnits = (at: number): boolean => this.mostly(at, (text) => isShort(text) && !isFigure(text));
    this.assign(
      this.free().find((at) => UNIT_HEADER.test(this.words[at]) && isUnits(at)),
      { kind: 'unit' },
    );
  }

  /** Of two headers for one column the more exact wins, and where they are alike the choice is marked unsure. */
  byName(): void {
    const matches = this.free().flatMap((at) => {
      const match = matchOf(this.table, this.headings[at]);
      return match ? [{ at, ...match }] : [];
    });
    for (const column of new Set(matches.map(({ name }) => name))) {
      const [best, second] = matches
        .filter(({ name }) => name === column)
        .sort((a, b) => Number(b.exact) - Number(a.exact));
      const unsure = second?.exact === best.exact;
      this.assign(
        best.at,
        { kind: 'column', column, ...(unsure && { unsure }) },
        best.exact ? POINTS.exact : POINTS.alias,
      );
    }
  }

  /** A column of known names, or of dates, under a header that says nothing: the corner of a matrix, say. */
  byContent(): void {
    for (const column of this.missing().filter((name) => this.subject.includes(name))) {
      const declared = this.table.columns[column];
      const names = this.context.namesFor(declared);
      const fits = (at: number): boolean =>
        declared.type === 'date'
          ? this.words[at] === '' && this.mostly(at, isDate)
          : names.all.size > 0 && this.mostly(at, (text) => !isFigure(text) && names.find(text) !== undefined);
      const at = this.free().find(fits);
      this.assign(at, { kind: 'column', column, unsure: at !== undefined && this.words[at] !== '' }, POINTS.content);
    }
  }

  private labelled(column: Column, isOpen: boolean): { at: number; label: string }[] {
    const names = this.context.namesFor(column);
    const isLabel = (text: string, at: number): boolean =>
      readLabel(this.context, this.name, column, text) !== undefined ||
      (isOpen && !lookUp(this.table.columns, text) && this.mostly(at, isFigure) && names.suggest(text) !== undefined);
    return this.headings.flatMap(({ parts }, at) => {
      const label = parts.findLast((part) => isLabel(part, at));
      const isTaken = this.roles[at].kind !== 'none' && parts.length === 1;
      return label === undefined || isTaken ? [] : [{ at, label }];
    });
  }

  /** With no names to go by, any columns of figures under words may be one per supply. */
  private unlabelled(): { at: number; label: string }[] {
    const isAside = (at: number): boolean => ASIDE_HEADER.test(this.words[at]) || DATE_HEADER.test(this.words[at]);
    const found = this.free()
      .map((at) => ({ at, label: this.headings[at].parts.at(-1) ?? '' }))
      .filter(({ at, label }) => isWords(label) && !isAside(at) && this.mostly(at, isFigure));
    return found.length > 1 ? found : [];
  }

  byLabels(): void {
    const value = valueColumnOf(this.name, this.table);
    const keys = this.missing().filter((name) => this.subject.includes(name));
    if (!value || keys.length === 0) return;
    const isValueMissing = this.missing().includes(value);
    const [best] = keys
      .map((key) => ({ key, found: this.labelled(this.table.columns[key], isValueMissing) }))
      .sort((a, b) => b.found.length - a.found.length);
    const last = keys[keys.length - 1];
    const { references } = this.table.columns[last];
    const isBlind =
      best.found.length === 0 && isValueMissing && references !== undefined && this.table.matrix?.across === last;
    const hasNames = this.context.namesFor({ references }).all.size > 0;
    const found = isBlind && (this.context.attended || !hasNames) ? this.unlabelled() : best.found;
    const columns = found.flatMap(({ at, label }) => {
      const others = this.headings[at].parts.filter((part) => part !== label);
      const named = others.map((part) => lookUp(this.table.columns, part)?.name).find(Boolean);
      const column = named && !this.subject.includes(named) ? named : isValueMissing ? value : undefined;
      return column ? [{ at, column }] : [];
    });
    if (columns.length === 0) return;
    this.across = isBlind ? last : best.key;
    this.score += isBlind ? POINTS.weak : POINTS.across + Math.min(1, columns.length / 10);
    for (const { at, column } of columns) this.assign(at, { kind: 'across', column, ...(isBlind && { unsure: true }) });
  }

  /** A header that only mentions a column, as "Org name" or 当前库存数量 do. */
  byHints(): void {
    for (const column of this.missing()) {
      const declared = this.table.columns[column];
      const isKind = isNumeric(declared) ? isFigure : declared.type === 'date' ? isDate : isWords;
      const able = this.free().filter((at) => !ASIDE_HEADER.test(this.words[at]) && this.mostly(at, isKind));
      const isName = declared.type === 'text' && this.subject.includes(column);
      const at =
        able.find((index) => mentionOf(column, declared, titleOf(this.headings[index])) > 0) ??
        able.find((index) => isName && /(name|名称|单位)$/.test(this.words[index])) ??
        (able.length === 1 && column === valueColumnOf(this.name, this.table) ? able[0] : undefined);
      this.assign(at, { kind: 'column', column, unsure: true }, POINTS.weak);
    }
  }

  byReportDate(): void {
    const dated = (pattern: RegExp): number | undefined =>
      this.free().find((at) => pattern.test(this.words[at]) && this.mostly(at, isDate));
    this.assign(dated(REPORT_DATE_HEADER) ?? dated(DATE_HEADER), { kind: 'reported' });
  }
}

export function guessRoles(
  context: Context,
  sheet: Sheet,
  table: string,
  header: Header,
  headings: readonly Heading[],
): Fit {
  const guess = new RoleGuess(context, sheet, table, header, headings);
  guess.byUnit();
  guess.byName();
  guess.byContent();
  guess.byLabels();
  if (context.attended) guess.byHints();
  guess.byReportDate();
  return { roles: guess.roles, across: guess.across, score: guess.score };
}
