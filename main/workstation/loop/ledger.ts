// Saves the ledger's events, and looks its lines up.
import { z } from 'zod';
import { commitmentsOf } from '../../../solver-core/loop/feeds/feed.ts';
import { feedNamed } from '../../../solver-core/loop/feeds/index.ts';
import { approvalEvent, markEvents } from '../../../solver-core/loop/ledger/events.ts';
import { isWithdrawal, latestMark, MARK_KINDS } from '../../../solver-core/loop/ledger/lines.ts';
import type { Line, Mark, TrackedLine } from '../../../solver-core/loop/ledger/lines.ts';
import { findLines, VIEWS } from '../../../solver-core/loop/ledger/search.ts';
import { earlierNames, wholeLedger } from '../../../solver-core/loop/state.ts';
import { groupBy } from '../../../solver-core/search/numbers.ts';
import { dateOfDay } from '../../../solver-core/tables/calendar.ts';
import { error, message, Refusal } from '../../../solver-core/tables/findings.ts';
import type { FoundLines } from '../../jobs/loop-jobs.ts';
import { required } from '../../jobs/loop.ts';
import { fingerprintOf, unpack } from '../../store/encoding.ts';
import type { Approval, Link } from '../../store/records.ts';
import * as shapes from '../../store/shapes.ts';
import type { Store } from '../../store/store.ts';
import { route } from '../route.ts';
import type { Context } from '../route.ts';
import { askLoop, surveyed } from './morning.ts';

/** More marks at once than this make one line of history. */
const TOLD_SINGLY = 5;

export function enterApproval(store: Store, { scenarioId, sourceId, feed, state }: Link, approval: Approval): void {
  const { number } = approval;
  const fed = store.links.fed(scenarioId);
  store.links.update(scenarioId, {
    amends: undefined,
    approved: { number, fed: fingerprintOf(fed), counted: state.counted ?? [] },
  });
  const { basis = {} } = state;
  const { asOf } = basis;
  if (!feedNamed(feed).deciding || asOf === undefined) return;
  const lines = commitmentsOf(feedNamed(feed), { planned: store.runs.planned(approval), basis }, fed);
  const event = approvalEvent(number, asOf, lines, earlierNames(store.scenarios.unpaged(sourceId)));
  store.ledgers.add(sourceId, { ...event, without: basis.unsendable });
}

/** `today` is the day of the latest report, where that is known. */
export function enterWithdrawal(store: Store, { sourceId, state }: Link, approval: string, today?: number): void {
  const sent = store.ledgers.approval(sourceId, approval)?.on;
  const on = today === undefined ? state.basis?.asOf : dateOfDay(today);
  if (sent !== undefined) store.ledgers.add(sourceId, { kind: 'withdrawal', approval, sent, on: on ?? sent });
}

/** Every line of the approvals in force, with its latest mark. */
export const commitmentsFrom = (store: Store, sourceId: number): (Line & { asOf: string; mark?: Mark })[] =>
  wholeLedger({ record: store.scenarios.unpaged(sourceId), events: store.ledgers.events(sourceId) })
    .lines.filter(({ marks }) => !marks.some(isWithdrawal))
    .map((line) => ({ ...line, asOf: line.sent, mark: latestMark(line) }));

const scenario = z.object({ scenarioId: shapes.id });
const searchOrder = scenario.extend({
  view: z.enum(VIEWS).default('open'),
  kind: shapes.commitment.shape.kind.optional(),
  text: z.string().max(200).optional(),
  ids: z.array(z.string()).readonly().optional(),
  most: z.int().positive().optional(),
});
const markOrder = scenario.extend({
  commitments: z.array(z.string()).min(1).readonly(),
  /** Absent: take the latest mark back. */
  kind: z.enum(MARK_KINDS).optional(),
  quantity: z.number().positive().optional(),
  due: z.iso.date().optional(),
});

async function search({ scenarioId, ...query }: z.output<typeof searchOrder>, context: Context): Promise<FoundLines> {
  if (query.view === 'all')
    return required(await askLoop(context, scenarioId, { wants: { lines: query } }, true), 'found');
  const { overview, openLines } = required(await surveyed(context, scenarioId), 'survey');
  const found = findLines(unpack(openLines), dateOfDay(overview.today), query);
  return { lines: found.slice(0, query.most), total: found.length };
}

function recordMarks({ store, user }: Context, sourceId: number, lines: readonly TrackedLine[], word: string): void {
  for (const [kind, own] of groupBy(lines, (line) => line.kind)) {
    const id =
      store.links.from(sourceId).find(({ feed }) => feedNamed(feed).deciding?.kind === kind)?.scenarioId ?? sourceId;
    const told =
      own.length > TOLD_SINGLY
        ? [
            message(`response:history.many.${word}`, {
              lines: own.length,
              approvals: [...new Set(own.map(({ approval }) => approval))],
            }),
          ]
        : own.map(({ approval, to, item, quantity }) =>
            message(`response:history.${word}`, { approval, to, item, quantity }),
          );
    for (const what of told) store.record(id, user, what);
  }
}

async function mark(
  { scenarioId, commitments, kind, ...word }: z.output<typeof markOrder>,
  context: Context,
): Promise<void> {
  const { store } = context;
  const ids = [...new Set(commitments)];
  const open = await search({ scenarioId, view: 'open', ids }, context);
  const { lines } = open.total === ids.length ? open : await search({ scenarioId, view: 'all', ids }, context);
  if (lines.length < ids.length) throw new Refusal(error('desktop:store.missing'));
  const { today } = required(await surveyed(context, scenarioId), 'survey').overview;
  store.atomically(() => {
    for (const event of markEvents(lines, dateOfDay(today), kind && { kind, ...word }))
      store.ledgers.add(scenarioId, event);
    recordMarks(context, scenarioId, lines, kind ?? 'unmarked');
  });
}

export const ledgerRoutes = {
  'response.ledger': route(searchOrder, search),

  'response.mark': route(markOrder, mark),
};
