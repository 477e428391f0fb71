import type { Highs } from 'highs';
import { LinearModel } from '../../../../../mip/model.ts';
import type { Term } from '../../../../../mip/model.ts';
import { solveModel } from '../../../../../mip/solver.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { WAITING } from '../../../shuttle/timetable.ts';
import type { Front } from '../model/front.ts';
import { LoadFinder } from '../branch-and-price/loads.ts';
import { mostTripsIn, SLACK, totalRoom } from '../model/packing.ts';
import type { Packing } from '../model/packing.ts';

const MOST_WHOLE_GROUPS = 600;
/** HiGHS works to about seven digits, so a larger bound may be a whole step too low. */
const TRUSTED_BOUND = 1e6;
/** The table cells that packing may spend on all vehicles together. */
const TABLE_CELLS = 60_000;
/** On a knapsack, the sub-MIP heuristics and strong branching cost more than they save. */
const QUICK_MIP = {
  mip_max_nodes: 1000,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_pscost_minreliable: 0,
  mip_allow_restart: false,
  presolve: 'off',
};

/** How many of each group each pool takes. */
export type Shares = readonly (readonly number[])[];

/** Treats each pool as one long vehicle. The best choice of patients for those bounds every real assignment. */
export function boundByPools(highs: Highs, front: Front, least: number, stop: StopRule): Shares | undefined {
  const { pools, groups } = front.packing;
  // One knapsack is solved in whole numbers at once; several that compete for the same patients are not.
  const integer = pools.length === 1 && groups.length <= MOST_WHOLE_GROUPS;
  const model = new LinearModel('maximize');
  const taken = pools.map((pool) => {
    const own = groups.map(({ 0: first, length }) =>
      model.variable({ cost: pool.values[first], upper: pool.minutes[first] < Infinity ? length : 0, integer }),
    );
    const minutes = groups.flatMap(([first], group): Term[] =>
      pool.minutes[first] < Infinity ? [[own[group], pool.minutes[first]]] : [],
    );
    model.atMost(minutes, totalRoom(pool.kinds) + SLACK);
    model.atMost(
      own.map((share): Term => [share, 1]),
      mostTripsIn(pool),
    );
    return own;
  });
  groups.forEach(({ length }, group) =>
    model.atMost(
      taken.map((own): Term => [own[group], 1]),
      length,
    ),
  );
  model.between(
    taken.flat().map((share): Term => [share, 1]),
    least,
    front.most,
  );
  const { values, bound } = solveModel(highs, model, { seconds: stop.secondsLeft() / 2, options: QUICK_MIP });
  front.limit(least, bound + (bound > TRUSTED_BOUND ? bound / TRUSTED_BOUND / 10 : 0));
  return values && taken.map((own) => own.map((share) => Math.floor(values[share] + 1e-4)));
}

/**
 * Splits each pool's patients among its vehicles, filling one after the other to the brim, long trips first where
 * there is a choice. Whoever is left overloads one of them, for the annealing to mend.
 */
export function packShares(packing: Packing, shares: Shares, random: Random): Int32Array {
  const { groups } = packing;
  const vehicleOf = new Int32Array(packing.patientCount).fill(WAITING);
  const cells = Math.max(100, TABLE_CELLS / packing.vehicles.length);
  const fetched = new Int32Array(groups.length);
  packing.pools.forEach((pool, position) => {
    const left = [...shares[position]];
    const place = (group: number, vehicle: number): void => {
      vehicleOf[groups[group][fetched[group]++]] = vehicle;
      left[group]--;
    };
    const vehicles = pool.kinds.flatMap((kind) => kind.vehicles);
    for (const vehicle of vehicles) {
      const { room } = packing.vehicles[vehicle];
      const gainOf = (minutes: number): number => minutes * (1 + (random.next() * minutes) / (room * room + 1));
      const finder = new LoadFinder(
        packing,
        pool,
        groups.map(([first]) => gainOf(pool.minutes[first])),
        left,
        cells,
      );
      for (const group of finder.best(room, 0).loads.at(-1) ?? []) place(group, vehicle);
    }
    for (let group = 0; group < left.length; group++) while (left[group] > 0) place(group, random.pick(vehicles));
  });
  return vehicleOf;
}
