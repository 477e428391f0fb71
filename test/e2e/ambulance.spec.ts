import { ambulance } from '../../solver-core/planners/ambulance/index.ts';
import { sheetsOf, textOf } from '../support/workbooks.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const cairo = ambulance.samples[0].tables('en');

const lane = (app: App, name: string) => app.page.getByRole('group', { name, exact: true });
const trip = (app: App, patient: string, within = app.page.getByRole('tabpanel')) =>
  within.getByRole('button').filter({ hasText: patient });
const weight = (app: App) => app.page.getByRole('slider', { name: 'Weight on the number of patients' });

async function expectFigures(app: App, priority: string, patients: string) {
  await expect(app.figure('priority')).toHaveText(priority);
  await expect(app.figure('patients')).toHaveText(patients);
}

test('the weight picks the paper’s plans; those left waiting are explained and go on to the next slot', async ({
  app,
}) => {
  await app.trySample('ambulance');
  await app.solve();
  // The ends of the three ranges in the paper's Table 37.8, where the weight on patients is 1 − w₁.
  for (const [share, priority, patients] of [
    ['80', '11.4', '6'],
    ['70', '13.8', '5'],
    ['40', '14.8', '4'],
    ['50', '13.8', '5'],
    ['0', '14.8', '4'],
  ]) {
    await weight(app).fill(share);
    await expectFigures(app, priority, patients);
  }
  await expect(trip(app, 'Al Teraa', lane(app, 'Ambulance 1'))).toContainText(/08:00–09:00|09:00–10:00/);
  await app.picture('ambulance-timeline');

  await app.tab('Left waiting');
  await expect(app.page.getByRole('row', { name: /Nasr City/ })).toContainText('The vehicles are full');
  await app.picture('ambulance-waiting');
  await app.button('Plan the next slot').click();
  await expect(app.page.getByRole('navigation').getByRole('button', { name: / · 2/ })).toBeVisible();
  await expect(app.page.locator('.sheet .ag-cell[col-id="Patient"]').filter({ hasText: /\S/ })).toHaveCount(6);
  await app.solve();
  await expect(lane(app, 'Ambulance 1').getByRole('button').first()).toContainText('10:00–');
});

test('trips are moved and locked in the timeline, by mouse and by keyboard, and a re-plan keeps the locks', async ({
  app,
}) => {
  const { keyboard } = app.page;
  const [first, second, waiting] = ['Ambulance 1', 'Ambulance 2', 'Left waiting'].map((name) => lane(app, name));
  await app.trySample('ambulance');
  await app.solve();
  await weight(app).fill('0');
  await expectFigures(app, '14.8', '4');

  // Both vehicles are full to the minute, so the Opera House's 85 minutes are all overtime.
  await trip(app, 'Opera House').dragTo(second);
  await expect(second).toContainText('205 / 120 min');
  await expect(app.page.getByText('85 min too many')).toBeVisible();
  await app.picture('ambulance-overtime');
  await trip(app, 'Shobra').dragTo(waiting);
  await trip(app, 'Citadel').click();
  await app.page.getByLabel('Fetched by').selectOption({ label: 'Nobody (left waiting)' });
  await expectFigures(app, '10.3', '3');

  // The last of those waiting is Port Saeed Street; before it, Nasr City's 35 minutes fill the second vehicle.
  await trip(app, 'Port Saeed Street').focus();
  await keyboard.press('ArrowLeft');
  await keyboard.press('Shift+ArrowUp');
  await expect(trip(app, 'Nasr City', second)).toBeFocused();
  await expectFigures(app, '11.3', '4');
  await keyboard.press('Delete');
  await expect(trip(app, 'Nasr City', waiting)).toBeFocused();
  await keyboard.press('ArrowUp');
  await keyboard.press('l');
  await keyboard.press('Delete');
  await expect(trip(app, 'Opera House', second)).toHaveAccessibleName(/Locked/);

  await trip(app, 'Al Teraa').click();
  await app.button('Lock').click();
  await app.picture('ambulance-locked');
  await app.button('Re-plan with 2 locks…').click();
  await app.untilSolved(() => app.page.getByRole('dialog').locator('.primary').click());
  await weight(app).fill('0');
  // Ahmed Helmy joins Al Teraa again, and one patient of priority 1 fits beside the Opera House.
  await expectFigures(app, '11.3', '4');
  await expect(trip(app, 'Opera House', second)).toBeVisible();
  await expect(trip(app, 'Al Teraa', first)).toBeVisible();
});

test('names that look like formulas or markup stay text, and reach only their own vehicle', async ({ app }) => {
  const [formula, markup, vehicle] = ['=1+1', '<b>x</b>', '<i>Van</i>'];
  const Patients = [
    { Patient: formula, Priority: 4, 'Travel minutes': 40 },
    { Patient: markup, Priority: 1, 'Travel minutes': 40 },
    { Patient: 'Far Hills', Priority: 2, 'Travel minutes': 70 },
  ];
  const Vehicles = [{ Vehicle: vehicle, Factor: 2 }, { Vehicle: 'Spare' }];
  await app.import('ambulance', await app.workbook('ambulance', 'Names', { ...cairo, Patients, Vehicles }));
  await expect(app.cell(1, 'Patient')).toHaveText(markup);
  await app.solve();
  // Each vehicle has time for one trip of 90 minutes, and the better one takes the more urgent patient.
  await expect(trip(app, formula, lane(app, vehicle))).toBeVisible();
  await expect(trip(app, markup, lane(app, 'Spare'))).toBeVisible();
  await app.tab('Left waiting');
  await expect(app.page.getByRole('row', { name: /Far Hills/ })).toContainText('Too far');

  await app.approve();
  expect(
    sheetsOf(await app.export())
      .get('Dispatch list')
      ?.flat(),
  ).toEqual(expect.arrayContaining([formula, markup, vehicle]));
  const workbooks = [...(await app.exportMany('Export for each recipient')).values()].map(textOf);
  const namesIn = (text: string) => Patients.map(({ Patient }) => Patient).filter((name) => text.includes(name));
  expect(workbooks.map(namesIn).sort()).toEqual([[markup], [formula]]);
});
