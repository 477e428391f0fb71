import { outbreak } from '../../solver-core/loop/outbreak.ts';
import { sumOf } from '../../solver-core/search/numbers.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { textOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import { confirmImport, dropFiles } from './importing.ts';
import { inspect } from './inspection.ts';

const sample = outbreak.samples[0].tables('zh');
const lastDay = sample.Reports.map(({ Date }) => String(Date))
  .sort()
  .at(-1);
const only = (isWanted: (date: unknown) => boolean): Tables => ({
  Reports: sample.Reports.filter(({ Date }) => isWanted(Date)),
  Stock: sample.Stock.filter(({ Date }) => isWanted(Date)),
});

test('in Chinese, from one morning’s reports to approved plans, a briefing, and the next morning', async ({ app }) => {
  await app.restart('zh-CN');
  const { page } = app;
  const card = (name: string) => page.getByRole('article', { name, exact: true });
  const expectStates = async (...states: string[]) => {
    for (const [at, name] of ['床位扩容', '物资调拨', '采购订货'].entries())
      await expect(card(name)).toHaveAttribute('data-state', states[at], { timeout: 90_000 });
  };
  const backToSituation = () => page.locator('.entries > .entry').click();
  const close = () => page.getByRole('dialog').getByRole('button', { name: '关闭' }).last().click();

  const firstMorning = { ...only((date) => date !== lastDay), Hospitals: sample.Hospitals, Supplies: sample.Supplies };
  await dropFiles(page, [await app.workbook('outbreak', '冬季疫情', firstMorning)]);
  await confirmImport(page);
  await expectStates('none', 'none', 'none');
  await app.button('更新全部方案').click();
  await expectStates('draft', 'draft', 'draft');
  await card('物资调拨').scrollIntoViewIfNeeded();
  await inspect(app, 'response-plans');

  await card('物资调拨').getByRole('button', { name: '去批准' }).click();
  await page.getByLabel('批准人').fill('值班主任');
  for (const waiver of await page.locator('.waiver input').all()) await waiver.fill('已知悉');
  await app.button('批准此方案').click();
  const number = (await page.locator('article.approval').getAttribute('aria-label'))!;
  await backToSituation();
  await expectStates('draft', 'approved', 'draft');

  const briefing = textOf(await app.export(/简报/));
  for (const part of [/翻一番/, /加开床位/, /今日订购/]) expect(briefing).toMatch(part);

  const nextMorning = only((date) => date === lastDay);
  // The app opens on Home, and the reports must find their outbreak from there.
  await app.button('首页').click();
  await dropFiles(page, [await app.workbook('outbreak', '次日日报', nextMorning)]);
  await expect(page.getByRole('dialog').getByRole('heading', { name: /冬季疫情/ })).toBeVisible();
  await confirmImport(page);
  await expectStates('stale', 'stale', 'stale');
  await expect(page.locator('.fed-entries').getByRole('img', { name: '已过期' })).toHaveCount(3);
  await app.button('更新全部方案').click();
  await expectStates('draft', 'draft', 'draft');

  await app.button(/^执行台账/).click();
  const shipments = page.getByRole('dialog').getByRole('row').filter({ hasText: number });
  await expect(shipments.first()).toContainText('在途');
  await expect(shipments.filter({ hasText: '已取消' })).toHaveCount(0);
  await shipments.first().getByRole('button', { name: '取消' }).click();
  await expect(shipments.first()).toContainText('已取消');
  await page.getByRole('searchbox').fill('N95');
  await expect(shipments.filter({ hasText: '防护服' })).toHaveCount(0);
  await page.getByRole('checkbox', { name: /^已选/ }).check();
  await page
    .getByRole('group', { name: '批量标记' })
    .getByRole('button', { name: /^已到位/ })
    .click();
  await expect(shipments.filter({ hasText: '在途' })).toHaveCount(0);
  await inspect(app, 'response-ledger');
  await close();

  await app.button('假设').click();
  await page.getByLabel('保障天数').fill('5');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('row').filter({ hasText: '保障天数' })).toContainText('手工填写');
  await inspect(app, 'response-assumptions');
  await close();

  await card('物资调拨').getByRole('button', { name: '查看' }).click();
  await expect(app.figure('satisfaction')).toBeVisible();
  await app.step('data');
  await app.tab('物资');
  await app.type(0, 'Weight', '3');
  await app.picture('response-stale');
  await app.button('更新全部方案').click();
  await expect(page.locator('.fed-entries').getByRole('img', { name: '已过期' })).toHaveCount(0, { timeout: 90_000 });
  await expect(page.locator('[data-step="plans"]')).toBeVisible({ timeout: 90_000 });
  await app.step('data');
  await app.button('手工修改了 1 行').click();
  await expect(page.getByRole('dialog')).toContainText('权重 3');
  await inspect(app, 'response-hand-changes');
  await close();

  await backToSituation();
  await expectStates('draft', 'draft', 'draft');
  const files = [...(await app.exportMany('按医院导出'))];
  // Eight hospitals and the depot; the districts get none.
  expect(files).toHaveLength(9);
  expect(sumOf(files, ([, bytes]) => Number(textOf(bytes).includes('已取消。')))).toBe(2);

  await app.button('添加方案').click();
  await inspect(app, 'response-add');
  await page.getByRole('dialog').getByRole('button', { name: '添加' }).click();
  await expect(page.locator('.fed-entries .entry')).toHaveCount(4);
});
