// The hospitals are one site here. The supply plan shares stock out among them, and two plans must not promise the same units.
import { orders as planner } from '../../planners/orders/index.ts';
import { needOver } from '../projection/needs.ts';
import type { Take } from '../projection/needs.ts';
import type { Site } from '../projection/run-out.ts';
import { rateOf } from '../projection/rates.ts';
import { groupBy, range, sumOf } from '../../search/numbers.ts';
import { addDays } from '../../tables/calendar.ts';
import { settingOf, withSettings } from '../../tables/declare.ts';
import type { Cell, Row, Tables } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import type { Consignment } from './consignments.ts';
import type { Fed, Feed, FeedInput, Planned } from './feed.ts';
import { deliveriesAhead, situationOf, stockToday, unlessReported } from './outbreak/situation.ts';
import type { Situation } from './outbreak/situation.ts';
import { problemOf } from './outbreak/tracking.ts';
import { amountText, dayText } from './wording.ts';

const WEEK = 7;
const ALL_HOSPITALS = { en: 'All hospitals (by the supply plan)', zh: '全部医院（按调拨方案分配）' };
const CITY_STORE = { en: 'City store', zh: '市级储备' };
/** How many standard deviations the high edge of an 80% band lies out. */
const HIGH_80 = 1.28;

function demandOf({ outlook }: Situation, users: readonly Site[], rate: Take, weeks: number): Row[] {
  return range(weeks).map((week) => {
    const inWeek = ({ forecast }: Pick<Site, 'forecast'>, edge?: 'High 80'): number =>
      needOver(forecast, rate, WEEK * (week + 1), edge) - needOver(forecast, rate, WEEK * week, edge);
    const city = { forecast: outlook.city };
    const likely = sumOf(users, (site) => inWeek(site));
    const spread = inWeek(city) > 0 ? Math.max(0, inWeek(city, 'High 80') / inWeek(city) - 1) / HIGH_80 : 0;
    return { Period: week + 1, Quantity: Math.ceil(likely), Deviation: Math.round(likely * spread) };
  });
}

function give(input: FeedInput): Fed {
  const situation = situationOf(input);
  const { problem, outlook, hospitals, depots } = situation;
  const lead = Number(input.choices['Supplier lead time']);
  const weeks = Math.max(lead + 1, Number(input.choices['Weeks ahead']));
  const store = depots.find(({ place }) => place.role === 'depot')?.place.name ?? CITY_STORE[input.language];
  const centre = ALL_HOSPITALS[input.language];
  const products = problem.supplies.flatMap(({ name: Product, unit, packSize }) => {
    const rate = outlook.rates.get(Product);
    const users = hospitals.filter(({ place }) => place.stock.has(Product));
    return rate && users.length > 0 ? [{ Product, unit, packSize, rate, users }] : [];
  });
  /** With the shipments under way done, since they only move stock within the city. */
  const heldBy = (sites: readonly Site[], Product: string, isStore: boolean): number =>
    sumOf(sites, (site) => {
      const moving = deliveriesAhead(situation, site, Product).filter(({ quantity }) => !isStore || quantity < 0);
      return Math.max(0, (stockToday(situation, site, Product) ?? 0) + sumOf(moving, ({ quantity }) => quantity));
    });
  const incomingOf = (Product: string): Row[] => {
    const ordered = depots
      .flatMap((site) => deliveriesAhead(situation, site, Product))
      .filter(({ quantity }) => quantity > 0);
    // Counted from the start of its week: a week later, it would seem to cover days that it will not last until.
    return [...groupBy(ordered, ({ day }) => Math.floor((day - problem.today) / WEEK) + 1)]
      .filter(([Period]) => Period <= weeks)
      .map(([Period, due]) => ({ Site: store, Product, Period, Quantity: sumOf(due, ({ quantity }) => quantity) }));
  };
  const tables = {
    ...planner.starter?.(input.language),
    Sites: [
      { Site: store, Role: 'depot', 'Lead time': lead },
      { Site: centre, Role: 'centre', 'Lead time': 0 },
    ],
    Products: products.map(({ Product, unit, packSize }) => ({ Product, Unit: unit, 'Pack size': packSize })),
    Terms: products.flatMap(({ Product, users }) => [
      { Site: store, Product, 'Opening stock': heldBy(depots, Product, true) },
      { Site: centre, Product, 'Opening stock': heldBy(users, Product, false) },
    ]),
    Demand: products.flatMap(({ Product, rate, users }) =>
      demandOf(situation, users, rate, weeks).map((row) => ({ Site: centre, Product, ...row })),
    ),
    Incoming: products.flatMap(({ Product }) => incomingOf(Product)),
  };
  const settings = { Periods: weeks, 'Start date': situation.today, 'Days per period': WEEK };
  return { tables: withSettings(tables, settings), asOf: situation.today };
}

const periodDays = (inputs: Tables): number => Number(settingOf(inputs, 'Days per period') ?? WEEK);

/** What the depot buys, the earliest first. */
function purchasesIn({ inputs, plan }: Planned): Required<Omit<Consignment, 'from'>>[] {
  const depot = inputs.Sites.find(({ Role }) => Role === 'depot');
  const dateOf = (period: number): string =>
    addDays(String(settingOf(inputs, 'Start date')), (period - 1) * periodDays(inputs));
  if (!depot || settingOf(inputs, 'Start date') === undefined) return [];
  return plan.Orders.filter(({ Site, Quantity }) => Site === depot.Site && Number(Quantity) > 0)
    .sort((a, b) => Number(a.Period) - Number(b.Period))
    .map(({ Site, Product, Period, Quantity }) => ({
      kind: 'order',
      to: String(Site),
      item: String(Product),
      quantity: Number(Quantity),
      sent: dateOf(Number(Period)),
      due: dateOf(Number(Period) + Number(depot['Lead time'])),
    }));
}

/** What the city lacks before an order placed today can arrive. */
function gapIn({ inputs }: Planned): Message[] {
  const lead = Number(inputs.Sites.find(({ Role }) => Role === 'depot')?.['Lead time'] ?? 0);
  const start = settingOf(inputs, 'Start date');
  const amounts = inputs.Products.flatMap(({ Product, Unit }) => {
    const total = (table: string, column: string): number =>
      sumOf(inputs[table] ?? [], (row) =>
        row.Product === Product && Number(row.Period ?? 0) <= lead ? Number(row[column] ?? 0) : 0,
      );
    const lack = total('Demand', 'Quantity') - total('Terms', 'Opening stock') - total('Incoming', 'Quantity');
    return lack > 0 ? [amountText(String(Product), lack, Unit)] : [];
  });
  if (amounts.length === 0 || start === undefined) return [];
  return [
    message('response:action.bridge', { amounts, due: dayText(addDays(String(start), lead * periodDays(inputs))) }),
  ];
}

function actions(planned: Planned): Message[] {
  const today = settingOf(planned.inputs, 'Start date');
  const unitOf = (item: string): Cell | undefined =>
    planned.inputs.Products.find(({ Product }) => Product === item)?.Unit;
  const rounds = [...groupBy(purchasesIn(planned), ({ sent }) => sent)].map(([sent, own]) =>
    message(sent === today ? 'response:action.order' : 'response:action.orderLater', {
      date: dayText(sent),
      due: dayText(own[0].due),
      amounts: own.map(({ item, quantity }) => amountText(item, quantity, unitOf(item))),
    }),
  );
  const [now, ...later] =
    rounds.at(0)?.code === 'response:action.order' ? rounds : [message('response:action.orderNothing'), ...rounds];
  return [now, ...gapIn(planned), ...later];
}

export const outbreakToOrders: Feed = {
  id: 'outbreak-orders',
  from: 'outbreak',
  to: 'orders',
  name: { en: 'Orders', zh: '采购订货' },
  isStandard: true,
  accumulates: true,
  choices: {
    'Supplier lead time': {
      type: 'integer',
      zh: '供应商交货期',
      unit: { en: 'weeks', zh: '周' },
      default: 1,
      min: 0,
      max: 12,
      help: { en: 'From an order to its arrival at the depot.', zh: '从下单到货物入库所需的时间。' },
    },
    'Weeks ahead': {
      type: 'integer',
      zh: '订货计划周数',
      default: 3,
      min: 1,
      max: 26,
      help: {
        en: 'Only today’s order is placed. Those of later weeks are planned again with each update.',
        zh: '只有今天的订单需要下达，之后各周的订单随每次更新重新计算。',
      },
    },
  },
  obstacle(tables) {
    const problem = problemOf(tables);
    const hasRate = problem?.supplies.some((supply) => rateOf(problem, supply, problem.settings['Severe share']));
    return unlessReported('stock')(tables) ?? (hasRate ? undefined : message('response:obstacle.rates'));
  },
  give,
  consignments: (approved, asOf, replacedOn) =>
    purchasesIn(approved).filter(({ sent }) => sent <= asOf || replacedOn === undefined || sent < replacedOn),
  actions,
};
