import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkCommand } from '../../../main/cli/check.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { writeBook } from '../../support/spreadsheets.ts';

test('a plan edited in Excel gets its figures, and its broken rule at a cell', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-check-'));
  const printed = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => {
    printed.mockRestore();
    process.exitCode = 0;
    rmSync(folder, { recursive: true });
  });
  // Each trip takes 2 × 20 + 8 + 2 = 50 minutes, so the second overruns a slot of 60.
  const plan = writeBook(join(folder, 'plan.xlsx'), {
    Patients: [
      ['Patient', 'Priority', 'Travel minutes'],
      ['A', 3, 20],
      ['B', 2, 20],
    ],
    Vehicles: [['Vehicle'], ['Van']],
    Settings: [
      ['Setting', 'Value'],
      ['Slot minutes', 60],
    ],
    Trips: [
      ['Vehicle', 'Patient'],
      ['Van', 'A'],
      ['van', 'B'],
    ],
  });
  await checkCommand(plannerNamed('ambulance'), plan, { plan, json: true });
  const { objectives, findings } = JSON.parse(String(printed.mock.calls[0][0]));
  expect(objectives).toEqual({ priority: 5, patients: 2 });
  expect(findings).toMatchObject([{ severity: 'error', file: 'plan.xlsx', sheet: 'Trips', cell: 'A3' }]);
  expect(process.exitCode).toBe(1);
});
