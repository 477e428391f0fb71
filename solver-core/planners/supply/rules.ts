import { tidy, zeros } from '../../search/numbers.ts';
import { error } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { DUST, mayGive, mayShip, mayTransfer, needOf, routeOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { GROUP_NAMES, GROUPS } from './tables.ts';
import type { SupplyPlan } from './tables.ts';

/** Where a plan leaves things. */
export interface Position {
  /** By hospital and group. */
  readonly people: readonly Float64Array[];
  /** By hospital and supply: received less sent. */
  readonly gained: readonly Float64Array[];
  /** By hospital and supply: what counts against its spare stock. Only an open military hospital may pass on what it gets. */
  readonly drawn: readonly Float64Array[];
  readonly shippingCost: number;
  readonly transferCost: number;
  /** Rows that cannot be carried out. They move nothing and cost nothing. */
  readonly impossible: readonly Finding[];
}

export function carryOut(problem: Problem, plan: SupplyPlan): Position {
  const { hospitals, hospitalAt, supplies } = problem;
  const people = hospitals.map((hospital) => Float64Array.from(hospital.people));
  const [gained, drawn] = [zeros(hospitals.length, supplies.length), zeros(hospitals.length, supplies.length)];
  const impossible: Finding[] = [];
  let [shippingCost, transferCost] = [0, 0];
  plan.Shipments.forEach(({ From, To, Supply, Quantity }, row) => {
    if (Quantity === 0) return;
    const [from, to, supply] = [hospitalAt.get(From)!, hospitalAt.get(To)!, problem.supplyAt.get(Supply)!];
    const refuse = (rule: string, column: string): void =>
      void impossible.push(error(rule, { from: From, to: To, item: Supply }, { table: 'Shipments', row, column }));
    if (!supplies[supply].isMovable) return refuse('supply:rule.notMovable', 'Supply');
    if (!mayGive(problem, hospitals[from])) return refuse('supply:rule.notSharing', 'From');
    if (!mayShip(problem, hospitals[from], hospitals[to])) return refuse('supply:rule.wrongWay', 'To');
    const unitCost = problem.freight[supply][routeOf(problem, from, to)];
    if (unitCost === Infinity) return refuse('supply:rule.noRoute', 'To');
    shippingCost += unitCost * Quantity;
    gained[from][supply] -= Quantity;
    gained[to][supply] += Quantity;
    drawn[from][supply] += Quantity;
    if (hospitals[to].kind === 'open') drawn[to][supply] -= Quantity;
  });
  plan.Transfers.forEach(({ From, To, Group, People }, row) => {
    if (People === 0) return;
    const [from, to, group] = [hospitalAt.get(From)!, hospitalAt.get(To)!, GROUPS.indexOf(Group)];
    const values = { from: From, to: To, item: GROUP_NAMES[Group] };
    const refuse = (rule: string): void =>
      void impossible.push(error(rule, values, { table: 'Transfers', row, column: 'To' }));
    if (!mayTransfer(hospitals[from], hospitals[to])) return refuse('supply:rule.notOpen');
    const fare = problem.fares[group][routeOf(problem, to, from)];
    if (fare === Infinity) return refuse('supply:rule.noRoute');
    transferCost += fare * People;
    people[from][group] -= People;
    people[to][group] += People;
  });
  return { people, gained, drawn, shippingCost, transferCost, impossible };
}

/** A broken total is shown on the last row that adds to it. */
const lastShipment = (plan: SupplyPlan, matches: (row: SupplyPlan['Shipments'][number]) => boolean): Place => ({
  table: 'Shipments',
  row: plan.Shipments.findLastIndex(matches),
  column: 'Quantity',
});

const lastTransfer = (plan: SupplyPlan, matches: (row: SupplyPlan['Transfers'][number]) => boolean): Place => ({
  table: 'Transfers',
  row: plan.Transfers.findLastIndex(matches),
  column: 'People',
});

const packsWhole = (problem: Problem, plan: SupplyPlan): Finding[] =>
  plan.Shipments.flatMap(({ Supply: supply, Quantity: sent }, row) => {
    const { pack } = problem.supplies[problem.supplyAt.get(supply)!];
    const place = { table: 'Shipments', row, column: 'Quantity' };
    return sent % pack === 0 ? [] : error('supply:rule.pack', { supply, sent, pack }, place);
  });

/** Equations 18 and 19. A hospital that shares also keeps what it needs. */
const reservesKept = (problem: Problem, plan: SupplyPlan, { drawn }: Position): Finding[] =>
  problem.hospitals.flatMap(({ name, kind, spare }, hospital) =>
    problem.supplies.flatMap((supply, at) => {
      const sent = drawn[hospital][at];
      if (sent <= spare[at] + DUST * supply.pack) return [];
      const place = lastShipment(plan, (row) => row.From === name && row.Supply === supply.name);
      const values = { hospital: name, supply: supply.name, sent, spare: tidy(spare[at]) };
      return error(kind === 'civilian' ? 'supply:rule.ownNeed' : 'supply:rule.reserve', values, place);
    }),
  );

/** Equation 20. */
const fixedSuppliesFit = (problem: Problem, plan: SupplyPlan, { people }: Position): Finding[] =>
  problem.hospitals.slice(problem.civilians).flatMap(({ name, spare }, offset) =>
    problem.supplies.flatMap((supply, at) => {
      const need = needOf(supply, people[problem.civilians + offset]);
      if (supply.isMovable || need <= spare[at] + DUST * (1 + spare[at])) return [];
      const place = lastTransfer(plan, (row) => row.To === name && supply.perPerson[GROUPS.indexOf(row.Group)] > 0);
      return error('supply:rule.fixed', { hospital: name, supply: supply.name, need, spare: spare[at] }, place);
    }),
  );

/** Equations 21 to 28: no hospital takes in more than its limit, or sends people who are not there. */
const headcountsHold = (problem: Problem, plan: SupplyPlan, position: Position): Finding[] =>
  problem.hospitals.flatMap(({ name, kind, intake, people }, hospital) =>
    GROUPS.flatMap((group, at) => {
      const now = position.people[hospital][at];
      if (kind === 'civilian' ? now >= 0 : now <= intake[at]) return [];
      const place = lastTransfer(plan, (row) => (row.From === name || row.To === name) && row.Group === group);
      const who = { hospital: name, group: GROUP_NAMES[group] };
      return kind === 'civilian'
        ? error('supply:rule.notThere', { ...who, sent: people[at] - now, present: people[at] }, place)
        : error('supply:rule.intake', { ...who, admitted: now, limit: intake[at] }, place);
    }),
  );

/** Equation 30. */
function withinBudget({ budget }: Problem, _plan: SupplyPlan, position: Position): Finding[] {
  const cost = position.shippingCost + position.transferCost;
  return cost <= budget * (1 + DUST) ? [] : [error('supply:rule.budget', { cost: tidy(cost), budget })];
}

export const brokenRules = (problem: Problem, plan: SupplyPlan, position: Position): Finding[] =>
  position.impossible.concat(
    [packsWhole, reservesKept, fixedSuppliesFit, headcountsHold, withinBudget].flatMap((rule) =>
      rule(problem, plan, position),
    ),
  );
