export interface Supply {
  readonly name: string;
  readonly isMovable: boolean;
  /** Scaled so that all supplies sum to 1. */
  readonly weight: number;
  /** By group. */
  readonly perPerson: readonly number[];
}

export interface Hospital {
  readonly name: string;
  readonly kind: 'civilian' | 'open' | 'closed';
  readonly latitude?: number;
  readonly longitude?: number;
  /** Its part in overall satisfaction. The shares sum to 1, and a closed hospital has none. */
  readonly share: number;
  /** By group, before any transfer. */
  readonly people: readonly number[];
  /** By group: the most that it takes in. */
  readonly intake: readonly number[];
  /** By supply: what a military hospital holds above its reserve. */
  readonly spare: Float64Array;
  /** By supply: what counts toward the need of its people, before any shipment. Negative below a reserve. */
  readonly usable: Float64Array;
}

export interface Problem {
  /** The civilian hospitals, then the military ones. */
  readonly hospitals: readonly Hospital[];
  readonly civilians: number;
  readonly supplies: readonly Supply[];
  readonly hospitalAt: ReadonlyMap<string, number>;
  readonly supplyAt: ReadonlyMap<string, number>;
  /** Unit costs by supply, then by `routeOf`. Infinite where it cannot go. Empty for a fixed supply. */
  readonly freight: readonly Float64Array[];
  /** Costs per person by group, then by `routeOf`. Infinite where nobody can go. */
  readonly fares: readonly Float64Array[];
  readonly budget: number;
  readonly minimumSatisfaction: number;
}

/** Sums of fractional needs carry rounding dust, which must not break a rule or count as a shortfall. */
export const DUST = 1e-9;

/** Every route has a military hospital at one end: the sender of a shipment, or the receiver of a transfer. */
export const routeOf = (problem: Pick<Problem, 'hospitals' | 'civilians'>, military: number, other: number): number =>
  other * (problem.hospitals.length - problem.civilians) + military - problem.civilians;

export const mayShip = (from: Hospital, to: Hospital): boolean =>
  from.kind !== 'civilian' && (to.kind === 'civilian' || (from.kind === 'closed' && to.kind === 'open'));

export const mayTransfer = (from: Hospital, to: Hospital): boolean => from.kind === 'civilian' && to.kind === 'open';

export const needOf = ({ perPerson }: Supply, people: ArrayLike<number>): number =>
  perPerson[0] * people[0] + perPerson[1] * people[1] + perPerson[2] * people[2] + perPerson[3] * people[3];

/** The share of a need that is met. What nobody needs counts as satisfied. */
export const metShare = (held: number, need: number): number =>
  need <= 0 || held >= need ? 1 : held > 0 ? held / need : 0;

/** How many more of a group an open hospital can take, given its intake limit and its fixed supplies. */
export function roomFor(problem: Problem, hospital: number, admitted: ArrayLike<number>, group: number): number {
  const { intake, spare } = problem.hospitals[hospital];
  let room = intake[group] - admitted[group];
  for (let at = 0; at < problem.supplies.length; at++) {
    const supply = problem.supplies[at];
    if (supply.isMovable || supply.perPerson[group] === 0) continue;
    room = Math.min(room, Math.floor((spare[at] + DUST / 2 - needOf(supply, admitted)) / supply.perPerson[group]));
  }
  return room;
}
