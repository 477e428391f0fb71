import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import type { StartWorker } from '../../../main/jobs/protocol.ts';
import { words } from '../../../resources/words.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import type { Row } from '../../../solver-core/tables/declare.ts';
import { addRows, approveLatest, withoutPlans, withPlans } from '../../support/daily-loop.ts';
import type { Caller } from '../../support/in-process.ts';
import { on, reportsOn, town } from '../../support/small-town.ts';
import { textOf } from '../../support/workbooks.ts';
import { bytesOf, inThisProcess, openWorkstation } from '../../support/workstation.ts';

const TUESDAY = reportsOn(1, { North: 0, South: 600 });
const fromDepot = (rows: readonly Row[]) =>
  sumOf(rows, ({ From, Quantity }) => (From === 'Depot' ? Number(Quantity) : 0));

async function monday(startWorker = inThisProcess) {
  const desk = openWorkstation(undefined, { startWorker });
  const { call } = desk;
  const { id: scenarioId } = await call('scenarios.create', { planner: 'outbreak', name: 'Town', tables: town });
  const order = { scenarioId, language: 'en', iterations: 10 } as const;
  const refresh = () => call('response.refresh', order);
  const status = () => call('response.status', { scenarioId });
  const states = async () => (await status()).cards.map(({ state }) => state);
  expect(await states()).toEqual(['none', 'none', 'none']);
  await refresh();
  const [beds, supply, orders] = (await status()).cards.map((card) => card.scenarioId!);
  return { ...desk, scenarioId, order, refresh, status, states, beds, supply, orders };
}

test('Tuesday builds on what was approved on Monday, and cancels none of it', async () => {
  const { call, scenarioId, refresh, states, supply } = await monday();
  expect(await states()).toEqual(['draft', 'draft', 'draft']);
  const first = await approveLatest(call, supply);
  expect(fromDepot(first.plan.Shipments)).toBe(500);
  await refresh();
  expect(await states()).toEqual(['draft', 'approved', 'draft']);

  await addRows(call, scenarioId, {
    ...TUESDAY,
    Stock: [...TUESDAY.Stock, { Hospital: 'Depot', Date: on(1), Supply: 'Gowns', Quantity: 540 }],
  });
  expect(await states()).toEqual(['stale', 'stale', 'stale']);
  await refresh();
  // The depot found 40 more, and only those are still free.
  const second = await approveLatest(call, supply);
  expect(fromDepot(second.plan.Shipments)).toBe(40);
  expect(await call('approvals.list', { scenarioId: supply })).toMatchObject([
    { ending: undefined, carriedOut: undefined },
    { ending: undefined, carriedOut: on(0) },
  ]);
  const changes = await call('exports.plan', {
    planId: second.planId,
    earlierPlanId: first.planId,
    kind: 'changes',
    language: 'en',
  });
  const told = Object.values(unzipSync(bytesOf(changes)))
    .map(textOf)
    .join();
  expect(told).toMatch(/Added/);
  expect(told).not.toMatch(/Removed|Cancelled|Changed/);

  const files = unzipSync(bytesOf(await call('response.export', { scenarioId, language: 'en' })));
  expect(Object.keys(files)).toEqual(['North', 'South', 'Depot'].map((place) => `Supposed ${on(1)} ${place}.xlsx`));
  const north = textOf(Object.values(files)[0]);
  for (const part of [first.number, second.number, 'Approved earlier', 'Likely short', 'not enclosed'])
    expect(north).toContain(part);
});

test('the orders say whether the city lasts until a delivery', async () => {
  const { cards } = await (await monday()).status();
  // 1,300 gowns, and 200 patients for the six days before an order arrives.
  expect(words.en.say(cards[2].summary!)).toContain('is likely to last until an order can arrive');
});

test('a plan cannot be approved once there are newer reports', async () => {
  const { call, scenarioId, supply } = await monday();
  await addRows(call, scenarioId, TUESDAY);
  await expect(approveLatest(call, supply)).rejects.toThrow('response:stale');
  await expect(call('response.export', { scenarioId, language: 'en' })).rejects.toThrow('export.nothing');
});

test('only a person frees approved stock: by cancelling a shipment, or by withdrawing the approval', async () => {
  const { call, scenarioId, refresh, status, supply } = await monday();
  await approveLatest(call, supply);
  const commitments = (await status()).commitments.filter(({ from }) => from === 'Depot').map(({ id }) => id);
  await call('response.mark', { scenarioId, commitments, kind: 'cancelled' });
  await refresh();
  expect(fromDepot((await approveLatest(call, supply)).plan.Shipments)).toBe(500);

  await addRows(call, scenarioId, TUESDAY);
  await refresh();
  const [{ id: approvalId }] = await call('approvals.list', { scenarioId: supply });
  await call('approvals.withdraw', { scenarioId: supply, approvalId, who: 'Director', note: 'The lorry broke down' });
  await refresh();
  expect(fromDepot((await approveLatest(call, supply)).plan.Shipments)).toBe(500);
});

test('an assumption touches only its own plan, and a hand change survives it', async () => {
  const { call, refresh, states, supply, orders } = await monday();
  await approveLatest(call, orders);
  const { tables, revision } = await call('scenarios.open', { id: supply });
  const splices = [{ table: 'Needs', at: 0, remove: 1, rows: [{ ...tables.Needs[0], Quantity: 123 }] }];
  await call('scenarios.edit', { id: supply, revision, splices });
  await expect(call('response.choose', { scenarioId: supply, choice: 'Days to cover', value: 0 })).rejects.toThrow(
    'tooLow',
  );
  await call('response.choose', { scenarioId: supply, choice: 'Days to cover', value: 2 });
  expect(await states()).toEqual(['draft', 'stale', 'approved']);
  await refresh();
  expect(await states()).toEqual(['draft', 'draft', 'approved']);
  expect(await call('scenarios.open', { id: supply })).toMatchObject({
    canUndo: false,
    tables: { Needs: [{ Quantity: 123 }, { Quantity: expect.closeTo(200, -1) }] },
  });
});

test('a crash or Stop leaves the other plans whole and says which is behind', async () => {
  let onSupply: ((die: () => void) => void) | undefined;
  const startWorker: StartWorker = () => {
    const worker = inThisProcess();
    let die = () => {};
    return {
      ...worker,
      onExit: (listener) => (die = listener),
      post: (message) =>
        onSupply && JSON.stringify(message).includes('"planner":"supply"') ? onSupply(die) : worker.post(message),
    };
  };
  const { call, workstation, scenarioId, order, refresh, status, states } = await monday(startWorker);
  await addRows(call, scenarioId, TUESDAY);
  onSupply = () => workstation.stop('refresh');
  await workstation.call({ id: 'refresh', route: 'response.refresh', input: order });
  expect(await states()).toEqual(['draft', 'stale', 'stale']);
  onSupply = (die) => die();
  await refresh();
  expect((await status()).cards).toMatchObject([
    { state: 'draft' },
    { state: 'failed', failure: [{ code: 'solve:jobLost' }] },
    { state: 'draft' },
  ]);
  onSupply = undefined;
  await refresh();
  expect(await states()).toEqual(['draft', 'draft', 'draft']);
});

test('a roster waits for its staff, and keeps its past duties on the next day', async () => {
  const { call, scenarioId, refresh, states } = await monday();
  const roster = await call('response.add', { scenarioId, feed: 'outbreak-roster', subject: 'North', language: 'en' });
  await call('response.choose', { scenarioId: roster, choice: 'Days of the roster', value: 4 });
  await refresh();
  expect((await states()).at(-1)).toBe('waiting');
  await addRows(call, roster, { Physicians: [...'ABCDEFGH'].map((Physician) => ({ Physician, Roles: 'Doctor' })) });
  await refresh();
  const first = await approveLatest(call, roster);
  await addRows(call, scenarioId, { Reports: [{ Hospital: 'North', Date: on(2), Patients: 40, Severe: 0 }] });
  await refresh();
  const second = await approveLatest(call, roster);
  const past = ({ plan }: typeof first) => plan.Duties.filter(({ Date }) => String(Date) <= on(2));
  expect(past(first).length).toBeGreaterThan(6);
  expect(past(second)).toEqual(past(first));
  expect(second.plan.Duties.length).toBeLessThanOrEqual(first.plan.Duties.length);
  expect(second.inputs.Census.at(-1)?.Patients).toBeLessThan(100);
  expect((await call('approvals.list', { scenarioId: roster }))[1].ending?.kind).toBe('superseded');
});

test('a scenario file carries the whole group, with what is on the way', async () => {
  const { call, scenarioId, refresh, status, supply } = await monday();
  await approveLatest(call, supply);
  await addRows(call, scenarioId, TUESDAY);
  await refresh();
  await call('response.mark', { scenarioId, commitments: [(await status()).commitments[0].id], kind: 'arrived' });
  await refresh();
  const base64 = bytesOf(await call('scenarios.saveFile', { id: supply })).toString('base64');
  const colleague = openWorkstation();
  const opened = await colleague.call('scenarios.openFile', { name: 'Town.surgeplan', base64 });
  expect(await colleague.call('response.status', { scenarioId: opened.id })).toEqual(await status());
});

test('30 days of a wave with late and missing reports: the books balance, and fewer patients go without', async () => {
  const [none, planned] = [withoutPlans(7, 3), await withPlans(openWorkstation().call, 7, 3)];
  expect(Math.min(planned.late, planned.missing, planned.shipments, planned.bought)).toBeGreaterThan(5);
  expect(planned).toMatchObject({
    patients: none.patients,
    countedTwice: 0,
    overdrawn: 0,
    lost: 0,
    cancelled: 0,
    unmade: 0,
  });
  expect(planned.withoutBed).toBeLessThan(none.withoutBed / 2);
  expect(planned.daysWithoutSupply).toBeLessThan(none.daysWithoutSupply / 2);
}, 240_000);

test('what is on the way follows a renamed depot and supply, so it is not promised again', async () => {
  const { call, scenarioId: id, refresh, supply } = await monday();
  await approveLatest(call, supply);
  await addRows(call, id, TUESDAY);
  for (const [table, from, to] of [
    ['Hospitals', 'Depot', 'City store'],
    ['Supplies', 'Gowns', 'Isolation gowns'],
  ]) {
    const { revision } = await call('scenarios.open', { id });
    await call('scenarios.renameEverywhere', { id, revision, table, from, to });
  }
  await refresh();
  const { tables } = await call('scenarios.open', { id: supply });
  expect(JSON.stringify(tables)).not.toMatch(/"Gowns"|:"Depot"/);
  expect(tables.Incoming).toContainEqual(expect.objectContaining({ From: 'City store', Supply: 'Isolation gowns' }));
  expect((await approveLatest(call, supply)).plan.Shipments.filter(({ From }) => From === 'City store')).toEqual([]);
});

test('an outbreak is deleted with its plans, and a plan with stock on the way not without it', async () => {
  const { call, scenarioId, supply } = await monday();
  const { number } = await approveLatest(call, supply);
  await expect(call('scenarios.delete', { id: supply, backups: 'keep' })).rejects.toThrow('erase.inMotion');
  await call('scenarios.delete', { id: scenarioId, backups: 'keep' });
  expect(await call('scenarios.list', {})).toEqual([]);
  expect(await call('approvals.erased', {})).toMatchObject([{ number, planner: 'supply' }]);
});

async function approveByHand(call: Caller, scenarioId: number, Quantity: number) {
  const [{ id: runId }] = await call('runs.list', { scenarioId });
  const { plans } = await call('runs.open', { runId });
  const { id: planId, tables } = await call('plans.open', { planId: plans[0].id });
  const Shipments = [{ From: 'Depot', To: 'North', Supply: 'Gowns', Quantity }];
  await call('plans.edit', { planId, tables: { ...tables, Shipments } });
  await approveLatest(call, scenarioId);
}

test('a plan whose approvals were all replaced or withdrawn can be deleted', async () => {
  const { call, supply } = await monday();
  await approveLatest(call, supply);
  await approveByHand(call, supply, 400);
  const [{ id: approvalId }] = await call('approvals.list', { scenarioId: supply });
  await call('approvals.withdraw', { scenarioId: supply, approvalId, who: 'Duty officer', note: 'Not needed' });
  await call('scenarios.delete', { id: supply, backups: 'keep' });
  expect((await call('scenarios.list', {})).map(({ id }) => id)).not.toContain(supply);
});

test('an outbreak that is made again shows nothing of the deleted one', async () => {
  const { call, scenarioId, refresh, supply } = await monday();
  const quantities = async () => (await call('response.ledger', { scenarioId })).lines.map(({ quantity }) => quantity);
  await approveByHand(call, supply, 400);
  expect(await quantities()).toEqual([400]);
  await call('scenarios.delete', { id: scenarioId, backups: 'keep' });
  await call('scenarios.create', { planner: 'outbreak', name: 'Town', tables: town });
  await refresh();
  await approveByHand(call, supply, 123);
  expect(await quantities()).toEqual([123]);
});
