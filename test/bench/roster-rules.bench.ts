// Rosters to a head count, from a month to a year. `--seconds N` replaces each case's own time.
import { isError } from '../../solver-core/tables/findings.ts';
import { editMilliseconds, effortOf, gapsOf, judgeBaseline } from './comparing.ts';
import { readFlags } from './flags.ts';
import { measure, percent, printTable } from './harness.ts';
import { generatedStaff } from './roster-staff.ts';

const CASES = [
  { people: 60, days: 28, seconds: 10 },
  { people: 150, days: 91, seconds: 30 },
  { people: 150, days: 365, seconds: 55 },
];

export async function run(args: string[]) {
  const flags = readFlags(args);
  const rows = [];
  for (const { people, days, seconds } of CASES.filter((one) => flags.wants(`${one.people}x${one.days}`))) {
    const tables = generatedStaff(people, days);
    const measured = await measure('roster', tables, 'auto', flags.seconds ?? seconds, flags.seed);
    const [plan] = measured.result.plans;
    rows.push({
      'People × days': `${people} × ${days}`,
      'Broken rules': plan.findings.filter(isError).length,
      Unfilled: plan.indicators.unfilled,
      'Under the rotation': judgeBaseline('roster', tables).verdict.indicators.unfilled,
      'Wishes met': percent(plan.indicators.wishShare),
      'Proven within': percent(gapsOf('roster', plan, measured.result.bounds)[0].gap),
      'First roster, s': measured.firstPlanSeconds.toFixed(1),
      ...effortOf(measured),
      'Hand edit, ms': editMilliseconds('roster', tables, plan.tables),
    });
  }
  printTable(rows);
}
