import { expect, test } from 'vitest';
import { cairo } from '../../solver-core/planners/ambulance/support.ts';
import { openWorkstation } from '../../support/workstation.ts';

test('a run keeps its frozen inputs, seed and method after the scenario changes and the app restarts', async () => {
  const first = openWorkstation();
  const { scenario, run } = await first.solved();
  const state = await first.call('scenarios.edit', {
    ...scenario,
    splices: [{ table: 'Patients', at: 0, remove: 5, rows: [] }],
  });
  expect(state.fingerprint).not.toBe(run.fingerprint);
  first.workstation.close();
  const { call } = openWorkstation(first.dataFolder);
  expect(await call('runs.open', { runId: run.id })).toMatchObject({
    method: 'auto',
    seed: 1,
    inputs: scenario.tables,
    plans: run.plans,
  });
  expect((await call('scenarios.step', { id: scenario.id, ...state, direction: 'undo' })).state.fingerprint).toBe(
    run.fingerprint,
  );
});

test('an edit made on an older revision, or beyond its table, changes nothing', async () => {
  const { call, solved } = openWorkstation();
  const { scenario } = await solved();
  const first = { table: 'Patients', at: 0, remove: 1, rows: [] };
  await expect(call('scenarios.edit', { ...scenario, revision: 7, splices: [first] })).rejects.toThrow(
    'changedElsewhere',
  );
  await expect(call('scenarios.edit', { ...scenario, splices: [first, { ...first, at: 99 }] })).rejects.toThrow(
    'beyond',
  );
  expect(await call('scenarios.open', scenario)).toMatchObject({ tables: scenario.tables, canUndo: false });
});

test('a published method says that it takes no locks', async () => {
  const { call, solved } = openWorkstation();
  const { scenario, run } = await solved();
  const from = { planId: run.plans[0].id, locks: [], strength: 0 };
  await expect(call('runs.solve', { scenarioId: scenario.id, method: 'dbgsk', iterations: 1, from })).rejects.toThrow(
    'takesNoLocks',
  );
});

test('a what-if solves each value, and says why a value has no plan', async () => {
  const { call, solved } = openWorkstation();
  const { scenario } = await solved();
  const variations = [{ kind: 'set' as const, setting: 'Slot minutes' }];
  const steps = await call('sweeps.run', {
    scenarioId: scenario.id,
    variations,
    values: [120, 0, 20],
    seconds: 1,
    iterations: 200,
  });
  // In 20 minutes only Merryland Park (2 × 5 + 10) fits, and only on the first ambulance: 1 × 1.1.
  expect(steps).toMatchObject([
    { value: 0, findings: [{ code: 'tables:notAbove' }] },
    { value: 20, figures: { priority: 1.1 } },
    { value: 120, figures: { priority: 14.8 } },
  ]);
  expect((await call('scenarios.open', scenario)).tables).toEqual(scenario.tables);
});

test('a call that does not fit the contract is refused', async () => {
  const { workstation } = openWorkstation();
  for (const [route, input] of [
    ['constructor', {}],
    ['scenarios.open', { id: '1 OR 1=1' }],
    ['scenarios.create', { planner: 'beds', name: 'x', tables: { Zones: [{ Zone: {} }] } }],
  ] as const)
    expect(await workstation.call({ id: '1', route, input })).toMatchObject({
      ok: false,
      findings: [{ code: 'desktop:badCall' }],
    });
});

test('improving on a run never gives a worse plan, and takes nothing from a run on other data', async () => {
  const { call, solved } = openWorkstation();
  const { scenario, run } = await solved('ambulance', cairo);
  // Ten random plans, never bred, fall short of Cairo's three efficient plans.
  const feeble = {
    scenarioId: scenario.id,
    method: 'dbgsk',
    iterations: 1,
    parameters: { population: 10, generations: 1 },
  };
  const objectivesOf = async (order: { improving?: number }) =>
    (await call('runs.open', await call('runs.solve', { ...feeble, ...order }))).plans.map((plan) => plan.objectives);
  const best = run.plans.map((plan) => plan.objectives);
  expect(await objectivesOf({})).not.toEqual(best);
  expect(await objectivesOf({ improving: run.id })).toEqual(best);

  await call('scenarios.edit', { ...scenario, splices: [{ table: 'Patients', at: 0, remove: 1, rows: [] }] });
  expect(await objectivesOf({ improving: run.id })).toEqual(await objectivesOf({}));
});
