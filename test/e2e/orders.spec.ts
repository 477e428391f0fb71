import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { paperDistrict } from '../../solver-core/planners/orders/samples/paper-district.ts';
import { settingsRows } from '../../solver-core/tables/declare.ts';
import { sheetsOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';

const numberIn = (text: string) => Number(text.replace(/[,%]/g, ''));

test('a district is imported and solved; the calendar that is read is the one approved and exported', async ({
  app,
}) => {
  const tables = Object.entries(paperDistrict('en')).filter(([, rows]) => rows.length > 0);
  const pathOf = (table: string) => join(app.folder, `${table}.csv`);
  for (const [table, rows] of tables) writeFileSync(pathOf(table), Papa.unparse([...rows]));
  await app.import('orders', ...tables.map(([table]) => pathOf(table)));
  await app.solve();
  const calendar = app.page.getByRole('table', { name: 'Order calendar' });
  const rowOf = (name: string) => calendar.getByRole('row').filter({ has: app.page.getByRole('rowheader', { name }) });
  const product = app.page.getByRole('tabpanel').getByLabel('Product', { exact: true });
  // Hillside opens with 12 doses of rabies vaccine for a demand of 28, and orders take a week.
  await product.selectOption({ label: 'All products' });
  await expect(rowOf('Hillside Centre').locator('.short').first()).toHaveAttribute(
    'title',
    /period 1\n[^]*Rabies: 16 short/,
  );

  await product.selectOption({ label: 'Influenza' });
  const purchases = (await rowOf('District CDC').locator('.purchase').allInnerTexts()).map(numberIn);
  expect(purchases.length).toBeGreaterThan(1);

  await app.approve();
  const sheets = sheetsOf(await app.export());
  const schedule = sheets.get('Purchase schedule')!;
  const column = schedule.find((row) => row.includes('Influenza'))!.indexOf('Influenza');
  const quantities = schedule.map((row) => row[column]).filter((cell) => typeof cell === 'number');
  expect(quantities).toEqual([...purchases, purchases.reduce((total, quantity) => total + quantity)]);
  expect(sheets.get('Hillside Centre')?.flat()).toContain('No order can arrive in time');
});

test('a service level gives levels; every view draws; an order changed in the calendar is judged', async ({ app }) => {
  await app.trySample('orders');
  await app.setSetting('Service level', '0.95');
  await app.solve();
  const pane = app.page.getByRole('tabpanel');
  for (const [tab, drawn] of [
    ['Expiry', 'tbody tr'],
    ['Pick list', 'tbody tr'],
    ['Cover', '.cover'],
    ['Stock', '.barlayer .point'],
    ['Costs', '.barlayer .point'],
    ['Simulation', '.barlayer .point'],
    ['Order calendar', '.purchase'],
  ]) {
    await app.tab(tab);
    await expect(pane.locator(drawn).first()).toBeAttached();
    await app.picture(`orders ${tab}`);
  }
  await expect(app.button('Order up to')).toBeVisible();

  await pane.locator('.order').first().click();
  await pane.getByRole('spinbutton').fill('9000');
  await app.button('Change').click();
  await expect(app.page.getByText(/and its capacity is/).first()).toBeVisible();
});

test('lots with dates and no costs: it shows what expires, orders in time, and gives the depot its picks', async ({
  app,
}) => {
  const lot = (Site: string, Lot: string, Quantity: number, Expires: string) => ({
    Site,
    Product: 'Vaccine',
    Lot,
    Quantity,
    Expires,
  });
  const file = await app.workbook('orders', 'Winter', {
    Sites: [
      { Site: 'Depot', Role: 'depot', 'Lead time': 1 },
      { Site: 'Clinic', Role: 'centre', 'Lead time': 1 },
    ],
    Products: [{ Product: 'Vaccine' }],
    Lots: [lot('Clinic', 'A1', 300, '2026-12-31'), lot('Depot', 'B1', 200, '2027-10-17')],
    Demand: [1, 2, 3].map((Period) => ({ Site: 'Clinic', Product: 'Vaccine', Period, Quantity: 50 })),
    Settings: settingsRows({ Periods: 3, 'Start date': '2026-12-21' }),
  });
  await app.import('orders', file);
  await app.solve();
  await expect(app.figure('shortage')).toHaveText('0');
  await app.tab('Expiry');
  await expect(app.page.getByRole('tabpanel').locator('tbody tr')).toHaveText([/31 Dec 2026.*Clinic.*A1.*250/]);

  // A smaller order takes fewer from its lot, so the plan stays whole.
  await app.tab('Order calendar');
  await app.page.getByRole('tabpanel').locator('.order').first().click();
  await app.page.getByRole('tabpanel').getByRole('spinbutton').fill('40');
  await app.untilSolved(() => app.button('Change').click());
  await expect(app.figure('shortage')).toHaveText('10');
  await app.approve();
  const picks = sheetsOf(await app.export()).get('Pick list')!;
  expect(
    picks.filter((row) => row.includes('B1')).map((row) => row.findLast((cell) => typeof cell === 'number')),
  ).toEqual([40, 50]);
});
