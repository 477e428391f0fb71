import { sum, sumOf } from '../../../../../search/numbers.ts';
import type { Rank } from '../../../../../search/pareto.ts';
import { capacityRows } from '../../../baseline.ts';
import { PUBLISHED_OVERFLOW_PRICE } from '../../../evaluate.ts';
import { balanceOf, careDays, costOn, DUST, overflowOf, spentBy } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';
import type { Plan } from '../../../tables.ts';
import type { Brief } from '../model/replan-terms.ts';
import { Network } from '../model/network.ts';

// Prices in bed-days of overflow, far enough apart that no single move trades one objective for a later one.
const PATIENT_PRICE = 1e5;
const CARE_PRICE = 200;
const COVERAGE_PRICE = 1e-3;
/** Inside their inner radii all hospitals score alike, and people would still expect the nearest. */
const KM_PRICE = 2e-7;
/** Weak enough that a target gives way by ten patients before one is turned away. */
const TARGET_PULL = 0.05;

export interface Snapshot {
  readonly arrays: readonly Float64Array[];
  readonly rank: Rank;
}

/** A plan being worked on. Its methods keep the figures in step and give the price of each change. */
export class Allocation {
  readonly brief: Brief;
  readonly network: Network;
  readonly patientPrice: number;
  /** The price of an unserved patient on each day. Only a shake changes it. */
  readonly worth: Daily;
  /** By arc, by group and by cell. */
  readonly flows: Float64Array;
  readonly waiting: Float64Array;
  readonly admitted: Float64Array;
  /** By hospital. */
  readonly beds: readonly Daily[];
  readonly occupied: readonly Daily[];
  /** The money in hand at the end of each day. */
  readonly balance: Daily;
  /** Days on which beds or patients changed since the flows were last improved. */
  readonly unsettled: Uint8Array;
  /** By cell. While it is set, admissions are drawn towards it. */
  target: Float64Array | undefined;

  constructor(brief: Brief) {
    const { problem } = brief;
    const network = new Network(brief);
    this.brief = brief;
    this.network = network;
    this.patientPrice = problem.isPublished ? 1 / PUBLISHED_OVERFLOW_PRICE : PATIENT_PRICE;
    this.worth = new Float64Array(network.days).map((_, day) => this.usualWorth(day));
    this.flows = new Float64Array(network.cellOf.length);
    this.waiting = Float64Array.from(brief.groups, (group) => group.patients);
    this.admitted = new Float64Array(network.arcsInto.length);
    this.beds = brief.safeBeds.map((beds) => beds.slice());
    this.occupied = brief.committed.map((patients) => patients.slice());
    this.balance = balanceOf(problem, this.beds);
    this.unsettled = new Uint8Array(network.days).fill(1);
  }

  usualWorth(day: number): number {
    const { problem } = this.brief;
    return this.patientPrice + (problem.isPublished ? 0 : CARE_PRICE * careDays(problem, day));
  }

  /** The price of sending more patients along an arc, apart from the beds that they take. */
  arcPrice(arc: number, patients: number): number {
    const departure = this.flows[arc] - this.network.earlier[arc];
    const change = Math.abs(departure + patients) - Math.abs(departure);
    const distance = COVERAGE_PRICE * this.network.loss[arc] + KM_PRICE * this.network.km[arc];
    return distance * patients + this.brief.changePrice.patient * change;
  }

  /** The price of more patients in a hospital's beds on one day. */
  crowdingPrice(at: number, day: number, patients: number): number {
    const [hospital, beds, occupied] = [this.brief.problem.hospitals[at], this.beds[at][day], this.occupied[at][day]];
    return overflowOf(hospital, beds, occupied + patients) - overflowOf(hospital, beds, occupied);
  }

  targetPrice(cell: number, patients: number): number {
    if (!this.target) return 0;
    return TARGET_PULL * this.patientPrice * patients * (2 * (this.admitted[cell] - this.target[cell]) + patients);
  }

  /** Sends more patients along an arc, or fewer, whether or not they fit, and returns the price. */
  send(arc: number, patients: number): number {
    const { cellOf, groupOf, days } = this.network;
    const cell = cellOf[arc];
    const [at, first] = [Math.floor(cell / days), cell % days];
    let price = this.arcPrice(arc, patients) + this.targetPrice(cell, patients) - this.worth[first] * patients;
    for (let day = first; day < Math.min(days, first + this.brief.problem.stay); day++) {
      price += this.crowdingPrice(at, day, patients);
      this.occupied[at][day] += patients;
    }
    this.flows[arc] += patients;
    this.waiting[groupOf[arc]] -= patients;
    this.admitted[cell] += patients;
    return price;
  }

  setBeds(at: number, beds: Daily): void {
    const hospital = this.brief.problem.hospitals[at];
    let extra = 0;
    beds.forEach((open, day) => {
      extra += costOn(hospital, beds, day) - costOn(hospital, this.beds[at], day);
      this.balance[day] -= extra;
      if (open !== this.beds[at][day]) this.unsettled[day] = 1;
    });
    this.beds[at].set(beds);
  }

  /** Sends away the latest arrivals at a hospital until the rest fit. */
  evict(at: number): void {
    const { days, arcsInto } = this.network;
    for (let day = 0; day < days; day++) {
      const excess = (): number => this.occupied[at][day] - this.beds[at][day];
      for (
        let arrival = day;
        arrival > day - this.brief.problem.stay && arrival >= 0 && excess() > DUST / 2;
        arrival--
      ) {
        for (const arc of arcsInto[at * days + arrival]) {
          const patients = Math.min(this.flows[arc], Math.ceil(excess() - DUST / 2));
          if (patients > 0) this.send(arc, -patients);
        }
        this.unsettled[arrival] = 1;
      }
    }
  }

  figures(): { unserved: number; careLost: number; overflow: number; coverageLoss: number; spend: number } {
    const { problem } = this.brief;
    return {
      unserved: sum(this.waiting),
      careLost: sumOf(this.brief.groups, ({ day }, group) => this.waiting[group] * careDays(problem, day)),
      overflow: sumOf(problem.hospitals, (hospital, at) =>
        sumOf(this.beds[at], (beds, day) => overflowOf(hospital, beds, this.occupied[at][day])),
      ),
      coverageLoss: this.flows.reduce((total, patients, arc) => total + patients * this.network.loss[arc], 0),
      spend: spentBy(problem, this.beds)[this.network.days - 1],
    };
  }

  /** The order of `evaluate`, with departures from an earlier plan counted as overflow. */
  rank(): Rank {
    const { unserved, careLost, overflow, coverageLoss, spend } = this.figures();
    const strain = overflow + this.changes();
    return [
      ...(this.brief.problem.isPublished ? [this.patientPrice * unserved + strain] : [unserved, careLost, strain]),
      coverageLoss,
      spend,
    ];
  }

  snapshot(): Snapshot {
    return { arrays: this.arrays().map((array) => array.slice()), rank: this.rank() };
  }

  restore({ arrays }: Snapshot): void {
    this.arrays().forEach((array, at) => array.set(arrays[at]));
    this.unsettled.fill(0);
  }

  plan(): Plan {
    const { problem, groups, locked } = this.brief;
    const { groupOf, cellOf, days } = this.network;
    const rows = [...locked.Admissions];
    this.flows.forEach((patients, arc) => {
      if (patients < 1e-9) return;
      const { zone, day } = groups[groupOf[arc]];
      const [Zone, Hospital] = [problem.zones[zone].name, problem.hospitals[Math.floor(cellOf[arc] / days)].name];
      rows.push({ Zone, Hospital, Date: problem.dates[day], Patients: Math.round(1e9 * patients) / 1e9 });
    });
    const history = locked.Capacity.filter((row) => !problem.dayOf.has(row.Date));
    return {
      Capacity: [...history, ...capacityRows(problem, this.beds)],
      Admissions: rows.sort((a, b) => Number(a.Date > b.Date) - Number(a.Date < b.Date)),
    };
  }

  private changes(): number {
    const { earlierBeds, changePrice } = this.brief;
    if (!earlierBeds) return 0;
    const bedDays = sumOf(this.beds, (beds, at) => sumOf(beds, (open, day) => Math.abs(open - earlierBeds[at][day])));
    const patients = sumOf(this.flows, (sent, arc) => Math.abs(sent - this.network.earlier[arc]));
    return changePrice.bedDay * bedDays + changePrice.patient * patients;
  }

  private arrays(): Float64Array[] {
    return [this.flows, this.waiting, this.admitted, this.balance, ...this.beds, ...this.occupied];
  }
}
