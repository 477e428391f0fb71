import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sheetsOf } from '../../support/workbooks.ts';
import { temporaryFolder } from '../../support/workstation.ts';

const surgeplan = (...words: string[]) =>
  spawnSync(process.execPath, ['bin/surgeplan.mjs', ...words], { encoding: 'utf8' });

test('template, solve and check work on each other’s files, and --json prints only JSON', () => {
  const folder = temporaryFolder();
  const [input, out] = [join(folder, '开罗 案例.xlsx'), join(folder, 'plan.xlsx')];
  expect(surgeplan('template', 'ambulance', input, '--sample').status).toBe(0);
  const solved = surgeplan('solve', 'ambulance', input, '--time-limit', '100', '--out', out, '--json');
  expect([solved.status, solved.stderr]).toEqual([0, '']);
  expect(JSON.parse(solved.stdout)).toMatchObject({
    planner: 'ambulance',
    method: 'auto',
    status: 'optimal',
    plans: [
      [14.8, 4],
      [13.8, 5],
      [11.4, 6],
    ].map(([priority, patients]) => ({ objectives: { priority, patients }, tables: { Trips: { length: patients } } })),
  });
  for (const rows of sheetsOf(out).values()) expect(rows[0][0]).toMatch(/^DRAFT/);
  // The workbook holds the plan shown first, which leaves the fewest of the most urgent.
  expect(JSON.parse(surgeplan('check', 'ambulance', input, '--plan', out, '--json').stdout).objectives).toEqual({
    priority: 14.8,
    patients: 4,
  });
});

test('respond writes a briefing and the plans that the reports allow, each of which passes check', () => {
  const folder = temporaryFolder();
  const out = join(temporaryFolder(), '今日');
  writeFileSync(
    join(folder, 'Reports.csv'),
    'Hospital,Date,Beds,Patients\nNorth,2027-01-04,100,90\nNorth,2027-01-05,100,98\n',
  );
  const { status, stdout } = surgeplan('respond', folder, '--out', out, '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).plans).toMatchObject([
    {
      planner: 'beds',
      state: 'draft',
      actions: { 0: expect.stringMatching(/^Open \d+ more beds at 1 hospital, from 9 Jan/) },
    },
    { planner: 'supply', state: 'waiting', summary: expect.stringContaining('stock') },
    { planner: 'orders', state: 'waiting' },
  ]);
  // Three days from the day after the latest report. What would open later is an outlook, and no decision.
  const { plans, decisions } = JSON.parse(stdout);
  const Beds = 100 + Number(/\d+/.exec(plans[0].actions[0]));
  expect(decisions).toEqual({
    Beds: [{ Hospital: 'North', Date: '2027-01-09', Beds }],
    Shipments: [],
    Orders: [],
    Loans: [],
    Transfers: [],
  });
  expect(plans[0].actions.at(-1)).toContain(`perhaps ${150 - Beds} more beds`);
  expect(readdirSync(out).sort()).toEqual(['beds.xlsx', 'briefing.xlsx']);
  expect(surgeplan('check', 'beds', join(out, 'beds.xlsx'), '--plan', join(out, 'beds.xlsx')).status).toBe(0);
}, 120_000);

test('bad input exits with 1 and names every cell', () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'Patients.csv'), 'Patient,Priority,Travel minutes\nA,soonish,5\nB,1,-2\n');
  writeFileSync(join(folder, 'Vehicles.csv'), 'Vehicle\nV\n');
  writeFileSync(join(folder, 'Settings.csv'), 'Setting,Value\nSlot minutes,60\n');
  const { status, stderr } = surgeplan('solve', 'ambulance', folder);
  expect(status).toBe(1);
  expect(stderr).toMatch(/Patients\.csv.*B2.*“soonish” is not a value for Priority.*\n.*C3.*-2; expected 0 or more/);
});

test.each([
  '',
  'solve',
  'solve taxis x',
  'solve beds x --method dbgsk',
  'solve beds x --time-limit 0',
  'solve beds x.xlsx --out x.xlsx',
  'respond x',
  'respond beds.xlsx --out .',
  'serve --port 99999',
])('the wrong call “%s” exits with 2 and prints nothing on standard output', (line) =>
  expect(surgeplan(...line.split(' ').filter(Boolean))).toMatchObject({ status: 2, stdout: '' }),
);
