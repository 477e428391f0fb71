import { parse, resolve } from 'node:path';
import { distancesOf } from '../../solver-core/plans/bounds.ts';
import { formatFigure, formatGap } from '../../solver-core/plans/format.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import { figuresOf } from '../../solver-core/plans/judge.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { JudgedPlan, Result } from '../../solver-core/plans/result.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import { isError, Refusal } from '../../solver-core/tables/findings.ts';
import { solveOnCores } from '../jobs/lanes.ts';
import { required, runLoop } from '../jobs/loop.ts';
import type { StartWorker } from '../jobs/protocol.ts';
import { readInput } from '../workbook/read.ts';
import type { ReadOptions } from '../workbook/read.ts';
import { english, printFindings, printJson, withMessages } from './output.ts';
import { writeWorkbook } from './write.ts';

export interface SolveFlags extends ReadOptions {
  readonly method: string;
  readonly timeLimit: number;
  readonly gap?: number;
  readonly seed: number;
  readonly out?: string;
  readonly language: Language;
  readonly json?: boolean;
}

function lineOf(planner: ScenarioType, plan: JudgedPlan, result: Result): string {
  const figures = Object.entries(plan.objectives).map(
    ([name, value]) => `${name} ${formatFigure(value, planner.figures[name].format)}`,
  );
  // A forecast has no optimum. Its past error is among the notes.
  if (isOutbreak({ planner: planner.id })) return figures.join(', ');
  const [distance] = distancesOf(planner, figuresOf(plan), result.bounds);
  return `${figures.join(', ')} (${distance ? `gap ${formatGap(distance.gap)}` : 'no bound known'})`;
}

export async function solveCommand(
  startWorker: StartWorker,
  planner: ScenarioType,
  input: string,
  flags: SolveFlags,
): Promise<void> {
  const started = performance.now();
  const elapsed = (): number => Math.round(performance.now() - started) / 1000;
  const { tables, findings: warnings } = await readInput(planner, input, flags);
  if (warnings.some(isError)) throw new Refusal(warnings);
  const { method, seed } = flags;
  const showProgress = (result: Result): void => {
    const best = result.plans.length > 0 ? lineOf(planner, result.plans[0], result) : '';
    process.stderr.write(`\r\u001b[K${`${elapsed().toFixed(1)} s  ${best}`.slice(0, process.stderr.columns - 1)}`);
  };
  const result = await solveOnCores(
    startWorker,
    { planner: planner.id, tables, method, seed, effort: { seconds: flags.timeLimit } },
    { gapPercent: flags.gap, onProgress: process.stderr.isTTY ? showProgress : undefined },
  );
  if (process.stderr.isTTY) process.stderr.write('\r\u001b[K');
  const seconds = elapsed();
  const chosen = firstShown(planner, result.plans);

  const scenarioName = parse(resolve(input)).name;
  if (flags.out && isOutbreak({ planner: planner.id })) {
    const { overview } = required(await runLoop(startWorker, { tables, wants: { survey: true } }), 'survey');
    const figures = { record: tables, forecast: chosen.tables };
    await writeWorkbook(flags.out, {
      kind: 'briefing',
      language: flags.language,
      title: scenarioName,
      overview,
      plans: [],
      figures,
    });
  } else if (flags.out) {
    const run = { method, seed, bounds: result.bounds, notes: result.notes, isEdited: false, hasLocks: false };
    const dossier = {
      planner: planner.id,
      language: flags.language,
      scenarioName,
      inputs: tables,
      plan: chosen.tables,
      run,
    };
    await writeWorkbook(flags.out, { kind: 'plan', dossier });
  }
  if (flags.json) {
    const plans = result.plans.map((plan) => ({
      objectives: plan.objectives,
      indicators: plan.indicators,
      distances: distancesOf(planner, figuresOf(plan), result.bounds),
      findings: withMessages(plan.findings, planner),
      tables: plan.tables,
    }));
    const notes = result.notes.map((note) => ({ ...note, message: english.say(note) }));
    const findings = withMessages(warnings, planner);
    return printJson({ planner: planner.id, method, status: result.status, seconds, seed, findings, notes, plans });
  }
  printFindings([...warnings, ...chosen.findings], planner);
  const lines = [
    english.say(chosen.summary),
    ...result.notes.map(english.say),
    `${planner.id}, ${method}: ${result.status} in ${seconds.toFixed(1)} s`,
    ...result.plans.map((plan) => `${plan === chosen ? '*' : ' '} ${lineOf(planner, plan, result)}`),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}
