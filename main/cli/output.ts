import { describeFinding, words } from '../../resources/words.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';

/** The command line speaks English, as its JSON does. */
export const english = words.en;

export const withMessages = (findings: readonly Finding[], planner?: ScenarioType): (Finding & { message: string })[] =>
  findings.map((finding) => ({ ...finding, message: describeFinding(english, finding, planner) }));

export function printFindings(findings: readonly Finding[], planner?: ScenarioType): void {
  for (const { severity, message } of withMessages(findings, planner))
    process.stderr.write(`${severity}: ${message}\n`);
}

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);
