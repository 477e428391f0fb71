// Signs a plan, and enters in the true city what the plan's own tables decide for that day.
import { sumOf } from '../../../solver-core/search/numbers.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { BEDS, dateOn, DEPOT } from './city.ts';
import type { Decision } from './city.ts';
import type { Desk, Planner } from './desk.ts';

type Plan = Awaited<ReturnType<Desk['planIn']>>;

const DECISIONS: Record<Planner, (desk: Desk, plan: Tables, inputs: Tables) => Decision[]> = {
  supply: ({ known, city, assumed }, { Shipments }) =>
    Shipments.map(({ From, To, Supply, Quantity }) => ({
      kind: 'shipment',
      from: known(From),
      to: known(To),
      item: known(Supply),
      quantity: Number(Quantity),
      due: city.day + assumed['Delivery days'],
    })),

  orders({ known, city, assumed, saw }, { Orders }) {
    const bought = Orders.filter(({ Site }) => known(Site) === DEPOT);
    if (bought.some(({ Period }) => Period !== 1)) saw('a pencilled order');
    return bought
      .filter(({ Period }) => Period === 1)
      .map(({ Product, Quantity }) => ({
        kind: 'order',
        to: DEPOT,
        item: known(Product),
        quantity: Number(Quantity),
        due: city.day + 7 * assumed['Supplier lead time'],
      }));
  },

  // The beds that the plan has from the first day that an order can reach, beyond those open or approved by then.
  beds: ({ known, city, assumed }, { Capacity }, { Hospitals, Ordered = [] }) =>
    Hospitals.map(({ Hospital, Beds }) => {
      const due = city.day + 1 + assumed['Lead days'];
      const added = Capacity.filter((row) => row.Hospital === Hospital && String(row.Date) >= dateOn(due)).map(
        ({ Date, Beds: level }) =>
          Number(level) -
          Number(Beds) -
          sumOf(Ordered, (row) =>
            row.Hospital === Hospital && String(row.Date) <= String(Date) ? Number(row['Beds added']) : 0,
          ),
      );
      return { kind: 'beds', to: known(Hospital), item: BEDS, quantity: Math.min(...added), due };
    }),
};

export const decisionsIn = (desk: Desk, planner: Planner, { tables, inputs }: Plan) =>
  DECISIONS[planner](desk, tables, inputs).filter(({ quantity }) => quantity > 0);

export async function sign(desk: Desk, planner: Planner, plan: Plan) {
  const { city, supposed } = desk;
  const { number, fingerprint } = await desk.call('approvals.approve', {
    planId: plan.id,
    approver: 'Duty officer',
    waivers: plan.findings.map(() => 'Known'),
  });
  desk.signed.push({ planner, number, day: city.day, checkCode: fingerprint, plan: plan.tables, supposed });
  if (supposed) desk.saw('a supposed approval');
  for (const decision of decisionsIn(desk, planner, plan)) {
    const line = city.approve(number, decision);
    // The first shipment and the first beds are lost and forgotten, so that a long sequence has old lines to come back to.
    if (line.kind !== 'order' && line === city.lines.find(({ kind }) => kind === line.kind))
      Object.assign(line, { fate: 'never', isForgotten: true });
    desk.saw(line.from && line.from !== DEPOT ? 'a gift between hospitals' : `a line of ${planner}`);
  }
}

/** She rings a late giver first, and signs nothing that rests on goods which only a missing report could confirm. */
export async function approveDraft(desk: Desk, planner: Planner): Promise<boolean> {
  const { city } = desk;
  const { state, scenarioId } = await desk.card(planner);
  if (state !== 'draft') return false;
  const plan = await desk.planIn(scenarioId!);
  const decisions = decisionsIn(desk, planner, plan);
  const isInDoubt = ({ from, item }: Decision) =>
    from !== undefined &&
    city.isLate(from) &&
    (city.unreportedAt(from, item).hasCome ||
      city.freeAt(from, item) <
        sumOf(decisions, (each) => (each.from === from && each.item === item ? each.quantity : 0)));
  if (decisions.some(isInDoubt)) return false;
  await sign(desk, planner, plan);
  return true;
}
