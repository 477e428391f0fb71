import type { Table } from '../../tables/declare.ts';
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { readNumber } from '../../tables/spellings/numbers.ts';
import { foldWords, isDash, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { namesAndTitlesOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import { textOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { withDates } from './across.ts';
import { firstDataLine, mappedColumns, missingColumns, NO_ROLE, subjectColumns } from './mapping.ts';
import type { Header, Mapping, Role } from './mapping.ts';

const SAMPLED_ROWS = 30;

export const POINTS = { exact: 3, alias: 2.5, across: 3, content: 1, weak: 0.5 };

export const isFigure = (text: string): boolean => readNumber(text) !== undefined;
export const isDate = (text: string): boolean => looksLikeDate(text) && (!isFigure(text) || text.length === 8);

/** The roles of a sheet's columns for one table, as far as they have been guessed. */
export class RoleGuess {
  readonly roles: Role[];
  across?: string;
  counted?: string;
  score = 0;
  readonly context: Context;
  readonly sheet: Sheet;
  readonly name: string;
  readonly table: Table;
  readonly subject: readonly string[];
  readonly headings: readonly Heading[];
  /** Each column's own header, folded and without its brackets. */
  readonly words: readonly string[];
  readonly barred?: ReadonlySet<number>;
  private readonly header: Header;
  private readonly samples: string[][] = [];

  constructor(
    context: Context,
    sheet: Sheet,
    name: string,
    header: Header,
    headings: readonly Heading[],
    barred?: ReadonlySet<number>,
  ) {
    this.context = context;
    this.sheet = sheet;
    this.name = name;
    this.header = header;
    this.barred = barred;
    this.headings = withDates(context, sheet, header, name, headings);
    this.table = context.target.tables[name];
    this.subject = subjectColumns(name, this.table);
    this.roles = headings.map(() => NO_ROLE);
    this.words = this.headings.map(({ parts }) => foldWords(withoutBrackets(parts.at(-1) ?? '')));
  }

  sampleOf(at: number): string[] {
    const first = firstDataLine(this.header);
    return (this.samples[at] ??= this.sheet.rows
      .slice(first, first + SAMPLED_ROWS)
      .map((row) => textOf(row[at], this.sheet.date1904))
      .filter((text) => text && !isDash(text)));
  }

  titles(): string[] {
    return namesAndTitlesOf(this.sheet, this.header);
  }

  free(): number[] {
    return this.roles.flatMap((role, at) => (role.kind === 'none' && !this.barred?.has(at) ? [at] : []));
  }

  get mapping(): Omit<Mapping, 'header'> {
    return { roles: this.roles, across: this.across, counted: this.counted, fixed: {} };
  }

  has(column: string): boolean {
    return mappedColumns(this.mapping).has(column);
  }

  missing(): string[] {
    return missingColumns(this.name, this.table, this.mapping);
  }

  mostly(at: number, test: (text: string) => boolean): boolean {
    const sample = this.sampleOf(at);
    return sample.filter(test).length > sample.length / 2;
  }

  assign(at: number | undefined, role: Role, points = 0): void {
    if (at === undefined) return;
    this.roles[at] = role;
    this.score += points;
  }
}
