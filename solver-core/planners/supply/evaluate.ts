import { formatFigure } from '../../plans/format.ts';
import type { Evaluation } from '../../plans/planner.ts';
import { range, sumOf, tidy, zeros } from '../../search/numbers.ts';
import { message, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { DUST, metShare, needOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { brokenRules, carryOut } from './rules.ts';
import { balancesOf, limitsOf } from './shortfalls/causes.ts';
import type { SupplyBalance } from './shortfalls/causes.ts';
import type { SupplyPlan } from './tables.ts';

/** How well each hospital is provided for. */
export interface Provision {
  /** By hospital and supply: the units needed, and the share of them that is there. */
  readonly need: Float64Array[];
  readonly met: Float64Array[];
  /** By hospital. */
  readonly satisfaction: number[];
  readonly overall: number;
}

export interface Details {
  readonly before: Provision;
  readonly after: Provision;
  /** By hospital and group, after the transfers. */
  readonly people: readonly Float64Array[];
  readonly balances: readonly SupplyBalance[];
  /** The civilian and open hospitals, the least satisfied first. */
  readonly worstFirst: readonly number[];
}

const percent = (share: number): string => formatFigure(share, 'percent');

/** Equations 5 to 15. */
function provisionOf(
  problem: Problem,
  people: readonly ArrayLike<number>[],
  gained?: readonly Float64Array[],
): Provision {
  const { hospitals, supplies } = problem;
  const [need, met] = [zeros(hospitals.length, supplies.length), zeros(hospitals.length, supplies.length)];
  const satisfaction = hospitals.map(({ usable }, at) =>
    sumOf(supplies, (item, supply) => {
      need[at][supply] = Math.max(0, needOf(item, people[at]));
      met[at][supply] = metShare(usable[supply] + (gained?.[at][supply] ?? 0), need[at][supply]);
      return item.weight * met[at][supply];
    }),
  );
  return { need, met, satisfaction, overall: sumOf(hospitals, ({ share }, at) => share * satisfaction[at]) };
}

const provisionsBefore = new WeakMap<Problem, Provision>();

/** With civilian stock alone. Every plan of a front is compared with it, so it is worked out once. */
function provisionBefore(problem: Problem): Provision {
  const people = problem.hospitals.map((hospital) => hospital.people);
  const before = provisionsBefore.get(problem) ?? provisionOf(problem, people);
  provisionsBefore.set(problem, before);
  return before;
}

function warningsOf(problem: Problem, { after, balances }: Details): Finding[] {
  const shortfalls = limitsOf(balances).map(({ cause, loss, supplies }) =>
    warning(`supply:short.${cause}`, {
      supplies: firstFew(supplies.map((supply) => problem.supplies[supply].name)),
      loss: percent(loss),
    }),
  );
  if (after.overall >= problem.minimumSatisfaction - DUST) return shortfalls;
  const values = { satisfaction: percent(after.overall), minimum: percent(problem.minimumSatisfaction) };
  return [warning('supply:short.belowMinimum', values), ...shortfalls];
}

export function evaluate(problem: Problem, plan: SupplyPlan): Evaluation<Details> {
  const position = carryOut(problem, plan);
  const [before, after] = [provisionBefore(problem), provisionOf(problem, position.people, position.gained)];
  const worstFirst = range(problem.hospitals.length)
    .filter((at) => problem.hospitals[at].kind !== 'closed')
    .sort((a, b) => after.satisfaction[a] - after.satisfaction[b]);
  const balances = balancesOf(problem, position, after.need, after.met);
  const details = { before, after, people: position.people, balances, worstFirst };
  const [satisfaction, cost] = [tidy(after.overall), tidy(position.shippingCost + position.transferCost)];
  const moved = (areResidents: boolean): number =>
    sumOf(plan.Transfers, (row) => ((row.Group === 'residents') === areResidents ? row.People : 0));
  const indicators = {
    worstOff: tidy(after.satisfaction[worstFirst[0]]),
    patientsMoved: moved(false),
    residentsMoved: moved(true),
    shipments: sumOf(plan.Shipments, (row) => Number(row.Quantity > 0)),
    shippingCost: tidy(position.shippingCost),
    transferCost: tidy(position.transferCost),
  };
  const isIdle = indicators.shipments + indicators.patientsMoved + indicators.residentsMoved === 0;
  return {
    objectives: { satisfaction, cost },
    indicators,
    rank: [-satisfaction, cost],
    findings: [...brokenRules(problem, plan, position), ...warningsOf(problem, details)],
    summary: message(isIdle ? 'supply:summary.idle' : 'supply:summary.plan', {
      cost: formatFigure(cost, 'money'),
      satisfaction: percent(satisfaction),
      before: percent(before.overall),
      hospital: problem.hospitals[worstFirst[0]].name,
      worst: percent(indicators.worstOff),
    }),
    details,
  };
}
