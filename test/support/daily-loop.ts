// Plays a wave through the workstation as a planner would: reports in, one refresh, every plan approved.
import { sumOf } from '../../solver-core/search/numbers.ts';
import { daysBetween } from '../../solver-core/tables/calendar.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import type { Caller } from './in-process.ts';
import { City, dateOn, DEPOT, SUPPLIES, supplies } from './wave.ts';
import type { Supply } from './wave.ts';

export const WAVE_DAYS = 30;

export async function addRows(call: Caller, id: number, added: Tables) {
  const { tables, revision } = await call('scenarios.open', { id });
  const splices = Object.entries(added).map(([table, rows]) => ({
    table,
    at: tables[table]?.length ?? 0,
    remove: 0,
    rows,
  }));
  await call('scenarios.edit', { id, revision, splices });
}

export const createOutbreak = (call: Caller, reports: Tables) =>
  call('scenarios.create', {
    planner: 'outbreak',
    name: 'Wave',
    tables: {
      ...reports,
      Supplies: supplies.map((Supply) => ({
        Supply,
        'Per mild day': SUPPLIES[Supply].mild,
        'Per severe day': SUPPLIES[Supply].severe,
      })),
    },
  });

/** Approves a scenario's latest plan, and gives it with its inputs. */
export async function approveLatest(call: Caller, scenarioId: number) {
  const [{ id: runId }] = await call('runs.list', { scenarioId });
  const { plans, inputs } = await call('runs.open', { runId });
  const { id: planId, findings, tables } = await call('plans.open', { planId: plans[0].id });
  const { number } = await call('approvals.approve', {
    planId,
    approver: 'Duty officer',
    waivers: findings.map(() => 'Known'),
  });
  return { number, inputs, plan: tables, planId };
}

/**
 * Holds the supply plan's view of each shelf against the city's, once all that is under way has happened.
 * A hospital that has not reported today is left out, since its use can only be estimated.
 */
function audit(city: City, { Stock, Incoming }: Tables, reported: readonly unknown[]) {
  const gaps = city.sites
    .filter(({ name }) => name === DEPOT || reported.includes(name))
    .flatMap(({ name, stock }) =>
      supplies.map((item) => {
        const moving = city.moving.filter((each) => each.item === item && each.from);
        const real =
          stock[item] +
          sumOf(moving, ({ to, from, hasLeft, quantity }) =>
            to === name ? quantity : from === name && !hasLeft ? -quantity : 0,
          );
        const believed =
          sumOf(Stock, (row) => (row.Hospital === name && row.Supply === item ? Number(row.Quantity) : 0)) +
          sumOf(Incoming, (row) =>
            row.Supply === item ? Number(row.Quantity) * (Number(row.To === name) - Number(row.From === name)) : 0,
          );
        // A small shipment that has left cannot be told from use, so it is held back once more until it is due.
        const heldBack =
          name === DEPOT
            ? 0
            : sumOf(moving, ({ from, hasLeft, quantity }) => (from === name && hasLeft ? quantity : 0));
        return { twice: Math.max(0, believed - real), lost: Math.max(0, real - believed - heldBack) };
      }),
    );
  return { twice: sumOf(gaps, ({ twice }) => twice), lost: sumOf(gaps, ({ lost }) => lost) };
}

export function withoutPlans(seed: number, hospitals: number) {
  const city = new City(seed, hospitals);
  while (city.day < WAVE_DAYS) {
    city.refillFromDepot();
    city.passDay();
  }
  return city.tally;
}

export async function withPlans(call: Caller, seed: number, hospitals: number) {
  const city = new City(seed, hospitals);
  const { id: scenarioId } = await createOutbreak(call, {});
  const books = { countedTwice: 0, lost: 0, beds: 0, shipments: 0, shipped: 0, bought: 0, unmade: 0 };
  const seen = new Set<string>();

  for (; city.day < WAVE_DAYS; city.passDay()) {
    const reports = city.reports();
    await addRows(call, scenarioId, reports);
    await call('response.refresh', { scenarioId, language: 'en', iterations: 20 });
    const today = dateOn(city.day);
    for (const { state, planner, scenarioId: id } of (await call('response.status', { scenarioId })).cards) {
      if (state !== 'draft' && state !== 'approved') books.unmade++;
      if (state !== 'draft') continue;
      const { inputs } = await approveLatest(call, id!);
      if (planner === 'supply') {
        const { twice, lost } = audit(
          city,
          inputs,
          reports.Reports.flatMap(({ Hospital, Date }) => (Date === today ? [Hospital] : [])),
        );
        books.countedTwice += twice;
        books.lost += lost;
      }
    }
    for (const { id, kind, from, to, item, quantity, sent, due } of (await call('response.status', { scenarioId }))
      .commitments) {
      if (seen.has(id)) continue;
      seen.add(id);
      const arrives = city.day + daysBetween(sent, due);
      if (kind === 'beds') {
        city.opening.push({ to, quantity, day: arrives });
        books.beds += quantity;
        continue;
      }
      city.moving.push({ id, from, to, item: item as Supply, quantity, leaves: city.day + 1, arrives });
      books.shipments += Number(kind === 'shipment');
      books[kind === 'shipment' ? 'shipped' : 'bought'] += quantity;
    }
  }

  const { lines } = await call('response.ledger', { scenarioId, view: 'all' });
  const { cards } = await call('response.status', { scenarioId });
  const tracked = new Map(lines.map(({ id, state }) => [id, state]));
  const approvals = await call('approvals.list', {
    scenarioId: cards.find(({ planner }) => planner === 'supply')!.scenarioId!,
  });
  return {
    ...city.tally,
    ...books,
    cancelled:
      [...seen].filter((id) => (tracked.get(id) ?? 'cancelled') === 'cancelled').length +
      approvals.filter(({ ending }) => ending).length,
    falseAlarms: [...tracked.values()].filter((state) => state === 'overdue').length,
  };
}
