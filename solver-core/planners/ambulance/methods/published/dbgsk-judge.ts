import { range, sumOf } from '../../../../search/numbers.ts';
import { paretoFront } from '../../../../search/pareto.ts';
import type { Random } from '../../../../search/random.ts';
import { tripMinutes } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { timetabled, tripRows, WAITING } from '../../shuttle/timetable.ts';
import { SLACK } from '../auto/model/packing.ts';

const FIRST_PENALTY = 0.5;
const PENALTY_GROWTH = 1.03;
/** Multipliers are updated every generation, not after a full minimisation, so they take a part of the usual step. */
const MULTIPLIER_STEP = 0.2;
/** Above so many bits the penalty alone never makes anyone feasible, so people start sparse and are repaired. */
const PAPER_SIZE = 40;

export interface Person {
  /** The paper's x: `bits[patient * vehicles + vehicle]`. */
  readonly bits: Uint8Array;
  /** The weighted objective (equation 37.5). */
  readonly worth: number;
  /** The left side less the right of each constraint: patients (37.1), then vehicles (37.2) in mean trips. */
  readonly excess: Float64Array;
  /** The augmented Lagrangian, to be minimised. */
  cost: number;
}

/** Scores DBGSK's bit strings, and remembers the best plan met for each number of patients. */
export class Judge {
  private readonly problem: Problem;
  private readonly meanTrip: number;
  private readonly meanPriority: number;
  private readonly multipliers: Float64Array;
  private readonly best = new Map<number, { priority: number; vehicleOf: Int32Array }>();
  private readonly vehicleOf: Int32Array;
  private readonly spare: Float64Array;
  /** The bits, those worth most a minute first. */
  private byYield = new Int32Array();
  private weight = 1;
  private penalty = 0;

  constructor(problem: Problem) {
    const { patients, vehicles } = problem;
    this.problem = problem;
    this.meanTrip = sumOf(patients, ({ roundTrip }) => roundTrip) / patients.length || 1;
    this.meanPriority = sumOf(patients, ({ priority }) => priority) / patients.length || 1;
    this.multipliers = new Float64Array(patients.length + vehicles.length);
    this.vehicleOf = new Int32Array(patients.length).fill(WAITING);
    this.spare = new Float64Array(vehicles.length);
    this.best.set(0, { priority: 0, vehicleOf: this.vehicleOf.slice() });
  }

  /** Starts a run in which priority has this weight, and the number of patients the rest. */
  begin(weight: number): void {
    const { patients, vehicles } = this.problem;
    const yields = patients.flatMap((patient) =>
      vehicles.map(
        (vehicle) =>
          (weight * patient.priority * vehicle.factor + 1 - weight) / (tripMinutes(patient, vehicle) + SLACK),
      ),
    );
    this.byYield = Int32Array.from(yields.keys()).sort((a, b) => yields[b] - yields[a]);
    this.weight = weight;
    this.multipliers.fill(0);
    this.penalty = FIRST_PENALTY * (weight * this.meanPriority + 1 - weight);
  }

  /** Equation 37.9 at the paper's size; beyond it, about as many ones as the fleet has room for. */
  randomBits(random: Random): Uint8Array {
    const { patients, vehicles } = this.problem;
    const bits = new Uint8Array(patients.length * vehicles.length);
    const trips = Math.min(patients.length, sumOf(vehicles, ({ available }) => available) / this.meanTrip);
    const density = bits.length <= PAPER_SIZE ? 0.5 : Math.min(0.5, trips / bits.length);
    return bits.map(() => Number(random.chance(density)));
  }

  /** Also keeps the plan that the bits hold once the trips that break a rule are left out, those worth least a minute first. */
  assess(bits: Uint8Array): Person {
    const { patients, vehicles } = this.problem;
    const { vehicleOf, spare, weight } = this;
    const excess = new Float64Array(this.multipliers.length).fill(-1);
    vehicles.forEach(({ available }, vehicle) => {
      spare[vehicle] = available + SLACK;
      excess[patients.length + vehicle] = -spare[vehicle] / this.meanTrip;
    });
    vehicleOf.fill(WAITING);
    let [worth, priority, count] = [0, 0, 0];
    for (const at of this.byYield) {
      if (bits[at] === 0) continue;
      const patient = Math.floor(at / vehicles.length);
      const vehicle = at % vehicles.length;
      const minutes = tripMinutes(patients[patient], vehicles[vehicle]);
      const value = patients[patient].priority * vehicles[vehicle].factor;
      const isKept = vehicleOf[patient] === WAITING && minutes <= spare[vehicle];
      if (isKept) {
        vehicleOf[patient] = vehicle;
        spare[vehicle] -= minutes;
        priority += value;
        count++;
      } else if (bits.length > PAPER_SIZE) {
        bits[at] = 0;
        continue;
      }
      worth += weight * value + 1 - weight;
      excess[patient]++;
      excess[patients.length + vehicle] += minutes / this.meanTrip;
    }
    if (priority > (this.best.get(count)?.priority ?? -1))
      this.best.set(count, { priority, vehicleOf: vehicleOf.slice() });
    return { bits, worth, excess, cost: this.costOf(worth, excess) };
  }

  /** The method of multipliers, on the fittest person; everyone is then scored afresh. */
  updateMultipliers(people: readonly Person[]): void {
    const { excess } = people.reduce((best, person) => (person.cost < best.cost ? person : best));
    for (const row of range(excess.length))
      this.multipliers[row] = Math.max(0, this.multipliers[row] + MULTIPLIER_STEP * this.penalty * excess[row]);
    this.penalty *= PENALTY_GROWTH;
    for (const person of people) person.cost = this.costOf(person.worth, person.excess);
  }

  plans(): Plan[] {
    return paretoFront([...this.best], ([count, { priority }]) => [-priority, -count]).map(([, { vehicleOf }]) =>
      timetabled(this.problem, tripRows(this.problem, vehicleOf)),
    );
  }

  private costOf(worth: number, excess: Float64Array): number {
    const { multipliers, penalty } = this;
    let cost = -worth;
    for (let row = 0; row < excess.length; row++) {
      const pressed = Math.max(0, multipliers[row] + penalty * excess[row]);
      cost += (pressed * pressed - multipliers[row] * multipliers[row]) / (2 * penalty);
    }
    return cost;
  }
}
