// What users saved with a release must open, whole, in every later one. These files are never regenerated.
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { storePath } from '../../../main/store/database.ts';
import { fingerprintOf, sealOf } from '../../../main/store/encoding.ts';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { readInput, readPlan } from '../../../main/workbook/read.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { judgePlan, requireCase } from '../../../solver-core/plans/judge.ts';
import { addRows } from '../../support/daily-loop.ts';
import { reportsOn } from '../../support/small-town.ts';
import { bytesOf, openWorkstation, temporaryFolder } from '../../support/workstation.ts';
import { textOf } from '../../support/workbooks.ts';

const FIXTURES = 'test/fixtures';
const PLANNERS = ['supply', 'orders', 'ambulance', 'roster', 'beds'];

/** Each scenario was solved and approved; then a hand edit of that plan was approved in its place. */
async function expectWhole({ call }: ReturnType<typeof openWorkstation>, id: number) {
  const scenario = await call('scenarios.open', { id });
  const planner = plannerNamed(scenario.planner);
  const approvals = await call('approvals.list', { scenarioId: id });
  expect(approvals.map(({ ending }) => ending?.kind)).toEqual([undefined, 'superseded']);
  expect(await call('runs.list', { scenarioId: id })).toMatchObject([
    { kind: 'edit', parentPlanId: approvals[1].planId },
    { kind: 'solve' },
  ]);
  for (const { planId, runId, fingerprint } of approvals) {
    const [plan, run] = [await call('plans.open', { planId }), await call('runs.open', { runId })];
    expect([run.fingerprint, sealOf(run.inputs, plan.tables)]).toEqual([scenario.fingerprint, fingerprint]);
    expect(judgePlan(planner, requireCase(planner, run.inputs), plan.tables).evaluation?.objectives).toEqual(
      plan.objectives,
    );
  }
  expect((await call('scenarios.history', { id })).length).toBeGreaterThanOrEqual(6);
  return { scenario, approval: approvals[0] };
}

test('the newest store version has its fixtures', () => {
  expect(readdirSync(FIXTURES)).toContain(`version-${MIGRATIONS.length}`);
});

describe.each(readdirSync(FIXTURES).filter((name) => name.startsWith('version-')))('%s', (version) => {
  const fileOf = (name: string) => join(FIXTURES, version, name);

  test('the store opens, and its approvals still export', async () => {
    const folder = temporaryFolder();
    copyFileSync(fileOf('store.sqlite'), storePath(folder));
    const workstation = openWorkstation(folder);
    const scenarios = (await workstation.call('scenarios.list', {})).filter(
      ({ planner, sourceId }) => planner !== 'outbreak' && !sourceId,
    );
    expect(scenarios.map(({ planner }) => planner).reverse()).toEqual(PLANNERS);
    for (const { id } of scenarios) {
      const { approval } = await expectWhole(workstation, id);
      const exported = await workstation.call('exports.plan', { planId: approval.planId, language: 'en' });
      expect(textOf(bytesOf(exported))).toContain(approval.fingerprint);
    }
  });

  test.each(PLANNERS)(
    'the %s scenario file opens, and its exported workbook holds the same data and plan',
    async (id) => {
      const workstation = openWorkstation();
      const base64 = readFileSync(fileOf(`${id}.surgeplan`), 'base64');
      const { scenario, approval } = await expectWhole(
        workstation,
        (await workstation.call('scenarios.openFile', { name: id, base64 })).id,
      );
      const planner = plannerNamed(id);
      const { tables } = await readInput(planner, fileOf(`${id}.xlsx`));
      expect(fingerprintOf(tables)).toBe(scenario.fingerprint);
      expect(sealOf(tables, (await readPlan(planner, fileOf(`${id}.xlsx`))).tables)).toBe(approval.fingerprint);
    },
  );
});

test('a store of release 1 is migrated after a backup, and then takes an outbreak with its plans', async () => {
  const folder = temporaryFolder();
  copyFileSync(join(FIXTURES, 'version-1', 'store.sqlite'), storePath(folder));
  const { call } = openWorkstation(folder);
  expect(await call('backups.list', {})).toMatchObject([{ name: expect.stringMatching(/^before-version-/) }]);
  const base64 = readFileSync(join(FIXTURES, 'version-2', 'outbreak.surgeplan'), 'base64');
  const { id } = await call('scenarios.openFile', { name: 'outbreak', base64 });
  const scenarios = (await call('scenarios.list', {})).reverse();
  expect(scenarios.map(({ sourceId }) => sourceId)).toEqual([...Array(6).fill(undefined), id, id, id]);
  expect(scenarios.filter(({ stage, isStale }) => stage === 'approved' && !isStale)).toHaveLength(8);
});

test('the outbreak in a store of version 2 goes on to its next morning', async () => {
  const folder = temporaryFolder();
  copyFileSync(join(FIXTURES, 'version-2', 'store.sqlite'), storePath(folder));
  const { call } = openWorkstation(folder);
  const scenarioId = (await call('scenarios.list', {})).find(({ planner }) => planner === 'outbreak')!.id;
  const { cards, commitments } = await call('response.status', { scenarioId });
  expect(cards).toMatchObject([
    { state: 'approved' },
    { state: 'approved', choices: { 'Days to cover': 5 } },
    { state: 'approved' },
  ]);
  expect(commitments.filter(({ mark }) => mark)).toMatchObject([{ from: 'Depot', mark: { kind: 'arrived' } }]);

  await addRows(call, scenarioId, reportsOn(2, { North: 400, South: 500 }));
  await call('response.refresh', { scenarioId, language: 'en', iterations: 10 });
  const { tables } = await call('scenarios.open', { id: cards[1].scenarioId! });
  expect(tables.Depots).toEqual([{ Depot: 'Depot' }, { Depot: 'Red Cross' }]);
  expect(tables.Stock).toContainEqual({ Hospital: 'Depot', Supply: 'Gowns', Quantity: 0 });
});

describe('four mornings of version 2', () => {
  const fileOf = (name: string) => join(FIXTURES, 'version-2', name);
  const then = JSON.parse(readFileSync(fileOf('loop.json'), 'utf8'));

  test.each(['store', 'file'])('open from their %s with every approval, and with what was on the way', async (from) => {
    const folder = temporaryFolder();
    if (from === 'store') copyFileSync(fileOf('loop-store.sqlite'), storePath(folder));
    const { call } = openWorkstation(folder);
    if (from === 'file')
      await call('scenarios.openFile', { name: 'loop', base64: readFileSync(fileOf('loop.surgeplan'), 'base64') });
    const scenarioId = (await call('scenarios.list', {})).find(({ planner }) => planner === 'outbreak')!.id;
    const { cards } = await call('response.status', { scenarioId });
    const brief = ({ state, number }: { state: string; number?: string }) => [state, number];
    expect(cards.map(brief)).toEqual(then.cards.map(brief));
    const approvals = (
      await Promise.all(cards.map((card) => call('approvals.list', { scenarioId: card.scenarioId! })))
    ).flat();
    const codes = (all: readonly { number: string; fingerprint: string }[]) =>
      all.map(({ number, fingerprint }) => number + fingerprint).sort();
    expect(codes(approvals)).toEqual(codes(then.approvals));
    for (const { planId, fingerprint } of approvals.filter((_, at) => at % 3 === 0))
      expect(textOf(bytesOf(await call('exports.plan', { planId, language: 'zh' })))).toContain(fingerprint);

    const { lines } = await call('response.ledger', { scenarioId, view: 'all' });
    expect(lines).toHaveLength(then.tracked.length);
    for (const { id, kind, from: giver, to, item, quantity, due, state, mark } of then.tracked) {
      const line = lines.find((each) => each.id === id)!;
      expect([line.kind, line.from, line.to, line.item, line.quantity, line.due]).toEqual([
        kind,
        giver,
        to,
        item,
        quantity,
        due,
      ]);
      if (mark) expect(line.state).toBe(mark.kind);
      else if (state === 'underway') expect(line.state).toBe('underway');
    }
    await call('response.refresh', { scenarioId, language: 'en', iterations: 10 });
    expect((await call('response.status', { scenarioId })).cards.map(brief)).toEqual(then.cards.map(brief));
  });
});

test('what version 2 approved on a supposition says so, and what it sent from stock typed by hand stays on the way', async () => {
  const { call } = openWorkstation();
  const base64 = readFileSync(join(FIXTURES, 'version-2', 'supposed.surgeplan'), 'base64');
  await call('scenarios.openFile', { name: 'supposed', base64 });
  const scenarioId = (await call('scenarios.list', {})).find(({ planner }) => planner === 'outbreak')!.id;
  const { lines } = await call('response.ledger', { scenarioId });
  expect(lines.some(({ from, quantity }) => from === 'Depot' && quantity > 500)).toBe(true);
  for (const line of lines) expect(line).toMatchObject({ state: 'underway', isSupposed: true });
  const [, supply] = (await call('response.status', { scenarioId })).cards;
  expect([supply.state, supply.supposed.length]).toEqual(['approved', 1]);
  expect(await call('approvals.list', { scenarioId: supply.scenarioId! })).toMatchObject([
    { supposed: { doublingDays: 365 } },
  ]);
});
