import { range } from '../../../../../search/numbers.ts';
import { DUST, giverCount } from '../../../problem.ts';
import { giverEnd, otherEnd } from '../model/ledger.ts';
import type { Move } from '../model/ledger.ts';
import type { Scope } from '../model/open-decisions.ts';

/** The transfers under search, with a draft of changes that can be taken back. It writes to `people`. */
export class Transfers {
  cost = 0;
  /** The hospitals that the draft bears on. */
  readonly touched: number[] = [];
  /** By group, then hospital: the hospitals at the other end of its usable routes, the cheapest first. */
  readonly partners: readonly (readonly number[])[][];
  readonly people: Float64Array;
  /** For the touched hospitals: as they were before the draft. */
  readonly peopleBefore: Float64Array;
  private readonly scope: Scope;
  private readonly civilians: number;
  private readonly depots: number;
  private readonly fares: readonly Float64Array[];
  /** By route, then group. */
  private readonly amounts: Float64Array;
  /** By military hospital, then group: the civilian hospitals that send to it. */
  private readonly senders: number[][];
  /** By group: the fixed supplies that it needs. */
  private readonly fixedNeeds: readonly (readonly number[])[];
  private readonly draft: number[] = [];

  constructor(scope: Scope, people: Float64Array) {
    const { hospitals, supplies, civilians } = scope.problem;
    this.scope = scope;
    this.people = people;
    this.peopleBefore = people.slice();
    this.civilians = civilians;
    this.depots = giverCount(scope.problem);
    this.fares = scope.costs.slice(supplies.length);
    this.amounts = new Float64Array(4 * civilians * this.depots);
    this.senders = range(4 * hospitals.length).map(() => []);
    this.fixedNeeds = range(4).map((group) =>
      range(supplies.length).filter((at) => !supplies[at].isMovable && supplies[at].perPerson[group] > 0),
    );
    const [homes, hosts] = [range(civilians), range(hospitals.length).slice(civilians)];
    this.partners = range(4).map((group) => {
      const fare = (a: number, b: number): number => this.fare(Math.min(a, b), Math.max(a, b), group);
      const isUsable = (at: number): boolean => (at < civilians ? people[4 * at + group] : this.room(at, group)) > 0;
      const [senders, receivers] = [homes.filter(isUsable), hosts.filter(isUsable)];
      return hospitals.map((_, at) =>
        (isUsable(at) ? (at < civilians ? receivers : senders) : [])
          .filter((other) => fare(at, other) < Infinity)
          .sort((a, b) => fare(at, a) - fare(at, b)),
      );
    });
  }

  fare(home: number, host: number, group: number): number {
    return this.fares[group][home * this.depots + host - this.civilians];
  }

  amount(home: number, host: number, group: number): number {
    return this.amounts[4 * (home * this.depots + host - this.civilians) + group];
  }

  sendersTo(host: number, group: number): readonly number[] {
    return this.senders[4 * host + group];
  }

  /** As `roomFor`, on the flat list of people. */
  room(host: number, group: number): number {
    const { people } = this;
    const { hospitals, supplies } = this.scope.problem;
    const { intake, spare } = hospitals[host];
    const at = 4 * host;
    let room = intake[group] - people[at + group];
    const needs = this.fixedNeeds[group];
    for (let next = 0; next < needs.length && room > 0; next++) {
      const use = supplies[needs[next]].perPerson;
      const need = use[0] * people[at] + use[1] * people[at + 1] + use[2] * people[at + 2] + use[3] * people[at + 3];
      const left = spare[needs[next]] + DUST / 2 - need;
      if (left < room * use[group]) room = Math.floor(left / use[group]);
    }
    return room > 0 ? room : 0;
  }

  /** Adds to the draft. A negative count brings people back. */
  shift(home: number, host: number, group: number, count: number): void {
    if (count === 0) return;
    this.touch(home);
    this.touch(host);
    this.apply(home, host, group, count);
    this.draft.push(home, host, group, count);
  }

  /** Takes the draft's changes back, and leaves `touched` as it is. */
  revert(): void {
    const { draft } = this;
    while (draft.length > 0) {
      const count = draft.pop()!;
      const group = draft.pop()!;
      const host = draft.pop()!;
      this.apply(draft.pop()!, host, group, -count);
    }
  }

  startDraft(): void {
    // Popping keeps the lists' storage, which setting their length would free.
    while (this.draft.length > 0) this.draft.pop();
    while (this.touched.length > 0) this.touched.pop();
  }

  moves(): Move[] {
    const first = this.scope.problem.supplies.length;
    return this.senders.flatMap((homes, at) =>
      homes.map((home) => ({
        item: first + (at & 3),
        route: home * this.depots + (at >> 2) - this.civilians,
        amount: this.amount(home, at >> 2, at & 3),
      })),
    );
  }

  /** Takes over the transfers among these moves, apart from the locked ones. */
  load(moves: readonly Move[]): void {
    const { problem, costs } = this.scope;
    const add = ({ item, route }: Move, count: number): void =>
      this.apply(otherEnd(problem, route), giverEnd(problem, route), item - problem.supplies.length, count);
    for (const move of this.moves()) add(move, -move.amount);
    this.cost = 0;
    for (const move of moves)
      if (move.item >= problem.supplies.length && costs[move.item][move.route] < Infinity) add(move, move.amount);
  }

  private touch(hospital: number): void {
    const { touched } = this;
    for (let at = 0; at < touched.length; at++) if (touched[at] === hospital) return;
    touched.push(hospital);
    for (let at = 4 * hospital; at < 4 * hospital + 4; at++) this.peopleBefore[at] = this.people[at];
  }

  private apply(home: number, host: number, group: number, count: number): void {
    const route = home * this.depots + host - this.civilians;
    const senders = this.senders[4 * host + group];
    if (this.amounts[4 * route + group] === 0) senders.push(home);
    this.amounts[4 * route + group] += count;
    if (this.amounts[4 * route + group] === 0) {
      senders[senders.indexOf(home)] = senders[senders.length - 1];
      senders.pop();
    }
    this.people[4 * home + group] -= count;
    this.people[4 * host + group] += count;
    this.cost += count * this.fares[group][route];
  }
}
