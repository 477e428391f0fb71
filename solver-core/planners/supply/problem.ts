export interface Supply {
  readonly name: string;
  readonly unit?: string;
  readonly pack: number;
  readonly isMovable: boolean;
  /** Scaled so that all supplies sum to 1. */
  readonly weight: number;
  /** By group. */
  readonly perPerson: readonly number[];
}

/** A hospital or a depot. Military hospitals are open or closed to civilians. */
export interface Hospital {
  readonly name: string;
  readonly kind: 'civilian' | 'open' | 'closed' | 'depot';
  readonly latitude?: number;
  readonly longitude?: number;
  /** Its part in overall satisfaction. The shares sum to 1, and a depot or a closed hospital has none. */
  readonly share: number;
  /** By group, before any transfer. */
  readonly people: readonly number[];
  /** By group: the most that it takes in. */
  readonly intake: readonly number[];
  /** By supply: what it holds above its reserve and any need of its own. A civilian one gives it only if hospitals share. */
  readonly spare: Float64Array;
  /** By supply: what counts toward the need of its people, before any shipment. Negative below a reserve. */
  readonly usable: Float64Array;
  /** By supply: the need that it states, less what its people account for. So need follows people who are moved. */
  readonly extraNeed: Float64Array;
  /** By supply: what is on the way to it, less what is on the way from it. `usable` and `spare` count it in. */
  readonly onTheWay: Float64Array;
  /** By supply: 1 where neither a statement nor its people say what it needs. */
  readonly isNeedUnknown: Uint8Array;
}

export interface Problem {
  /** The civilian hospitals, then the military ones, then the depots. */
  readonly hospitals: readonly Hospital[];
  readonly civilians: number;
  readonly supplies: readonly Supply[];
  readonly hospitalAt: ReadonlyMap<string, number>;
  readonly supplyAt: ReadonlyMap<string, number>;
  /** The main objective. */
  readonly aim: 'satisfaction' | 'fairness';
  readonly hospitalsShare: boolean;
  /** Unit costs by supply, then by `routeOf`. Infinite where it cannot go. Empty for a fixed supply. */
  readonly freight: readonly Float64Array[];
  /** Costs per person by group, then by `routeOf`. Infinite where nobody can go. */
  readonly fares: readonly Float64Array[];
  /** Infinite where there is no limit. */
  readonly budget: number;
  readonly minimumSatisfaction: number;
}

type Places = Pick<Problem, 'hospitals' | 'civilians' | 'hospitalsShare'>;

/** Sums of fractional needs carry rounding dust, which must not break a rule or count as a shortfall. */
export const DUST = 1e-9;

/** The givers are numbered apart: military hospitals and depots, then the civilian hospitals if they share. */
export const giverCount = ({ hospitals, civilians, hospitalsShare }: Places): number =>
  hospitals.length - (hospitalsShare ? 0 : civilians);

export const placeOfGiver = ({ hospitals, civilians }: Places, giver: number): number =>
  (civilians + giver) % hospitals.length;

/** Every route has a giver at one end: the sender of a shipment, or the receiver of a transfer. */
export const routeOf = (places: Places, giving: number, other: number): number =>
  other * giverCount(places) + ((giving - places.civilians + places.hospitals.length) % places.hospitals.length);

/** Whether it has people to provide for, or may get some. */
export const serves = ({ kind }: Hospital): boolean => kind === 'civilian' || kind === 'open';

export const mayGive = ({ hospitalsShare }: Places, { kind }: Hospital): boolean =>
  hospitalsShare || kind !== 'civilian';

export const mayShip = (places: Places, from: Hospital, to: Hospital): boolean =>
  from !== to && mayGive(places, from) && serves(to) && (from.kind !== 'open' || to.kind !== 'open');

export const mayTransfer = (from: Hospital, to: Hospital): boolean => from.kind === 'civilian' && to.kind === 'open';

export const needOf = ({ perPerson }: Supply, people: ArrayLike<number>): number =>
  perPerson[0] * people[0] + perPerson[1] * people[1] + perPerson[2] * people[2] + perPerson[3] * people[3];

/** A hospital's need of a supply, with the people that it has at first or with others. */
export const needIn = (
  { hospitals, supplies }: Pick<Problem, 'hospitals' | 'supplies'>,
  hospital: number,
  supply: number,
  people: ArrayLike<number> = hospitals[hospital].people,
): number => Math.max(0, hospitals[hospital].extraNeed[supply] + needOf(supplies[supply], people));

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
