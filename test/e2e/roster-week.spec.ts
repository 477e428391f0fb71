import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { personNamed } from '../../solver-core/planners/roster/samples/names.ts';
import { groupBy, range } from '../../solver-core/search/numbers.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import { importFiles } from './importing.ts';

const on = (day: number) => addDays('2027-01-04', day);
const named = (position: number) => personNamed('zh', '', position);
const [SENIORS, DOCTORS, STAFF] = [6, 11, 28];
const NOTES: Record<number, string> = { 2: '不上夜班', 15: '想和同事搭班' };

/** As a hospital writes it: names, posts and titles, a census and the shifts, and nothing about cover or rules. */
const SHEETS = {
  人员名单: [
    ['姓名', '岗位', '职称', '个人意愿'],
    ...range(STAFF).map((at) => [
      named(at),
      at < DOCTORS ? '医生' : '护士',
      at < SENIORS ? '主任医师' : at < DOCTORS ? '住院医师' : '护师',
      NOTES[at],
    ]),
  ],
  预计在院人数: [['日期', '预计在院人数'], ...range(14).map((day) => [on(day), 50 + 2 * day])],
  班次: [
    ['班次', '开始时间', '结束时间', '夜班'],
    ['早班', '08:00', '16:00', '否'],
    ['中班', '16:00', '00:00', '否'],
    ['夜班', '00:00', '08:00', '是'],
  ],
};

test('a field hospital’s staff list becomes a roster, which bends a little when a doctor falls ill', async ({
  app,
}) => {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(SHEETS)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  writeFileSync(join(app.folder, '方舱.xlsx'), write(book, { type: 'buffer' }));
  await app.restart('zh-CN');
  const { page } = app;
  const grid = page.getByRole('grid', { name: '排班表' });
  const cell = (person: number, day: number) =>
    grid.getByRole('row', { name: named(person) }).locator(`[data-day="${day}"]`);
  const lines = () =>
    grid
      .locator('tbody tr')
      .evaluateAll((rows) =>
        rows.map((row) =>
          [...row.querySelectorAll('[data-day]')].map((day) => day.querySelector('.duty')?.textContent ?? ''),
        ),
      );

  await page.locator('[data-planner="roster"]').getByRole('button', { name: '导入' }).click();
  await importFiles(page, [join(app.folder, '方舱.xlsx')]);
  await expect(page.getByText('“想和同事搭班”应如何安排').first()).toBeVisible();
  await app.step('plans');
  await app.button('高级').click();
  await page.getByLabel('搜索步数').fill('400');
  await page.keyboard.press('Escape');
  await app.button(/^求解/).click();
  await expect(page.getByRole('tabpanel')).toBeVisible({ timeout: 60_000 });
  await expect(app.figure('unfilled')).toHaveText('0');
  const first = await lines();
  for (const day of range(14))
    expect(first.slice(0, SENIORS).map((line) => line[day])).toEqual(expect.arrayContaining(['早班', '中班', '夜班']));
  expect(first.filter((line) => line.join().includes('夜班,夜班,夜班'))).toEqual([]);
  expect(first[2]).not.toContain('夜班');

  // Three nights pasted from a spreadsheet turn red and name their rule, until the paste is undone.
  await cell(7, 0).click();
  await cell(7, 0).evaluate((target) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '夜班\t夜班\t夜班\t休');
    target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(cell(7, 2)).toHaveAttribute('title', /连上 3 个夜班/);
  await cell(7, 2).click();
  await app.picture('roster-rule');
  await page.keyboard.press('Control+z');
  await expect(page.locator('.broken')).toHaveCount(0);

  await app.step('data');
  await app.tab('请假');
  for (const [column, text] of Object.entries({ Physician: named(8), Date: on(3), Until: on(9) }))
    await app.type(0, column, text);
  await app.step('plans');
  await app.button('重新规划…').click();
  await app.button('重新规划').click();
  await expect(page.getByRole('tab', { name: /^变更/ })).toBeVisible({ timeout: 60_000 });
  await app.tab('排班表');
  await expect(cell(8, 9)).toHaveText('假');
  await expect(app.figure('unfilled')).toHaveText('0');
  const second = await lines();
  const changed = second.flatMap((line, person) => line.filter((shift, day) => shift !== first[person][day]));
  expect(changed.length).toBeLessThanOrEqual(4 * first[8].slice(3, 10).filter(Boolean).length);

  await app.step('approve');
  const sheets = sheetsOf(await app.export('导出工作簿'));
  const wall = groupBy(sheets.get('排班总表')!, ([name]) => name);
  expect(range(14).map((day) => wall.get(named(0))![0][1 + day] ?? '')).toEqual(second[0]);
  expect([sheets.has('每日值班表'), sheets.has(named(0))]).toEqual([true, false]);
});
