import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readInput } from '../../../main/workbook/read.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import { bookBytes, writeFile } from '../../support/spreadsheets.ts';
import { temporaryFolder } from '../../support/workstation.ts';

const report = bookBytes({
  Sheet1: [
    ['开放床位', '在院患者'],
    [90, 70],
  ],
});

test('subfolders and zips are read, and what is no table is listed', async () => {
  const folder = temporaryFolder();
  writeFile(join(folder, '2027-02-08', '市一医院.xlsx'), report);
  writeFile(join(folder, 'late.zip'), zipSync({ '2027-02-09/市二医院.xlsx': report, 'scan.pdf': strToU8('%PDF') }));
  writeFile(join(folder, 'plan.xlsx'), bookBytes({ Stock: [['Hospital']] }, { subject: 'surgeplan:supply' }));
  const { tables, findings } = await readInput(scenarioTypeNamed('outbreak'), folder);
  expect(tables.Reports.map((row) => `${row.Hospital} ${row.Date}`)).toEqual([
    '市一医院 2027-02-08',
    '市二医院 2027-02-09',
  ]);
  expect(findings.filter(({ code }) => code.startsWith('import:')).map(({ code, file }) => `${code} ${file}`)).toEqual([
    'import:passedOver late.zip/scan.pdf',
    'import:passedOver plan.xlsx',
  ]);
});

test('what a workbook strikes out, hides or adds by its format is seen, and a flag settles the question', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Patients');
  sheet.addRows([['Patient', 'Priority', 'Travel minutes'], ...['A', 'B', 'C', 'D'].map((name) => [name, 1, 2])]);
  sheet.getCell('C2').numFmt = '0.0"小时"';
  sheet.getRow(3).font = { strike: true };
  sheet.getCell('A4').value = { richText: [{ text: 'C', font: { strike: true } }] };
  sheet.getRow(5).hidden = true;
  const path = writeFile(join(temporaryFolder(), 'a.xlsx'), Buffer.from(await book.xlsx.writeBuffer()));
  const { findings } = await readInput(scenarioTypeNamed('ambulance'), path);
  const [, id] = /--answer (\S+)=keep \| skip/.exec(
    String(findings.find(({ code }) => code === 'import:ask.hidden')?.values.flags),
  )!;
  const { tables } = await readInput(scenarioTypeNamed('ambulance'), path, { answers: { [id]: 'skip' } });
  expect(tables.Patients).toEqual([{ Patient: 'A', Priority: 1, 'Travel minutes': 120 }]);
});
