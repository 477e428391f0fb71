// Version 2 had no ledger. It worked out what was on the way from the approved plans, and kept the marks with the links.
import type { Basis } from '../../solver-core/loop/feeds/feed.ts';
import { withDefaults } from '../../solver-core/loop/feeds/feed.ts';
import { feedNamed } from '../../solver-core/loop/feeds/index.ts';
import { purchasesIn } from '../../solver-core/loop/feeds/to-orders.ts';
import { approvalEvent } from '../../solver-core/loop/ledger/events.ts';
import type { Commitment, Mark } from '../../solver-core/loop/ledger/lines.ts';
import { outbreak } from '../../solver-core/loop/outbreak.ts';
import { suppositionIn } from '../../solver-core/loop/record/problem.ts';
import { earlierNames } from '../../solver-core/loop/state.ts';
import { checkSetting } from '../../solver-core/tables/check.ts';
import { settingOf } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { fingerprintOf } from './encoding.ts';
import { OWES_UPGRADE } from './migrations.ts';
import { isInForce, isStanding } from './records.ts';
import type { Link, LinkState } from './records.ts';
import { currentPlan, stampOf } from './stamps.ts';
import type { Store } from './store.ts';

type EarlierState = LinkState & { readonly marks?: Readonly<Record<string, Mark>>; readonly asOf?: string };

const stateOf = ({ state }: Link): EarlierState => state;

/** Every rise in beds was ordered at once then. The next approved plan took over those that were not yet due. */
function bedsIn(inputs: Tables, plan: Tables, sent: string, replacedOn?: string): Commitment[] {
  const open = new Map(inputs.Hospitals.map(({ Hospital, Beds }) => [Hospital, Number(Beds)]));
  return plan.Capacity.toSorted((a, b) => String(a.Date).localeCompare(String(b.Date))).flatMap(
    ({ Hospital, Date, Beds }) => {
      const [quantity, due] = [Number(Beds) - (open.get(Hospital) ?? 0), String(Date)];
      open.set(Hospital, Number(Beds));
      const stands = quantity > 0 && due <= (replacedOn ?? due);
      return stands ? [{ kind: 'beds' as const, to: String(Hospital), item: 'Beds', quantity, sent, due }] : [];
    },
  );
}

function addEvents(store: Store, link: Link, basis: Basis, record: Tables): void {
  const { deciding } = feedNamed(link.feed);
  const { asOf, marks = {} } = stateOf(link);
  if (!deciding || asOf === undefined) return;
  const inForce = store.approvals.list(link.scenarioId).filter(isInForce).reverse();
  inForce.forEach((approval, turn) => {
    const [on, next] = [approval.carriedOut ?? asOf, inForce.at(turn + 1)];
    const planned = store.runs.planned(approval);
    // What an earlier plan was fed is gone, so any stock in it may have been typed by hand.
    const fed = isStanding(approval) ? store.links.fed(link.scenarioId) : {};
    const all = {
      beds: () => bedsIn(planned.inputs, planned.plan, on, next && (next.carriedOut ?? asOf)),
      order: () => purchasesIn(planned),
      shipment: () => deciding.commitments(planned, { ...basis, asOf: on }, fed),
    }
      [deciding.kind]()
      .map((line) => ({ ...line, isSupposed: isStanding(approval) && basis.supposed ? (true as const) : undefined }));
    const event = approvalEvent(approval.number, on, all, earlierNames(record));
    // An order for a later week was never placed, unless somebody saw it arrive.
    const lines = event.lines.filter(({ id, sent }) => sent <= on || marks[id]?.kind === 'arrived');
    store.ledgers.add(link.sourceId, { ...event, lines });
    for (const { id } of lines)
      if (marks[id]) store.ledgers.add(link.sourceId, { kind: 'mark', lines: [id], mark: marks[id] });
  });
}

/** Gives the plans that one scenario feeds their ledger. An approved plan stays up to date, and a draft is made again. */
export function upgradeLinksFrom(store: Store, sourceId: number): void {
  const links = store.links.from(sourceId);
  if (links.length === 0) return;
  const record = store.scenarios.tables(sourceId);
  const source = fingerprintOf(record);
  const marks = links.flatMap((link) =>
    Object.entries(stateOf(link).marks ?? {}).map(([id, { kind, on }]) => `${id} ${kind} ${on}`),
  );
  const [deliveryDays, doublingDays, peakDate] = (['Delivery days', 'Doubling days', 'Peak date'] as const).map(
    (name) => checkSetting(outbreak.schema.settings[name], settingOf(record, name)).value,
  ) as [number?, number?, string?];
  const upgraded = links.map((link) => {
    const coverDays = Number(withDefaults(feedNamed(link.feed), link.state.choices)['Days to cover'] ?? 1);
    const wasCurrent = link.state.stamp === stampOf(store, link, source, marks);
    const basis: Basis = {
      asOf: stateOf(link).asOf,
      // Only a plan that is up to date is known to rest on the settings as they stand.
      supposed: wasCurrent ? suppositionIn({ 'Doubling days': doublingDays, 'Peak date': peakDate }) : undefined,
      deliveryDays: deliveryDays ?? outbreak.schema.settings['Delivery days'].default,
      coverDays,
    };
    addEvents(store, link, basis, record);
    return { link, basis, wasCurrent };
  });
  for (const { link, basis, wasCurrent } of upgraded) {
    const { scenarioId } = link;
    const current = currentPlan(store, scenarioId);
    const number = current?.approval?.number;
    if (current && basis.supposed) store.runs.setBasis(current.run.id, basis);
    const stays = wasCurrent && (number !== undefined || !feedNamed(link.feed).deciding);
    const change: Partial<EarlierState> = {
      marks: undefined,
      asOf: undefined,
      basis,
      stamp: stays ? stampOf(store, link) : undefined,
      approved: number ? { number, fed: fingerprintOf(store.links.fed(scenarioId)), counted: [] } : undefined,
    };
    store.links.update(scenarioId, change);
  }
}

/** What the migration to version 3 cannot do in SQL. */
export function upgradeStore(store: Store): void {
  if (!store.recall(OWES_UPGRADE)) return;
  store.atomically(() => {
    for (const { id } of store.scenarios.list()) store.scenarios.repage(id);
    for (const { id } of store.scenarios.list()) upgradeLinksFrom(store, id);
    store.remember(OWES_UPGRADE, false);
  });
}
