import { labelOf } from '../../tables/declare.ts';
import type { Text } from '../../tables/declare.ts';
import { warning } from '../../tables/findings.ts';
import type { Finding, MessageValues, Place } from '../../tables/findings.ts';
import { headerLine, subjectColumns } from '../columns/mapping.ts';
import type { Context } from '../context.ts';
import { SKIP } from '../questions.ts';
import type { Asking } from '../questions.ts';
import { placeIn } from '../sheets/sheet.ts';
import type { Field, Part } from './fields.ts';
import type { Measured } from './units.ts';

/** The means to ask about one field, and to say how it was read. An index is of its cells; none is its header. */
export class Enquiry {
  readonly context: Context;
  readonly part: Part;
  readonly field: Field;
  /** An incidental column that is in doubt is not read. */
  isLeftOut = false;
  private readonly findings: Finding[];
  private readonly told = new Set<string>();

  constructor(context: Context, part: Part, field: Field, findings: Finding[]) {
    this.context = context;
    this.part = part;
    this.field = field;
    this.findings = findings;
  }

  /** The table's column, or the setting. */
  get name(): string {
    return this.field.setting ?? this.field.name;
  }

  get label(): Text {
    const { target } = this.context;
    return labelOf(
      this.name,
      target.settings[this.field.setting ?? ''] ??
        target.tables[this.part.table].columns[this.name] ??
        this.field.column,
    );
  }

  get measured(): Measured {
    const { target, periodDays } = this.context;
    const table = target.tables[this.part.table];
    const subject = subjectColumns(this.part.table, table).map((name) => ({ name, ...table.columns[name] }));
    const rowDays = subject.some(({ name }) => name === 'Period')
      ? periodDays
      : subject.some(({ type }) => type === 'date')
        ? 1
        : undefined;
    return { name: this.field.restated?.of ? '' : this.name, column: this.field.column, periodDays, rowDays };
  }

  /** Whether nothing rests on the field, so that a fault in it is no reason to stop. */
  get isAside(): boolean {
    const { incidental, within } = this.field.column;
    return Boolean(incidental) && !within && !this.part.isOwn;
  }

  get hasTold(): boolean {
    return this.told.size > 0;
  }

  placeAt(index?: number): Place {
    const { sheet, table, mapping } = this.part;
    const { at, lines, name, setting } = this.field;
    const line = index === undefined && !setting ? headerLine(mapping.header) : lines[index ?? 0];
    return { ...placeIn(sheet, line, at), table, ...(name && { column: name }) };
  }

  ask({ about, values, ...asking }: Omit<Asking, 'place'>, index?: number): string | undefined {
    const answer = this.context.questions.ask({
      ...asking,
      ...(this.isAside && { options: [...new Set([...asking.options, SKIP])], assumed: SKIP }),
      about: [this.part.table, this.name, ...about],
      values: { name: this.label, header: this.field.header, ...values },
      place: this.placeAt(index),
    });
    this.isLeftOut ||= answer === SKIP && !asking.options.includes(SKIP);
    return answer;
  }

  /** Each thing is told once for a field, at the first cell that it is true of. */
  tell(code: string, values: MessageValues, index?: number): void {
    const key = [code, ...Object.values(values)].join();
    if (this.told.has(key)) return;
    this.told.add(key);
    this.findings.push(
      warning(`import:${code}`, { name: this.label, header: this.field.header, ...values }, this.placeAt(index)),
    );
  }
}
