import { needOf } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { Archive } from './model/archive.ts';
import { Ledger, militaryEnd, otherEnd } from './model/ledger.ts';
import type { Candidate, Move } from './model/ledger.ts';

const MOST_COMBINATIONS = 200_000;

/** Every decision with the most that could be of use on it, unless their combinations are too many to try. */
function choicesOf(problem: Problem): Move[] | undefined {
  const { hospitals, supplies, civilians, budget } = problem;
  const idle = new Ledger(problem);
  const usefulOn = (item: number, route: number): number => {
    const [from, to] = [militaryEnd(problem, route), otherEnd(problem, route)];
    if (item >= supplies.length || to >= civilians) return idle.headroom(item, route);
    const lacking = Math.ceil(needOf(supplies[item], hospitals[to].people) - hospitals[to].usable[item]);
    const mayRelay = hospitals[from].kind === 'open' && hospitals.some(({ kind }) => kind === 'closed');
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
export function exactFront(problem: Problem): Candidate[] | undefined {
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
