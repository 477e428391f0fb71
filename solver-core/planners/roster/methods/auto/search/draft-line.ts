import type { Line } from '../../../lines/day-options.ts';
import { opensWeekend, totalOf } from '../../../lines/finder.ts';
import type { LineRules } from '../../../lines/rulebook.ts';
import { BROKEN } from '../../../lines/sequences.ts';
import { sumOf } from '../../../../../search/numbers.ts';

/** One person's line under a search: changes are tried in `draft`, checked, and then kept or dropped. */
export class DraftLine {
  readonly line: Line;
  readonly draft: Line;
  /** The days between which the draft may differ. */
  first = 0;
  last = -1;
  private readonly rules: LineRules;
  /** By day and option: infinite where leave or a lock rules it out. */
  private readonly costs: Float64Array;
  /** By morning. */
  private readonly states: Int32Array;
  private readonly used: Int32Array;
  private load: number;
  private weekends: number;

  constructor(rules: LineRules, costs: Float64Array, line: Line) {
    this.rules = rules;
    this.costs = costs;
    this.line = line;
    this.draft = line.slice();
    this.states = new Int32Array(rules.days + 1);
    line.forEach((option, day) => (this.states[day + 1] = rules.next[this.states[day] * rules.optionCount + option]));
    this.used = Int32Array.from(rules.quotas, (quota) => totalOf(quota, line));
    this.load = totalOf(rules.load, line);
    this.weekends = sumOf(line, (_, day) => opensWeekend(rules, line, day));
  }

  set(day: number, option: number): void {
    if (this.draft[day] === option) return;
    this.draft[day] = option;
    if (this.last < 0 || day < this.first) this.first = day;
    if (day > this.last) this.last = day;
  }

  keepsRules(): boolean {
    const { rules, draft, first, last, states } = this;
    if (last < 0) return true;
    const load = this.load + this.changeIn(rules.load.adds);
    if (load < rules.load.least || load > rules.load.most) return false;
    for (let day = first, state = states[first]; day < rules.days && (day <= last || state !== states[day]); day++) {
      state = rules.next[state * rules.optionCount + draft[day]];
      if (state === BROKEN || this.costs[day * rules.optionCount + draft[day]] === Infinity) return false;
    }
    for (let quota = 0; quota < rules.quotas.length; quota++)
      if (this.used[quota] + this.changeIn(rules.quotas[quota].adds) > rules.quotas[quota].most) return false;
    return rules.maxWeekends === Infinity || this.weekends + this.changeInWeekends() <= rules.maxWeekends;
  }

  keep(): void {
    const { rules, draft, first, last, states } = this;
    if (last < 0) return;
    this.load += this.changeIn(rules.load.adds);
    this.weekends += this.changeInWeekends();
    for (let quota = 0; quota < rules.quotas.length; quota++)
      this.used[quota] += this.changeIn(rules.quotas[quota].adds);
    for (let day = first; day < rules.days; day++) {
      const state = rules.next[states[day] * rules.optionCount + draft[day]];
      this.line[day] = draft[day];
      if (day >= last && state === states[day + 1]) break;
      states[day + 1] = state;
    }
    this.last = -1;
  }

  drop(): void {
    for (let day = this.first; day <= this.last; day++) this.draft[day] = this.line[day];
    this.last = -1;
  }

  private changeIn(adds: Int32Array): number {
    let change = 0;
    for (let day = this.first; day <= this.last; day++) change += adds[this.draft[day]] - adds[this.line[day]];
    return change;
  }

  private changeInWeekends(): number {
    const { rules } = this;
    let change = 0;
    for (let day = this.first; day <= Math.min(this.last + 1, rules.days - 1); day++)
      change += opensWeekend(rules, this.draft, day) - opensWeekend(rules, this.line, day);
    return change;
  }
}
