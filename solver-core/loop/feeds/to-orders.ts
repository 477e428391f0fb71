// The hospitals are one site here. The supply plan shares stock out among them, and two plans must not promise the same units.
import { orders as planner } from '../../planners/orders/index.ts';
import { groupBy, range, sum, sumOf } from '../../search/numbers.ts';
import { addDays } from '../../tables/calendar.ts';
import { settingOf, withSettings } from '../../tables/declare.ts';
import type { Row } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import type { Commitment } from '../ledger/lines.ts';
import { highUse, poolOf, consumptionAt } from '../projection/projection.ts';
import type { Projection } from '../projection/projection.ts';
import { courseOfStock } from '../projection/run-out.ts';
import { arrivingBy, freeIn, pooled } from '../projection/stock.ts';
import type { Holding } from '../projection/stock.ts';
import { dateText, goodsText } from '../wording.ts';
import { withDefaults } from './feed.ts';
import type { Deciding, Fed, FeedRequest, OutbreakFeed, Planned } from './feed.ts';
import { stockBasis, stockObstacle } from './from-outbreak.ts';

const WEEK = 7;
const ALL_HOSPITALS = { en: 'All hospitals (by the supply plan)', zh: '全部医院（按调拨方案分配）' };
const CITY_STORE = { en: 'City store', zh: '市级储备' };
/** How many standard deviations the high edge of an 80% band lies out. */
const HIGH_80 = 1.28;

/** The first week starts today, whose use the reports already show. So an order that takes a week is there as the second begins. */
const inWeek = (path: readonly number[], week: number): number =>
  sum(path.slice(Math.max(1, WEEK * week), WEEK * (week + 1)));

/** What comes in the middle of a week cannot serve its first days, so as much as those days lack counts from the next. */
function incomingByWeek(city: Holding, use: readonly number[], weeks: number): number[] {
  const { lack } = courseOfStock(city, use);
  let [stock, counted] = [Math.floor(city.onHand), 0];
  return range(weeks).map((week) => {
    const due = Math.floor(arrivingBy(city, WEEK * (week + 1) - 1)) - counted;
    const served = inWeek(use, week) - Math.ceil(inWeek(lack, week));
    const usable = inWeek(lack, week) > 0 ? Math.min(due, Math.max(0, served - stock)) : due;
    stock = Math.max(0, stock + usable - inWeek(use, week));
    counted += usable;
    return usable;
  });
}

function give(projection: Projection, { choices, language }: FeedRequest): Fed {
  const { problem, rates, sites, depots } = projection;
  const lead = Number(choices['Supplier lead time']);
  const weeks = Math.max(lead + 1, Number(choices['Weeks ahead']));
  const store = depots.find(({ place }) => place.role === 'depot')?.place.name ?? CITY_STORE[language];
  const centre = ALL_HOSPITALS[language];
  const products = problem.supplies.flatMap(({ name: Product, unit, packSize }) => {
    const rate = rates.get(Product);
    const { users, holdings } = poolOf(sites, ({ stock }) => stock.get(Product));
    if (!rate || users.length === 0) return [];
    const [city, use] = [pooled(holdings), consumptionAt(users, rate, WEEK * weeks)];
    const high = highUse(projection, rate, use);
    const held = Math.floor(city.onHand);
    const atDepots = sumOf(depots, ({ stock }) => (stock.has(Product) ? freeIn(stock.get(Product) as Holding) : 0));
    // The plan moves only whole packs out of the store, and would take the loose rest there for lacking.
    const inPacks = (quantity: number): number => quantity - (quantity % (packSize ?? 1));
    const inStore = inPacks(Math.min(held, Math.floor(atDepots)));
    return {
      Products: [{ Product, Unit: unit, 'Pack size': packSize }],
      Terms: [
        { Site: store, Product, 'Opening stock': inStore },
        { Site: centre, Product, 'Opening stock': held - inStore },
      ],
      Demand: range(weeks).map((week) => ({
        Site: centre,
        Product,
        Period: week + 1,
        Quantity: inWeek(use, week),
        Deviation: Math.round(Math.max(0, inWeek(high, week) - inWeek(use, week)) / HIGH_80),
      })),
      Incoming: incomingByWeek(city, use, weeks).flatMap((due, week) =>
        [
          { Site: store, Product, Period: week + 1, Quantity: inPacks(due) },
          { Site: centre, Product, Period: week + 1, Quantity: due - inPacks(due) },
        ].filter(({ Quantity }) => Quantity > 0),
      ),
    };
  });
  const gathered = (['Products', 'Terms', 'Demand', 'Incoming'] as const).map(
    (table) => [table, products.flatMap((own): Row[] => own[table])] as const,
  );
  const Sites = [
    { Site: store, Role: 'depot', 'Lead time': lead },
    { Site: centre, Role: 'centre', 'Lead time': 0 },
  ];
  const basis = stockBasis(projection);
  const settings = { Periods: weeks, 'Start date': basis.asOf, 'Days per period': WEEK };
  return {
    tables: withSettings({ ...planner.starter?.(language), Sites, ...Object.fromEntries(gathered) }, settings),
    basis,
  };
}

const depotIn = ({ inputs }: Planned): Row | undefined => inputs.Sites.find(({ Role }) => Role === 'depot');

const purchaseRows = (planned: Planned): Row[] =>
  planned.plan.Orders.filter(({ Site, Quantity }) => Site === depotIn(planned)?.Site && Number(Quantity) > 0);

/** What the depot buys, the earliest first. */
export function purchasesIn(planned: Planned): Commitment[] {
  const { inputs } = planned;
  const [start, periodDays = WEEK] = ['Start date', 'Days per period'].map((name) => settingOf(inputs, name));
  if (start === undefined) return [];
  const dateOf = (period: number): string => addDays(String(start), (period - 1) * Number(periodDays));
  return purchaseRows(planned)
    .sort((a, b) => Number(a.Period) - Number(b.Period))
    .map(({ Site, Product, Period, Quantity }) => {
      const { Unit, 'Pack size': packSize } = inputs.Products.find((row) => row.Product === Product) ?? {};
      return {
        kind: 'order',
        to: String(Site),
        item: String(Product),
        quantity: Number(Quantity),
        unit: Unit?.toString(),
        packSize: Number(packSize) || undefined,
        sent: dateOf(Number(Period)),
        due: dateOf(Number(Period) + Number(depotIn(planned)?.['Lead time'])),
      };
    });
}

/** One message for each date of delivery. */
const roundsOf = (code: string, lines: readonly Commitment[]): Message[] =>
  [...groupBy(lines, ({ due }) => due)].map(([due, own]) =>
    message(code, {
      date: dateText(own[0].sent),
      due: dateText(due),
      amounts: [...groupBy(own, ({ item }) => item)].map(([item, same]) =>
        goodsText(
          item,
          sumOf(same, ({ quantity }) => quantity),
          same[0].unit,
        ),
      ),
    }),
  );

const isPlacedAtOnce = ({ inputs }: Planned, { sent }: Commitment): boolean => sent === settingOf(inputs, 'Start date');

const deciding: Deciding = {
  kind: 'order',
  commitments: (planned, { asOf }) =>
    purchasesIn(planned).flatMap((purchase) =>
      isPlacedAtOnce(planned, purchase) ? [{ ...purchase, sent: asOf }] : [],
    ),
  actions: (lines) =>
    lines.length > 0 ? roundsOf('response:action.order', lines) : [message('response:action.orderNothing')],
  outlook: (planned) =>
    roundsOf(
      'response:action.orderLater',
      purchasesIn(planned).filter((purchase) => !isPlacedAtOnce(planned, purchase)),
    ),
  firm: (planned) => ({ Orders: purchaseRows(planned).filter(({ Period }) => Period === 1) }),
  summary: (_made, bridge) => bridge ?? message('response:summary.noGap'),
};

export const outbreakToOrders: OutbreakFeed = {
  id: 'outbreak-orders',
  from: 'outbreak',
  to: 'orders',
  name: { en: 'Orders', zh: '采购订货' },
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
  obstacle: stockObstacle,
  give,
  deciding,
};

/** How long a supplier takes, under the order plan's choices. */
export const supplierDaysIn = (chosen: Row): number =>
  WEEK * Number(withDefaults(outbreakToOrders, chosen)['Supplier lead time']);
