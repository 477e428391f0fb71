import { clamp } from '../search/numbers.ts';
import { Random } from '../search/random.ts';
import { StopRule } from '../search/stop.ts';
import type { Effort } from '../search/stop.ts';
import type { Tables } from '../tables/declare.ts';
import { error, isError, message, Refusal } from '../tables/findings.ts';
import { changesBetween } from './changes.ts';
import { DEFAULT_STRENGTH, isEverythingLocked, isLocked } from './guidance.ts';
import type { Guidance } from './guidance.ts';
import { judgePlan, requireCase } from './judge.ts';
import type { Case } from './judge.ts';
import { DEFAULT_SEED } from './method.ts';
import type { Lane, Methods, Outcome } from './method.ts';
import type { Planner } from './planner.ts';
import { currentGuidance } from './replan.ts';
import { bestPlans } from './result.ts';
import type { JudgedPlan, Result } from './result.ts';

const PUBLISH_EVERY_MS = 700;
/** A search blocks its process, which hears that it should hurry only when the search pauses. */
const LISTEN_EVERY_MS = 100;
/** What a hurried lane takes to finish. */
const WRAP_UP_SECONDS = 0.3;

export interface SolveRequest {
  readonly planner: string;
  readonly tables: Tables;
  readonly effort: Effort;
  readonly method?: string;
  readonly seed?: number;
  readonly parameters?: Readonly<Record<string, number>>;
  /** `inputs` are the tables that the earlier plan was made for. */
  readonly guidance?: Guidance & { readonly inputs?: Tables };
  readonly lane?: Lane;
  /** When the time began to run, as `Date.now()`, if that was before this process had started. */
  readonly askedAt?: number;
}

function judgeOutcome(planner: Planner, ready: Case, outcome: Outcome, guidance?: Guidance): Result {
  const plans = outcome.plans.map((raw): JudgedPlan => {
    const { tables, findings, evaluation } = judgePlan(planner, ready, raw);
    if (!evaluation || findings.some(isError))
      throw new Refusal(
        error(guidance?.locks.length ? 'solve:locksConflict' : 'solve:brokenPlan'),
        findings.filter(isError),
      );
    const moved = guidance?.locks.length ? changesBetween(planner.decisions, guidance.plan, tables) : [];
    const broken = moved.find(({ table, before, after }) =>
      [before, after].some((row) => row && isLocked(planner.decisions, guidance?.locks ?? [], table, row)),
    );
    if (broken) {
      const decision = Object.values(broken.before ?? broken.after ?? {}).map(String);
      throw new Refusal(error('solve:lockNotKept', { decision }, { table: broken.table }));
    }
    const { details, ...verdict } = evaluation;
    return { ...verdict, tables };
  });
  return {
    status: outcome.proven ? 'optimal' : 'feasible',
    plans: bestPlans(planner, plans),
    bounds: (outcome.bounds ?? []).filter((bound) => Number.isFinite(bound.value)),
    notes: outcome.notes ?? [],
    extras: outcome.extras ?? {},
  };
}

/** Why the earlier plan stands as it is, if it does. */
function reasonToKeep(planner: Planner, ready: Case, request: SolveRequest, guidance: Guidance): string | undefined {
  if (isEverythingLocked(planner.decisions, guidance.locks)) return 'solve:everythingLocked';
  const inputs = request.guidance?.inputs;
  // A re-plan answers a change in the data; a plan that people already work to is not reshuffled without one.
  const isUnchanged = inputs !== undefined && JSON.stringify(inputs) === JSON.stringify(request.tables);
  const stands =
    guidance.strength >= DEFAULT_STRENGTH &&
    isUnchanged &&
    !judgePlan(planner, ready, guidance.plan).findings.some(isError);
  return stands ? 'solve:nothingChanged' : undefined;
}

/** A slow start comes out of the time, but never takes more than half of it. */
function effortLeft({ effort, askedAt = Date.now() }: SolveRequest): Effort {
  const { seconds } = effort;
  return { ...effort, seconds: seconds && clamp(seconds - (Date.now() - askedAt) / 1000, seconds / 2, seconds) };
}

/** Runs one lane of one method. Every plan that it publishes or returns has passed `evaluate`. */
export async function solveWith(
  planner: Planner,
  methods: Methods,
  request: SolveRequest,
  onProgress?: (result: Result) => Promise<void>,
  hurry?: AbortSignal,
): Promise<Result> {
  const stop = new StopRule(effortLeft(request));
  hurry?.addEventListener('abort', () => stop.hurry(WRAP_UP_SECONDS));
  const { method = 'auto', seed = DEFAULT_SEED, lane = { index: 0, count: 1 } } = request;
  if (!Object.hasOwn(planner.methods, method))
    throw new Refusal(error('solve:unknownMethod', { method, methods: Object.keys(planner.methods) }));
  if (request.guidance && method !== 'auto') throw new Refusal(error('solve:takesNoLocks', { method }));
  const ready = requireCase(planner, request.tables);
  const guidance = request.guidance && currentGuidance(planner, ready, request.guidance);
  const judged = (outcome: Outcome): Result => judgeOutcome(planner, ready, outcome, guidance);
  const reason = guidance && reasonToKeep(planner, ready, request, guidance);
  if (guidance && reason) return judged({ plans: [guidance.plan], notes: [message(reason)] });

  let dueAt = 0;
  const publish = async (outcome: Outcome): Promise<void> => {
    if (!onProgress) return;
    const started = performance.now();
    await onProgress(judged(outcome));
    // Judging a large front takes a while; keep that to a small share of the run.
    dueAt = performance.now() + Math.max(PUBLISH_EVERY_MS, 15 * (performance.now() - started));
  };
  let listenedAt = -Infinity;
  const listen = async (): Promise<void> => {
    if (!hurry || hurry.aborted || performance.now() < listenedAt + LISTEN_EVERY_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    listenedAt = performance.now();
  };
  const declared = Object.entries(planner.methods[method].parameters ?? {});
  const outcome = await methods[method](ready.problem, {
    random: new Random(seed + 7919 * lane.index),
    stop,
    lane,
    parameters: Object.fromEntries(
      declared.map(([name, column]) => [name, request.parameters?.[name] ?? column.default]),
    ),
    guidance,
    publish,
    publishIfDue: async (outcomeNow) => {
      if (onProgress && performance.now() >= dueAt) await publish(outcomeNow());
      else await listen();
    },
  });
  return judged(outcome);
}
