import { randomInt } from 'node:crypto';
import { z } from 'zod';
import { feedNamed } from '../../solver-core/loop/feeds/index.ts';
import { error, isError, message, Refusal } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { sealOf } from '../store/encoding.ts';
import { found, now } from '../store/records.ts';
import type { Approval, Ending, Waiver } from '../store/records.ts';
import * as shapes from '../store/shapes.ts';
import { isStale } from '../store/stamps.ts';
import type { Store } from '../store/store.ts';
import { overviewAbove } from './loop/cards.ts';
import { enterApproval, enterWithdrawal } from './loop/ledger.ts';
import { prefer } from './preferences.ts';
import { judgeInRun } from './planning.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';

const DESK = 'desk';
/** Letters that are not mistaken for digits when read out. */
const DESK_LETTERS = 'ACDEFHJKMNPRTUVWXY';

const note = z.string().trim().max(2000);
const approvalOrder = z.object({
  planId: shapes.id,
  approver: shapes.name,
  note: note.default(''),
  /** A note for each of the plan's warnings, in their order. */
  waivers: z.array(note).readonly(),
});

/** Letters for this store and a running count, so that two desks do not issue the same number. */
function nextNumber(store: Store): string {
  const desk =
    store.recall<string>(DESK) ??
    Array.from({ length: 4 }, () => DESK_LETTERS[randomInt(DESK_LETTERS.length)]).join('');
  store.remember(DESK, desk);
  return `${desk}-${String(store.approvals.countStartingWith(`${desk}-`) + 1).padStart(4, '0')}`;
}

/** A restored backup has forgotten the numbers issued since, so it goes on under new letters. */
export const startNewNumbers = (store: Store): void => store.remember(DESK, null);

function waive(warnings: readonly Finding[], notes: readonly string[]): Waiver[] {
  const open = warnings.filter((_, position) => !notes[position]);
  if (open.length > 0) throw new Refusal(error('control:refused.unwaived', { count: open.length }), open);
  return warnings.map((finding, position) => ({ finding, note: notes[position] }));
}

function endApproval(
  store: Store,
  scenarioId: number,
  approval: Approval,
  ending: Omit<Ending, 'endedAt'>,
  today?: number,
): void {
  const link = store.links.of(scenarioId);
  if (link) enterWithdrawal(store, link, approval.number, today);
  store.approvals.end(approval.id, { ...ending, endedAt: now() });
  store.record(
    scenarioId,
    ending.who,
    message(`control:history.${ending.kind}`, { number: approval.number, note: ending.note }),
  );
}

function approve({ planId, approver, note, waivers }: z.output<typeof approvalOrder>, { store }: Context): Approval {
  const plan = store.runs.plan(planId);
  const run = store.runs.summary(plan.runId);
  const { scenarioId } = run;
  if (store.scenarios.state(scenarioId).fingerprint !== run.fingerprint)
    throw new Refusal(error('control:refused.outOfDate'));
  if (isStale(store, scenarioId)) throw new Refusal(error('response:stale'));
  const { findings } = judgeInRun(store, run, plan.tables);
  if (findings.some(isError)) throw new Refusal(error('control:refused.broken'), findings.filter(isError));
  const standing = store.approvals.list(scenarioId).find((approval) => !approval.ending);
  if (standing?.planId === planId) throw new Refusal(error('control:refused.already', { number: standing.number }));

  const number = nextNumber(store);
  const fingerprint = sealOf(store.runs.inputs(run.fingerprint), plan.tables);
  store.approvals.add({
    number,
    planId,
    approver,
    note,
    waivers: waive(findings, waivers),
    fingerprint,
    approvedAt: now(),
  });
  store.record(scenarioId, approver, message('control:history.approved', { number, run: run.number }));
  const link = store.links.of(scenarioId);
  // A plan that counts an earlier one in adds to it, and the earlier one's papers stay valid.
  const isCounted =
    link && feedNamed(link.feed).deciding && (standing?.carriedOut ?? standing?.number === link.state.amends);
  if (standing && !isCounted)
    endApproval(store, scenarioId, standing, { kind: 'superseded', who: approver, note: number });
  else if (standing && standing.carriedOut === undefined)
    store.approvals.carryOut(standing.id, found(link?.state.basis?.asOf));
  const [approval] = store.approvals.list(scenarioId);
  if (link) enterApproval(store, link, approval);
  prefer(store, { approver });
  return approval;
}

export const approvalRoutes = {
  'approvals.list': route(z.object({ scenarioId: shapes.id }), ({ scenarioId }, { store }) =>
    store.approvals
      .list(scenarioId)
      .map((each) => ({ ...each, supposed: store.runs.particulars(each.runId).basis?.supposed })),
  ),

  'approvals.approve': route(approvalOrder, (order, context) =>
    context.store.atomically(() => approve(order, context)),
  ),

  'approvals.withdraw': route(
    z.object({ scenarioId: shapes.id, approvalId: shapes.id, who: shapes.name, note: note.min(1) }),
    async ({ scenarioId, approvalId, who, note }, context) => {
      const { store } = context;
      const today = (await overviewAbove(context, scenarioId))?.today;
      store.atomically(() => {
        const approval = found(store.approvals.list(scenarioId).find(({ id }) => id === approvalId));
        if (approval.ending) throw new Refusal(error('control:refused.ended', { number: approval.number }));
        endApproval(store, scenarioId, approval, { kind: 'withdrawn', who, note }, today);
      });
    },
  ),
};
