import type { ReportBlock, Words } from '../../plans/report.ts';
import type { Cell, Column, Language, Row, Tables, Text } from '../../tables/declare.ts';
import type { Message } from '../../tables/findings.ts';
import type { Commitment, Consignment, Tracked } from './consignments.ts';

/** Something that a planner cannot be asked to know. It is assumed and shown, and she may change it. */
export interface Choice extends Column {
  readonly default: Cell;
}

/** A plan with the tables that it was made for. */
export interface Planned {
  readonly inputs: Tables;
  readonly plan: Tables;
}

export interface FeedInput {
  /** The source's tables. */
  readonly tables: Tables;
  /** The source's plan, for a feed that `usesPlan`. */
  readonly plan?: Tables;
  /** One of the feed's `subjects`. */
  readonly subject?: string;
  /** With defaults filled in. */
  readonly choices: Row;
  /** Of the names that the feed makes up. */
  readonly language: Language;
  /** The fed scenario as it stands, with what the planner brought to it. */
  readonly own: Tables;
  /** The fed scenario's latest approved plan. */
  readonly approved?: Planned;
  /** What the approved plans of this source have set in motion. */
  readonly commitments: readonly Commitment[];
}

export interface Fed {
  readonly tables: Tables;
  /** The date of the latest report behind them. */
  readonly asOf?: string;
  /** The new plan keeps the approved plan's decisions before this date, and stays close to the rest. */
  readonly keepsBefore?: string;
}

/** A pure function from one scenario, and perhaps its plan, to the tables of another. */
export interface Feed {
  /** Stored with each fed scenario, so it never changes. */
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** What the fed plan is called. */
  readonly name: Text;
  /** Made unasked, wherever the data allows. The others are added by hand. */
  readonly isStandard?: true;
  readonly usesPlan?: true;
  /** Each approved plan adds to the earlier ones, which stay in force. */
  readonly accumulates?: true;
  readonly choices: Readonly<Record<string, Choice>>;

  /** Where a fed scenario is about one of several things, such as a hospital: their names. */
  subjects?(tables: Tables): string[];
  /** Why the source's data allows no such plan. */
  obstacle?(tables: Tables, plan?: Tables): Message | undefined;
  /** What the planner has yet to bring to the fed scenario. */
  lacks?(own: Tables): Message | undefined;
  give(input: FeedInput): Fed;
  /** What a plan sets in motion once it is approved. `replacedOn` is the date of the next approved plan. */
  consignments?(approved: Planned, asOf: string, replacedOn?: string): Consignment[];
  /** What a plan asks of a director, the most important first. */
  actions?(planned: Planned): Message[];
}

/** A cell of the source that takes the place of an assumption once it is typed. */
export interface Overrider {
  readonly table: string;
  /** The key of its row, which may not exist yet. */
  readonly where: Row;
  readonly column: string;
}

/** Something about the source that all its feeds rest on. */
export interface Assumption {
  readonly what: Message;
  readonly origin: Message;
  readonly cells: readonly Overrider[];
  /** Nothing could be assumed, so something goes unplanned until it is answered. */
  readonly isQuestion?: true;
}

/** A planner whose dated reports feed others, and tell what became of their approved plans. */
export interface Source {
  /** The date of its latest report. */
  today(tables: Tables): string;
  /** Who has reported. */
  senders(tables: Tables): string[];
  /** Those who get a workbook of their own, each with what the source has to tell them. */
  outlooks(tables: Tables, words: Words): Map<string, ReportBlock[]>;
  track(tables: Tables, commitments: readonly Commitment[]): Tracked[];
  /** Its tables with what is on the way counted in, for its own forecasts. */
  including(tables: Tables, tracked: readonly Tracked[]): Tables;
  assumptions(tables: Tables, commitments: readonly Commitment[]): Assumption[];
}

export const withDefaults = ({ choices }: Feed, chosen: Row): Row =>
  Object.fromEntries(Object.entries(choices).map(([name, choice]) => [name, chosen[name] ?? choice.default]));
