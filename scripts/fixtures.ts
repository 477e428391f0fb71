// Writes test/fixtures/version-N for the newest store version. Once that version is released, it must never be run for it again.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { storePath } from '../main/store/database.ts';
import { MIGRATIONS } from '../main/store/migrations.ts';
import type { Delivery } from '../main/workstation/contract.ts';
import { Workstation } from '../main/workstation/workstation.ts';
import { plannerNamed } from '../solver-core/planners/index.ts';
import { requireCase } from '../solver-core/plans/judge.ts';
import { addRows, approveLatest } from '../test/support/daily-loop.ts';
import { callerOf, inThisProcess } from '../test/support/in-process.ts';
import { reportsOn, town } from '../test/support/small-town.ts';
import { bytesOf, exportsIn } from './fixtures/exports.ts';

const PLANNERS = ['supply', 'orders', 'ambulance', 'roster', 'beds'];
const ITERATIONS = 20;

const folder = join('test', 'fixtures', `version-${MIGRATIONS.length}`);
const dataFolder = mkdtempSync(join(tmpdir(), 'surgeplan-'));
const workstation = new Workstation({ kind: 'browser', dataFolder, startWorker: inThisProcess });
const call = callerOf(workstation);

const keep = (name: string, delivery: Delivery): void => writeFileSync(join(folder, name), bytesOf(delivery));

/** The sample, solved and approved; then the baseline, entered by hand, is approved in its place. */
async function addPlanner(id: string): Promise<void> {
  const planner = plannerNamed(id);
  const [sample] = planner.samples;
  const tables = sample.tables('zh');
  const { id: scenarioId } = await call('scenarios.create', { planner: id, name: sample.name.zh, tables });
  await call('runs.solve', { scenarioId, iterations: ITERATIONS });
  const solved = await approveLatest(call, scenarioId);
  await call('plans.edit', { planId: solved.planId, tables: planner.baseline(requireCase(planner, tables).problem) });
  const { planId } = await approveLatest(call, scenarioId);
  keep(`${id}.xlsx`, await call('exports.plan', { planId, language: 'zh' }));
  keep(`${id}.surgeplan`, await call('scenarios.saveFile', { id: scenarioId }));
}

/** Two mornings with every plan approved, one shipment marked, one assumption changed and one row added by hand. */
async function addResponse(): Promise<void> {
  const { id: scenarioId } = await call('scenarios.create', { planner: 'outbreak', name: 'Town', tables: town });
  const planAll = async (): Promise<number[]> => {
    await call('response.refresh', { scenarioId, language: 'en', iterations: ITERATIONS });
    const plans = (await call('response.status', { scenarioId })).cards.flatMap((card) => card.scenarioId ?? []);
    for (const id of plans) await approveLatest(call, id);
    return plans;
  };
  const [, supply] = await planAll();
  await addRows(call, scenarioId, reportsOn(1, { North: 0, South: 600 }));
  const shipment = (await call('response.status', { scenarioId })).commitments.filter(({ from }) => from === 'Depot');
  await call('response.mark', { scenarioId, commitments: [shipment[0].id], kind: 'arrived' });
  await call('response.choose', { scenarioId: supply, choice: 'Days to cover', value: 5 });
  await addRows(call, supply, { Depots: [{ Depot: 'Red Cross' }] });
  await planAll();
  keep('outbreak.surgeplan', await call('scenarios.saveFile', { id: scenarioId }));
}

mkdirSync(folder, { recursive: true });
for (const id of PLANNERS) await addPlanner(id);
await addResponse();
workstation.close();
copyFileSync(storePath(dataFolder), join(folder, 'store.sqlite'));
rmSync(dataFolder, { recursive: true });

execFileSync(process.execPath, ['scripts/build.ts'], { stdio: 'inherit' });
for (const language of ['en', 'zh'] as const)
  writeFileSync(join(folder, `exports-${language}.zip`), await exportsIn(language));
