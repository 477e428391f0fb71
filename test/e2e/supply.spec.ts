import type { Page } from '@playwright/test';
import { militaryCity } from '../../solver-core/planners/supply/samples/military-city.ts';
import { gowns } from '../solver-core/planners/supply/cases.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';

/** Clicks the plan at a share of the way through the front's points, which run from the dearest to the cheapest. */
async function clickOnFront(page: Page, share: number) {
  const points = page.locator('.front .scatterlayer .trace').first().locator('.point');
  await expect(points.nth(39)).toBeAttached();
  const box = (await points.nth(Math.floor(share * (await points.count()))).boundingBox())!;
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2, { delay: 150 });
}

test('a city is imported and solved, two plans on the front are compared, and one is approved and exported', async ({
  app,
}) => {
  const { page } = app;
  await app.import('supply', await app.workbook('supply', 'City', militaryCity()));
  await app.solve();

  const heatMap = page.getByRole('img', { name: 'Need met at each hospital, by supply' });
  const flowMap = page.getByRole('img', { name: 'Shipments and transfers between hospitals' });
  const choose = async (share: number) => {
    const costBefore = await app.figure('cost').innerText();
    await clickOnFront(page, share);
    await expect(app.figure('cost')).not.toHaveText(costBefore);
    const satisfaction = await app.figure('satisfaction').innerText();
    await app.tab('Heat map');
    await expect(heatMap).toContainText(`After: ${satisfaction}`);
    await expect(heatMap.locator('.hm image')).toHaveCount(2);
    const [before, after] = await page
      .getByRole('tabpanel')
      .locator('.js-plotly-plot')
      .evaluate((plot) => (plot as unknown as { data: { z: unknown }[] }).data.map(({ z }) => JSON.stringify(z)));
    await app.tab('Flows');
    await expect(flowMap.locator('.js-line').first()).toBeAttached();
    return { satisfaction: parseFloat(satisfaction), before, after, routes: await flowMap.locator('.js-line').count() };
  };
  const cheap = await choose(0.93);
  const dear = await choose(0.1);
  // More money meets more of the need over more routes, and leaves the picture of before as it was.
  expect(dear.satisfaction).toBeGreaterThan(cheap.satisfaction);
  expect(dear.routes).toBeGreaterThan(cheap.routes);
  expect(dear.after).not.toBe(cheap.after);
  expect(dear.before).toBe(cheap.before);
  await app.picture('supply-flows');

  await page.getByLabel('Hospital or depot', { exact: true }).selectOption('Military Hospital 04');
  const listed = page.getByRole('table', { name: /^Shipments and transfers/ }).locator('tbody tr');
  await expect(listed.filter({ hasNotText: 'Military Hospital 04' })).toHaveCount(0);
  const shipments = await listed.count();
  await app.tab('Who is short');
  await expect(page.getByRole('tabpanel').locator('tbody tr').first()).toContainText(
    await app.figure('worstOff').innerText(),
  );
  await app.tab('Limits');
  await expect(page.getByRole('tabpanel')).toContainText('Nothing left to spare');

  await app.approve();
  const sheets = sheetsOf(await app.export());
  // The fourth military hospital is closed, so its sheet holds nothing but the shipments that the flows listed.
  const dispatch = sheets.get('Military Hospital 04')!;
  expect(dispatch.flat()).toContain('Dispatch sheet: Military Hospital 04');
  expect(shipments).toBeGreaterThan(0);
  expect(dispatch.filter((row) => typeof row[2] === 'number')).toHaveLength(shipments);
  expect(sheets.get('City Hospital 01')!.flat()).toContain('Receipt: City Hospital 01');
});

test('with names, stock and needs alone, the worst-off are raised alike, and each giver gets its sheet', async ({
  app,
}) => {
  const { page } = app;
  await app.import('supply', await app.workbook('supply', 'Monday', gowns));
  await app.solve();
  // The 600 that can be spared and the 120 that they hold are 60% of the 1,200 that East and West need.
  const shares = page.getByRole('table', { name: 'Who needs, gets and gives Gown' }).locator('tbody tr');
  await expect(shares).toContainText([/^East.*\+520.*8.0% → 60.0%/, /^West.*\+80.*20.0% → 60.0%/, /^Central.*−100/]);
  await expect(page.locator('.front')).toHaveCount(0);
  await app.tab('Flows');
  await expect(page.getByRole('tabpanel').locator('.textpoint')).toHaveCount(4);

  await app.approve();
  const sheets = sheetsOf(await app.export());
  expect(sheets.get('Central')!.flat()).toContain('Dispatch sheet: Central');
  expect(
    sheets
      .get('Central')!
      .filter(([to]) => to === 'East')
      .at(-1),
  ).toEqual(['East', 'Gown', 100, 'set', '10 × 10']);
});
