import { mkdir } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import type { PlanDigest } from '../../solver-core/loop/feeds/digest.ts';
import { withDefaults } from '../../solver-core/loop/feeds/feed.ts';
import type { Feed } from '../../solver-core/loop/feeds/feed.ts';
import { give, standardFeedsFrom } from '../../solver-core/loop/feeds/index.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import { DEFAULT_GAP_PERCENT } from '../../solver-core/plans/good-enough.ts';
import { DEFAULT_SEED } from '../../solver-core/plans/method.ts';
import type { Figures, Planner } from '../../solver-core/plans/planner.ts';
import type { Language, Tables } from '../../solver-core/tables/declare.ts';
import { findingsOf, isError, Refusal } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { explainWriteFailure } from '../files/atomic.ts';
import { solveOnCores } from '../jobs/lanes.ts';
import type { StartWorker } from '../jobs/protocol.ts';
import { readInput } from '../workbook/read.ts';
import type { ReadOptions } from '../workbook/read.ts';
import { english, printFindings, printJson, withMessages } from './output.ts';
import { writeWorkbook } from './write.ts';

export interface RespondFlags extends ReadOptions {
  readonly out: string;
  /** For all the plans together. */
  readonly timeLimit: number;
  readonly language: Language;
  readonly json?: boolean;
}

interface Outcome extends PlanDigest {
  readonly file?: string;
  readonly objectives?: Figures;
  readonly findings: readonly Finding[];
}

interface Errand extends RespondFlags {
  readonly startWorker: StartWorker;
  readonly tables: Tables;
  readonly title: string;
}

const BRIEFING = 'briefing';
const fileIn = (folder: string, name: string): string => join(folder, `${name}.xlsx`);

/** Every file that the command may write. */
export const targetsIn = (folder: string, source: Planner): string[] =>
  [BRIEFING, ...standardFeedsFrom(source.id).map(({ to }) => to)].map((name) => fileIn(folder, name));

async function planFor(
  feed: Feed,
  seconds: number,
  { startWorker, tables, title, language, out }: Errand,
): Promise<Omit<Outcome, 'planner' | 'name'>> {
  const obstacle = feed.obstacle?.(tables);
  if (obstacle) return { state: 'waiting', summary: obstacle, actions: [], findings: [] };
  const { to: planner } = feed;
  const inputs = give(feed.id, { tables, language, choices: withDefaults(feed, {}), own: {}, commitments: [] }).tables;
  const request = { planner, tables: inputs, effort: { seconds } };
  const { plans, bounds, notes } = await solveOnCores(startWorker, request, { gapPercent: DEFAULT_GAP_PERCENT });
  const { tables: plan, summary, objectives, findings } = firstShown(plannerNamed(planner), plans);
  const run = { method: 'auto', seed: DEFAULT_SEED, bounds, notes, isEdited: false, hasLocks: false };
  const [file, scenarioName] = [fileIn(out, planner), `${feed.name[language]} · ${title}`];
  await writeWorkbook(file, { kind: 'plan', dossier: { planner, language, scenarioName, inputs, plan, run } });
  return { state: 'draft', summary, actions: feed.actions?.({ inputs, plan }) ?? [], file, objectives, findings };
}

/** A plan that fails leaves the others whole. Time that one does not use goes to the next. */
async function planAll(feeds: readonly Feed[], errand: Errand): Promise<Outcome[]> {
  const deadline = performance.now() + 1000 * errand.timeLimit;
  const outcomes: Outcome[] = [];
  for (const feed of feeds) {
    const share = (deadline - performance.now()) / 1000 / (feeds.length - outcomes.length);
    const outcome = await planFor(feed, Math.max(share, errand.timeLimit / feeds.length), errand).catch(
      (thrown: unknown) => ({ state: 'failed' as const, actions: [], findings: findingsOf(thrown) }),
    );
    outcomes.push({ planner: feed.to, name: feed.name, ...outcome });
  }
  return outcomes;
}

export async function respondCommand(
  startWorker: StartWorker,
  source: Planner,
  input: string,
  flags: RespondFlags,
): Promise<void> {
  const started = performance.now();
  const { tables, findings } = await readInput(source, input, flags);
  if (findings.some(isError)) throw new Refusal(findings);
  const { out, language } = flags;
  await mkdir(out, { recursive: true }).catch((thrown: unknown) => Promise.reject(explainWriteFailure(thrown, out)));
  const title = parse(resolve(input)).name;
  const outcomes = await planAll(standardFeedsFrom(source.id), { ...flags, startWorker, tables, title });
  const briefing = fileIn(out, BRIEFING);
  const digest = { plans: outcomes, underway: [] };
  await writeWorkbook(briefing, { kind: 'briefing', planner: source.id, language, title, tables, digest });
  if (outcomes.some(({ state }) => state === 'failed')) process.exitCode = 1;

  const plans = outcomes.map(({ planner, state, file, objectives, summary, actions, findings: own }) => ({
    planner,
    state,
    file,
    objectives,
    summary: summary && english.say(summary),
    actions: actions.map(english.say),
    findings: withMessages(own, plannerNamed(planner)),
  }));
  const seconds = Math.round(performance.now() - started) / 1000;
  if (flags.json) return printJson({ seconds, findings: withMessages(findings, source), briefing, plans });
  printFindings(findings, source);
  for (const { planner, findings: own } of outcomes) printFindings(own, plannerNamed(planner));
  const lines = plans.map(({ planner, file, summary = 'It failed.', actions }) =>
    [file ?? `No ${planner} plan`, ...actions.slice(0, 1), summary].join('\n  '),
  );
  process.stdout.write(`${[briefing, ...lines].join('\n')}\n`);
}
