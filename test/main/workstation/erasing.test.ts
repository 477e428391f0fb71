import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { backUp } from '../../../main/store/backups.ts';
import { Store } from '../../../main/store/store.ts';
import { openWorkstation } from '../../support/workstation.ts';

const SECRETS = ['欧阳晓岚', 'Zebedee Quill', '梧桐巷十七号', '13900001111', 'Former Lodger'];
const patients = {
  Patients: [
    { Patient: '欧阳晓岚', Priority: 5, 'Travel minutes': 10, Address: '梧桐巷十七号', Phone: '13900001111' },
    { Patient: 'Zebedee Quill', Priority: 2, 'Travel minutes': 500, $source: 'Zebedee Quill.xlsx' },
    { Patient: 'Former Lodger', Priority: 1, 'Travel minutes': 5 },
  ],
  Vehicles: [{ Vehicle: 'Van' }],
  Settings: [{ Setting: 'Slot minutes', Value: 120 }],
};

/** The secrets in any byte of any file, or inside anything deflated that begins at any byte. */
function secretsIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  const contents = files
    .filter((path) => statSync(path).isFile())
    .flatMap((path) => {
      const bytes = readFileSync(path);
      const inflated = [];
      for (let at = bytes.indexOf('x^'); at >= 0; at = bytes.indexOf('x^', at + 1)) {
        try {
          inflated.push(inflateSync(bytes.subarray(at), { finishFlush: 2 }));
        } catch {
          // Not every such pair of bytes begins a stream.
        }
      }
      return [bytes, ...inflated];
    });
  return SECRETS.filter((text) => contents.some((bytes) => bytes.includes(text) || bytes.includes(text, 0, 'utf16le')));
}

/** A scenario whose names have reached its runs, approvals, waivers, history, Undo, import memory and a backup. */
async function usedDesk() {
  const desk = openWorkstation();
  const { scenario, run } = await desk.solved('ambulance', patients);
  const approval = await desk.approve(run.plans[0].id);
  const state = await desk.call('scenarios.edit', {
    ...scenario,
    splices: [{ table: 'Patients', at: 2, remove: 1, rows: [] }],
  });
  await desk.call('scenarios.renameEverywhere', {
    id: scenario.id,
    ...state,
    table: 'Patients',
    from: 'Zebedee Quill',
    to: 'Z. Quill',
  });
  await desk.call('runs.solve', { scenarioId: scenario.id, iterations: 50 });
  const beside = new Store(join(desk.dataFolder, 'store.sqlite'));
  backUp(beside.database, 'daily', new Date(0));
  beside.close();
  expect(secretsIn(desk.dataFolder)).toEqual(SECRETS);
  return { ...desk, id: scenario.id, approval };
}

test('after a scenario is deleted, no byte of the data folder names its patients', async () => {
  const { call, solved, approve, dataFolder, id, approval } = await usedDesk();
  const other = await solved();
  await call('scenarios.delete', { id, backups: 'delete' });
  expect(secretsIn(dataFolder)).toEqual([]);

  expect((await call('scenarios.list', {})).map((each) => each.id)).toEqual([other.scenario.id]);
  expect(await call('runs.open', { runId: other.run.id })).toEqual(other.run);
  expect(await call('backups.list', {})).toHaveLength(1);
  const { number, fingerprint, approvedAt } = approval;
  expect(await call('approvals.erased', {})).toMatchObject([{ number, fingerprint, approvedAt }]);
  // A number that stands on a signed paper is never issued again.
  expect((await approve(other.run.plans[0].id)).number).toBe(number.replace(/1$/, '2'));
  const database = new Sqlite(join(dataFolder, 'store.sqlite'));
  expect(() => database.exec('DELETE FROM approvals')).toThrow('never change');
  database.close();
});

test('backups that she keeps still hold the names, and so does a copy, of which she is told', async () => {
  const { call, dataFolder, id } = await usedDesk();
  const copy = await call('scenarios.create', { planner: 'ambulance', name: 'Copy', tables: patients });
  expect(await call('scenarios.holdings', { id })).toEqual({ fed: [], approvals: 1, backups: 1, alsoIn: ['Copy'] });
  for (const each of [id, copy.id]) await call('scenarios.delete', { id: each, backups: 'keep' });
  expect(secretsIn(join(dataFolder, 'backups'))).toEqual(SECRETS);
});

test('removing the names keeps the figures and the approved plan under numbers', async () => {
  const { call, dataFolder, id, approval } = await usedDesk();
  const before = await call('plans.open', { planId: approval.planId });
  await call('scenarios.removeNames', { id, backups: 'delete', language: 'en' });
  expect(secretsIn(dataFolder)).toEqual([]);

  expect((await call('scenarios.open', { id })).tables.Patients).toEqual([
    { Patient: '#Patient 001', Priority: 5, 'Travel minutes': 10 },
    { Patient: '#Patient 002', Priority: 2, 'Travel minutes': 500 },
  ]);
  const [run] = await call('runs.list', { scenarioId: id });
  expect((await call('runs.open', { runId: run.id })).plans[0].objectives).toEqual(before.objectives);
  expect((await call('scenarios.history', { id })).at(-1)).toMatchObject({
    happenedAt: approval.approvedAt,
    what: { values: { number: approval.number, fingerprint: approval.fingerprint } },
  });
});

test('nothing is deleted while a solve is under way', async () => {
  const { call, id } = await usedDesk();
  const solving = call('runs.solve', { scenarioId: id, iterations: 50 });
  await expect(call('scenarios.delete', { id, backups: 'delete' })).rejects.toThrow('store.working');
  await solving;
});
