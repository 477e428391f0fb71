import { join } from 'node:path';
import { writeBook } from '../support/spreadsheets.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';
import { chooseFiles, confirmImport, dropFiles } from './importing.ts';
import { inspect } from './inspection.ts';

const HOSPITALS = ['东湖区人民医院', '南浦区人民医院', '西岭县人民医院'];

/** The first hospital writes `year`. */
const morning = (app: App, day: number, year = 2027) =>
  HOSPITALS.map((hospital, at) =>
    writeBook(join(app.folder, `${hospital}日报2月${day}日.xlsx`), {
      日报: [
        [`填报单位：${hospital}`, undefined, `填报日期：${at === 0 ? year : 2027}年2月${day}日`],
        ['项目', '数量', '单位'],
        ['开放床位', 120, '张'],
        ['占用床位', 80 + day, '张'],
        ['N95口罩', 900 - day, '只'],
      ],
    }),
  );

async function startOutbreak(app: App) {
  await app.restart('zh-CN');
  await dropFiles(app.page, morning(app, 8));
  await confirmImport(app.page);
  await app.button('首页').click();
}

const importFrom = (app: App, planner: string) =>
  app.page.locator(`[data-planner="${planner}"]`).getByRole('button', { name: '导入', exact: true }).click();

test('a mistyped year holds the import up until it is settled', async ({ app }) => {
  await startOutbreak(app);
  const dialog = app.page.getByRole('dialog');
  await dropFiles(app.page, morning(app, 9, 2028));
  await expect(dialog).toContainText('文件将并入其中');
  await expect(dialog).toContainText('东湖区人民医院在 东湖区人民医院日报2月9日.xlsx 中填的日期是 2028-02-09');
  await expect(dialog.getByRole('button', { name: '导入', exact: true })).toBeDisabled();
  await inspect(app, 'import-far-date');
  await dialog.getByText('改为 2027-02-09').click();
  await app.tab('将要更改的内容');
  await expect(dialog.getByRole('tabpanel')).not.toContainText('2028');
  await expect(dialog).toContainText('新增 6');
  await confirmImport(app.page);
});

test('the next day’s reports go to their outbreak from any card, unless a new one is asked for', async ({ app }) => {
  await startOutbreak(app);
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const outbreaks = page.locator('.sidebar').getByText('疫情研判', { exact: true });
  const before = await outbreaks.count();
  for (const [day, planner] of [
    [9, 'outbreak'],
    [10, 'supply'],
  ] as const) {
    await importFrom(app, planner);
    await chooseFiles(page, morning(app, day));
    await expect(dialog).toContainText('文件将并入其中');
    await expect(dialog).toContainText('新增 6');
    await inspect(app, `import-continues-${planner}`);
    await confirmImport(page);
    await app.button('首页').click();
    await expect(outbreaks).toHaveCount(before);
  }

  await dropFiles(page, morning(app, 11));
  await app.button('改为新建疫情').click();
  await expect(dialog).toContainText('同一批库存可能被重复调拨');
  await inspect(app, 'import-new-outbreak');
  await app.button(/^并入/).click();
  await app.button('改为新建疫情').click();
  await confirmImport(page);
  await expect(page.locator('.sidebar').getByText(/^疫情研判/)).toHaveCount(before + 1);
});

test('the grid of stock shows and takes what was received', async ({ app }) => {
  await app.restart('zh-CN');
  await dropFiles(app.page, morning(app, 8));
  await confirmImport(app.page);
  await app.step('data');
  await app.tab('库存');
  await expect(app.cell(0, '@N95口罩')).toHaveText('892');
  await app.page.getByText('当日入库', { exact: true }).click();
  await app.type(0, '@N95口罩', '40');
  await expect(app.cell(0, '@N95口罩')).toHaveText('40');
  await inspect(app, 'stock-received');
  await app.page.getByText('数量', { exact: true }).click();
  await expect(app.cell(0, '@N95口罩')).toHaveText('892');
});
