import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { giverCount } from '../../../problem.ts';
import { otherEnd } from '../model/ledger.ts';
import type { Ledger, Move } from '../model/ledger.ts';
import type { Scope } from '../model/open-decisions.ts';

/** The search ends after this many batches without a gain. */
const PATIENCE = 12;

/** A descent on score − rate × cost − price × the decisions that differ from the earlier plan. */
export class Amendment {
  private changes: number;
  private readonly ledger: Ledger;
  private readonly scope: Scope;
  private readonly earlier: Ledger;
  private readonly terms: { readonly rate: number; readonly price: number };
  private readonly draft: Move[] = [];

  constructor(scope: Scope, ledger: Ledger, earlier: Ledger, terms: Amendment['terms']) {
    this.scope = scope;
    this.ledger = ledger;
    this.earlier = earlier;
    this.terms = terms;
    const added = ledger.moves().filter(({ item, route }) => earlier.amount(item, route) === 0);
    this.changes = [...earlier.moves(), ...added].filter(({ item, route }) => this.differs(item, route)).length;
  }

  merit(): number {
    const { score, cost } = this.ledger;
    // The earlier cost was agreed, so a saving counts for less than an overrun.
    const overrun = cost - this.earlier.cost;
    return score - this.terms.rate * (overrun > 0 ? overrun : overrun / 2) - this.terms.price * this.changes;
  }

  descend(random: Random, stop: StopRule): void {
    for (let idle = 0; idle < PATIENCE && stop.another(); idle++) {
      const known = [...this.ledger.moves(), ...this.earlier.moves()];
      for (let tried = 0; tried < 200 * this.scope.problem.hospitals.length; tried++) {
        const before = this.merit();
        this.propose(random, known);
        const isGain = this.merit() > before + 1e-10 && this.ledger.cost <= this.scope.problem.budget;
        if (isGain) idle = -1;
        else for (const { item, route, amount } of this.draft.reverse()) this.apply(item, route, -amount);
        this.draft.length = 0;
      }
    }
  }

  /** Sets one decision anew. What it needs or frees may come from, or go to, another of the same giver. */
  private propose(random: Random, known: readonly Move[]): void {
    const { problem, costs } = this.scope;
    const { ledger, earlier } = this;
    const anyItem = random.below(costs.length);
    const { item, route } =
      known.length > 0 && random.chance(0.5)
        ? random.pick(known)
        : { item: anyItem, route: random.below(costs[anyItem].length) };
    if (!(costs[item][route] < Infinity)) return;
    const depots = giverCount(problem);
    const present = ledger.amount(item, route);
    const targets = [0, earlier.amount(item, route), present + this.wanted(item, route), random.below(2 * present + 2)];
    const change = random.pick(targets) - present;
    const anyRival = (): number => random.below(problem.hospitals.length) * depots + (route % depots);
    let rival = anyRival();
    for (let tries = 0; change > 0 && tries < 20 && ledger.amount(item, rival) === 0; tries++) rival = anyRival();
    const hasRival = rival !== route && costs[item][rival] < Infinity && random.chance(0.7);
    if (hasRival && change > 0) this.shift(item, rival, Math.min(0, ledger.headroom(item, route) - change));
    this.shift(item, route, change);
    if (hasRival && change < 0) this.shift(item, rival, Math.max(0, this.wanted(item, rival)));
  }

  /** The change that would just meet the need at the other end, or move everyone there. */
  private wanted(item: number, route: number): number {
    const { problem } = this.scope;
    const [other, group] = [otherEnd(problem, route), item - problem.supplies.length];
    return group < 0 ? Math.ceil(this.ledger.shortfall(other, item) - 1e-9) : this.ledger.people[other][group];
  }

  /** Changes a decision by as much of `change` as the rules allow. */
  private shift(item: number, route: number, change: number): void {
    const { ledger } = this;
    const amount =
      change > 0 ? Math.min(change, ledger.headroom(item, route)) : Math.max(change, -ledger.slack(item, route));
    this.apply(item, route, amount);
    this.draft.push({ item, route, amount });
  }

  private apply(item: number, route: number, amount: number): void {
    this.changes -= Number(this.differs(item, route));
    this.ledger.add(item, route, amount);
    this.changes += Number(this.differs(item, route));
  }

  private differs(item: number, route: number): boolean {
    return this.ledger.amount(item, route) !== this.earlier.amount(item, route);
  }
}
