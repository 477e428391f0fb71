import { basename } from 'node:path';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';

const cairo = plannerNamed('ambulance').samples[0].tables('en');

test('Cairo is imported, solved to its three plans, approved and exported, and is there after a restart', async ({
  app,
}) => {
  await app.picture('home');
  await app.import('ambulance', await app.workbook('ambulance', 'Cairo', cairo));
  await expect(app.cell(9, 'Patient')).toHaveText('Al Teraa');
  await app.picture('data');
  await app.solve();

  // The paper's front, from the fewest patients to the most.
  const slider = app.page.getByRole('slider', { name: 'Plan on the front' });
  await expect(slider).toHaveAttribute('max', '2');
  for (const [position, [priority, patients]] of [
    ['14.8', '4'],
    ['13.8', '5'],
    ['11.4', '6'],
  ].entries()) {
    await slider.fill(String(position));
    await expect(app.figure('priority')).toHaveText(priority);
    await expect(app.figure('patients')).toHaveText(patients);
  }
  await app.picture('plans');
  await app.step('approve');
  await app.picture('approve');
  const number = await app.approve('Duty officer');
  const exported = await app.export();
  await app.picture('approved');
  expect(basename(exported)).toBe(`${number} Cairo.xlsx`);
  const sheets = sheetsOf(exported);
  for (const rows of sheets.values()) expect(rows[0][0]).toContain(`Approval ${number}`);
  expect(sheets.get('Trips')).toHaveLength(2 + 6);

  await app.restart();
  await app.page.getByRole('navigation').getByRole('button', { name: 'Cairo' }).click();
  await expect(app.figure('priority')).toHaveText('11.4');
  await app.step('approve');
  await expect(app.page.getByRole('article', { name: number })).toContainText('Approved by Duty officer');
  await expect(app.page.getByRole('table', { name: 'History' })).toContainText(`Exported ${number}`);
  await app.step('data');
  await expect(app.cell(9, 'Patient')).toHaveText('Al Teraa');
});
