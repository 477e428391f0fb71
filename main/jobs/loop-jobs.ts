// The loop's jobs. A long record and its ledger reach them packed, so that the workstation spends no time on their rows.
import type { Fed, FeedRequest, SourcePlan } from '../../solver-core/loop/feeds/feed.ts';
import type { Feeding, FeedOrder } from '../../solver-core/loop/feeds/feeding.ts';
import type { LedgerEvent } from '../../solver-core/loop/ledger/events.ts';
import type { TrackedLine } from '../../solver-core/loop/ledger/lines.ts';
import type { LineQuery } from '../../solver-core/loop/ledger/search.ts';
import type { Projection } from '../../solver-core/loop/projection/projection.ts';
import { supposing } from '../../solver-core/loop/record/problem.ts';
import type { Supposition } from '../../solver-core/loop/record/problem.ts';
import type { Overview, Survey } from '../../solver-core/loop/situation/overview.ts';
import type { Checkpoint, LoopState } from '../../solver-core/loop/state.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import { dateOfDay } from '../../solver-core/tables/calendar.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { pack, unpack } from '../store/encoding.ts';

export interface LoopOrder {
  readonly tables: Tables;
  /** More tables, as packed pages of rows. */
  readonly pages?: Readonly<Record<string, readonly Uint8Array[]>>;
  readonly events?: readonly Uint8Array[];
  readonly checkpoint?: Uint8Array;
  readonly supplierDays?: number;
  readonly suppose?: Supposition;
  /** What is wanted of the morning. */
  readonly wants: {
    readonly survey?: true;
    readonly feeds?: readonly FeedOrder[];
    readonly lines?: LineQuery & { readonly most?: number };
    readonly forecast?: true;
  };
}

export interface PackedSurvey {
  readonly overview: Overview;
  /** Each a `PlaceSituation`, by name. */
  readonly places: ReadonlyMap<string, Uint8Array>;
  readonly openLines: Uint8Array;
}

export interface FoundLines {
  readonly lines: readonly TrackedLine[];
  /** How many there are, where only the first are given. */
  readonly total: number;
}

/** All but the findings are absent while the record has errors. */
export interface LoopAnswer {
  readonly findings: readonly Finding[];
  readonly survey?: PackedSurvey;
  readonly feedings?: readonly Feeding[];
  readonly found?: FoundLines;
  readonly forecast?: Result;
  readonly checkpoint?: { readonly through: string; readonly packed: Uint8Array };
}

function stateIn({ tables, pages = {}, events = [], checkpoint, supplierDays, suppose }: LoopOrder): LoopState {
  const paged = Object.entries(pages).map(
    ([name, own]) => [name, own.flatMap((bytes) => unpack<Row[]>(bytes))] as const,
  );
  return {
    record: { ...(suppose ? supposing(tables, suppose) : tables), ...Object.fromEntries(paged) },
    events: events.map((bytes) => unpack<LedgerEvent>(bytes)),
    checkpoint: checkpoint && unpack<Checkpoint>(checkpoint),
    supplierDays,
  };
}

async function packedSurvey(projection: Projection): Promise<PackedSurvey> {
  const { overview, places, openLines } = (await import('../../solver-core/loop/situation/overview.ts')).surveyOf(
    projection,
  );
  return { overview, places: new Map(places.map((place) => [place.name, pack(place)])), openLines: pack(openLines) };
}

export const unpackSurvey = ({ overview, places, openLines }: PackedSurvey): Survey => ({
  overview,
  places: [...places.values()].map((bytes) => unpack(bytes)),
  openLines: unpack(openLines),
});

async function foundLines(
  { lines, problem }: Projection,
  query: NonNullable<LoopOrder['wants']['lines']>,
): Promise<FoundLines> {
  const found = (await import('../../solver-core/loop/ledger/search.ts')).findLines(
    lines,
    dateOfDay(problem.today),
    query,
  );
  return { lines: found.slice(0, query.most), total: found.length };
}

export const loopJobs = {
  /** Null if the checkpoint will not do. */
  loop: async (order: LoopOrder): Promise<LoopAnswer | null> => {
    const { morningOf } = await import('../../solver-core/loop/state.ts');
    const state = stateIn(order);
    const morning = morningOf(state);
    if (!morning) return null;
    const { findings, projection, checkpoint } = morning;
    if (!projection) return { findings };
    const { survey, feeds, lines, forecast } = order.wants;
    return {
      findings,
      survey: survey && (await packedSurvey(projection)),
      feedings: feeds && (await import('../../solver-core/loop/feeds/feeding.ts')).feedAll(state, projection, feeds),
      found: lines && (await foundLines(projection, lines)),
      forecast: forecast && (await import('../../solver-core/loop/forecast/result.ts')).forecastResult(projection),
      checkpoint: checkpoint && { through: checkpoint.through, packed: pack(checkpoint) },
    };
  },

  feedFromPlan: async (order: { feed: string; source: SourcePlan; request: FeedRequest }): Promise<Fed> => {
    const { feedAmong, give, planFeeds } = await import('../../solver-core/loop/feeds/index.ts');
    return give(feedAmong(planFeeds, order.feed), order.source, order.request);
  },
};
