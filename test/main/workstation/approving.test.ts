import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { storePath } from '../../../main/store/database.ts';
import { bytesOf, openWorkstation } from '../../support/workstation.ts';
import { sheetsOf } from '../../support/workbooks.ts';

const raisePriority = {
  table: 'Patients',
  at: 0,
  remove: 1,
  rows: [{ Patient: 'Merryland Park', Priority: 9, 'Travel minutes': 5 }],
};

test('a plan whose data has changed is refused, until the change is undone', async () => {
  const { call, solved, approve } = openWorkstation();
  const { scenario, run } = await solved();
  const { revision } = await call('scenarios.edit', { ...scenario, splices: [raisePriority] });
  await expect(approve(run.plans[0].id)).rejects.toThrow('refused.outOfDate');
  await call('scenarios.step', { id: scenario.id, revision, direction: 'undo' });
  expect((await approve(run.plans[0].id)).number).toMatch(/^[A-Z]{4}-0001$/);
});

test('a broken rule and an unwaived warning are each refused', async () => {
  const { call, solved, approve } = openWorkstation();
  const { scenario, run } = await solved();
  // Every Cairo plan leaves patients waiting, which is a warning.
  await expect(call('approvals.approve', { planId: run.plans[0].id, approver: 'A', waivers: [' '] })).rejects.toThrow(
    'refused.unwaived',
  );
  const Trips = scenario.tables.Patients.map(({ Patient }) => ({ Vehicle: 'Ambulance 1', Patient }));
  const overloaded = await call('plans.edit', { planId: run.plans[0].id, tables: { Trips } });
  await expect(approve(overloaded.planId)).rejects.toThrow('refused.broken');
  expect(await call('approvals.list', { scenarioId: scenario.id })).toEqual([]);
});

test('an approval is superseded or withdrawn on the record, and its exports say so', async () => {
  const { call, solved, approve } = openWorkstation();
  const { scenario, run } = await solved();
  const banner = async (planId: number) =>
    [...sheetsOf(bytesOf(await call('exports.plan', { planId, language: 'en' }))).values()].map((rows) => rows[0][0]);
  expect(new Set(await banner(run.plans[0].id))).toEqual(new Set([expect.stringMatching(/^DRAFT/)]));

  const first = await approve(run.plans[0].id, 'Day officer');
  expect(new Set(await banner(first.planId))).toEqual(
    new Set([`Approval ${first.number} · Day officer · check code ${first.fingerprint}`]),
  );
  const second = await approve(run.plans[1].id, 'Night officer');
  expect(second.fingerprint).not.toBe(first.fingerprint);
  const withdrawal = { scenarioId: scenario.id, approvalId: second.id, who: 'Director', note: 'Road closed' };
  await call('approvals.withdraw', withdrawal);
  await expect(call('approvals.withdraw', withdrawal)).rejects.toThrow('refused.ended');

  expect(await call('approvals.list', { scenarioId: scenario.id })).toMatchObject([
    { ...second, ending: { kind: 'withdrawn', who: 'Director', note: 'Road closed' } },
    { ...first, ending: { kind: 'superseded', note: second.number } },
  ]);
  const [last] = await call('scenarios.history', { id: scenario.id });
  expect(last).toMatchObject({ who: 'Director', what: { code: 'control:history.withdrawn' } });
  expect((await banner(first.planId))[0]).toMatch(/^SUPERSEDED/);
  expect((await banner(second.planId))[0]).toMatch(/^WITHDRAWN/);
});

test('the store itself refuses to change an approval, its plan, its inputs or the history', async () => {
  const { solved, approve, dataFolder } = openWorkstation();
  await approve((await solved()).run.plans[0].id);
  const database = new Sqlite(storePath(dataFolder));
  for (const change of [
    "UPDATE approvals SET approver = 'B'",
    'DELETE FROM approvals',
    "UPDATE plans SET tables = x'00'",
    'DELETE FROM frozen_inputs',
    'DELETE FROM history',
  ])
    expect(() => database.exec(change), change).toThrow('never change');
  database.close();
});

test('a hand edit is a new plan that remembers its parent, and an approved one is never edited in place', async () => {
  const { call, solved, approve } = openWorkstation();
  const { run } = await solved();
  const parent = await call('plans.open', { planId: run.plans[0].id });
  const without = (count: number) => ({ Trips: parent.tables.Trips.slice(count) });
  const edited = await call('plans.edit', { planId: parent.id, tables: without(1) });
  expect(await call('runs.open', edited)).toMatchObject({ kind: 'edit', parentPlanId: parent.id });
  expect(await call('plans.edit', { planId: edited.planId, tables: without(2) })).toEqual(edited);
  await approve(edited.planId);
  const third = await call('plans.edit', { planId: edited.planId, tables: without(3) });
  const sizes = [parent.id, edited.planId, third.planId].map(
    async (planId) => (await call('plans.open', { planId })).objectives.patients,
  );
  expect(await Promise.all(sizes)).toEqual([4, 2, 1]);
});
