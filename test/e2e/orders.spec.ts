import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { paperDistrict } from '../../solver-core/planners/orders/samples/paper-district.ts';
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
  // Hillside opens with 12 doses of rabies vaccine for a demand of 28, and orders take a week.
  await expect(rowOf('Hillside Centre').locator('.short').first()).toHaveAttribute(
    'title',
    /period 1\n[^]*Units short: 16/,
  );

  await rowOf('District CDC').locator('.purchase').first().click();
  const purchases = (await rowOf('Influenza').locator('.purchase').allInnerTexts()).map(numberIn);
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
  await app.setSetting('Service level', '0.98');
  await app.solve();
  const pane = app.page.getByRole('tabpanel');
  for (const [tab, drawn] of [
    ['Stock', '.barlayer .point'],
    ['Costs', '.barlayer .point'],
    ['Simulation', '.barlayer .point'],
    ['Shortages', 'tbody tr'],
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
