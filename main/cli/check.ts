import { formatFigure } from '../../solver-core/plans/format.ts';
import { judgePlan, requireCase } from '../../solver-core/plans/judge.ts';
import type { Evaluation, ScenarioType } from '../../solver-core/plans/planner.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { readInput, readPlan } from '../workbook/read.ts';
import type { ReadOptions } from '../workbook/read.ts';
import { english, printFindings, printJson, withMessages } from './output.ts';

export interface CheckFlags extends ReadOptions {
  readonly plan?: string;
  readonly json?: boolean;
}

interface CheckedPlan {
  readonly tables: Tables;
  readonly findings: readonly Finding[];
  readonly evaluation?: Evaluation;
}

async function checkPlan(
  planner: ScenarioType,
  inputs: Tables,
  path: string,
  options: ReadOptions,
): Promise<CheckedPlan> {
  const read = await readPlan(planner, path, { ...options, known: inputs });
  if (read.findings.some(isError)) return read;
  const { tables, findings, evaluation } = judgePlan(planner, requireCase(planner, inputs), read.tables);
  return { tables, findings: [...read.findings, ...read.locate(findings)], evaluation };
}

function summaryOf(
  planner: ScenarioType,
  tables: Tables,
  findings: readonly Finding[],
  evaluation?: Evaluation,
): string[] {
  const errors = findings.filter(isError).length;
  const figures = Object.entries(evaluation?.objectives ?? {}).map(
    ([name, value]) => `${name} ${formatFigure(value, planner.figures[name].format)}`,
  );
  return [
    ...Object.entries(tables).map(([name, rows]) => `${name}: ${english.t('import:rows', { count: rows.length })}`),
    ...(evaluation ? [english.say(evaluation.summary), figures.join(', ')] : []),
    `${english.t('import:errors', { count: errors })}, ${english.t('import:warnings', { count: findings.length - errors })}`,
  ];
}

export async function checkCommand(planner: ScenarioType, input: string, flags: CheckFlags): Promise<void> {
  const { tables, findings: ofInput } = await readInput(planner, input, flags);
  const plan = flags.plan && !ofInput.some(isError) ? await checkPlan(planner, tables, flags.plan, flags) : undefined;
  const findings = [...ofInput, ...(plan?.findings ?? [])];
  if (findings.some(isError)) process.exitCode = 1;
  if (flags.json) {
    const { objectives, indicators } = plan?.evaluation ?? {};
    return printJson({ findings: withMessages(findings, planner), tables, objectives, indicators, plan: plan?.tables });
  }
  printFindings(findings, planner);
  process.stdout.write(`${summaryOf(planner, tables, findings, plan?.evaluation).join('\n')}\n`);
}
