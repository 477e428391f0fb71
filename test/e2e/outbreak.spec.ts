import { addDays, datesFrom } from '../../solver-core/tables/calendar.ts';
import { sheetsOf, textOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import { confirmImport, dropFiles } from './importing.ts';

const TODAY = '2027-03-01';

test('dropped reports show the situation, which takes a rate, a what-if and an export', async ({ app }) => {
  const { page } = app;
  const row = (resource: string) => page.locator(`[data-resource="${resource}"]`);
  const Reports = datesFrom(addDays(TODAY, -14), 15).map((Date) => ({
    Hospital: '<b>East</b>',
    Date,
    Patients: 100,
    Beds: 190,
  }));
  const Stock = [{ Hospital: '<b>East</b>', Date: TODAY, Supply: 'Kits', Quantity: 500 }];
  await dropFiles(page, [await app.workbook('outbreak', 'Winter', { Reports, Stock })]);
  await confirmImport(page);
  await expect(app.figure('Patients')).toHaveText('100');
  await expect(page.getByRole('heading', { name: /Patients show no clear rise or fall/ })).toBeVisible();

  // 200 a day use up 500 on the third day.
  await app.button(/^No date yet/).click();
  await app.type(0, 'Per mild day', '2');
  await app.button('To the situation').click();
  await expect(row('Kits').locator('strong')).toHaveText('4 Mar');

  // Doubling in six days, 100 patients pass 190 beds on the sixth.
  await app.button('What if…').click();
  await page.getByLabel('Doubling days').fill('6');
  await app.button('Show it').click();
  await expect(row('Beds').locator('strong')).toHaveText('7 Mar');
  expect(textOf(await app.export('Export the briefing'))).toContain('Supposed: it doubles every 6 days.');
  await app.button('Plan on this').click();
  await expect(app.figure('pace')).toHaveText('6');
  await app.button('Back to the fitted trend').click();
  await expect(row('Beds').locator('strong')).toHaveText('Enough');

  await app.button('Other exports').click();
  expect([...sheetsOf(await app.export('Export the briefing with every figure')).keys()]).toContain('Run out');

  await app.button('<b>East</b>').click();
  await expect(page.getByRole('img', { name: 'Kits in stock' })).toBeVisible();
  await app.button('Home').click();
  await expect(app.button('Add today’s reports')).toBeVisible();
  await app.picture('outbreak-home');
});
