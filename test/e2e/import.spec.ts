import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { csvOf, writeBook, writeFile } from '../support/spreadsheets.ts';
import { expectedStock, stockScenario, writeStockFiles } from '../support/stock-files.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';
import { chooseFiles, confirmImport, dropFiles } from './importing.ts';
import { inspect } from './inspection.ts';

const stockTab = (app: App) => app.page.getByRole('tab', { name: /^Stock/ });

test('forty differing stock files become one Stock table, in one step that can be undone', async ({ app }) => {
  const { page } = app;
  await app.import('supply', await app.workbook('supply', 'City', stockScenario));
  await dropFiles(page, writeStockFiles(join(app.folder, 'returns')));
  await expect(page.getByRole('dialog')).toContainText('160 added');
  await expect(page.getByRole('dialog')).toContainText('Everyone has answered.');
  await app.picture('import-forty');
  await confirmImport(page);
  await expect(stockTab(app)).toContainText('160');

  // A form holds its hospital's rows as they were saved.
  await app.button('Import').click();
  const forms = await app.exportMany('Export 40 forms');
  const saved = [...forms.values()].flatMap((form) => sheetsOf(form).get('Stock')!.slice(2));
  expect(saved).toHaveLength(160);
  expect(saved.map((row) => row.slice(0, 3))).toEqual(expect.arrayContaining(expectedStock.map(Object.values)));

  await page.keyboard.press('Escape');
  await app.button('Undo (Ctrl+Z)').click();
  await expect(stockTab(app)).not.toContainText('160');
});

test('a returned form is merged in, and the others are listed as not answered', async ({ app }) => {
  const { page } = app;
  await app.import(
    'supply',
    await app.workbook('supply', 'City', { ...stockScenario, Hospitals: stockScenario.Hospitals.slice(0, 3) }),
  );
  await app.button('Import').click();
  const forms = await app.exportMany('Export 3 forms');
  await expect(page.getByRole('dialog')).toContainText('3 have not answered');

  const form = await new ExcelJS.Workbook().xlsx.load(Buffer.from(forms.get('Hospital 3 form.xlsx')!) as never);
  form.getWorksheet('Stock')!.getCell('C4').value = 750;
  form.getWorksheet('Hospitals')!.getCell('G3').value = 9;
  await chooseFiles(page, [writeFile(join(app.folder, 'reply.xlsx'), Buffer.from(await form.xlsx.writeBuffer()))]);
  // The three supplies that were left blank give no rows.
  await expect(page.getByRole('button', { name: 'Stock 1 added' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Hospitals 1 changed' })).toBeVisible();
  await confirmImport(page);
  await expect(app.cell(2, 'Severe')).toHaveText('9');

  await app.button('Import').click();
  await expect(page.getByRole('dialog')).toContainText('2 have not answered: Hospital 1, 示例第2医院');
});

test('the dialog asks what a file leaves open, and remembers a mapping and a name', async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const report = (name: string, count: number) =>
    writeFile(
      join(app.folder, name),
      csvOf([
        ['Who', 'What', 'Used', 'Left', 'Report date'],
        ['Hospital 1', 'Surgcal mask', 1, count, '02/03/2027'],
        ['Hospital 1', 'Surgcal mask', 2, 5, '03/02/2027'],
      ]),
    );
  await app.import('supply', await app.workbook('supply', 'City', stockScenario));
  await dropFiles(page, [report('week 1.csv', 70), writeFile(join(app.folder, 'scan.xlsx'), '%PDF-1.7')]);
  await expect(dialog).toContainText('This is a PDF file');
  await dialog.getByLabel('Table', { exact: true }).selectOption('Stock');
  await dialog.getByLabel('B What').selectOption('Supply');
  await dialog.getByLabel('D Left').selectOption('Quantity');
  await expect(dialog).toContainText('Answer the question above first.');
  await app.button('The latest').click();
  await app.button('Day first').click();
  await app.button('Look at the names').click();
  await app.button('Use “Surgical mask”').click();
  await expect(dialog.getByRole('tab', { name: 'Findings 1 error' })).toBeVisible();
  await confirmImport(page, 'Import anyway');
  await app.tab('Stock');
  // With the day first, 2 March is later than 3 February.
  await expect(page.locator('.sheet')).toContainText('70');

  await dropFiles(page, [report('week 2.csv', 60)]);
  await app.tab('Sheets');
  await expect(dialog).toContainText('Mapped as before');
  await expect(dialog.getByText('Answered as before')).toHaveCount(2);
  await app.tab('What will change');
  await expect(dialog.getByRole('row', { name: 'Changed Hospital 1 Surgical mask 70 60' })).toBeVisible();
});

test('daily reports dropped on Home make an outbreak with no question, and the next day’s join it', async ({ app }) => {
  await app.restart('zh-CN');
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const report = (day: number, hospital: string, unit = '只') =>
    writeBook(join(app.folder, `${hospital}日报2月${day}日.xlsx`), {
      日报: [
        [`填报单位：${hospital}`, undefined, `填报日期：2027年2月${day}日`],
        ['项目', '数量', '单位'],
        ['开放床位', 120, '张'],
        ['占用床位', 80 + day, '张'],
        ['重型', 9, '人'],
        ['危重型', 2, '人'],
        ['N95口罩', unit === '只' ? 900 : 3, unit],
      ],
    });
  await dropFiles(page, [report(8, '东湖区人民医院'), report(8, '南浦区人民医院')]);
  await expect(dialog).toContainText('新增 4');
  await confirmImport(page);

  await app.button('首页').click();
  await dropFiles(page, [report(9, '东湖区人民医院'), report(9, '南浦区人民医院', '箱')]);
  await expect(dialog).toContainText('每箱是多少只');
  await inspect(app, 'import-question');
  await dialog.getByLabel('乘以').fill('400');
  await page.keyboard.press('Enter');
  await app.tab('将要更改的内容');
  await dialog.getByRole('button', { name: /^库存/ }).click();
  await expect(dialog).toContainText('1200');
  await inspect(app, 'import-daily');
  await confirmImport(page);
});
