// A fed plan in brief, for its card, the briefing and the command line.
import type { Verdict } from '../plans/result.ts';
import type { Text } from '../tables/declare.ts';
import { message } from '../tables/findings.ts';
import type { Message } from '../tables/findings.ts';
import { commitmentsOf } from './feeds/feed.ts';
import type { AnyFeed, Basis, Planned } from './feeds/feed.ts';
import type { Supposition } from './record/problem.ts';
import type { Overview } from './situation/overview.ts';
import { supposedMessages } from './wording.ts';

/** `none`: not made yet. `waiting`: the data does not allow it, and `summary` says why. */
export type PlanState = 'none' | 'waiting' | 'stale' | 'failed' | 'draft' | 'approved';

export interface PlanDigest {
  readonly feed: string;
  readonly planner: string;
  readonly name: Text;
  /** The hospital, where the plan is about one. */
  readonly subject?: string;
  readonly state: PlanState;
  /** The latest approval's. */
  readonly number?: string;
  /** The plan in one sentence. A stale plan has none. */
  readonly summary?: Message;
  /** What to open, send and order today, the most important first. */
  readonly actions: readonly Message[];
  /** What is pencilled in for later days. */
  readonly outlook: readonly Message[];
  /** What was approved today, whatever has become of the plan since. A draft beside it adds to it, unless it `replaces` it. */
  readonly decided?: {
    readonly numbers: readonly string[];
    /** Those of them that rest on a supposition. */
    readonly supposed: readonly string[];
    readonly actions: readonly Message[];
    /** What `actions` leave out. */
    readonly dropped: readonly Message[];
  };
  readonly replaces?: string;
  /** What the plan or any of today's approvals supposes. */
  readonly supposed: readonly Message[];
  /** Whether the plan itself does. */
  readonly isSupposed?: boolean;
  readonly cautions: readonly Message[];
}

export interface MadePlan {
  readonly planned: Planned;
  readonly verdict: Verdict;
  readonly basis: Basis;
  /** Its approval's. */
  readonly number?: string;
  /** The approval that it would take the place of, because it was made without counting that one. */
  readonly replaces?: string;
}

export interface PlanFacts {
  readonly feed: AnyFeed;
  readonly subject?: string;
  /** The plan for today's data, or else why there is none. */
  readonly plan: MadePlan | { readonly state: Exclude<PlanState, 'draft' | 'approved'>; readonly reason?: Message };
  /** Today's approvals that are in force, the earliest first. */
  readonly approvals?: readonly {
    readonly number: string;
    readonly supposed?: Supposition;
    readonly planned: () => Planned;
  }[];
}

export function digestOf({ feed, subject, plan, approvals = [] }: PlanFacts, overview?: Overview): PlanDigest {
  const { deciding } = feed;
  const numbers = approvals.map(({ number }) => number);
  const { decided: actions = [], dropped = [] } = overview?.feeds[feed.id] ?? {};
  const supposed = approvals.flatMap((each) => (each.supposed ? each.number : []));
  const decided = numbers.length > 0 ? { numbers, supposed, actions, dropped } : undefined;
  const supposing = (own?: Supposition): Message[] => {
    const all = [...approvals.map(({ supposed }) => supposed), own].flatMap(supposedMessages);
    return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  };
  const about = { feed: feed.id, planner: feed.to, name: feed.name, subject, decided, number: numbers.at(-1) };
  if ('state' in plan)
    return {
      ...about,
      state: plan.state,
      summary: plan.reason,
      actions: [],
      outlook: [],
      supposed: supposing(),
      cautions: dropped,
    };
  const { planned, verdict, basis } = plan;
  const lines = commitmentsOf(feed, plan);
  // An amendment that adds nothing needs no signature.
  const isSigned = plan.number !== undefined || (decided !== undefined && !plan.replaces && lines.length === 0);
  // The papers that go out are those of the approved plan.
  const sent = (isSigned && plan.number === undefined ? approvals.at(-1)?.planned() : undefined) ?? planned;
  const isLeftBehind = supposed.length > 0 && !basis.supposed;
  return {
    ...about,
    state: isSigned ? 'approved' : 'draft',
    number: plan.number ?? about.number,
    replaces: plan.replaces,
    summary: deciding?.summary?.(plan, overview?.bridge) ?? verdict.summary,
    actions: (isSigned ? decided?.actions : undefined) ?? deciding?.actions(lines) ?? [],
    outlook: deciding?.outlook?.(planned) ?? [],
    supposed: [
      ...supposing(basis.supposed),
      ...(isLeftBehind ? [message('response:caution.supposedOnly', { numbers: supposed })] : []),
    ],
    isSupposed: basis.supposed !== undefined,
    cautions: [...dropped, ...(deciding?.cautions?.(sent) ?? []), ...(basis.cautions ?? [])],
  };
}
