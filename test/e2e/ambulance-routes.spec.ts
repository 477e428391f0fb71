import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { textOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';
import { chooseFiles, confirmImport } from './importing.ts';
import { inspect } from './inspection.ts';

const HOSPITALS = ['城北医院', '城南医院', '会展方舱'];
const SEVERITIES = ['轻型', '轻型', '重型', '轻型', '中型', '危重型'];

/** Synthetic lists, as a dispatcher keeps them: words for severity, and no word of bases, hours or minutes. */
function filesIn(folder: string): string[] {
  const random = new Random(4);
  const patients = range(18).map((at) => [
    `病例${at + 10}`,
    SEVERITIES[at % 6],
    `学院路${at + 1}号`,
    random.between(30.5, 30.6).toFixed(4),
    random.between(114.25, 114.35).toFixed(4),
    HOSPITALS[SEVERITIES[at % 6] === '轻型' ? 2 : at % 2],
    `000-${1000 + at}`,
  ]);
  const sheets = {
    待转运患者: ['姓名,病情,住址,纬度,经度,接收医院,联系电话', ...patients],
    车辆: ['车辆,车型,载客数', '负压1号,负压,1', '负压2号,负压,1', '急救3号,普通,1', '中巴6号,中巴（仅轻症）,12'],
  };
  return Object.entries(sheets).map(([name, lines]) => {
    writeFileSync(join(folder, `${name}.csv`), lines.join('\n'));
    return join(folder, `${name}.csv`);
  });
}

async function setSetting(app: App, label: string, text: string) {
  const row = app.page
    .locator('.sheet .ag-row')
    .filter({ has: app.page.locator('[col-id="Setting"]', { hasText: label }) });
  await app.type(Number(await row.getAttribute('row-id')), 'Value', text);
}

test('a day’s transfers: a few questions, shared rides, the critical first, an edit, a new call and run sheets', async ({
  app,
}) => {
  await app.restart('zh-CN');
  const { page } = app;
  const lane = (name: string) => page.getByRole('group', { name, exact: true });
  const tripsOn = (name: string) => lane(name).getByRole('button');
  await page.locator('[data-planner="ambulance"]').getByRole('button', { name: '导入' }).click();
  await chooseFiles(page, filesIn(app.folder));
  await confirmImport(page, /^(仍然)?导入$/);

  await expect(app.cell(5, 'Priority')).toHaveText('危重型1000');
  await app.tab('设置');
  await setSetting(app, '时段长度', '600');
  await setSetting(app, '时段开始', '08:00');
  await expect(page.getByText('车辆从哪里出发？')).toBeVisible();
  await app.tab('地点');
  await app.picture('routes-questions');
  await app.type(3, 'Place', '急救中心');
  for (const [row, latitude] of ['30.52', '30.58', '30.5', '30.55'].entries()) {
    await app.type(row, 'Latitude', latitude);
    await app.type(row, 'Longitude', String(114.27 + row / 50).slice(0, 6));
  }
  await app.tab('车辆');
  await app.type(0, 'Base', '急救中心');
  await expect(page.getByText('哪些患者可以同车？')).toBeVisible();
  await app.tab('病情规则');
  await app.type(0, 'Needs', '负压');
  await app.type(3, 'Group', '轻症');
  await expect(page.getByText('哪些患者可以同车？')).toBeHidden();

  await app.step('plans');
  await app.button('高级').click();
  await page.getByLabel('搜索步数').fill('300');
  await page.keyboard.press('Escape');
  await app.button('求解').click();
  await expect(lane('中巴6号')).toBeVisible({ timeout: 60_000 });
  await expect(app.figure('patients')).toHaveText('18');
  await expect(app.figure('priority')).toBeHidden();
  await inspect(app, 'routes-timeline');
  // Three critical patients for two fit vehicles, which take nobody else until all three are fetched.
  const fitted = await Promise.all(
    ['负压1号', '负压2号'].map((name) =>
      tripsOn(name).evaluateAll((trips) => trips.map(({ ariaLabel }) => ariaLabel!)),
    ),
  );
  const critical = fitted.flat().filter((label) => label.includes('危重型'));
  expect(critical).toHaveLength(3);
  for (const labels of fitted)
    expect(labels.map((label) => Number(critical.includes(label))).join('')).toMatch(/^1+0*$/);
  await expect(tripsOn('中巴6号')).not.toHaveCount(0);
  await expect(lane('中巴6号').getByRole('button', { name: /中型|重型/ })).toHaveCount(0);

  await app.tab('路线图');
  await expect(page.getByRole('img', { name: '路线图' })).toContainText('急救中心');
  await inspect(app, 'routes-plot');
  await app.button('中巴6号').click();
  await expect(page.getByRole('table', { name: '中巴6号' }).getByRole('row').nth(2)).toContainText('接人');

  await app.tab('时间轴');
  await tripsOn('负压1号').first().dragTo(lane('急救3号'));
  await expect(page.getByText(/急救3号 缺少 .* 所需的装备：负压/)).toBeVisible();
  await app.picture('routes-broken');
  await app.button('撤销 (Ctrl+Z)').click();
  await expect(page.getByText(/所需的装备/)).toBeHidden();

  const underWay = await tripsOn('负压1号').first().getAttribute('aria-label');
  await app.button('新呼叫…').click();
  const dialog = page.getByRole('dialog');
  for (const [label, text] of Object.entries({ 患者: '新病例', 纬度: '30.56', 经度: '114.3', 当前时间: '08:10' }))
    await dialog.getByLabel(label).fill(text);
  await dialog.getByLabel('优先级').selectOption('危重型');
  await inspect(app, 'routes-call');
  await app.button('插入方案').click();
  await expect(page.getByRole('button', { name: /^新病例/ })).toBeVisible();
  await expect(app.figure('patients')).toHaveText('19');
  await expect(tripsOn('负压1号').first()).toHaveAccessibleName(`${underWay} · 已锁定`);
  await app.picture('routes-new-call');

  await app.step('approve');
  const sheets = [...(await app.exportMany('按接收方分别导出'))].map(([name, bytes]) => [name, textOf(bytes)]);
  const [, minibus] = sheets.find(([name]) => name.includes('中巴6号'))!;
  expect(minibus).toMatch(/学院路\d+号[^]*000-10\d\d[^]*会展方舱/);
  expect(sheets.filter(([, text]) => text.includes('新病例')).map(([name]) => name)).toEqual([
    expect.stringContaining('负压'),
  ]);
});
