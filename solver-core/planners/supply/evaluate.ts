import { formatFigure } from '../../plans/format.ts';
import type { Evaluation } from '../../plans/planner.ts';
import { range, sumOf, tidy, zeros } from '../../search/numbers.ts';
import { message, warning } from '../../tables/findings.ts';
import type { Finding, Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { DUST, metShare, needIn, serves } from './problem.ts';
import type { Problem } from './problem.ts';
import { brokenRules, carryOut } from './rules.ts';
import type { Position } from './rules.ts';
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
  /** By supply: the least share that any hospital has. */
  readonly lowest: number[];
}

export interface Details {
  readonly before: Provision;
  readonly after: Provision;
  /** By hospital and group, after the transfers. */
  readonly people: readonly Float64Array[];
  /** By hospital and supply: received less sent. */
  readonly gained: readonly Float64Array[];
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
      need[at][supply] = needIn(problem, at, supply, people[at]);
      met[at][supply] = metShare(usable[supply] + (gained?.[at][supply] ?? 0), need[at][supply]);
      return item.weight * met[at][supply];
    }),
  );
  const lowest = supplies.map((_, supply) => met.reduce((least, shares) => Math.min(least, shares[supply]), 1));
  return { need, met, satisfaction, lowest, overall: sumOf(hospitals, ({ share }, at) => share * satisfaction[at]) };
}

/** For each supply, 1 − Σ (shortfall² ÷ need) ÷ Σ need, with each hospital counted by its weight. */
const fairnessOf = ({ hospitals, supplies }: Problem, before: Provision, { need, met }: Provision): number =>
  sumOf(supplies, ({ weight }, supply) => {
    const total = sumOf(hospitals, ({ share }, at) => share * before.need[at][supply]);
    const lost = sumOf(hospitals, ({ share }, at) => share * need[at][supply] * (1 - met[at][supply]) ** 2);
    return weight * (total > 0 ? 1 - lost / total : 1);
  });

const provisionsBefore = new WeakMap<Problem, Provision>();

/** If nothing moves. Every plan of a front is compared with it, so it is worked out once. */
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

/** A need that nobody stated counts as none, so the hospital may be giving away what it will miss. */
function giftsUnchecked({ hospitals, supplies }: Problem, { drawn }: Position): Finding[] {
  const pairs = hospitals.flatMap(({ name, isNeedUnknown }, at) =>
    supplies.flatMap((item, supply) =>
      isNeedUnknown[supply] && drawn[at][supply] > 0 ? `${name} / ${item.name}` : [],
    ),
  );
  return pairs.length > 0 ? [warning('supply:short.needUnknown', { pairs: firstFew(pairs) })] : [];
}

/** The movable supply of which some hospital has the least share, unless all are met. */
export const scarcestOf = ({ supplies }: Problem, { lowest }: Provision): number | undefined =>
  range(supplies.length)
    .filter((supply) => supplies[supply].isMovable && lowest[supply] < 1 - DUST)
    .sort((a, b) => lowest[a] - lowest[b])[0];

function summaryOf(problem: Problem, { before, after, worstFirst }: Details, cost: number, isIdle: boolean): Message {
  const values = {
    cost: formatFigure(cost, 'money'),
    satisfaction: percent(after.overall),
    before: percent(before.overall),
    hospital: problem.hospitals[worstFirst[0]].name,
    worst: percent(after.satisfaction[worstFirst[0]]),
  };
  const price = cost > 0 ? 'priced' : 'free';
  const scarcest = scarcestOf(problem, after);
  const unknown = problem.supplies.filter((_, supply) =>
    problem.hospitals.some(({ isNeedUnknown }) => isNeedUnknown[supply]),
  );
  if (after.satisfaction[worstFirst[0]] >= 1 - DUST && unknown.length > 0)
    return message('supply:summary.knownMet', { supplies: firstFew(unknown.map(({ name }) => name)) });
  if (isIdle) return message('supply:summary.idle', values);
  if (after.satisfaction[worstFirst[0]] >= 1 - DUST) return message(`supply:summary.allMet.${price}`, values);
  if (problem.aim !== 'fairness' || scarcest === undefined)
    return message(cost > 0 ? 'supply:summary.plan' : 'supply:summary.free', values);
  const [lowest, lowestBefore] = [after, before].map((provision) => percent(provision.lowest[scarcest]));
  return message(`supply:summary.${lowest === lowestBefore ? 'stuck' : 'fair'}.${price}`, {
    ...values,
    supply: problem.supplies[scarcest].name,
    lowest,
    lowestBefore,
  });
}

export function evaluate(problem: Problem, plan: SupplyPlan): Evaluation<Details> {
  const position = carryOut(problem, plan);
  const [before, after] = [provisionBefore(problem), provisionOf(problem, position.people, position.gained)];
  const worstFirst = range(problem.hospitals.length)
    .filter((at) => serves(problem.hospitals[at]))
    .sort((a, b) => after.satisfaction[a] - after.satisfaction[b]);
  const balances = balancesOf(problem, position, after.need, after.met);
  const details = { before, after, people: position.people, gained: position.gained, balances, worstFirst };
  const [satisfaction, cost] = [tidy(after.overall), tidy(position.shippingCost + position.transferCost)];
  const moved = (areResidents: boolean): number =>
    sumOf(plan.Transfers, (row) => ((row.Group === 'residents') === areResidents ? row.People : 0));
  const isFair = problem.aim === 'fairness';
  const main = isFair ? tidy(fairnessOf(problem, before, after)) : satisfaction;
  const shipments = sumOf(plan.Shipments, (row) => Number(row.Quantity > 0));
  const hasTransfers = !isFair || problem.hospitals.some(({ kind }) => kind === 'open');
  return {
    objectives: { ...(isFair && { fairness: main }), satisfaction, cost },
    indicators: {
      worstOff: tidy(after.satisfaction[worstFirst[0]]),
      shipments,
      ...(hasTransfers && {
        patientsMoved: moved(false),
        residentsMoved: moved(true),
        shippingCost: tidy(position.shippingCost),
        transferCost: tidy(position.transferCost),
      }),
    },
    rank: [-main, cost],
    findings: [
      ...brokenRules(problem, plan, position),
      ...warningsOf(problem, details),
      ...giftsUnchecked(problem, position),
    ],
    summary: summaryOf(problem, details, cost, shipments + moved(false) + moved(true) === 0),
    details,
  };
}
