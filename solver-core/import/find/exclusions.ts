// Rows that look like data and do not count: struck out, hidden, cancelled, expired, or only an example.
import { decodeCell } from '../../tables/cells.ts';
import type { Column } from '../../tables/declare.ts';
import { readDate } from '../../tables/spellings/dates.ts';
import { foldWords, narrow } from '../../tables/spellings/text.ts';
import type { Mapping, SideKind } from '../columns/mapping.ts';
import { REMARK_HEADER } from '../columns/vocabulary.ts';
import type { Context } from '../context.ts';
import { SKIP } from '../questions.ts';
import { isFilled, isHiddenLine, isStruck, placeIn, textOf } from '../sheets/sheet.ts';
import type { RawRow, Sheet } from '../sheets/sheet.ts';
import { signatureOf, titleOf } from './headings.ts';
import type { Heading } from './headings.ts';

export type Exclusion = 'struck' | 'example' | 'hidden' | 'status' | 'expired';

export interface Excluded {
  readonly reason: Exclusion;
  /** The cell that says so. */
  readonly at?: number;
}

const KEEP = 'keep';
const EXAMPLE =
  /^(?:(?:填写|填表)?(?:示例|样例|范例|举例|例)|example|sample|e\.?g\.?)\s*(?:\d?\s*:|行?$|row)|\((?:示例|样例|例|example|sample)\)|(?:此|本)行为?(?:示例|样例)|^e\.g\. /i;
const VOID =
  /cancel|reject|denied|declin|refus|withdr|^void|delet|duplicate|notapproved|unapproved|取消|驳回|拒绝|作废|撤销|撤回|未批准|不批|未通过|不通过|不同意|删除|重复/;
const LIVE =
  /^(approved|granted|confirmed|active|ok|valid|waiting|open|new|scheduled|available|ready|inservice|usable|onduty|admitted|已?批准?|已?同意|已?(审批|审核)?通过|已审[批核]|已确认|有效|正常|待转运?|未转运|等待中?|待接|待命|在岗|可用|在院|在用|合格|在库)$/;
const YES_OR_NO: Column = { type: 'boolean', zh: '', help: { en: '', zh: '' } };

export interface Sifted {
  readonly sheet: Sheet;
  readonly table: string;
  readonly mapping: Mapping;
  readonly headings: readonly Heading[];
  readonly rows: readonly RawRow[];
  /** The sheet's columns that say what a row is about. */
  readonly subjects: readonly number[];
  readonly reportDate?: string;
}

type Test = (line: number) => Excluded | undefined;

/** Asks about a thing once, at its first row. */
function once<T>(work: (key: string, line: number) => T): (key: string, line: number) => T {
  const known = new Map<string, T>();
  return (key, line) => {
    if (!known.has(key)) known.set(key, work(key, line));
    return known.get(key) as T;
  };
}

const columnWith = ({ mapping }: Sifted, kind: SideKind): number =>
  mapping.roles.findIndex((role) => role.kind === kind);

function byState(context: Context, sifted: Sifted, at: number, counts: (word: string) => boolean | undefined): Test {
  const { sheet, table, rows, headings } = sifted;
  const isOut = once((value, line) => {
    const known = counts(value);
    if (known !== undefined) return !known;
    const values = { value, header: titleOf(headings[at]) };
    const asking = { topic: 'status', about: [table, foldWords(value)], values, options: [KEEP, SKIP] };
    return context.questions.ask({ ...asking, place: placeIn(sheet, line, at) }) === SKIP;
  });
  return (line) =>
    isFilled(rows[line][at]) && isOut(textOf(rows[line][at]), line) ? { reason: 'status', at } : undefined;
}

function stateTests(context: Context, sifted: Sifted): Test[] {
  const { only } = context.target.tables[sifted.table];
  const holds = (words: readonly string[] = [], value: string): boolean =>
    words.some((word) => foldWords(value).includes(foldWords(word)));
  return sifted.headings.flatMap((heading, at) => {
    const header = foldWords(titleOf(heading));
    const kind = sifted.mapping.roles[at]?.kind ?? 'none';
    if (kind === 'kind')
      return byState(context, sifted, at, (value) =>
        holds(only?.not, value) ? false : holds(only?.words, value) || undefined,
      );
    if (kind === 'none' && REMARK_HEADER.test(header))
      return byState(context, sifted, at, (value) => (VOID.test(foldWords(value)) ? undefined : true));
    if (kind !== 'status') return [];
    return byState(context, sifted, at, (value) => {
      const isYes = /status|state|状态/.test(header) ? null : decodeCell(YES_OR_NO, value);
      if (typeof isYes === 'boolean') return isYes !== VOID.test(header);
      return VOID.test(foldWords(value)) ? false : LIVE.test(foldWords(value)) || undefined;
    });
  });
}

/** Gives the reason why a row does not count, if there is one. */
export function exclusionsIn(context: Context, sifted: Sifted): Test {
  const { sheet, table, rows, headings, subjects, reportDate = context.start ?? context.today } = sifted;
  const expiryAt = columnWith(sifted, 'expiry');
  const isSkipped = once((topic, line) => {
    const about = [table, signatureOf(headings)];
    const place = placeIn(sheet, line, topic === 'expired' ? expiryAt : subjects[0]);
    const values = {
      date: reportDate,
      value: textOf(rows[line][topic === 'expired' ? expiryAt : (subjects[0] ?? 0)], sheet.date1904),
    };
    return context.questions.ask({ topic, about, values, options: [KEEP, SKIP], place }) === SKIP;
  });
  const hidden: Test = (line) =>
    isHiddenLine(sheet, line) && isSkipped('hidden', line) ? { reason: 'hidden' } : undefined;
  const struck: Test = (line) => {
    const isOut = (at: number): boolean => isStruck(sheet, line, at);
    const isWhole = (): boolean => rows[line].every((cell, at) => !isFilled(cell) || isOut(at));
    return subjects.some(isOut) || isWhole() ? { reason: 'struck' } : undefined;
  };
  // An example stands first.
  const firstLine = sifted.mapping.header.top + sifted.mapping.header.height;
  const example: Test = (line) => {
    const at =
      line > firstLine + 4
        ? -1
        : rows[line].findIndex((cell) => typeof cell === 'string' && EXAMPLE.test(narrow(cell)));
    return at < 0 ? undefined : { reason: 'example', at };
  };
  const expired: Test = (line) => {
    const date = readDate(textOf(rows[line][expiryAt], sheet.date1904), { dates: 'dmy' });
    return date && date < reportDate && isSkipped('expired', line) ? { reason: 'expired', at: expiryAt } : undefined;
  };
  const tests = [
    ...(sheet.marks ? [struck, hidden] : []),
    ...(sheet.madeFor ? [] : [example]),
    ...stateTests(context, sifted),
    ...(expiryAt < 0 ? [] : [expired]),
  ];
  return (line) => {
    for (const test of tests) {
      const excluded = test(line);
      if (excluded) return excluded;
    }
    return undefined;
  };
}
