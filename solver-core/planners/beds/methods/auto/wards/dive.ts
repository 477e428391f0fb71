import { range, sumOf } from '../../../../../search/numbers.ts';
import { fitted, isOpenOn, overdraftOf, pinned } from '../../../accounts/ledger.ts';
import type { Span } from '../../../accounts/ledger.ts';
import type { Terms } from '../model/replan-terms.ts';
import type { Relaxation } from '../relaxation/relaxation.ts';
import { nearestSpan } from '../relaxation/sketch.ts';

/** A ward is as good as whole when rounding it moves fewer bed-days than this, for each of its beds. */
const WHOLE = 0.3;

/** Makes a sketch's wards whole a few at a time, those furthest from it first, so that the rest can make up for them. */
export class Dive {
  /** By ward: its span, once that is settled. */
  private readonly spans: (Span | undefined)[];
  private readonly terms: Terms;
  private readonly relaxation: Relaxation;

  constructor(terms: Terms, relaxation: Relaxation) {
    [this.terms, this.relaxation] = [terms, relaxation];
    this.spans = terms.windows.map(() => undefined);
  }

  get isDone(): boolean {
    return this.spans.every((span) => span !== undefined);
  }

  /** Settles enough wards to be done in this many steps. */
  step(stepsLeft: number): void {
    const { problem, windows } = this.terms;
    const { wards: shares = [] } = this.relaxation.sketch();
    const roundings = range(this.spans.length)
      .filter((ward) => !this.spans[ward])
      .map((ward) => {
        const nearest = nearestSpan(shares[ward], 0.5);
        const span = fitted(problem.wards[ward], windows[ward], nearest, problem.dates.length);
        const days = sumOf(shares[ward], (share, day) => Math.abs(share - Number(isOpenOn(span, day))));
        return {
          ward,
          span,
          days,
          harm: days * problem.wards[ward].beds * problem.departments[problem.wards[ward].department].kind.weight,
        };
      })
      .sort((a, b) => b.harm - a.harm);
    const split = roundings.filter(({ days }) => days > WHOLE);
    const chosen =
      stepsLeft <= 1 || split.length === 0 ? roundings : split.slice(0, Math.ceil(split.length / (stepsLeft - 1)));
    for (const { ward, span } of chosen) this.spans[ward] = this.affordable(ward, span);
    this.relaxation.confine(this.spans.map((span, ward) => (span ? pinned(span) : windows[ward])));
  }

  /** Opens the ward later until the settled wards leave the LP a solution. */
  private affordable(ward: number, wanted: Span): Span {
    const { problem, windows, safe } = this.terms;
    const days = problem.dates.length;
    const least = problem.wards.map(
      (each, at) => this.spans[at] ?? fitted(each, windows[at], { from: days, to: 0 }, days),
    );
    for (let cut = 0; cut <= wanted.to - wanted.from; cut++) {
      const { from, to } = wanted;
      const isOpening = windows[ward].lastOpening > from;
      least[ward] = fitted(
        problem.wards[ward],
        windows[ward],
        isOpening ? { from: from + cut, to } : { from, to: to - cut },
        days,
      );
      if (!overdraftOf(problem, { own: safe.own, spans: least })) break;
    }
    return least[ward];
  }
}
