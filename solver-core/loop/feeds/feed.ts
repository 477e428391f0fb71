import type { Verdict } from '../../plans/result.ts';
import type { Cell, Column, Language, Row, Tables, Text } from '../../tables/declare.ts';
import type { Message } from '../../tables/findings.ts';
import type { Commitment } from '../ledger/lines.ts';
import type { Projection } from '../projection/projection.ts';
import type { Supposition } from '../record/problem.ts';

/** Something that a planner cannot be asked to know. It is assumed and shown, and she may change it. */
export interface Choice extends Column {
  readonly default: Cell;
}

/** A plan with the tables that it was made for. */
export interface Planned {
  readonly inputs: Tables;
  readonly plan: Tables;
}

/** What the fed scenario brings. */
export interface FeedRequest {
  /** One of the feed's `subjects`. */
  readonly subject?: string;
  /** With defaults filled in. */
  readonly choices: Row;
  /** Of the names that the feed makes up. */
  readonly language: Language;
  /** Its tables as they stand. */
  readonly own: Tables;
  /** Its latest approved plan. */
  readonly approved?: Planned;
}

/** What a fed plan rests on, beyond its tables. It stays with the plan, on its card, its approval and its papers. */
export interface Basis {
  /** The date of the latest report. */
  readonly asOf?: string;
  readonly supposed?: Supposition;
  /** What is unknown or only estimated. */
  readonly cautions?: readonly Message[];
  readonly deliveryDays?: number;
  /** The days that its needs are for. */
  readonly coverDays?: number;
  /** The lines that the plan did without, because they could not be sent. */
  readonly unsendable?: readonly string[];
  /** By place: the date of a stock report that is later than `asOf`. */
  readonly countedAhead?: Readonly<Record<string, string>>;
}

export interface Fed {
  readonly tables: Tables;
  readonly basis: Basis;
  /** The new plan keeps the approved plan's decisions before this date, and stays close to the rest. */
  readonly keepsBefore?: string;
}

/** How a feed's plans enter the ledger. Each approved plan adds to the earlier ones, which stay in force. */
export interface Deciding {
  readonly kind: Commitment['kind'];
  /** What a plan has done on its own day. `fed` are its inputs before any hand change. */
  commitments(planned: Planned, basis: Basis & { readonly asOf: string }, fed?: Tables): Commitment[];
  /** What they ask of a director, the most important first. */
  actions(commitments: readonly Commitment[]): Message[];
  /** What a plan pencils in for later days. None of it is decided. */
  outlook?(planned: Planned): Message[];
  /** What a plan relies on, and no approval brings about. */
  cautions?(planned: Planned): Message[];
  /** The plan without what it pencils in, where that can be told row by row. */
  firm?(planned: Planned): Tables;
  /** In place of the planner's own sentence, which takes the outlook for decided. */
  summary?(
    made: { readonly verdict: Verdict; readonly planned: Planned; readonly basis: Basis },
    bridge?: Message,
  ): Message;
}

/** A pure function from the outbreak's projection, or from another plan, to a planner's tables. */
export interface Feed<Source> {
  /** Stored with each fed scenario, so it never changes. */
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** What the fed plan is called. */
  readonly name: Text;
  readonly choices: Readonly<Record<string, Choice>>;
  /** A feed that has this is made unasked, wherever the data allows. The others are added by hand. */
  readonly deciding?: Deciding;

  /** Where a fed scenario is about one of several things, such as a hospital: their names. */
  readonly subjects?: (source: Source) => string[];
  /** Why the source's data allows no such plan. */
  readonly obstacle?: (source: Source) => Message | undefined;
  /** What the planner has yet to bring to the fed scenario. */
  readonly lacks?: (own: Tables) => Message | undefined;
  readonly give: (source: Source, request: FeedRequest) => Fed;
}

export type OutbreakFeed = Feed<Projection>;

/** Another fed or typed scenario, with its plan once it has one. */
export interface SourcePlan {
  readonly inputs: Tables;
  readonly plan?: Tables;
}

export type PlanFeed = Feed<SourcePlan>;

/** What is known of a feed without running it. */
export type AnyFeed = Feed<never>;

export const withDefaults = ({ choices }: AnyFeed, chosen: Row): Row =>
  Object.fromEntries(Object.entries(choices).map(([name, choice]) => [name, chosen[name] ?? choice.default]));

/** What an approval of this plan puts in the ledger, each line with what the plan rested on. */
export function commitmentsOf(
  { deciding }: Pick<AnyFeed, 'deciding'>,
  { planned, basis }: { readonly planned: Planned; readonly basis: Basis },
  fed?: Tables,
): Commitment[] {
  const { asOf, supposed, countedAhead = {} } = basis;
  if (!deciding || asOf === undefined) return [];
  const counted = new Map<string | undefined, string>(Object.entries(countedAhead));
  return deciding.commitments(planned, { ...basis, asOf }, fed).map((line) => ({
    ...line,
    giverCounted: counted.get(line.from),
    receiverCounted: counted.get(line.to),
    isSupposed: supposed && true,
  }));
}

/** A choice of a whole number of days. */
export const daysChoice = (zh: string, usual: number, help: Text, min = 1): Choice => ({
  type: 'integer',
  zh,
  unit: { en: 'days', zh: '天' },
  default: usual,
  min,
  max: 120,
  help,
});
