// A file per hospital: the name stands in the title, the sheet's name or the file's, and in no column.
import type { Table } from '../../tables/declare.ts';
import { foldWords, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { footOf, titlesOf } from '../find/headings.ts';
import { isSenderColumn, listsOf, missingColumns } from './mapping.ts';
import type { Header, Mapping } from './mapping.ts';
import { DATES, reportDatesOf } from './report-date.ts';
import { stemOf } from '../sheets/file-names.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { isUnit, readUnit } from '../values/units.ts';
import { lookUp, PLACE_NAME, SENDER_LABEL } from './vocabulary.ts';

const OTHER_DATES = /\d{4}\s*[-/.年]\s*\d\d?\s*月|\d{8}|(?<=\p{Script=Han})[\d.-]{4,5}$/gu;
const FILLER =
  /\b(sheet\s*\d*|daily|weekly|stock|inventory|supplies|report|return|list|form|final|copy|of|for)\b|工作表\d*|(防护|防疫|医疗|医用|应急)?物资(?!储备|仓?库(?!存))|(医疗)?(救治)?资源|每日|疫情|库存|情况|统计|盘点|[日周月]报表?|上报|报表|一览|清单|明细|副本|表$|^[一二三四五六七八九十\d]+[、.]/gi;

/** "Each hospital" is nobody. */
const NO_NAME =
  /^(各|全[市区县省]|定点|all |each |by )|各(医院|区|县|单位)|^(the )?(hospital|clinic|cent(re|er)|depot|district|医院|中心|仓库)$/i;

function labelledName(table: Table, column: string, titles: readonly (readonly string[])[]): string | undefined {
  for (const cells of titles) {
    for (const [at, cell] of cells.entries()) {
      const [, label, rest] = /^([^:：]*)[:：]?\s*(.*)$/s.exec(cell) ?? [];
      const isLabel =
        lookUp(table.columns, label)?.name === column || SENDER_LABEL.test(foldWords(withoutBrackets(label)));
      const name = rest.split(/\s{2,}|\s*(?=(?:填报|填表|统计)?(?:日期|时间|人)[:：])/)[0] || cells[at + 1];
      // 单位 also introduces a unit, which is short and has no capital.
      if (foldWords(label) === '单位' && /^(.{1,2}|[a-z]+)$/.test(name ?? '')) continue;
      if (isLabel && name && !isUnit(name) && !readUnit(name.split('、')[0]) && !/[:：]/.test(name))
        return name.replace(/\s*[(（](盖章|公章|签章)[)）]/, '');
    }
  }
  return undefined;
}

const withoutFiller = (text: string): string =>
  narrow(
    withoutBrackets(text).replace(/_/g, ' ').replace(DATES, ' ').replace(OTHER_DATES, ' ').trim().replace(FILLER, ' '),
  )
    .replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, '')
    .replace(/\s+/g, ' ');

/** The likeliest name first. More than one means that the places disagree. */
export function sendersOf(context: Context, sheet: Sheet, name: string, column: string, header: Header): string[] {
  const table = context.target.tables[name];
  const names = context.namesFor(sheetIsAbout(table, column) ? { references: [name] } : table.columns[column]);
  const [titles, shared] = [titlesOf(sheet, header), sheet.cut?.shared ?? []];
  const around = [...shared.flat(), sheet.name ?? '', stemOf(sheet.file), stemOf(sheet.file.split('/').at(-2) ?? '')];
  const placeIn = (text: string): string[] => {
    const left = withoutFiller(text);
    const isName = /\p{L}/u.test(left) && !left.includes(':') && !NO_NAME.test(left);
    return isName && (names.suggest(left) ?? PLACE_NAME.test(left)) ? [names.find(left) ?? left] : [];
  };
  // 东湖区 stands within 东湖区人民医院, and is not it.
  const knownIn = (text: string): string[] =>
    [names.findWithin(text) ?? []].flat().filter((one) => !/[区县镇乡市]$/.test(one) || !/医院|中心|院|库/.test(text));
  const labelled = labelledName(table, column, [...titles, ...footOf(sheet).filter((cells) => /[:：]/.test(cells[0]))]);
  const own = titles.flat().flatMap(knownIn);
  // Where a sheet has several tables, each one's own title says whose it is.
  const isAlone = !sheet.cut || sheet.cut.turned;
  const known = [...new Set([...own, ...(isAlone || own.length === 0 ? around.flatMap(knownIn) : [])])];
  if (labelled) return [...new Set([names.find(labelled) ?? labelled, ...(names.find(labelled) ? known : [])])];
  const titled = isAlone || own.length > 0 ? [] : titles.flat().flatMap(placeIn).slice(-1);
  const common = own.length > 0 ? undefined : (titled[0] ?? labelledName(table, column, shared));
  if (common) return [names.find(common) ?? common];
  return known.length > 0
    ? known.slice(0, isAlone ? undefined : 1)
    : [...titles.flat(), ...around].flatMap(placeIn).slice(0, 1);
}

/** The column that a file per hospital leaves out, if this is such a file. */
export function senderColumnOf({ target }: Context, mapping: Mapping): string | undefined {
  if (!mapping.table) return undefined;
  const table = target.tables[mapping.table];
  const missing = missingColumns(mapping.table, table, { ...mapping, fixed: {} }).filter(
    (name) => !table.columns[name].reportDate,
  );
  const [only] = missing;
  return missing.length === 1 &&
    (listsOf(table.columns[only]).length > 0 || (sheetIsAbout(table, only) && mapping.roles.some(isFigureRole)))
    ? only
    : undefined;
}

const sheetIsAbout = (table: Table, column: string): boolean => isSenderColumn(column) && table.key.join() === column;
const isFigureRole = (role: Mapping['roles'][number]): boolean => role.kind === 'column' && !role.unsure;

/** Adds what the sheet says outside its columns: whose report it is, and of which day. */
export function withImplied<M extends Mapping>(context: Context, sheet: Sheet, mapping: M): M {
  if (!mapping.table) return mapping;
  const table = context.target.tables[mapping.table];
  const missing = missingColumns(mapping.table, table, mapping);
  const column = senderColumnOf(context, mapping);
  const dated = missing.find((name) => table.columns[name].reportDate);
  const [sender] =
    column && missing.includes(column) ? sendersOf(context, sheet, mapping.table, column, mapping.header) : [];
  const [date] = dated ? reportDatesOf(context, sheet, mapping.header) : [];
  return {
    ...mapping,
    fixed: { ...mapping.fixed, ...(column && sender && { [column]: sender }), ...(dated && date && { [dated]: date }) },
  };
}
