// A file per hospital: the name stands in the title, the sheet's name or the file's, and in no column.
import type { Table } from '../../tables/declare.ts';
import { foldWords, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { titlesOf } from '../find/headings.ts';
import type { Header } from './mapping.ts';
import { stemOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { isUnit } from '../values/units.ts';
import { lookUp, SENDER_LABEL } from './vocabulary.ts';

const DATES = /\d{4}\s*[-/.年]\s*\d\d?\s*([-/.月]\s*\d\d?\s*日?|月)|\d\d?月\d\d?日|\d{8}/g;
const FILLER =
  /\b(sheet\s*\d*|daily|weekly|stock|inventory|supplies|report|return|list|form|final|copy|of|for)\b|工作表\d*|(防护|防疫|医疗|医用|应急)?物资|库存|情况|统计|盘点|[日周月]报|上报|报表|一览|清单|明细|副本|表$/gi;

function labelledName(table: Table, column: string, titles: readonly string[][]): string | undefined {
  for (const cells of titles) {
    for (const [at, cell] of cells.entries()) {
      const [, label, rest] = /^([^:：]*)[:：]?\s*(.*)$/s.exec(cell) ?? [];
      const isLabel =
        lookUp(table.columns, label)?.name === column || SENDER_LABEL.test(foldWords(withoutBrackets(label)));
      const name = rest.split(/\s{2,}/)[0] || cells[at + 1];
      if (isLabel && name && !isUnit(name)) return name;
    }
  }
  return undefined;
}

const withoutFiller = (text: string): string =>
  narrow(withoutBrackets(text).replace(/_/g, ' ').replace(DATES, ' ').replace(FILLER, ' '))
    .replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, '')
    .replace(/\s+/g, ' ');

/** The likeliest name first. More than one means that the places disagree. */
export function sendersOf(context: Context, sheet: Sheet, name: string, column: string, header: Header): string[] {
  const table = context.target.tables[name];
  const names = context.namesFor(table.columns[column]);
  const titles = titlesOf(sheet, header);
  const labelled = labelledName(table, column, titles);
  const places = [...titles.flat(), sheet.name ?? '', stemOf(sheet.file), sheet.file.split('/').at(-2) ?? ''];
  const known = places.flatMap((text) => names.findWithin(text) ?? []);
  if (labelled) return [...new Set([names.find(labelled) ?? labelled, ...(names.find(labelled) ? known : [])])];
  if (known.length > 0) return [...new Set(known)];
  const leftovers = places.map(withoutFiller).filter((text) => /\p{L}/u.test(text) && !text.includes(':'));
  const likeliest =
    leftovers.find((text) => names.suggest(text)) ??
    leftovers.find((text) => /hospital|clinic|cent(re|er)|医院|中心|卫生院/i.test(text));
  return likeliest ? [likeliest] : [];
}
