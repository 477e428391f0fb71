import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { OutputOf } from '../../main/workstation/contract.ts';
import type { Host } from '../../main/workstation/route.ts';
import { Workstation } from '../../main/workstation/workstation.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { callerOf, inThisProcess } from './in-process.ts';

export { inThisProcess };

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan 测试 '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function openWorkstation(dataFolder = temporaryFolder(), host: Partial<Host> = {}) {
  const workstation = new Workstation({ kind: 'browser', dataFolder, startWorker: inThisProcess, ...host });
  onTestFinished(() => workstation.close());
  const call = callerOf(workstation);
  return {
    workstation,
    dataFolder,
    call,
    /** A scenario with one run, by default Cairo. */
    async solved(planner = 'ambulance', tables = plannerNamed(planner).samples[0].tables('en'), iterations = 200) {
      const scenario = await call('scenarios.create', { planner, name: 'Sample', tables });
      const run = await call('runs.open', await call('runs.solve', { scenarioId: scenario.id, iterations }));
      return { scenario, run };
    },
    async approve(planId: number, approver = 'Duty officer') {
      const { findings } = await call('plans.open', { planId });
      return call('approvals.approve', { planId, approver, waivers: findings.map(() => 'Accepted') });
    },
  };
}

export function bytesOf(delivery: OutputOf<'exports.plan'>): Buffer {
  if (delivery.kind !== 'download') throw new Error(`Expected a download, not ${delivery.kind}`);
  return Buffer.from(delivery.base64, 'base64');
}
