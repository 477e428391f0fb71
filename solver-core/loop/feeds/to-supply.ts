import { supply as planner } from '../../planners/supply/index.ts';
import { groupBy, sum, sumOf } from '../../search/numbers.ts';
import { addDays } from '../../tables/calendar.ts';
import type { Row, Tables } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Commitment } from '../ledger/lines.ts';
import { consumptionAt } from '../projection/projection.ts';
import type { Projection, Site } from '../projection/projection.ts';
import { courseOfStock } from '../projection/run-out.ts';
import { arrivingBy, freeIn } from '../projection/stock.ts';
import type { Holding } from '../projection/stock.ts';
import { goodsText } from '../wording.ts';
import { daysChoice } from './feed.ts';
import type { Deciding, Fed, FeedRequest, OutbreakFeed } from './feed.ts';
import { cautionOn, positionsAmong, stockBasis, stockObstacle } from './from-outbreak.ts';

/** What reaches the hospitals within the days to cover. A depot cannot send what it has yet to get. */
function incomingTo(hospitals: readonly Site[], givers: readonly Site[], Supply: string, cover: number): Row[] {
  const listed = new Set(givers.flatMap(({ place, stock }) => (stock.has(Supply) ? place.name : [])));
  return hospitals.flatMap(({ place, stock }) => {
    const due = (stock.get(Supply)?.arrivals ?? []).filter(({ day }) => day <= cover);
    const byGiver = groupBy(due, ({ from = '', isAtGiver }) => (isAtGiver && listed.has(from) ? from : undefined));
    return [...byGiver].map(([From, own]) => ({
      From,
      To: place.name,
      Supply,
      Quantity: sumOf(own, ({ quantity }) => quantity),
    }));
  });
}

/** The plan takes what is listed as incoming off its giver, so that much is still in the giver's stock. */
function stockOf(sites: readonly Site[], Supply: string, incoming: readonly Row[]): Row[] {
  const leaving = groupBy(incoming, ({ From }) => From);
  return sites.flatMap(({ place: { name: Hospital }, stock }) => {
    const holding = stock.get(Supply);
    const listed = sumOf(leaving.get(Hospital) ?? [], ({ Quantity }) => Number(Quantity));
    return holding ? [{ Hospital, Supply, Quantity: Math.floor(freeIn(holding) + listed) }] : [];
  });
}

/**
 * The plan sets one need against one stock, and knows nothing of dates. So the need is raised by what arrives too late to
 * serve it: a hospital is then sent what it lacks meanwhile, and gives nothing that it uses before then.
 */
function needOf(holding: Holding, use: readonly number[], deliveryDays: number): { need: number; isTooLate: boolean } {
  const { have, lack } = courseOfStock(holding, use);
  const supplied = Math.floor(freeIn(holding)) + arrivingBy(holding, use.length - 1);
  const inTime = supplied - Math.min(...have) + sum(lack.slice(deliveryDays));
  return {
    need: Math.max(sum(use.slice(1)), Math.floor(inTime)),
    isTooLate: sum(lack.slice(0, deliveryDays)) >= 1,
  };
}

function give(projection: Projection, { choices, language, own }: FeedRequest): Fed {
  const { problem, rates, depots } = projection;
  const coverDays = Number(choices['Days to cover']);
  const hospitals = projection.hospitals.filter(({ stock }) => stock.size > 0);
  const sites = [...hospitals, ...depots];
  const positionOf = positionsAmong(sites);
  // With no rate the need is unknown, and a plan would call it met. A need that was typed in makes it known.
  const typed = new Set(own.Needs?.map(({ Supply }) => Supply));
  const supplies = problem.supplies.filter(({ name }) => rates.has(name) || typed.has(name));
  const incoming = supplies.map(({ name }) => incomingTo(hospitals, sites, name, coverDays));
  const deliveryDays = problem.settings['Delivery days'];
  // Where the stock is unknown, so is what it lacks.
  const needs = hospitals.flatMap((site) =>
    [...rates].flatMap(([Supply, rate]) => {
      const holding = site.stock.get(Supply);
      const own = holding && needOf(holding, consumptionAt([site], rate, coverDays), deliveryDays);
      return own ? [{ Hospital: site.place.name, Supply, ...own }] : [];
    }),
  );
  const tooLate = needs.flatMap(({ Hospital, Supply, isTooLate }) => (isTooLate ? `${Hospital} / ${Supply}` : []));
  const tables = {
    ...planner.starter?.(language),
    Hospitals: hospitals.map(({ place }) => ({ Hospital: place.name, ...positionOf(place) })),
    Depots: depots.map(({ place }) => ({ Depot: place.name, ...positionOf(place) })),
    Supplies: supplies.map(({ name, unit, packSize }) => ({ Supply: name, Unit: unit, 'Pack size': packSize })),
    Stock: supplies.flatMap(({ name }, at) => stockOf(sites, name, incoming[at])),
    Incoming: incoming.flat(),
    Needs: needs.map(({ Hospital, Supply, need }) => ({ Hospital, Supply, Quantity: need })),
  };
  const basis = stockBasis(projection);
  const cautions = [...cautionOn('tooLate', tooLate), ...(basis.cautions ?? [])];
  const unsendable = projection.lines.flatMap(({ id, state }) => (state === 'unsendable' ? id : []));
  return { tables, basis: { ...basis, cautions, deliveryDays, coverDays, unsendable } };
}

function quantitiesIn(rows: Tables[string] = []): (place: string, supply: string) => number | undefined {
  const byShelf = new Map(rows.map(({ Hospital, Supply, Quantity }) => [`${Hospital}\n${Supply}`, Number(Quantity)]));
  return (place, supply) => byShelf.get(`${place}\n${supply}`);
}

const commitments: Deciding['commitments'] = ({ inputs, plan }, basis, fed = inputs) => {
  const { asOf, deliveryDays = 0, coverDays = 1 } = basis;
  const [neededAt, stockOf, fedStockOf] = [inputs.Needs, inputs.Stock, fed.Stock].map(quantitiesIn);
  const supplies = new Map(inputs.Supplies.map((row) => [row.Supply, row]));
  const due = addDays(asOf, deliveryDays);
  return plan.Shipments.filter(({ Quantity }) => Number(Quantity) > 0).map(({ From, To, Supply, Quantity }) => {
    const [from, to, item] = [From, To, Supply].map(String);
    const [giverUse, receiverUse] = [from, to].map((place) => (neededAt(place, item) ?? 0) / coverDays);
    const { Unit, 'Pack size': packSize } = supplies.get(Supply) ?? {};
    return {
      kind: 'shipment',
      from,
      to,
      item,
      quantity: Number(Quantity),
      unit: Unit?.toString(),
      packSize: Number(packSize) || undefined,
      sent: asOf,
      due,
      giverUse,
      receiverUse,
      isVouched: stockOf(from, item) === fedStockOf(from, item) ? undefined : true,
    };
  });
};

function actions(lines: readonly Commitment[]): Message[] {
  const bySupply = [...groupBy(lines, ({ item }) => item)].map(([item, own]) => ({
    amount: goodsText(
      item,
      sumOf(own, ({ quantity }) => quantity),
      own[0].unit,
    ),
    givers: firstFew(own.flatMap(({ from }) => from ?? [])),
    count: new Set(own.map(({ to }) => to)).size,
  }));
  if (bySupply.length === 0) return [message('response:action.sendNothing')];
  return [
    message('response:action.send', { amounts: bySupply.map(({ amount }) => amount) }),
    ...bySupply.map((values) => message('response:action.sendOne', values)),
  ];
}

/** The planner knows no dates, and would say that nothing moves when what was approved before still does. */
const summary: Deciding['summary'] = ({ verdict: { summary: own, objectives }, planned, basis }) => {
  const isAllMet = objectives.satisfaction > 1 - 1e-9;
  if (isAllMet && basis.cautions?.some(({ code }) => code === 'response:caution.tooLate'))
    return message('response:summary.metLate');
  if (own.code !== 'supply:summary.idle' || !planned.inputs.Incoming?.length) return own;
  return { ...own, code: `response:summary.${isAllMet ? 'nothingMoreNeeded' : 'nothingMore'}` };
};

export const outbreakToSupply: OutbreakFeed = {
  id: 'outbreak-supply',
  from: 'outbreak',
  to: 'supply',
  name: { en: 'Supplies', zh: '物资调拨' },
  choices: {
    'Days to cover': daysChoice('保障天数', 7, {
      en: 'A hospital needs what its forecast patients use in this many days, and gives only what it holds above that.',
      zh: '各医院的需求按预测患者在这些天内的用量计算，只有超出这一用量的库存才会调出。',
    }),
  },
  obstacle: stockObstacle,
  give,
  deciding: { kind: 'shipment', commitments, actions, summary },
};
