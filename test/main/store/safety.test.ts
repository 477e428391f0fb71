import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { backUpDaily, backupFolder, listBackups } from '../../../main/store/backups.ts';
import { openDatabase, storePath } from '../../../main/store/database.ts';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import type { Store } from '../../../main/store/store.ts';
import { bytesOf, openWorkstation, temporaryFolder } from '../../support/workstation.ts';

async function closedStore() {
  const { solved, approve, workstation, dataFolder } = openWorkstation();
  const approval = await approve((await solved()).run.plans[0].id);
  backUpDaily((workstation['store'] as Store).database);
  workstation.close();
  return { dataFolder, path: storePath(dataFolder), approval };
}

const HARMS: [string, string, (path: string) => void][] = [
  ['overwritten in the middle', 'damaged', (path) => writeFileSync(path, readFileSync(path).fill(0xff, 4096, 20_000))],
  ['cut short', 'damaged', (path) => writeFileSync(path, readFileSync(path).subarray(0, 10_000))],
  ['not a database', 'damaged', (path) => writeFileSync(path, 'Dear colleague, '.repeat(99))],
  ['another program’s database', 'damaged', (path) => new Sqlite(path).exec('PRAGMA application_id = 7').close()],
  ['from a newer version', 'newer', (path) => new Sqlite(path).exec('PRAGMA user_version = 999').close()],
];

test.each(HARMS)(
  'a store that is %s is explained and left untouched, and a backup restores it',
  async (_, cause, harm) => {
    const { dataFolder, path, approval } = await closedStore();
    harm(path);
    const harmed = readFileSync(path);
    const { call, approve } = openWorkstation(dataFolder);
    await expect(call('scenarios.list', {})).rejects.toThrow(`store.${cause}`);
    expect(readFileSync(path).equals(harmed)).toBe(true);

    await call('backups.restore', (await call('backups.list', {}))[0]);
    expect(await call('approvals.list', { scenarioId: 1 })).toEqual([approval]);
    const aside = listBackups(path).find(({ name }) => name.startsWith('before-restore'))!;
    expect(readFileSync(join(backupFolder(path), aside.name)).equals(harmed)).toBe(true);
    await expect(call('backups.restore', aside)).rejects.toThrow(`store.${cause}`);
    // Numbers issued after the backup are forgotten, so the count starts again under new letters.
    expect((await approve(approval.planId + 1)).number).toMatch(/-0001$/);
  },
);

test('a migration is preceded by a backup, and one that fails changes nothing', async () => {
  const { path } = await closedStore();
  expect(() => openDatabase(path, [...MIGRATIONS, 'DROP TABLE memory; SELECT nonsense'])).toThrow('nonsense');
  const migrated = openDatabase(path, [...MIGRATIONS, 'ALTER TABLE memory ADD COLUMN extra TEXT']);
  expect(migrated.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1);
  migrated.close();
  const backup = new Sqlite(
    join(backupFolder(path), listBackups(path).find(({ name }) => name.startsWith('before-version'))!.name),
  );
  expect(backup.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
  expect(backup.prepare('SELECT count(*) FROM approvals').pluck().get()).toBe(1);
  backup.close();
});

test('one backup is made a day, and the last seven are kept', () => {
  const path = storePath(temporaryFolder());
  const database = openDatabase(path);
  for (let day = 1; day <= 9; day++)
    for (const hour of [8, 15]) backUpDaily(database, new Date(Date.UTC(2027, 1, day, hour)));
  database.close();
  expect(
    listBackups(path)
      .map(({ name }) => name.slice(6, 19))
      .sort(),
  ).toEqual([3, 4, 5, 6, 7, 8, 9].map((day) => `2027-02-0${day}T08`));
});

test('a full disk gives a message, loses nothing, and leaves the workstation usable; the log names no patient', async () => {
  const { call, solved, workstation, dataFolder } = openWorkstation();
  const { scenario, run } = await solved();
  const { database } = workstation['store'] as Store;
  const rows = Array.from({ length: 5000 }, (_, at) => ({ Patient: `Secret ${at}` }));
  const edit = { ...scenario, splices: [{ table: 'Patients', at: 10, remove: 0, rows }] };
  database.pragma('max_page_count = 1');
  await expect(call('scenarios.edit', edit)).rejects.toThrow('store.diskFull');
  expect((await call('scenarios.open', scenario)).tables).toEqual(scenario.tables);
  database.pragma('max_page_count = 100000');
  expect((await call('scenarios.edit', edit)).revision).toBe(1);

  await expect(
    call('plans.edit', {
      planId: run.plans[0].id,
      tables: { Trips: [{ Vehicle: 'Ambulance 1', Patient: 'Secret 1' }] },
    }),
  ).rejects.toThrow('Secret 1');
  workstation.log('test', new Error('about Secret 2\n    at Secret 3'));
  const log = readFileSync(join(dataFolder, 'surgeplan.log'), 'utf8');
  expect(log).toContain('SQLITE_FULL');
  expect(log).toContain('tables:unknownName');
  expect(log).not.toContain('Secret');
});

test('a scenario file carries plans, parents and approvals to a colleague, and an altered one is refused', async () => {
  const sender = openWorkstation();
  const { scenario, run } = await sender.solved();
  const edited = await sender.call('plans.edit', { planId: run.plans[1].id, tables: { Trips: [] } });
  const approvals = [await sender.approve(run.plans[0].id), await sender.approve(edited.planId)];
  const bytes = bytesOf(await sender.call('scenarios.saveFile', scenario));

  const { call, solved } = openWorkstation();
  await solved();
  const open = (file: Buffer) => call('scenarios.openFile', { name: 'a.surgeplan', base64: file.toString('base64') });
  const { id } = await open(bytes);
  expect((await call('scenarios.open', { id })).tables).toEqual(scenario.tables);
  const [edit] = await call('runs.list', { scenarioId: id });
  expect((await call('plans.open', { planId: edit.parentPlanId! })).objectives).toEqual(run.plans[1].objectives);
  expect(await call('approvals.list', { scenarioId: id })).toMatchObject([
    { number: approvals[1].number, fingerprint: approvals[1].fingerprint, runId: edit.id },
    { number: approvals[0].number, ending: { kind: 'superseded' } },
  ]);

  const rewritten = (from: string, to: string) => gzipSync(gunzipSync(bytes).toString().replaceAll(from, to));
  await expect(open(rewritten('Al Teraa', 'Elsewhere'))).rejects.toThrow('scenarioFile.altered');
  await expect(open(rewritten('"version":3', '"version":999'))).rejects.toThrow('scenarioFile.newer');
  await expect(open(bytes.subarray(0, 200))).rejects.toThrow('scenarioFile.unreadable');
  expect(await call('scenarios.list', {})).toHaveLength(2);
});
