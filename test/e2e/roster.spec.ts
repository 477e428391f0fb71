import { roster } from '../../solver-core/planners/roster/index.ts';
import { settingsRows } from '../../solver-core/tables/declare.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const dayCell = (app: App, physician: string, day: number) =>
  app.page.getByRole('grid', { name: 'Roster' }).getByRole('row', { name: physician }).locator(`[data-day="${day}"]`);

test('a ward is imported and solved, its roster read, approved and exported', async ({ app }) => {
  await app.import('roster', await app.workbook('roster', 'March', roster.samples[1].tables('en')));
  await app.solve();
  await expect(app.figure('visitShare')).toHaveText(/^100/);
  await expect(app.page.getByRole('grid', { name: 'Roster' }).locator('tbody tr')).toHaveCount(24);
  // Physician 06 is on leave on 9 March, and Team D has not come yet.
  await expect(dayCell(app, 'Physician 06', 8)).toHaveText('Leave');
  await expect(dayCell(app, 'Physician 24', 8)).toBeEmpty();
  const onScreen = await dayCell(app, 'Physician 05', 9).locator('.duty').allTextContents();
  await app.picture('roster');

  await app.tab('Need and cover');
  await expect(app.page.getByRole('row', { name: 'Needed per night shift' })).toBeVisible();
  await app.tab('Workload');
  await expect(app.page.getByRole('table', { name: 'Workload' }).locator('tbody tr')).toHaveCount(24);
  await app.tab('Patients');
  await app.page.getByLabel('Find a patient or physician').fill('Patient 120');
  await expect(app.page.getByRole('table', { name: 'Patients' }).locator('tbody tr')).toHaveText([/Physician \d\d/]);
  await app.tab('Shortfalls');
  await expect(app.page.getByRole('tabpanel')).toContainText('2 more physicians would close the gap');

  await app.approve();
  const sheets = sheetsOf(await app.export());
  const wallRow = sheets.get('Wall roster')?.find(([name]) => String(name).startsWith('Physician 05'));
  expect(wallRow?.[1 + 9] ?? '').toBe(onScreen.join(' '));
  expect([...sheets.keys()]).toEqual(expect.arrayContaining(['Workload', 'Rounds 03-30', 'Shortfalls']));
  expect(sheets.get('Summary')?.flat().join('\n')).toContain('would close the gap');

  await app.step('plans');
  await app.tab('Shortfalls');
  await app.button('Try with them').click();
  await expect(app.page.getByRole('navigation').getByRole('button', { name: 'March, reinforced' })).toBeVisible();
});

test('duties are edited and locked in the grid, by key and by mouse', async ({ app }) => {
  // Two patients, one day shift and one night: each physician can work only one of them a day.
  const ward = {
    Physicians: [1, 2, 3].map((number) => ({ Physician: `Physician 0${number}`, Arrival: '2027-03-01' })),
    Patients: [1, 2].map((number) => ({ Patient: `Patient 0${number}`, Admitted: '2027-03-01', Days: 3 })),
    Shifts: [
      { Shift: 'Day', Start: '08:00', End: '20:00', Night: false },
      { Shift: 'Night', Start: '20:00', End: '08:00', Night: true },
    ],
    Settings: settingsRows({ 'Start date': '2027-03-01', Days: 3 }),
  };
  await app.import('roster', await app.workbook('roster', 'Small ward', ward));
  await app.solve();
  // Six duties, and one physician makes all three rounds.
  await expect(app.figure('shifts')).toHaveText('6');
  const rounds = app.page.getByRole('grid').locator('tbody tr', { hasText: 'Day' });
  const name = (await rounds.getByRole('rowheader').innerText()).trim();

  await dayCell(app, name, 0).click();
  await app.page.keyboard.press('ArrowRight');
  await app.page.keyboard.press('Delete');
  await expect(app.figure('visitShare')).toHaveText(/^66\.7/);
  await app.page.keyboard.press('1');
  await expect(app.figure('visitShare')).toHaveText(/^100/);

  const night = app.page
    .getByRole('group', { name: 'Duties on the selected day' })
    .getByRole('button', { name: 'Night' });
  await night.click();
  await expect(dayCell(app, name, 1)).toHaveClass(/broken/);
  await expect(app.page.getByText('too little rest').first()).toBeVisible();
  await app.picture('roster-broken');
  await night.click();
  await expect(app.page.locator('.broken')).toHaveCount(0);

  // A night that is not needed is one duty more, and once locked it cannot be cleared.
  const nights = app.page.getByRole('grid').locator('tbody tr', { hasNotText: name });
  const spare = nights.locator('[data-day="2"]', { hasNotText: 'Night' });
  await spare.click();
  await app.page.keyboard.press('2');
  await app.page.keyboard.press('l');
  await app.page.keyboard.press('Delete');
  await expect(app.page.locator('.duty.locked')).toHaveText('Night');
  await expect(app.figure('shifts')).toHaveText('7');
  await app.button('Unlock').click();
  await expect(app.page.locator('.duty.locked')).toHaveCount(0);
});
