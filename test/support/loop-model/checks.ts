// Holds the page, the ledger, the approvals and the drafts against the true city.
import { expect } from 'vitest';
import { words } from '../../../resources/words.ts';
import type { TrackedLine } from '../../../solver-core/loop/ledger/lines.ts';
import type { Supposition } from '../../../solver-core/loop/record/problem.ts';
import { groupBy, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Row } from '../../../solver-core/tables/declare.ts';
import { BEDS, dateOn, HOSPITALS, PLACES, RATED, restOf, UNRATED } from './city.ts';
import type { Line, Span } from './city.ts';
import type { Desk, Planner } from './desk.ts';

export const counted = (value: number) => value.toLocaleString('en-US');

function expectWithin(desk: Desk, value: number | undefined, { low, high }: Span, what: string) {
  desk.saw(low === high ? 'an exact figure' : 'an estimated figure');
  if (low === high) return expect(value, what).toBe(low);
  expect(value, what).toBeGreaterThanOrEqual(low);
  expect(value, what).toBeLessThanOrEqual(high);
}

const notBelowZero = ({ low, high }: Span): Span => ({ low: Math.max(0, low), high: Math.max(0, high) });

export const labelOf = ({ approval, from, to, item, quantity }: Line) =>
  `${approval}: ${quantity} ${item} from ${from ?? 'outside'} to ${to}`;

export const labelIn = ({ known }: Desk, { approval, from, to, item, quantity }: TrackedLine) =>
  labelOf({ approval, from: from && known(from), to: known(to), item: known(item), quantity } as Line);

export const todaysApprovals = ({ signed, city }: Desk, planner?: Planner) =>
  signed.filter((each) => each.day === city.day && !each.ending && each.planner === (planner ?? each.planner));

export const todaysLines = (desk: Desk, planner?: Planner) =>
  desk.city.lines.filter(({ approval }) => todaysApprovals(desk, planner).some(({ number }) => number === approval));

/** The words in which today's approvals of a plan must be told: a total for each item or delivery, less what was cancelled. */
export const decidedTexts = (desk: Desk, planner: Planner) =>
  [
    ...groupBy(
      todaysLines(desk, planner).filter(({ cancelledAt }) => cancelledAt === undefined),
      ({ kind, item, due }) => (kind === 'order' ? `${item} ${due}` : item),
    ),
  ].map(([, own]) => {
    const [{ item }] = own;
    const total = sumOf(own, ({ quantity }) => quantity);
    return item === BEDS ? `Open ${total} more beds` : ` ${counted(total)} ${desk.nameOf(item)}`;
  });

export async function checkLedger(desk: Desk, view: 'open' | 'all') {
  const { city } = desk;
  const isOpen = (state: string) => view === 'all' || ['underway', 'due', 'overdue', 'unsendable'].includes(state);
  const shown = (await desk.ledger(view)).flatMap((line) =>
    isOpen(line.state) ? `${labelIn(desk, line)}, due ${line.due}: ${line.state}, ${line.received} in` : [],
  );
  const real = city.lines.flatMap((line) => {
    const state = city.stateOf(line);
    desk.saw(`a line that is ${state}`);
    return isOpen(state) ? `${labelOf(line)}, due ${dateOn(line.due)}: ${state}, ${city.toldOf(line)} in` : [];
  });
  const only = (own: string[], other: string[]) => own.filter((line) => !other.includes(line));
  expect(only(shown, real).join('\n'), 'the ledger’s lines').toBe(only(real, shown).join('\n'));
  expect(shown.length, 'the number of lines').toBe(real.length);
}

export async function checkPage(desk: Desk, suppose?: Supposition) {
  const { city, nameOf } = desk;
  const { overview, cards } = await desk.page({ suppose });
  const { curves, runOuts, unrated } = overview!.city;
  for (const item of [...RATED, BEDS]) {
    const row = runOuts.find(({ resource }) => resource === nameOf(item));
    expectWithin(desk, row?.has, notBelowZero(city.totalOf(item)), `the city’s ${item}`);
  }
  expect(unrated.map(({ name }) => name)).toEqual([nameOf(UNRATED)]);
  expect(runOuts.map(({ resource }) => resource)).not.toContain(nameOf(UNRATED));

  const late = HOSPITALS.filter((place) => city.isLate(place));
  const { value, missing } = curves.find(({ measure }) => measure === 'Patients')!.reported!;
  expect({ value, missing: missing.toSorted() }, 'today’s patients').toEqual({
    value: sumOf(HOSPITALS, (place) => (late.includes(place) ? 0 : city.latestOf(place).patients!)),
    missing: late.map(nameOf).sort(),
  });
  if (late.length > 0) desk.saw('a late hospital');
  expect(overview!.supposed?.doublingDays, 'what the page supposes').toBe((suppose ?? desk.supposed)?.doublingDays);

  for (const card of cards) {
    const planner = card.planner as Planner;
    const approvals = todaysApprovals(desk, planner);
    const what = `today’s approvals on the ${planner} card`;
    expect(card.decided?.numbers ?? [], what).toEqual(approvals.map(({ number }) => number));
    for (const text of decidedTexts(desk, planner))
      expect(card.decided!.actions.map(words.en.say).join(' '), what).toContain(text);
    const bases = [...approvals.map(({ supposed }) => supposed), card.state === 'draft' ? desk.supposed : undefined];
    const said = card.supposed.map(words.en.say).join(' ');
    for (const supposed of bases.filter((each) => each !== undefined))
      expect(said, `what the ${planner} card supposes`).toContain(`every ${supposed.doublingDays} days`);
    if (!desk.supposed && !bases.some(Boolean)) expect(said, `what the ${planner} card supposes`).toBe('');
    if (approvals.length > 0 && card.state === 'stale') desk.saw('an approval on a card that is out of date');
    if (approvals.length > 1) desk.saw('an addition');
  }
}

/** Each place's own page: its latest counts as it sent them, and what it has free. */
export async function checkPlaces(desk: Desk) {
  const { city, nameOf } = desk;
  for (const name of PLACES) {
    const { shelves, runOuts } = (await desk.page({ place: nameOf(name) })).place!;
    for (const item of [...RATED, UNRATED]) {
      const sent = city.reports.findLast(({ place, isIn, figures }) => place === name && isIn && item in figures)!;
      const { counts } = shelves.find(({ supply }) => supply === nameOf(item))!;
      expect(counts.values.at(-1), `${name}’s last count of ${item}`).toBe(sent.figures[item]);
    }
    for (const item of HOSPITALS.includes(name) ? [...RATED, BEDS] : []) {
      const { have } = runOuts.find(({ resource }) => resource === nameOf(item))!;
      expectWithin(desk, have[0], notBelowZero(city.heldAt(name, item)), `${name}’s free ${item}`);
    }
  }
}

export async function checkApprovals(desk: Desk, withPlans = false) {
  for (const { scenarioId, planner } of (await desk.page()).cards) {
    const listed = scenarioId === undefined ? [] : (await desk.call('approvals.list', { scenarioId })).toReversed();
    const signed = desk.signed.filter((each) => each.planner === planner);
    expect(
      listed.map((each) => [each.number, each.fingerprint, each.ending?.kind, each.supposed?.doublingDays]),
      `the approvals of the ${planner} plan`,
    ).toEqual(signed.map((each) => [each.number, each.checkCode, each.ending, each.supposed?.doublingDays]));
    for (const [at, { planId, number }] of withPlans ? listed.entries() : [])
      expect((await desk.call('plans.open', { planId })).tables, `the plan of ${number}`).toEqual(signed[at].plan);
  }
}

async function checkSupplyDraft(desk: Desk, scenarioId: number) {
  const { city, nameOf } = desk;
  const { inputs, tables } = await desk.planIn(scenarioId);
  for (const place of PLACES)
    for (const item of RATED) {
      const totalIn = (rows: readonly Row[], column: string) =>
        sumOf(rows, (row) => (row[column] === nameOf(place) && row.Supply === nameOf(item) ? Number(row.Quantity) : 0));
      const free = totalIn(inputs.Stock, 'Hospital') - totalIn(inputs.Incoming, 'From');
      const held = notBelowZero(city.heldAt(place, item));
      expectWithin(desk, free, held, `${place}’s free ${item} in the supply plan`);
      // Only a late giver can be mistaken: by the estimate of its use, and by what is due there and has not come.
      const due = sumOf(city.into(place, item), (line) => (city.stateOf(line) === 'due' ? restOf(line) : 0));
      expect(totalIn(tables.Shipments, 'From'), `the ${item} that the draft takes from ${place}`).toBeLessThanOrEqual(
        city.freeAt(place, item) + due + held.high - held.low,
      );
    }
  expect(tables.Shipments.map(({ Supply }) => Supply)).not.toContain(nameOf(UNRATED));
}

/** The plans that are up to date, against the city and the page. */
export async function checkPlans(desk: Desk) {
  const { overview, cards } = await desk.page();
  const [supply, orders] = ['supply', 'orders'].map((planner) => cards.find((card) => card.planner === planner)!);
  if (supply.state === 'draft') await checkSupplyDraft(desk, supply.scenarioId!);
  if (orders.state !== 'draft' && orders.state !== 'approved') return;
  const short = overview!.city.runOuts.filter(({ isSupply, gap }) => isSupply && gap > 0);
  const said = words.en.say(orders.summary!);
  expect(said.match(/[\d,]+ (Gowns|Masks)\w*/g) ?? [], 'the shortages on the order card').toEqual(
    short.map(({ gap, resource }) => `${counted(gap)} ${resource}`),
  );
  expect((await desk.planIn(orders.scenarioId!)).objectives.shortage, 'the order plan’s shortage').toBe(
    sumOf(short, ({ gap }) => gap),
  );
  if (short.length > 0) desk.saw('a shortage in the order plan');
}
