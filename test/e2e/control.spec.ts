import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { sheetsOf, textOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

/** Cairo's plan of highest priority: (14.8, 4). */
async function mostUrgentPlan(app: App) {
  await app.trySample('ambulance');
  await app.solve();
  await app.page.getByRole('slider', { name: 'Plan on the front' }).fill('0');
  await expect(app.figure('priority')).toHaveText('14.8');
}

async function addTrip(app: App, row: number, vehicle: string, patient: string) {
  await app.type(row, 'Vehicle', vehicle);
  await app.type(row, 'Patient', patient);
}

test('an edit that breaks a rule cannot be approved until it is fixed; then it is approved, withdrawn and kept on record', async ({
  app,
}) => {
  await mostUrgentPlan(app);
  await app.tab('Edit and lock');
  // The first ambulance is already out for all 120 minutes.
  await addTrip(app, 4, 'Ambulance 1', 'Opera House');
  await expect(app.figure('patients')).toHaveText('5');
  await expect(app.page.getByText('This plan breaks 1 rule')).toBeVisible();
  await expect(app.page.getByLabel('Showing').locator('option:checked')).toContainText('Run 2 · edited by hand');
  await app.picture('edit-broken');
  await app.step('approve');
  await expect(app.page.getByRole('region', { name: 'This plan cannot be approved' })).toContainText('Ambulance 1');
  await expect(app.button('Approve this plan')).toHaveCount(0);
  await app.picture('approve-refused');

  await app.button('Back to plans').click();
  await app.tab('Edit and lock');
  await app.page.locator('.sheet [col-id="Patient"]', { hasText: 'Opera House' }).click();
  await app.button('Remove row').click();
  await expect(app.page.getByText('This plan breaks')).toBeHidden();
  const number = await app.approve();
  const parts = Object.keys(unzipSync(readFileSync(await app.export())));
  expect(parts).toContain('xl/media/image1.png');
  expect([...(await app.exportMany('Export for each recipient')).keys()].sort()).toEqual(
    [1, 2].map((at) => `${number} Ambulance ${at}.xlsx`),
  );

  await app.button('Withdraw…').click();
  await app.page.getByLabel('Reason').fill('Road closed');
  await app.button('Withdraw').click();
  await expect(app.page.getByRole('article', { name: number })).toContainText('Withdrawn by Duty officer');
  await expect(app.page.getByRole('table', { name: 'History' })).toContainText(`Withdrew ${number}: Road closed`);
});

test('a locked trip survives a re-solve, and one that no longer fits is named', async ({ app }) => {
  await mostUrgentPlan(app);
  await app.tab('Edit and lock');
  await app.cell(0, 'Patient').click();
  await app.cell(3, 'Patient').click({ modifiers: ['Shift'] });
  await app.button('Remove 4 rows').click();
  // No efficient plan fetches Opera House: 80 minutes for a priority of 1.5.
  await addTrip(app, 0, 'Ambulance 1', 'Opera House');
  await app.cell(0, 'Patient').click();
  await app.button('Lock').click();
  await app.button('Re-plan with 1 lock…').click();
  await app.picture('replan');
  await app.untilSolved(() => app.button('Re-plan').click());
  await app.tab('Edit and lock');
  await expect(app.page.locator('.sheet').getByLabel('Locked')).toHaveCount(1);
  await expect(app.page.locator('.sheet [col-id="Patient"]', { hasText: 'Opera House' })).toHaveCount(1);
  await expect(app.figure('patients')).not.toHaveText('1');
  await app.tab('Changes');
  await expect(app.page.getByRole('table', { name: 'Changes' })).toContainText('Added');
  await expect(app.page.getByRole('table', { name: 'Changes' })).not.toContainText('Removed');
  await app.picture('changes');

  await app.setSetting('Slot minutes', '60');
  await app.step('plans');
  await app.button('Re-plan with 1 lock…').click();
  await app.button('Re-plan').click();
  await expect(app.page.getByRole('alert')).toContainText(/cannot all be kept.*Opera House/s);
});

test('after the data changes, a re-plan supersedes the approval, exports its changes and compares with the old plan', async ({
  app,
}) => {
  await mostUrgentPlan(app);
  const first = await app.approve();
  await app.step('data');
  await app.tab('Vehicles');
  await app.type(1, 'Minutes available', '70');
  await app.step('plans');
  await app.button('Re-plan…').click();
  await app.untilSolved(() => app.button('Re-plan').click());
  await app.approve();
  await expect(app.page.getByRole('article', { name: first })).toContainText('Superseded');
  const changes = [...(await app.exportMany('Export the changes'))].find(([name]) => name.includes('Ambulance 2'));
  expect(textOf(changes![1])).toContain('Removed');

  await app.button('Compare').click();
  await app.page.getByRole('region', { name: 'Plan A' }).getByLabel('Plan', { exact: true }).selectOption({ index: 0 });
  await expect(
    app.page
      .getByRole('row', { name: /^Priority served/ })
      .getByRole('cell')
      .nth(1),
  ).toHaveText('14.8');
  await expect(app.page.getByRole('img', { name: 'The fronts, overlaid' }).locator('.scatterlayer .trace')).toHaveCount(
    4,
  );
  await app.button('Add a plan').click();
  await app.button('Add a plan').click();
  await expect(app.page.getByRole('columnheader', { name: 'D', exact: true })).toBeVisible();
  await app.picture('compare');
  await app.tab('Differences in the data');
  await expect(app.page.getByRole('table', { name: 'Changes' }).getByRole('row').last()).toHaveText(
    /Vehicles\s*Ambulance 2\s*Minutes available 70/,
  );
  await app.tab('Differences in the decisions');
  await expect(app.page.getByRole('table', { name: 'Changes' })).toContainText('Ambulance 2');
});

test('a what-if sweeps a setting into a chart and a table that export', async ({ app }) => {
  await app.trySample('ambulance');
  await app.button('What if').click();
  await app.page.getByLabel('What if this were different?').selectOption({ label: 'Slot minutes' });
  for (const [label, value] of [
    ['From', '20'],
    ['To', '120'],
    ['Number of steps', '3'],
    ['Seconds a step', '60'],
  ])
    await app.page.getByLabel(label, { exact: true }).fill(value);
  await app.button('Work it out').click();
  const rows = app.page.getByRole('table', { name: 'Results' }).getByRole('row');
  await expect(rows).toHaveCount(4, { timeout: 90_000 });
  // In 20 minutes only Merryland Park fits; in 70, one patient of priority 4 on each ambulance.
  await expect(rows.locator('td:nth-child(2)')).toHaveText(['1.1', '8.4', '14.8']);
  await expect(app.page.locator('.scatterlayer .point')).toHaveCount(3);
  await app.picture('what-if');
  const [sheet] = sheetsOf(await app.export('Export')).values();
  expect(sheet.find((row) => row[0] === '70')?.[1]).toBe(8.4);
});

test('Stop keeps the best plans so far', async ({ app }) => {
  await app.trySample('supply', /^Military and civilian/);
  await app.chooseSolve({ seconds: 3600 });
  await app.untilSolved(async () => {
    await app.button('Solve').click();
    await expect(app.page.locator('[data-live] .scatterlayer .point').first()).toBeVisible({ timeout: 60_000 });
    await app.picture('solving');
    await app.button('Stop').click();
  });
  await expect(app.page.getByText('Stopped early')).toBeVisible();
  await expect(app.figure('satisfaction')).toHaveText(/%$/);
});
