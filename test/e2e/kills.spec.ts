import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import Sqlite from 'better-sqlite3';
import type { Call, InputOf, OutputOf, Reply, RouteName } from '../../main/workstation/contract.ts';
import { writeWorkbooks } from '../../main/workbook/writing/workbooks.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { handChanges } from '../../solver-core/loop/feeds/hand-changes.ts';
import { tablesOf } from '../../solver-core/tables/declare.ts';
import { Random } from '../../solver-core/search/random.ts';
import { addRows, approveLatest } from '../support/daily-loop.ts';
import { on, reportsOn, town } from '../support/small-town.ts';
import { hostKind, launch, startServer } from './hosts.ts';

// Electron takes several times as long to start, and the store is the same in both hosts.
const KILLS = Number(process.env.SURGEPLAN_KILLS ?? (hostKind === 'browser' ? 100 : 3));
const cairo = plannerNamed('ambulance').samples[0].tables('en');

class Refused extends Error {}

async function connect(dataFolder: string) {
  if (hostKind === 'browser') {
    const { server, ended, url } = await startServer(dataFolder);
    const send = async (call: Call): Promise<Reply<unknown>> => {
      const response = await fetch(`${url}call`, {
        method: 'POST',
        headers: { origin: new URL(url).origin },
        body: JSON.stringify(call),
      });
      return JSON.parse((await response.text()).trim().split('\n').at(-1)!).reply;
    };
    return { send, pid: server.pid!, ended };
  }
  const { page, pid, electron } = await launch({ dataFolder, locale: 'en-GB', watch: () => {} });
  await page.locator('.sidebar').waitFor();
  const ended = new Promise((resolve) => electron!.once('close', resolve));
  return { send: (call: Call) => page.evaluate((own) => window.surgeplan!.call(own, () => {}), call), pid, ended };
}

async function start(dataFolder: string) {
  const { send, pid, ended } = await connect(dataFolder);
  return {
    async call<Name extends RouteName>(route: Name, input: InputOf<Name>) {
      const reply = await send({ id: crypto.randomUUID(), route, input });
      if (!reply.ok) throw new Refused(JSON.stringify(reply.findings));
      return reply.value as OutputOf<Name>;
    },
    async kill() {
      process.kill(pid, 'SIGKILL');
      await ended;
    },
  };
}

function expectSound(store: string) {
  const database = new Sqlite(store, { readonly: true });
  expect([database.pragma('integrity_check', { simple: true }), database.pragma('foreign_key_check')]).toEqual([
    'ok',
    [],
  ]);
  database.close();
}

test(`${KILLS} kills during edits, imports and approvals lose nothing that was acknowledged`, async () => {
  test.setTimeout(120_000 + KILLS * 15_000);
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-'));
  const store = join(folder, 'store.sqlite');
  const random = new Random(9);
  const [workbook] = (
    await writeWorkbooks({ kind: 'inputs', planner: 'ambulance', language: 'en', title: 'Cairo', tables: cairo })
  ).files;
  let app = await start(folder);
  const edited = await app.call('scenarios.create', { planner: 'ambulance', name: 'Edited', tables: { Patients: [] } });
  const signed = await app.call('scenarios.create', { planner: 'ambulance', name: 'Signed', tables: cairo });
  const { plans } = await app.call(
    'runs.open',
    await app.call('runs.solve', { scenarioId: signed.id, iterations: 200 }),
  );
  const acknowledged = { edits: 0, approvals: 0, scenarios: 2 };
  let interruptedWrites = 0;

  const work = {
    edits: async () => async () => {
      const at = acknowledged.edits;
      await app.call('scenarios.edit', {
        id: edited.id,
        revision: at,
        splices: [{ table: 'Patients', at, remove: 0, rows: [{ Patient: `P${at}` }] }],
      });
    },
    approvals: async () => async () => {
      const { id, findings } = plans[acknowledged.approvals % 2];
      await app.call('approvals.approve', {
        planId: id,
        approver: 'Duty officer',
        waivers: findings.map(() => 'Accepted'),
      });
    },
    scenarios: async () => {
      const session = 'kills';
      await app.call('imports.add', {
        session,
        files: [{ name: workbook.name, base64: Buffer.from(workbook.bytes).toString('base64') }],
      });
      const { token } = await app.call('imports.preview', { session, planner: 'ambulance', choices: {} });
      return async () => void (await app.call('imports.commit', { session, token, name: 'Imported' }));
    },
  };

  for (let round = 0; round < KILLS; round++) {
    const kind = (['edits', 'approvals', 'scenarios'] as const)[round % 3];
    const once = await work[kind]();
    await once();
    acknowledged[kind]++;
    const cutOff = (async () => {
      for (; ; acknowledged[kind]++) await once();
    })().catch((thrown) => thrown);
    await sleep(random.between(0, 40));
    await app.kill();
    expect(await cutOff).not.toBeInstanceOf(Refused);
    interruptedWrites += Number(existsSync(`${store}-journal`));

    app = await start(folder);
    const { tables } = await app.call('scenarios.open', edited);
    const approvals = await app.call('approvals.list', { scenarioId: signed.id });
    const scenarios = await app.call('scenarios.list', {});
    const kept = { edits: tables.Patients.length, approvals: approvals.length, scenarios: scenarios.length };
    // The one call that was under way may have been saved too, but then whole.
    expect([acknowledged, { ...acknowledged, [kind]: acknowledged[kind] + 1 }]).toContainEqual(kept);
    expect(tables.Patients.every(({ Patient }, at) => Patient === `P${at}`)).toBe(true);
    expect(approvals.filter(({ ending }) => !ending)).toHaveLength(Math.min(1, approvals.length));
    expect((await app.call('scenarios.open', scenarios[0])).fingerprint).toBe(signed.fingerprint);
    Object.assign(acknowledged, kept);

    expectSound(store);
  }
  await app.kill();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  console.log(`${interruptedWrites} of ${KILLS} kills left a journal behind; kept ${JSON.stringify(acknowledged)}`);
});

test('a kill at each stage of a refresh leaves every plan either renewed or stale, and the next refresh finishes', async () => {
  test.setTimeout(300_000);
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-'));
  const random = new Random(4);
  let app = await start(folder);
  const { id: scenarioId } = await app.call('scenarios.create', { planner: 'outbreak', name: 'Town', tables: town });
  const refresh = () => app.call('response.refresh', { scenarioId, language: 'en', iterations: 10 });
  const status = () => app.call('response.status', { scenarioId });
  await refresh();
  const plans = (await status()).cards.map((card) => card.scenarioId!);
  await approveLatest(app.call, plans[1]);
  const { commitments } = await status();
  expect(commitments).not.toEqual([]);

  for (const [turn, id] of plans.entries()) {
    await addRows(app.call, scenarioId, reportsOn(turn + 1, { North: 0, South: 600 - 100 * turn }));
    const { revision } = await app.call('scenarios.open', { id });
    const cutOff = refresh().catch((thrown) => thrown);
    // Once this plan has its new figures.
    while ((await app.call('scenarios.open', { id })).revision === revision) await sleep(5);
    await sleep(random.between(0, 20));
    await app.kill();
    expect(await cutOff).not.toBeInstanceOf(Refused);

    app = await start(folder);
    const after = await status();
    // On a busy machine the kill may come a plan late.
    expect(after.cards.map(({ state }) => state).join('')).toMatch(new RegExp(`^(draft){${turn},}(stale)*$`));
    expect(after.commitments).toEqual(commitments);
    for (const each of plans) {
      const { planner, tables } = await app.call('scenarios.open', { id: each });
      const { fed } = await app.call('response.feeding', { scenarioId: each });
      // Half a refresh would pass for hand changes.
      expect(handChanges(tablesOf(plannerNamed(planner).schema), fed, tables)).toEqual([]);
    }
    expectSound(join(folder, 'store.sqlite'));
  }
  await refresh();
  expect((await status()).cards.map(({ state }) => state)).toEqual(['draft', 'draft', 'draft']);
  expect(await app.call('approvals.list', { scenarioId: plans[1] })).toMatchObject([{ carriedOut: on(0) }]);
  await app.kill();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
