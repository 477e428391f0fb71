// Every screen of every planner: scanned for accessibility in both themes, and read in Chinese.
import { planners } from '../../solver-core/planners/index.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';
import { hostKind } from './hosts.ts';
import { inChinese, inspect } from './inspection.ts';

test.skip(hostKind !== 'browser' && !process.env.SURGEPLAN_PICTURES, 'The screens are the same in both hosts.');

async function inspectTabs(app: App, name: string) {
  const tabs = app.page.getByRole('tablist').first().getByRole('tab');
  await expect(tabs.first()).toBeVisible();
  for (const [position, tab] of (await tabs.all()).entries()) {
    await tab.click();
    await expect.soft(tab).toHaveText(/\p{Script=Han}/u);
    await inspect(app, `${name}-${position + 1}`);
  }
}

test('outbreak: the situation, a hospital and the data', async ({ app }) => {
  await inChinese(app);
  await app.trySample('outbreak');
  await inspect(app, 'zh-outbreak-situation');
  await app.page.locator('.places-card .link').first().click();
  await inspect(app, 'zh-outbreak-hospital');
  await app.step('data');
  await inspectTabs(app, 'zh-outbreak-data');
});

for (const { id } of planners)
  test(`${id}: data, plans and approval`, async ({ app }) => {
    await app.trySample(id);
    await app.solve();
    await inChinese(app);
    await inspectTabs(app, `zh-${id}-plans`);
    await app.step('approve');
    await inspect(app, `zh-${id}-approve`);
    await app.step('data');
    await inspectTabs(app, `zh-${id}-data`);
  });

test('home, the dialogs, comparing and what-ifs', async ({ app }) => {
  await app.trySample('ambulance');
  await app.solve();
  await app.approve();
  await inChinese(app);
  await inspect(app, 'zh-approved');
  await app.button('比较').click();
  await inspectTabs(app, 'zh-compare');
  await app.button('假设分析').click();
  await app.button('开始计算').click();
  await expect(app.button('导出')).toBeVisible({ timeout: 60_000 });
  await inspect(app, 'zh-what-if');
  await app.step('plans');
  for (const [position, button] of [
    '高级',
    '更多',
    '重新规划…',
    '关于 Surgeplan',
    '首页',
    '恢复备份',
    '导入',
  ].entries()) {
    await app.button(button).first().click();
    if (position > 1 && button !== '首页') await expect(app.page.getByRole('dialog')).toBeVisible();
    await inspect(app, `zh-shell-${position + 1}`);
    await app.page.keyboard.press('Escape');
  }
});
