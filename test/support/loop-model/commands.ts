// All that can happen at the desk. A command acts on the workstation and on the true city alike, and checks what is its own.
import { expect } from 'vitest';
import type { InputOf } from '../../../main/workstation/contract.ts';
import { words } from '../../../resources/words.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import { approveDraft, sign } from './approving.ts';
import { checkApprovals, checkPage, checkPlans, labelIn, labelOf, todaysApprovals } from './checks.ts';
import { cameOf, dateOn, HOSPITALS, PLACES, RATED, restOf, UNRATED } from './city.ts';
import type { City, Line } from './city.ts';
import { PLANNERS } from './desk.ts';
import type { Desk, Planner, Signed } from './desk.ts';
import { checkBriefing, checkWorkbooks } from './papers.ts';

/** The checkpoint sums up the days that are so many days old. */
const OLD = 29;

export interface Command {
  readonly weight: number;
  /** One action for each thing that it could be done to just now. An action gives `false` if it found nothing to do. */
  readonly offers: (desk: Desk) => (() => Promise<unknown>)[];
  /** What it must leave exactly as it was: the whole page and ledger, or the city's stock. */
  readonly keeps?: 'everything' | 'stock';
}

const on =
  <Target>(targets: (desk: Desk) => readonly Target[], act: (desk: Desk, target: Target) => Promise<unknown>) =>
  (desk: Desk) =>
    targets(desk).map((target) => () => act(desk, target));

const always = (act: (desk: Desk) => Promise<unknown>) => on(() => [undefined], act);

const lines =
  (fits: (line: Line, city: City) => boolean) =>
  ({ city }: Desk) =>
    city.lines.filter((line) => fits(line, city));

async function mark(desk: Desk, line: Line, word: Partial<InputOf<'response.mark'>>) {
  const findIn = async (view: 'open' | 'all') =>
    (await desk.ledger(view)).find((each) => labelIn(desk, each) === labelOf(line));
  const { id } = (await findIn('open')) ?? (await findIn('all'))!;
  await desk.call('response.mark', { scenarioId: desk.scenarioId, commitments: [id], ...word });
}

/** It can come this afternoon: it is its turn, and the receiver's report is in. */
const canCome = (line: Line, city: City) =>
  city.nextAt(line.to, line.item) === line &&
  !city.isLate(line.to) &&
  !line.isForgotten &&
  (line.parts.length === 0 || line.fate !== 'never');

/** Nothing has happened to it that a missing report hides. */
const isPlain = (line: Line, city: City) =>
  city.toldOf(line) === cameOf(line) &&
  city.stateOf(line) !== 'due' &&
  (city.isCountedOn(line) || !line.from || (line.leftAt ?? 0) <= city.latestOf(line.from).day);

const isAsked = (line: Line, city: City) => city.stateOf(line) === 'overdue' && !line.isForgotten;

async function arrive(desk: Desk, line: Line, quantity?: number) {
  await mark(desk, line, { kind: desk.city.isCountedOn(line) ? 'arrived' : 'arrivedSince', quantity });
  desk.city.deliver(line, quantity ?? restOf(line), desk.city.day + 0.5);
  line.fate = 'onTime';
}

async function cancel(desk: Desk, line: Line) {
  await mark(desk, line, { kind: 'cancelled' });
  desk.city.cancel(line);
}

async function postpone(desk: Desk, line: Line) {
  const due = Math.max(line.due, desk.city.day) + desk.city.random.integer(1, 2);
  await mark(desk, line, { kind: 'expected', due: dateOn(due) });
  Object.assign(line, { due, fate: 'onTime' });
}

function end({ city }: Desk, signed: Signed, ending: Signed['ending']) {
  signed.ending = ending;
  for (const line of city.lines)
    if (line.approval === signed.number && !['arrived', 'cancelled'].includes(city.stateOf(line))) city.cancel(line);
}

async function withdraw(desk: Desk, signed: Signed) {
  const scenarioId = (await desk.card(signed.planner)).scenarioId!;
  const { id } = (await desk.call('approvals.list', { scenarioId })).find(({ number }) => number === signed.number)!;
  await desk.call('approvals.withdraw', { scenarioId, approvalId: id, who: 'Director', note: 'Second thoughts' });
  end(desk, signed, 'withdrawn');
}

const withdrawable =
  (isOfAge: (days: number) => boolean) =>
  ({ signed, city }: Desk) =>
    signed.filter(({ number, day, ending }) => {
      const own = city.lines.filter(({ approval }) => approval === number);
      const isClear = own.length > 0 && own.every((line) => isPlain(line, city) && !line.isForgotten);
      return !ending && isOfAge(city.day - day) && isClear;
    });

const ASSUMPTIONS = [
  { name: 'Delivery days', values: [1, 2, 3] },
  { name: 'Days to cover', planner: 'supply', values: [7, 10, 14] },
  { name: 'Supplier lead time', planner: 'orders', values: [1, 2] },
  { name: 'Lead days', planner: 'beds', values: [1, 3] },
] as const;

async function assume(desk: Desk, assumption: (typeof ASSUMPTIONS)[number], value?: number) {
  const { name, values } = assumption;
  value ??= desk.city.random.pick(values.filter((each) => each !== desk.assumed[name]));
  if ('planner' in assumption) {
    const scenarioId = (await desk.card(assumption.planner)).scenarioId!;
    await desk.call('response.choose', { scenarioId, choice: name, value });
  } else await desk.set({ [name]: value });
  desk.assumed[name] = value;
}

/** Slow enough that a pack stays over two days' supposed use. */
const supposition = ({ city, supposed }: Desk) => ({
  doublingDays: city.random.pick([25, 30, 40].filter((days) => days !== supposed?.doublingDays)),
});

async function checkPapers(desk: Desk) {
  await checkBriefing(desk, true);
  await checkWorkbooks(desk);
}

/** Today's approvals stay on the cards and papers throughout, and afterwards every approved card is as it was. */
async function thereAndBack(desk: Desk, there: () => Promise<unknown>, back: () => Promise<unknown>) {
  const approved = async (planners?: readonly string[]) =>
    (await desk.page()).cards.filter(({ state, planner }) => planners?.includes(planner) ?? state === 'approved');
  await desk.refresh();
  const before = await approved();
  for (const change of [there, back]) {
    await change();
    await checkPage(desk);
    await desk.refresh();
    await checkPage(desk);
    await checkPlans(desk);
    await checkBriefing(desk);
    if (change === there) await checkWorkbooks(desk);
  }
  expect(await approved(before.map(({ planner }) => planner)), 'the approved cards, there and back').toEqual(before);
  if (before.length > 0) desk.saw('an approved card, there and back');
}

const ifApproved = (desk: Desk) => todaysApprovals(desk).slice(0, 1);

/** The shelves whose report of today is all that their waiting lines rest on. */
const givingShelves = ({ city }: Desk) =>
  PLACES.flatMap((place) => RATED.map((item) => ({ place, item, waiting: city.waitingAt(place, item) }))).filter(
    ({ place, item, waiting }) =>
      waiting.length > 0 &&
      waiting.every(({ sent }) => sent === city.day) &&
      !city.isLate(place) &&
      city.into(place, item).every((line) => cameOf(line, ({ at }) => at > city.day - 3) === 0) &&
      city
        .outOf(place, item)
        .every(({ leftAt = -9, cancelledAt = -9 }) => Math.max(leftAt, cancelledAt) <= city.day - 3),
  );

async function leaveShort(desk: Desk, { place, item, waiting }: ReturnType<typeof givingShelves>[number]) {
  const { city, call, scenarioId } = desk;
  const report = city.latestOf(place);
  const promised = sumOf(waiting, ({ quantity }) => quantity);
  city.stock[place][item] = report.figures[item] = city.random.below(promised);
  await desk.importFiles([report]);
  const said = (await desk.page()).overview!.ledger.unsendable.map(words.en.say).join(' ');
  expect(said, 'the warning after a correction').toMatch(RegExp(`^${desk.nameOf(place)} no longer.*${item}`));
  expect(JSON.stringify(await call('papers.open', { scenarioId, language: 'en' })), 'the briefing').toContain(said);
  const stopped = (await desk.ledger('open')).filter(({ state }) => state === 'unsendable');
  for (const line of stopped) city.cancel(waiting.find((each) => labelOf(each) === labelIn(desk, line))!);
  expect(city.freeAt(place, item), `what ${place} has left after the lines that still stand`).toBeGreaterThanOrEqual(0);
  await checkPage(desk);
  await call('response.mark', { scenarioId, commitments: stopped.map(({ id }) => id), kind: 'cancelled' });
}

async function markByMistake(desk: Desk, line: Line, kind: 'arrived' | 'cancelled') {
  const before = await stockShown(desk);
  await mark(desk, line, { kind });
  expect(await stockShown(desk), `the city’s stock once a line is marked as ${kind}`).toEqual(before);
  await mark(desk, line, {});
}

async function replaceByHand(desk: Desk, signed: Signed) {
  const { state, scenarioId, number } = await desk.card(signed.planner);
  const plan = await desk.planIn(scenarioId!);
  const [{ planId }] = await desk.call('approvals.list', { scenarioId: scenarioId! });
  if (state !== 'approved' || number !== signed.number || planId !== plan.id) return false;
  await desk.call('plans.edit', { planId, tables: { ...plan.tables, Shipments: plan.tables.Shipments.slice(1) } });
  await sign(desk, signed.planner, await desk.planIn(scenarioId!));
  end(desk, signed, 'superseded');
}

export const COMMANDS: Record<string, Command> = {
  // Each day begins with the first, and most go on with the next two.
  'morning reports': {
    weight: 0,
    offers: always((desk) => desk.importFiles(desk.city.passNight().filter(({ isIn }) => isIn))),
  },
  update: { weight: 2, keeps: 'stock', offers: always((desk) => desk.refresh()) },
  approve: {
    weight: 0,
    keeps: 'stock',
    offers: always(async (desk) => {
      for (const planner of desk.city.random.shuffle<Planner[]>([...PLANNERS]))
        if (desk.city.random.chance(0.85)) await approveDraft(desk, planner);
    }),
  },
  'ask for more': {
    weight: 2,
    keeps: 'stock',
    offers: on(ifApproved, async (desk) => {
      await assume(desk, ASSUMPTIONS[1], 14);
      await desk.refresh();
      await checkPlans(desk);
      for (const planner of PLANNERS) await approveDraft(desk, planner);
      await checkWorkbooks(desk);
    }),
  },
  withdraw: {
    weight: 1.5,
    keeps: 'stock',
    offers: on(
      withdrawable((days) => days < 3),
      withdraw,
    ),
  },
  'withdraw an old approval': {
    weight: 2,
    keeps: 'stock',
    offers: on(
      withdrawable((days) => days > OLD),
      withdraw,
    ),
  },
  'replace by hand': {
    weight: 4,
    keeps: 'stock',
    offers: on(
      (desk) => withdrawable((days) => days === 0)(desk).filter(({ planner }) => planner === 'supply'),
      replaceByHand,
    ),
  },

  'late file': {
    weight: 3,
    offers: on(
      ({ city }) => city.reports.filter(({ isIn, day }) => !isIn && day > city.day - 4),
      (desk, report) => {
        if (report.day < desk.city.latestOf(report.place).day) desk.saw('files out of order');
        return desk.importFiles([report]);
      },
    ),
  },
  'corrected patients': {
    weight: 1,
    offers: on(
      ({ city }) => HOSPITALS.map((place) => city.latestOf(place)),
      (desk, report) => desk.importFiles([Object.assign(report, { patients: report.patients! + 1 })]),
    ),
  },
  'correction that leaves a giver short': { weight: 4, offers: on(givingShelves, leaveShort) },
  'correction of an old file': {
    weight: 3,
    offers: on(
      ({ city }) => (city.day > OLD ? city.reports.filter(({ day }) => day === 0) : []),
      (desk, report) => {
        report.figures[UNRATED] += 5;
        return desk.importFiles([report]);
      },
    ),
  },
  'undo and redo': {
    weight: 1,
    keeps: 'everything',
    offers: always(async (desk) => {
      await desk.step('undo');
      await desk.page();
      await desk.step('redo');
    }),
  },

  'mark as arrived': {
    weight: 2,
    offers: on(
      lines((line, city) => canCome(line, city) && city.isCountedOn(line)),
      arrive,
    ),
  },
  'mark a part as arrived': {
    weight: 1.5,
    offers: on(
      lines(
        (line, city) => canCome(line, city) && city.isCountedOn(line) && line.parts.length === 0 && line.quantity > 2,
      ),
      (desk, line) => arrive(desk, line, Math.ceil(0.6 * line.quantity)),
    ),
  },
  'mark as arrived after the report': {
    weight: 3,
    offers: on(
      lines((line, city) => canCome(line, city) && isAsked(line, city)),
      arrive,
    ),
  },
  'mark an old line as arrived': {
    weight: 20,
    offers: on(
      lines(
        (line, city) => city.stateOf(line) === 'unconfirmed' && city.day - line.due > OLD + 8 && !city.isLate(line.to),
      ),
      (desk, line) => arrive(desk, line),
    ),
  },
  'give a new date': {
    weight: 2,
    offers: on(
      lines(
        (line, city) =>
          restOf(line) === line.quantity &&
          !line.isForgotten &&
          (isAsked(line, city) || city.stateOf(line) === 'underway'),
      ),
      postpone,
    ),
  },
  'cancel a line on the way': {
    weight: 1.5,
    keeps: 'stock',
    offers: on(
      lines((line, city) => city.isCountedOn(line) && isPlain(line, city) && !line.isForgotten),
      cancel,
    ),
  },
  'call a lorry back': {
    weight: 6,
    keeps: 'stock',
    offers: on(
      lines((line, city) => city.isCountedOn(line) && isPlain(line, city) && !line.isForgotten && Boolean(line.leftAt)),
      cancel,
    ),
  },
  'cancel an overdue line': {
    weight: 8,
    keeps: 'stock',
    offers: on(
      lines((line, city) => isAsked(line, city) && isPlain(line, city) && line.fate === 'never'),
      cancel,
    ),
  },
  'mark by mistake and take it back': {
    weight: 1.5,
    keeps: 'stock',
    offers: on(
      lines((line, city) => line.kind === 'shipment' && city.stateOf(line) === 'underway'),
      (desk, line) => markByMistake(desk, line, desk.city.random.pick(['arrived', 'cancelled'] as const)),
    ),
  },
  'mark as arrived before the report and take it back': {
    weight: 1,
    keeps: 'stock',
    offers: on(
      lines((line, city) => line.kind !== 'beds' && city.stateOf(line) === 'overdue'),
      (desk, line) => markByMistake(desk, line, 'arrived'),
    ),
  },

  rename: {
    weight: 1.5,
    keeps: 'stock',
    offers: on(
      () => [...PLACES, ...RATED],
      async (desk, name) => {
        const { id, revision } = await desk.record();
        const [table, to] = [PLACES.includes(name) ? 'Hospitals' : 'Supplies', `${name}R${revision}`];
        await desk.call('scenarios.renameEverywhere', { id, revision, table, from: desk.nameOf(name), to });
        desk.names.set(name, to);
        if (todaysApprovals(desk).length > 0) await checkPapers(desk);
      },
    ),
  },
  'change an assumption': { weight: 1.5, keeps: 'stock', offers: on(() => ASSUMPTIONS, assume) },
  'change an assumption and back': {
    weight: 1,
    keeps: 'stock',
    offers: on(ifApproved, (desk) => {
      const assumption = desk.city.random.pick(ASSUMPTIONS);
      const before = desk.assumed[assumption.name];
      return thereAndBack(
        desk,
        () => assume(desk, assumption),
        () => assume(desk, assumption, before),
      );
    }),
  },
  'look at a what-if': {
    weight: 1.5,
    keeps: 'everything',
    offers: always(async (desk) => {
      const suppose = { doublingDays: desk.city.random.integer(3, 9) };
      await checkPage(desk, suppose);
      await checkBriefing(desk, false, suppose);
    }),
  },
  'adopt a supposition and back': {
    weight: 1,
    keeps: 'stock',
    offers: on(ifApproved, (desk) => {
      const before = desk.supposed;
      return thereAndBack(
        desk,
        () => desk.adopt({ doublingDays: 3 }),
        () => desk.adopt(before),
      );
    }),
  },
  'adopt or drop a supposition': {
    weight: 1.5,
    offers: always((desk) => desk.adopt(desk.supposed ? undefined : supposition(desk))),
  },

  export: { weight: 2, keeps: 'everything', offers: always(checkPapers) },
  restart: {
    weight: 1.5,
    keeps: 'everything',
    offers: always(async (desk) => {
      desk.restart();
      await checkApprovals(desk, true);
    }),
  },
  'move to another computer': {
    weight: 0.7,
    keeps: 'everything',
    offers: always(async (desk) => {
      await desk.moveToAnotherComputer();
      await checkApprovals(desk, true);
    }),
  },
};

export async function stockShown(desk: Desk) {
  const { runOuts } = (await desk.page()).overview!.city;
  return Object.fromEntries(runOuts.map(({ resource, has }) => [desk.known(resource), has]));
}
