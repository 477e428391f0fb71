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
    const scenarios = await workstation.call('scenarios.list', {});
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
