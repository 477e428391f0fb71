import { mkdir } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { decisionsOf } from '../../solver-core/loop/decisions.ts';
import { digestOf } from '../../solver-core/loop/digest.ts';
import type { MadePlan, PlanFacts } from '../../solver-core/loop/digest.ts';
import { commitmentsOf, withDefaults } from '../../solver-core/loop/feeds/feed.ts';
import type { AnyFeed, Fed } from '../../solver-core/loop/feeds/feed.ts';
import { standardFeeds } from '../../solver-core/loop/feeds/index.ts';
import { dayPapersOf } from '../../solver-core/loop/papers/plan-papers.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import { DEFAULT_GAP_PERCENT } from '../../solver-core/plans/good-enough.ts';
import { DEFAULT_SEED } from '../../solver-core/plans/method.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import { findingsOf, isError, Refusal } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { explainWriteFailure } from '../files/atomic.ts';
import { solveOnCores } from '../jobs/lanes.ts';
import { unpackSurvey } from '../jobs/loop-jobs.ts';
import { required, runLoop } from '../jobs/loop.ts';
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

interface Drafting extends RespondFlags {
  readonly startWorker: StartWorker;
  readonly title: string;
}

interface Outcome extends PlanFacts {
  readonly file?: string;
  readonly findings: readonly Finding[];
}

const BRIEFING = 'briefing';
const fileIn = (folder: string, name: string): string => join(folder, `${name}.xlsx`);

/** Every file that the command may write. */
export const targetsIn = (folder: string): string[] =>
  [BRIEFING, ...standardFeeds.map(({ to }) => to)].map((name) => fileIn(folder, name));

async function draft(
  feed: AnyFeed,
  { tables: inputs, basis }: Fed,
  seconds: number,
  { startWorker, title, language, out }: Drafting,
): Promise<Outcome> {
  const { to: planner } = feed;
  const request = { planner, tables: inputs, effort: { seconds } };
  const { plans, bounds, notes } = await solveOnCores(startWorker, request, { gapPercent: DEFAULT_GAP_PERCENT });
  const verdict = firstShown(plannerNamed(planner), plans);
  const made: MadePlan = { planned: { inputs, plan: verdict.tables }, verdict, basis };
  const run = { method: 'auto', seed: DEFAULT_SEED, bounds, notes, isEdited: false, hasLocks: false };
  const [file, scenarioName] = [fileIn(out, planner), `${feed.name[language]} · ${title}`];
  const dossier = { ...made.planned, planner, language, scenarioName, run, basis, day: dayPapersOf(feed, made) };
  await writeWorkbook(file, { kind: 'plan', dossier });
  return { feed, plan: made, file, findings: verdict.findings };
}

/** One morning of the loop with an empty ledger. */
export async function respondCommand(
  startWorker: StartWorker,
  outbreak: ScenarioType,
  input: string,
  flags: RespondFlags,
): Promise<void> {
  const started = performance.now();
  const { tables, findings } = await readInput(outbreak, input, flags);
  if (findings.some(isError)) throw new Refusal(findings);
  const { out, language, timeLimit } = flags;
  await mkdir(out, { recursive: true }).catch((thrown: unknown) => Promise.reject(explainWriteFailure(thrown, out)));
  const title = parse(resolve(input)).name;
  const feeds = standardFeeds.map((feed) => ({
    feed: feed.id,
    request: { choices: withDefaults(feed, {}), language, own: {} },
  }));
  const answer = await runLoop(startWorker, { tables, wants: { survey: true, feeds } });
  const survey = unpackSurvey(required(answer, 'survey'));
  const { overview } = survey;

  // A plan that fails leaves the others whole. Time that one does not use goes to the next.
  const deadline = performance.now() + 1000 * timeLimit;
  const outcomes: Outcome[] = [];
  for (const [at, feed] of standardFeeds.entries()) {
    const [feeding, reason] = [required(answer, 'feedings')[at], overview.feeds[feed.id]?.obstacle];
    const failed = (own: readonly Finding[]): Outcome => ({ feed, plan: { state: 'failed' }, findings: own });
    const seconds = Math.max((deadline - performance.now()) / 1000 / (feeds.length - at), timeLimit / feeds.length);
    if (reason) outcomes.push({ feed, plan: { state: 'waiting', reason }, findings: [] });
    else if ('failure' in feeding) outcomes.push(failed(feeding.failure));
    else
      outcomes.push(
        await draft(feed, feeding.fed, seconds, { ...flags, startWorker, title }).catch((thrown: unknown) =>
          failed(findingsOf(thrown)),
        ),
      );
  }
  const digests = outcomes.map((outcome) => digestOf(outcome, overview));
  const briefing = fileIn(out, BRIEFING);
  await writeWorkbook(briefing, { kind: 'briefing', language, title, overview, plans: digests });
  if (digests.some(({ state }) => state === 'failed')) process.exitCode = 1;

  const plans = outcomes.map(({ plan, file, findings: own }, at) => {
    const { planner, state, summary, actions, outlook, supposed, cautions } = digests[at];
    return {
      planner,
      state,
      file,
      objectives: 'verdict' in plan ? plan.verdict.objectives : undefined,
      summary: summary && english.say(summary),
      actions: [
        ...actions,
        ...(planner === 'orders' && file && overview.bridge ? [overview.bridge] : []),
        ...outlook,
      ].map(english.say),
      supposed: supposed.map(english.say).at(0),
      cautions: cautions.map(english.say),
      findings: withMessages(own, plannerNamed(planner)),
    };
  });
  const decisions = decisionsOf(
    survey,
    outcomes.flatMap(({ feed, plan }) => ('planned' in plan ? commitmentsOf(feed, plan) : [])),
  );
  const seconds = Math.round(performance.now() - started) / 1000;
  if (flags.json) return printJson({ seconds, findings: withMessages(findings, outbreak), briefing, plans, decisions });
  printFindings(findings, outbreak);
  for (const { feed, findings: own } of outcomes) printFindings(own, plannerNamed(feed.to));
  const lines = plans.map(({ planner, file, summary = 'It failed.', actions, supposed = [], cautions }) =>
    [file ?? `No ${planner} plan`, supposed, actions.slice(0, 1), summary, cautions].flat().join('\n  '),
  );
  process.stdout.write(`${[briefing, ...lines].join('\n')}\n`);
}
