import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fingerprintOf } from '../../../main/store/encoding.ts';
import { readInput, readPlan } from '../../../main/workbook/read.ts';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import { plannerNamed, planners } from '../../../solver-core/planners/index.ts';
import { judgePlan, requireCase } from '../../../solver-core/plans/judge.ts';
import { settingsRows } from '../../../solver-core/tables/declare.ts';
import { bytesOf, openWorkstation, temporaryFolder } from '../../support/workstation.ts';
import { sheetsOf, textOf } from '../../support/workbooks.ts';

function saved(bytes: Uint8Array) {
  const path = join(temporaryFolder(), '方案 1.xlsx');
  writeFileSync(path, bytes);
  return path;
}

describe.each(planners.flatMap((planner) => (['en', 'zh'] as const).map((language) => ({ planner, language }))))(
  '$planner.id in $language',
  ({ planner, language }) => {
    test('an export has no untranslated code, and imports again to the same scenario and plan', async () => {
      const inputs = planner.samples[0].tables('en');
      const ready = requireCase(planner, inputs);
      const plan = judgePlan(planner, ready, planner.baseline(ready.problem)).tables;
      const run = { method: 'auto', seed: 1, bounds: [], notes: [], isEdited: false, hasLocks: false };
      const { files } = await writeWorkbooks({
        kind: 'plan',
        dossier: { planner: planner.id, language, scenarioName: 'Sample', inputs, plan, run },
      });
      const path = saved(files[0].bytes);
      expect(textOf(path)).not.toMatch(/{{|^[a-z]+(\.[a-zA-Z]+)+$|undefined|NaN/m);
      const again = await readInput(planner, path);
      expect(again.findings.filter(({ code }) => !code.startsWith(planner.id))).toEqual([]);
      expect(fingerprintOf(again.tables)).toBe(fingerprintOf(inputs));
      expect(fingerprintOf((await readPlan(planner, path)).tables)).toBe(fingerprintOf(plan));
    });
  },
);

const PATIENTS = ['=1+1', '<b>x</b>', '007', '_x0041_', "O'Neil; DROP TABLE plans", '__proto__'];
const VEHICLES = ['Patients', 'CON', 'a/b:c*[d]', 'A/B:C*[D]', 'History', '很长的名字'.repeat(30)];
// Each vehicle has time for exactly one trip, so each fetches one patient.
const awkward = {
  Patients: PATIENTS.map((Patient) => ({ Patient, Priority: 1, 'Travel minutes': 20 })),
  Vehicles: VEHICLES.map((Vehicle) => ({ Vehicle })),
  Settings: settingsRows({ 'Slot minutes': 60 }),
};

test('awkward names stay text, and make legal sheets that do not displace a table', async () => {
  const { call, solved } = openWorkstation();
  const { run } = await solved('ambulance', awkward);
  const bytes = bytesOf(await call('exports.plan', { planId: run.plans[0].id, language: 'en' }));
  for (const [name, part] of Object.entries(unzipSync(bytes)))
    if (name.includes('worksheets')) expect(strFromU8(part)).not.toContain('<f>');
  const names = [...sheetsOf(bytes).keys()];
  for (const name of names) expect(name).toMatch(/^[^*?:/\\[\]]{1,31}$/);
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
  expect((await readInput(plannerNamed('ambulance'), saved(bytes))).tables).toEqual({
    ...awkward,
    Places: [],
    Levels: [],
    Travel: [],
  });
});

test('each recipient gets a workbook with their own patient and no other, under a name that Windows allows', async () => {
  const folder = temporaryFolder();
  const { call, solved } = openWorkstation(undefined, {
    dialogs: { chooseFolder: async () => folder, chooseFile: async () => undefined },
  });
  const { run } = await solved('ambulance', awkward);
  const planId = run.plans[0].id;
  expect(await call('exports.plan', { planId, language: 'en' })).toEqual({ kind: 'cancelled' });
  await call('exports.plan', { planId, language: 'en', kind: 'recipients' });
  await call('exports.plan', { planId, language: 'en', kind: 'recipients' });
  expect(readdirSync(folder)).toEqual(['DRAFT Sample', 'DRAFT Sample (2)']);
  const files = readdirSync(join(folder, 'DRAFT Sample'));
  expect(new Set(files.map((name) => name.toLowerCase())).size).toBe(VEHICLES.length);
  const named = files.map((name) =>
    PATIENTS.filter((patient) =>
      textOf(join(folder, 'DRAFT Sample', name))
        .split('\n')
        .includes(patient),
    ),
  );
  expect(named.sort()).toEqual(PATIENTS.map((patient) => [patient]).sort());
});

test('the list of changes goes only to those whose rows changed', async () => {
  const { call, solved } = openWorkstation();
  const { run } = await solved();
  const { id, tables } = await call('plans.open', { planId: run.plans[0].id });
  const [dropped, ...Trips] = tables.Trips;
  const { planId } = await call('plans.edit', { planId: id, tables: { Trips } });
  const files = unzipSync(bytesOf(await call('exports.plan', { planId, language: 'en', kind: 'changes' })));
  expect(Object.keys(files)).toEqual([`DRAFT ${dropped.Vehicle}.xlsx`]);
  expect(textOf(Object.values(files)[0])).toMatch(new RegExp(`Removed\n.*${dropped.Patient}`));
});

test('a re-plan keeps the past, and its workbook holds the very plan that was stored', async () => {
  const { call, solved } = openWorkstation();
  const { scenario, run } = await solved();
  const earlier = await call('plans.open', { planId: run.plans[1].id });
  const arrival = {
    table: 'Patients',
    at: 10,
    remove: 0,
    rows: [{ Patient: 'Late call', Priority: 9, 'Travel minutes': 5 }],
  };
  await call('scenarios.edit', { ...scenario, splices: [arrival] });
  const from = { planId: earlier.id, locks: [{ table: 'Trips', where: {}, before: 30 }], strength: 0.5 };
  const { plans } = await call(
    'runs.open',
    await call('runs.solve', { scenarioId: scenario.id, iterations: 200, from }),
  );
  const { id, tables } = await call('plans.open', { planId: plans[0].id });
  const past = (trips: typeof tables.Trips) =>
    trips.filter(({ Start }) => Number(Start) < 30).map(({ Vehicle, Patient, Start }) => [Vehicle, Patient, Start]);
  expect(past(tables.Trips)).toEqual(past(earlier.tables.Trips));
  expect(tables.Trips.map(({ Patient }) => Patient)).toContain('Late call');

  const planner = plannerNamed('ambulance');
  const path = saved(bytesOf(await call('exports.plan', { planId: id, language: 'zh' })));
  const ready = requireCase(planner, (await readInput(planner, path)).tables);
  expect(judgePlan(planner, ready, (await readPlan(planner, path)).tables).tables).toEqual(tables);
});
