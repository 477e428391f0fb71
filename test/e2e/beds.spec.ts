import { syntheticRegion } from '../bench/beds-cases.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';

const region = syntheticRegion({ zones: 5, hospitals: 3, days: 14, maxBeds: 60, funding: 2 });
const remote = { Zone: 'Far Hills', Latitude: 31, Longitude: 110 };
const winter = {
  ...region,
  Hospitals: region.Hospitals.map((row) => ({ ...row, 'Max beds': 200 })),
  Zones: [...region.Zones, remote],
  Demand: [...region.Demand, ...region.Budget.map(({ Date }) => ({ Zone: remote.Zone, Date, Likely: 1 }))],
};

test('a forecast is imported; more confidence plans more beds; the plan is approved and exported', async ({ app }) => {
  const bedsAdded = async () => Number((await app.figure('bedsAdded').innerText()).replaceAll(',', ''));
  await app.import('beds', await app.workbook('beds', 'Winter', winter));
  await app.solve();
  const before = await bedsAdded();

  await app.setSetting('Confidence', '1');
  await app.solve();
  await expect.poll(bedsAdded).toBeGreaterThan(before);
  const planned = await bedsAdded();
  await app.tab('Without a bed');
  await expect(app.page.getByRole('row', { name: /Far Hills/ })).toContainText('Out of reach');

  await app.approve();
  const sheets = sheetsOf(await app.export());
  // The schedule's total is the figure that was approved, and each hospital has its own order.
  expect(sheets.get('Expansion schedule')?.find((row) => row[0] === 'Total')).toContain(planned);
  expect(sheets.get('Hospital 01')?.flat()).toContain('Expansion order: Hospital 01');
  expect(sheets.get('Referrals by day')?.flat()).toContain('Zone 01');
});

test('every view draws, and Benders’ convergence is charted', async ({ app }) => {
  await app.import('beds', await app.workbook('beds', 'Winter', winter));
  await app.solve({ method: 'benders' });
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

test('wards are planned with their order dates; a locked one keeps its days; the order reaches its hospital', async ({
  app,
}) => {
  await app.trySample('beds');
  await app.solve();
  await app.tab('Wards');
  const wing = app.page.getByRole('row', { name: /Infectious Diseases new wing/ });
  await expect(wing.locator('.beds-running')).toBeAttached();
  const planned = await wing.innerText();
  await wing.getByRole('button', { name: /^Lock/ }).click();
  await expect(wing.getByRole('button', { name: /^Lock/ })).toHaveAttribute('aria-pressed', 'true');

  await app.setSetting('Confidence', '0');
  await app.step('plans');
  await app.button('Re-plan with 1 lock…').click();
  await app.untilSolved(() => app.button('Re-plan').click());
  await app.tab('Wards');
  await expect(wing).toHaveText(planned, { useInnerText: true });

  await app.approve();
  const order = sheetsOf(await app.export())
    .get('Infectious Diseases Hospital')
    ?.flat();
  expect(order).toEqual(
    expect.arrayContaining(['Order by', 'Open Infectious Diseases new wing', 'Patients to expect: Intensive']),
  );
});
