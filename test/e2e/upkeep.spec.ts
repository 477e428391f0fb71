import { expect, test } from './app.ts';
import { inChinese, inspect } from './inspection.ts';

const names = ['张伟', '李娜', '陈静'];
const tables = {
  Patients: names.map((Patient, at) => ({
    Patient,
    Priority: at + 1,
    'Travel minutes': 10,
    Address: `幸福路${at + 1}号`,
  })),
  Vehicles: [{ Vehicle: '一号车' }],
  Settings: [{ Setting: 'Slot minutes', Value: 120 }],
};

test('patients are sorted, filtered and renamed; then their names are removed, and the scenario is deleted', async ({
  app,
}) => {
  await app.import('ambulance', await app.workbook('ambulance', '转运', tables));
  await app.solve();
  const number = await app.approve();
  await app.step('data');
  await inChinese(app);
  const { page } = app;
  const shown = (at: number) => page.locator(`.sheet [row-index="${at}"] [col-id="Patient"]`);
  const header = page.locator('.ag-header-cell[col-id="Patient"]');

  await header.locator('.ag-header-cell-text').click();
  for (const [at, name] of ['陈静', '李娜', '张伟'].entries()) await expect(shown(at)).toHaveText(name);
  await header.locator('.ag-header-cell-filter-button').click();
  await page.getByLabel('筛选内容').first().fill('李');
  await expect(shown(0)).toHaveText('李娜');
  await expect(app.cell(0, 'Patient')).toHaveCount(0);
  await inspect(app, 'filter');
  await app.button('全部显示').click();
  await page.keyboard.press('Escape');

  await app.cell(1, 'Priority').click();
  await app.button('改名…').click();
  await page.getByLabel('新名称').fill('李纳');
  await inspect(app, 'rename');
  await app.button('全部改名').click();
  await expect(app.cell(1, 'Patient')).toHaveText('李纳');

  const erase = async (open: string, confirm: string) => {
    await page.locator('.scenario-tools .popover-anchor > button').click();
    await app.button(open).click();
    await expect(page.getByRole('dialog')).toContainText(open.startsWith('清除') ? '1 项批准' : '1 份备份');
    const backups = page.getByRole('dialog').getByRole('combobox');
    if (await backups.count()) await backups.selectOption({ index: 1 });
    await inspect(app, confirm);
    await app.button(confirm).click();
  };
  await erase('清除姓名和地址…', '清除姓名');
  await expect(app.cell(1, 'Patient')).toHaveText('#患者 002');
  await expect(app.cell(1, 'Address')).toHaveText('');
  await erase('删除…', '永久删除');
  await app.button('已删除数据的批准记录').click();
  await expect(page.getByRole('dialog')).toContainText(number);
  await inspect(app, 'register');
  await expect(page.locator('.sidebar')).not.toContainText('转运');
});
