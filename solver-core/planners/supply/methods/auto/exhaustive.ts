import type { Outcome } from '../../../../plans/method.ts';
import { tidy } from '../../../../search/numbers.ts';
import { needIn, serves } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { MOST_PLANS } from '../../tables.ts';
import type { SupplyPlan } from '../../tables.ts';
import { Archive } from './model/archive.ts';
import { widestChoice } from './model/front.ts';
import { Ledger, giverEnd, otherEnd } from './model/ledger.ts';
import type { Candidate, Move } from './model/ledger.ts';
import { notesOn, outcomeOf } from './model/outcome.ts';

const MOST_COMBINATIONS = 200_000;

/** Every decision with the most that could be of use on it, unless their combinations are too many to try. */
function choicesOf(problem: Problem): Move[] | undefined {
  const { hospitals, supplies, civilians, budget } = problem;
  const idle = new Ledger(problem);
  const usefulOn = (item: number, route: number): number => {
    const [from, to] = [giverEnd(problem, route), otherEnd(problem, route)];
    if (item >= supplies.length || to >= civilians) return idle.headroom(item, route);
    const lacking = Math.ceil(needIn(problem, to, item) - hospitals[to].usable[item]);
    const mayRelay = hospitals[from].kind === 'open' && (problem.hospitalsShare || !hospitals.every(serves));
    return mayRelay ? lacking : Math.min(lacking, idle.headroom(item, route));
  };
  const choices: Move[] = [];
  let combinations = 1;
  for (const [item, costs] of [...problem.freight, ...problem.fares].entries())
    // Backwards, so that deliveries to open hospitals come before what those can pass on.
    for (let route = costs.length - 1; route >= 0; route--) {
      const affordable = costs[route] === 0 ? Infinity : Math.floor((budget * (1 + 1e-12)) / costs[route]);
      const amount = affordable > 0 ? Math.min(affordable, usefulOn(item, route)) : 0;
      if (amount <= 0) continue;
      choices.push({ item, route, amount });
      combinations *= amount + 1;
      if (combinations > MOST_COMBINATIONS) return undefined;
    }
  return choices;
}

/** The whole front, cheapest first, where there are few enough plans to try them all. */
function exactFront(problem: Problem): Candidate[] | undefined {
  const choices = choicesOf(problem);
  if (!choices) return undefined;
  const ledger = new Ledger(problem);
  const archive = new Archive<Candidate>();
  const decide = (next: number): void => {
    if (next === choices.length) return void archive.offer(ledger, () => ledger.candidate());
    const { item, route, amount } = choices[next];
    const most = Math.min(amount, ledger.headroom(item, route));
    for (let taken = 0; ledger.cost <= problem.budget * (1 + 1e-10) + 1e-10; taken++) {
      decide(next + 1);
      if (taken >= most) break;
      ledger.add(item, route, 1);
    }
    ledger.add(item, route, -ledger.amount(item, route));
  };
  decide(0);
  return archive.plans;
}

export function exactOutcome(problem: Problem): Outcome<SupplyPlan> | undefined {
  const front = exactFront(problem);
  if (!front) return undefined;
  const [plans, best] = [widestChoice(front, MOST_PLANS), front[front.length - 1]];
  const bounds = [...plans, { ...best, cost: problem.budget }].map(({ score, cost }) => ({
    objective: problem.aim,
    value: score,
    at: tidy(cost),
  }));
  const notes = notesOn(problem, best, best.score);
  return { ...outcomeOf(problem, plans), bounds, notes, proven: plans.length === front.length };
}
