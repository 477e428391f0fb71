// What the reports say of approved plans, and the outbreak as it stands with those counted in.
import { outbreak } from '../../outbreak.ts';
import type { Place, Problem, Series } from '../../record/problem.ts';
import { rateOf } from '../../projection/rates.ts';
import { readScenario } from '../../../plans/judge.ts';
import { groupBy } from '../../../search/numbers.ts';
import { dateOfDay, dayNumber } from '../../../tables/calendar.ts';
import type { Row, Tables } from '../../../tables/declare.ts';
import type { Commitment, Settlement, Tracked } from '../consignments.ts';
import { settle } from './settling.ts';
import type { End, Settled } from './settling.ts';

const NO_REPORTS: Series = { days: [], values: [] };

interface Side extends End {
  readonly place: string;
  readonly commitment: Commitment;
}

const problems = new WeakMap<Tables, Problem | undefined>();

/** Absent while the record has errors. */
export function problemOf(tables: Tables): Problem | undefined {
  if (!problems.has(tables)) problems.set(tables, readScenario(outbreak, tables).ready?.problem);
  return problems.get(tables);
}

const standingOn = ({ days, values }: Series, day: number): number | undefined =>
  values[
    Math.max(
      0,
      days.findLastIndex((each) => each <= day),
    )
  ];

const dueOf = ({ settings }: Problem, { sent, due }: Commitment): number =>
  due === undefined ? dayNumber(sent) + settings['Delivery days'] : dayNumber(due);

function sidesOf(problem: Problem, commitment: Commitment): Side[] {
  const { from, to, quantity, mark } = commitment;
  if (mark?.kind === 'cancelled') return [];
  const vouchedOn = mark && dayNumber(mark.on);
  const due = Math.min(dueOf(problem, commitment), vouchedOn ?? Infinity);
  const times = { commitment, sent: dayNumber(commitment.sent), due, vouchedOn };
  return [{ ...times, place: to, quantity }, ...(from ? [{ ...times, place: from, quantity: -quantity }] : [])];
}

const seriesOf = (place: Place | undefined, { kind, item }: Commitment): Series =>
  (kind === 'beds' ? place?.series.Beds : place?.stock.get(item)) ?? NO_REPORTS;

function settleAll(problem: Problem, sides: readonly Side[]): Map<End, Settled> {
  const severeShare = problem.settings['Severe share'];
  const rates = new Map(problem.supplies.map((supply) => [supply.name, rateOf(problem, supply, severeShare)]));
  const shelves = groupBy(sides, ({ place, commitment: { kind, item } }) => [place, kind === 'beds', item].join('\n'));
  return new Map(
    [...shelves.values()].flatMap((own) => {
      const [{ place: name, commitment }] = own;
      const place = problem.places.find((each) => each.name === name);
      const rate = commitment.kind === 'beds' ? undefined : rates.get(commitment.item);
      const useOn = (day: number): number => {
        const patients = (place && standingOn(place.series.Patients, day)) ?? 0;
        const severe = (place && standingOn(place.series.Severe, day)) ?? severeShare * patients;
        return rate ? rate.mild * Math.max(0, patients - severe) + rate.severe * severe : 0;
      };
      return [...settle(own, seriesOf(place, commitment), useOn)];
    }),
  );
}

function stateOf({ mark }: Commitment, isDue: boolean, giver?: Settlement, receiver?: Settlement): Tracked['state'] {
  if (mark) return mark.kind;
  if (giver?.matches === false || receiver?.matches === false) return 'unmatched';
  return receiver ? 'arrived' : isDue ? 'overdue' : 'underway';
}

export function track(tables: Tables, commitments: readonly Commitment[]): Tracked[] {
  const problem = commitments.length > 0 ? problemOf(tables) : undefined;
  if (!problem) return [];
  // An order planned for a later week is placed only once its day has passed.
  const placed = commitments.filter(({ sent, asOf }) => sent <= asOf || dayNumber(sent) < problem.today);
  const sides = placed.map((commitment) => sidesOf(problem, commitment));
  const settled = settleAll(problem, sides.flat());
  return placed.map((commitment, at) => {
    const [receiver, giver] = sides[at].map((side) => {
      const report = settled.get(side);
      return report && { on: dateOfDay(report.day), matches: report.matches };
    });
    const due = dueOf(problem, commitment);
    const state = stateOf(commitment, due <= problem.today, giver, receiver);
    return { ...commitment, due: dateOfDay(due), state, giver, receiver };
  });
}

/** The day on which an end that no report has settled yet is taken to happen. */
export const expectedDay = ({ due, mark }: Tracked): number => dayNumber(mark && mark.on < due ? mark.on : due);

function deliveriesOf(problem: Problem, each: Tracked): Row[] {
  const ends = [
    { name: each.to, Delivered: each.quantity, report: each.receiver },
    { name: each.from, Delivered: -each.quantity, report: each.giver },
  ];
  return ends.flatMap(({ name, Delivered, report }) => {
    if (name === undefined || report?.matches === false) return [];
    const place = problem.places.find((candidate) => candidate.name === name);
    const counted = seriesOf(place, each).days.at(-1) ?? dayNumber(each.sent);
    const Arrives = report?.on ?? dateOfDay(Math.max(expectedDay(each), counted + 1));
    return [{ Hospital: name, Supply: each.item, Arrives, Delivered }];
  });
}

/** The record with the approved shipments and orders among its Deliveries. They are never stored there. */
export function withDeliveries(tables: Tables, tracked: readonly Tracked[]): Tables {
  const problem = tracked.length > 0 ? problemOf(tables) : undefined;
  const moved = tracked.filter(({ kind, state }) => kind !== 'beds' && state !== 'cancelled');
  if (!problem || moved.length === 0) return tables;
  const placeNamed = (name: string): Place | undefined => problem.places.find((place) => place.name === name);
  // A store that has never reported a supply held none before its first order.
  const unreported = moved.filter(({ kind, to, item }) => kind === 'order' && !placeNamed(to)?.stock.has(item));
  const shelves = [...groupBy(unreported, ({ to, item }) => `${to}\n${item}`).values()].map(([first]) => first);
  const stores = [...new Set(shelves.map(({ to }) => to))].filter((name) => !placeNamed(name));
  const added = (table: string, rows: readonly Row[]): Row[] => [...(tables[table] ?? []), ...rows];
  return {
    ...tables,
    Hospitals: added(
      'Hospitals',
      stores.map((Hospital) => ({ Hospital, Role: 'depot' })),
    ),
    Stock: added(
      'Stock',
      shelves.map(({ to, item, sent }) => ({ Hospital: to, Supply: item, Date: sent, Quantity: 0 })),
    ),
    Deliveries: added(
      'Deliveries',
      moved.flatMap((each) => deliveriesOf(problem, each)),
    ),
  };
}
