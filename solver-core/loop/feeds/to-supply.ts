import { needOver } from '../projection/needs.ts';
import type { Site } from '../projection/run-out.ts';
import { supply as planner } from '../../planners/supply/index.ts';
import { groupBy, sumOf } from '../../search/numbers.ts';
import type { Row } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { days } from './choices.ts';
import type { Fed, Feed, FeedInput, Planned } from './feed.ts';
import { deliveriesAhead, positionsAmong, situationOf, stockToday, unlessReported } from './outbreak/situation.ts';
import type { Situation } from './outbreak/situation.ts';
import { expectedDay } from './outbreak/tracking.ts';
import { amountText } from './wording.ts';

/** The shipments that no report shows yet, at either end. */
const inTransit = ({ tracked, problem }: Situation, names: ReadonlySet<string>): Row[] =>
  tracked
    .filter(({ kind, state, giver, receiver }) => kind === 'shipment' && state === 'underway' && !giver && !receiver)
    .filter((each) => names.has(each.to) && names.has(each.from ?? '') && expectedDay(each) > problem.today)
    .map(({ from, to, item, quantity }) => ({ From: from, To: to, Supply: item, Quantity: quantity }));

/** One shelf: its stock less what must still leave it, and what is coming, apart from the shipments in `listed`. */
function shelfOf(
  situation: Situation,
  site: Site,
  Supply: string,
  listed: readonly Row[],
  cover: number,
): { Stock: Row[]; Incoming: Row[] } {
  const { name } = site.place;
  const held = stockToday(situation, site, Supply);
  if (held === undefined) return { Stock: [], Incoming: [] };
  const ahead = deliveriesAhead(situation, site, Supply);
  const listedAs = (end: string): number =>
    sumOf(listed, (row) => (row[end] === name && row.Supply === Supply ? Number(row.Quantity) : 0));
  const leaving = sumOf(ahead, ({ quantity }) => Math.max(0, -quantity)) - listedAs('From');
  const coming =
    sumOf(ahead, ({ day, quantity }) => (day <= situation.problem.today + cover ? Math.max(0, quantity) : 0)) -
    listedAs('To');
  // A depot cannot send what its supplier has yet to deliver, but it can what was seen to arrive since its report.
  const isDepot = situation.depots.includes(site);
  const vouched = situation.tracked.filter(
    ({ to, item, mark, receiver }) =>
      isDepot && to === name && item === Supply && mark?.kind === 'arrived' && !receiver,
  );
  const counted = site.place.stock.get(Supply)?.days.at(-1) ?? -Infinity;
  const arrived = counted < situation.problem.today ? 0 : sumOf(vouched, ({ quantity }) => quantity);
  return {
    Stock: [{ Hospital: name, Supply, Quantity: Math.max(0, held + arrived - leaving) }],
    Incoming: coming > 0 && !isDepot ? [{ To: name, Supply, Quantity: coming }] : [],
  };
}

function give(input: FeedInput): Fed {
  const situation = situationOf(input);
  const { problem, outlook, depots } = situation;
  const cover = Number(input.choices['Days to cover']);
  const hospitals = situation.hospitals.filter(({ place }) => place.stock.size > 0);
  const sites = [...hospitals, ...depots];
  const positionOf = positionsAmong(sites);
  const listed = inTransit(situation, new Set(sites.map(({ place }) => place.name)));
  const shelves = sites.flatMap((site) =>
    problem.supplies.map(({ name }) => shelfOf(situation, site, name, listed, cover)),
  );
  const tables = {
    ...planner.starter?.(input.language),
    Hospitals: hospitals.map(({ place }) => ({ Hospital: place.name, ...positionOf(place) })),
    Depots: depots.map(({ place }) => ({ Depot: place.name, ...positionOf(place) })),
    Supplies: problem.supplies.map(({ name, unit, packSize }) => ({ Supply: name, Unit: unit, 'Pack size': packSize })),
    Stock: shelves.flatMap(({ Stock }) => Stock),
    Incoming: [...listed, ...shelves.flatMap(({ Incoming }) => Incoming)],
    // Where the stock is unknown, so is what it lacks.
    Needs: hospitals.flatMap(({ place, forecast }) =>
      [...outlook.rates]
        .filter(([Supply]) => place.stock.has(Supply))
        .map(([Supply, rate]) => ({
          Hospital: place.name,
          Supply,
          Quantity: Math.ceil(needOver(forecast, rate, cover)),
        })),
    ),
  };
  return { tables, asOf: situation.today };
}

const shipmentsIn = ({ plan }: Planned): Row[] => (plan.Shipments ?? []).filter(({ Quantity }) => Number(Quantity) > 0);

function actions(planned: Planned): Message[] {
  const bySupply = [...groupBy(shipmentsIn(planned), ({ Supply }) => String(Supply))].map(([name, rows]) => {
    const unit = planned.inputs.Supplies.find(({ Supply }) => Supply === name)?.Unit;
    return {
      rows,
      amount: amountText(
        name,
        sumOf(rows, ({ Quantity }) => Number(Quantity)),
        unit,
      ),
    };
  });
  if (bySupply.length === 0) return [message('response:action.sendNothing')];
  return [
    message('response:action.send', { amounts: bySupply.map(({ amount }) => amount) }),
    ...bySupply.map(({ rows, amount }) =>
      message('response:action.sendOne', {
        amount,
        givers: firstFew(rows.map(({ From }) => String(From))),
        count: new Set(rows.map(({ To }) => To)).size,
      }),
    ),
  ];
}

export const outbreakToSupply: Feed = {
  id: 'outbreak-supply',
  from: 'outbreak',
  to: 'supply',
  name: { en: 'Supplies', zh: '物资调拨' },
  isStandard: true,
  accumulates: true,
  choices: {
    'Days to cover': days('保障天数', 7, {
      en: 'A hospital needs what its forecast patients use in this many days, and gives only what it holds above that.',
      zh: '各医院的需求按预测患者在这些天内的用量计算，只有超出这一用量的库存才会调出。',
    }),
  },
  obstacle: unlessReported('stock'),
  give,
  consignments: (approved, sent) =>
    shipmentsIn(approved).map(({ From, To, Supply, Quantity }) => ({
      kind: 'shipment',
      from: String(From),
      to: String(To),
      item: String(Supply),
      quantity: Number(Quantity),
      sent,
    })),
  actions,
};
