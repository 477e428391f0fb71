// A 30-day synthetic wave through the daily loop, against the same wave with no plans.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Workstation } from '../../main/workstation/workstation.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { withoutPlans, withPlans } from '../support/daily-loop.ts';
import { callerOf, inThisProcess } from '../support/in-process.ts';
import { readFlags } from './flags.ts';
import { printTable } from './harness.ts';

const SIZES = [4, 8, 12];

export async function run(args: string[]) {
  const flags = readFlags(args);
  const rows = [];
  for (const at of range(SIZES.length).filter((each) => flags.wants(String(SIZES[each])))) {
    const [hospitals, seed] = [SIZES[at], flags.seed + at];
    const dataFolder = mkdtempSync(join(tmpdir(), 'surgeplan-'));
    const workstation = new Workstation({ kind: 'browser', dataFolder, startWorker: inThisProcess });
    const [none, planned] = [withoutPlans(seed, hospitals), await withPlans(callerOf(workstation), seed, hospitals)];
    workstation.close();
    rmSync(dataFolder, { recursive: true });
    rows.push({
      Hospitals: hospitals,
      Patients: planned.patients,
      'Reports late, missing': `${planned.late}, ${planned.missing}`,
      'Without a bed': `${none.withoutBed} → ${planned.withoutBed}`,
      'Patient-days without a supply': `${none.daysWithoutSupply} → ${planned.daysWithoutSupply}`,
      Shipments: planned.shipments,
      'Units promised twice': planned.countedTwice + planned.overdrawn,
      'Units lost': planned.lost,
      'Lines cancelled': planned.cancelled,
      'Plans not made': planned.unmade,
      'False alarms': planned.falseAlarms,
    });
  }
  printTable(rows);
}
