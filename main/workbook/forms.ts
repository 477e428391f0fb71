// Collection forms: a workbook for each hospital, with its own rows filled in, that imports again as it comes back.
import type { DataValidation, Workbook, Worksheet } from 'exceljs';
import { words as languages } from '../../resources/words.ts';
import { formFor, ownerColumnOf, sendersIn } from '../../solver-core/import/merge/collection.ts';
import type { FormSheet } from '../../solver-core/import/merge/collection.ts';
import { imprintOf } from '../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../solver-core/plans/issuing.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { ReportSheet, Words } from '../../solver-core/plans/report.ts';
import { choicesOf, headerOf, helpOf } from '../../solver-core/plans/wording.ts';
import { namesIn } from '../../solver-core/tables/check.ts';
import { isNumeric, labelOf } from '../../solver-core/tables/declare.ts';
import type { Column, Language, Tables } from '../../solver-core/tables/declare.ts';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { fileNamer } from '../files/names.ts';
import type { NamedFile } from '../files/names.ts';
import { addReportSheet } from './writing/report-sheet.ts';
import { bytesOf, newWorkbook, setValue, TONES } from './writing/styles.ts';
import { addTableSheet } from './writing/table-sheet.ts';

/** Below the banner and the header. */
const FIRST_ROW = 3;
const SPARE_ROWS = 200;
const LONGEST_PROMPT = 255;
const LARGEST_FIGURE = 1e15;

/** ExcelJS has this, but does not declare it. */
interface Validations {
  readonly dataValidations: { model: Record<string, Partial<DataValidation>> };
}

function helpSheet(sender: string, sheets: readonly FormSheet[], words: Words): ReportSheet {
  const { t, text } = words;
  return {
    name: t('import:form.helpSheet'),
    title: t('import:form.title', { sender }),
    subtitle: t('import:form.instructions'),
    blocks: sheets.map(({ name, table }) => ({
      heading: text(labelOf(name, table)),
      note: text(table.help),
      columns: [{ header: t('import:form.column') }, { header: t('import:form.meaning') }],
      rows: Object.entries(table.columns).map(([key, column]) => [headerOf(words, key, column), helpOf(words, column)]),
    })),
  };
}

/** Names go on a hidden sheet, since a list written into the dropdown holds 255 characters and no comma. */
function listOf(lists: Worksheet, names: readonly string[]): Partial<DataValidation> {
  const column = lists.getColumn(lists.columnCount + 1);
  names.forEach((name, at) => setValue(lists.getCell(at + 1, column.number), name));
  const range = `'${lists.name}'!$${column.letter}$1:$${column.letter}$${Math.max(1, names.length)}`;
  return { type: 'list', formulae: [range] };
}

function rangeOf(column: Column): Partial<DataValidation> {
  if (!isNumeric(column)) return { type: 'custom', formulae: ['TRUE'] };
  const formulae = [column.min ?? column.above ?? -LARGEST_FIGURE, column.max ?? LARGEST_FIGURE];
  return { type: column.type === 'integer' ? 'whole' : 'decimal', operator: 'between', formulae };
}

function formOf(planner: ScenarioType, tables: Tables, sender: string, words: Words, issuer?: Issuer): Workbook {
  const title = words.t('import:form.title', { sender });
  const workbook = newWorkbook(`${planner.id}:form`, title);
  const sheets = formFor(planner.schema, tables, sender);
  const banner = { text: words.t('import:form.banner', { sender }), isValid: true };
  const imprint = imprintOf(issuer, words);
  for (const { name, table, rows } of sheets)
    addTableSheet(workbook, name, table, rows, { words, banner, origin: imprint.origin });
  const help = helpSheet(sender, sheets, words);
  addReportSheet(workbook, help.name, { ...help, imprint }, words);
  const lists = workbook.addWorksheet(words.t('import:form.listSheet'), { state: 'hidden' });

  sheets.forEach(({ table, rows }, position) => {
    const sheet = workbook.worksheets[position] as Worksheet & Validations;
    sheet.dataValidations.model = {};
    Object.entries(table.columns).forEach(([key, column], at) => {
      // A form names no hospital but its own.
      const known = column.references && [...namesIn(planner.schema.inputs, tables, column.references)];
      const names = key === ownerColumnOf(table) ? [sender] : (known ?? choicesOf(words, column));
      const { letter } = sheet.getColumn(at + 1);
      const guidance = helpOf(words, column).slice(0, LONGEST_PROMPT);
      sheet.dataValidations.model[`${letter}${FIRST_ROW}:${letter}${FIRST_ROW + rows.length + SPARE_ROWS}`] = {
        ...(names ? listOf(lists, names) : rangeOf(column)),
        allowBlank: true,
        showInputMessage: true,
        prompt: guidance,
        showErrorMessage: true,
        error: guidance,
      };
      if (table.key.includes(key)) return;
      for (const offset of rows.keys()) {
        const cell = sheet.getCell(FIRST_ROW + offset, at + 1);
        cell.style = { ...cell.style, fill: TONES.pale.fill };
      }
    });
  });
  return workbook;
}

export async function writeForms(
  planner: ScenarioType,
  tables: Tables,
  language: Language,
  issuer?: Issuer,
): Promise<NamedFile[]> {
  const nextName = fileNamer();
  const files: NamedFile[] = [];
  for (const sender of sendersIn(planner.schema, tables)) {
    const workbook = formOf(planner, tables, sender, languages[language], issuer);
    files.push({ name: nextName(workbook.title, '.xlsx'), bytes: await bytesOf(workbook) });
  }
  if (files.length === 0) throw new Refusal(error('import:form.nobody'));
  return files;
}
