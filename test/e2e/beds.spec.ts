import { beds } from '../../solver-core/planners/beds/index.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';

test('a forecast is imported; more confidence plans more beds; the plan is approved and exported', async ({ app }) => {
  const bedsAdded = async () => Number((await app.figure('bedsAdded').innerText()).replaceAll(',', ''));
  await app.import('beds', await app.workbook('beds', 'Winter', beds.sample()));
  await app.setSetting('Confidence', '0');
  await app.solve({ seconds: 2 });
  const cautious = await bedsAdded();

  await app.setSetting('Confidence', '0.5');
  await app.solve({ seconds: 2 });
  await expect.poll(bedsAdded).toBeGreaterThan(cautious);
  const planned = await bedsAdded();
  await app.tab('Without a bed');
  await expect(app.page.getByRole('row', { name: /Far Hills/ })).toContainText('Out of reach');

  await app.approve();
  const sheets = sheetsOf(await app.export());
  // The schedule's total is the figure that was approved, and each hospital has its own order.
  expect(sheets.get('Expansion schedule')?.find((row) => row[0] === 'Total')).toContain(planned);
  expect(sheets.get('Central Hospital')?.flat()).toContain('Expansion order: Central Hospital');
  expect(sheets.get('Referrals by day')?.flat()).toContain('Old Town');
});

test('every view draws, and Benders’ convergence is charted', async ({ app }) => {
  await app.trySample('beds');
  await app.solve({ seconds: 3, method: 'benders' });
  const pane = app.page.getByRole('tabpanel');
  for (const [tab, drawn] of [
    ['Demand and beds', '.scatterlayer .trace'],
    ['Occupancy', '.heatmaplayer image'],
    ['Expansion', 'tbody tr'],
    ['Referrals', 'tbody tr'],
    ['Without a bed', '.barlayer .point'],
    ['Beds left', '.barlayer .point'],
    ['Convergence', '.scatterlayer .point'],
  ]) {
    await app.tab(tab);
    await expect(pane.locator(drawn).first()).toBeAttached();
    await app.picture(`beds ${tab}`);
  }
});
