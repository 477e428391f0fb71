import { sumOf } from '../../../../../search/numbers.ts';
import type { Rank } from '../../../../../search/pareto.ts';
import {
  addedBedDays,
  balanceOf,
  bedsOf,
  careDays,
  costOn,
  DUST,
  isOpenOn,
  overflowOf,
  spentBy,
  wardCostBy,
} from '../../../accounts/ledger.ts';
import type { Provision, Span } from '../../../accounts/ledger.ts';
import { kindCell } from '../../../accounts/rows.ts';
import { PUBLISHED_OVERFLOW_PRICE } from '../../../evaluate.ts';
import { provisionRows } from '../../../locks.ts';
import type { Daily } from '../../../problem.ts';
import type { Plan } from '../../../tables.ts';
import { Network } from '../model/network.ts';
import type { Terms } from '../model/replan-terms.ts';
import type { Sketch } from '../relaxation/sketch.ts';

// Prices in bed-days of overflow, far enough apart that no single move trades one objective for a later one.
const PATIENT_PRICE = 1e5;
const CARE_PRICE = 200;
const COVERAGE_PRICE = 1e-3;
/** For a whole stay in a bed that would have to be opened. */
const THRIFT_PRICE = 4e-5;
/** Inside their inner radii all hospitals score alike, and people would still expect the nearest. */
const KM_PRICE = 2e-7;
/** Weak enough that a target gives way by ten patients before one is turned away. */
const TARGET_PULL = 0.05;

export interface Snapshot {
  readonly arrays: readonly Float64Array[];
  readonly spans: readonly Span[];
  readonly rank: Rank;
}

/** A plan being worked on. Its methods keep the figures in step and give the price of each change. */
export class Allocation implements Provision {
  readonly terms: Terms;
  readonly network: Network;
  /** By day: a factor on the price of an unserved patient. It differs from 1 only during a shake. */
  readonly urgency: Daily;
  /** By arc, by group and by cell. */
  readonly flows: Float64Array;
  readonly waiting: Float64Array;
  readonly admitted: Float64Array;
  /** By department. `beds` counts its own and those of its open wards. */
  readonly own: readonly Daily[];
  readonly beds: readonly Daily[];
  readonly occupied: readonly Daily[];
  readonly spans: Span[];
  /** The money in hand at the end of each day. */
  readonly balance: Daily;
  /** Days on which beds or patients changed since the flows were last improved. */
  readonly unsettled: Uint8Array;
  /** By cell. While it is set, admissions are drawn towards it. */
  target: Float64Array | undefined;
  /** By department. While it is set, patients beyond it are charged a little, since beds must be opened for them. */
  catered: readonly Daily[] | undefined;
  private readonly patientPrice: number;
  /** By group. Kinds share no beds, so their weights play no part in routing. */
  private readonly worth: Float64Array;

  constructor(terms: Terms) {
    const { problem, groups, safe } = terms;
    const network = new Network(terms);
    [this.terms, this.network] = [terms, network];
    this.patientPrice = problem.isPublished ? 1 / PUBLISHED_OVERFLOW_PRICE : PATIENT_PRICE;
    this.worth = Float64Array.from(
      groups,
      ({ kind, day }) => this.patientPrice + (problem.isPublished ? 0 : CARE_PRICE * careDays(problem, kind, day)),
    );
    this.urgency = new Float64Array(network.days).fill(1);
    this.flows = new Float64Array(network.cellOf.length);
    this.waiting = Float64Array.from(groups, (group) => group.patients);
    this.admitted = new Float64Array(network.arcsInto.length);
    this.own = safe.own.map((beds) => beds.slice());
    this.spans = [...safe.spans];
    this.beds = bedsOf(problem, safe);
    this.occupied = terms.committed.map((patients) => patients.slice());
    this.balance = balanceOf(problem, safe);
    this.unsettled = new Uint8Array(network.days).fill(1);
  }

  /** The price of leaving one of a group without a bed. */
  worthOf(group: number): number {
    return this.worth[group] * this.urgency[this.terms.groups[group].day];
  }

  /** The price of turning away a patient of this department, where kinds compete for money. */
  evictionPrice(at: number): number {
    const { kinds, departments } = this.terms.problem;
    return (this.patientPrice * departments[at].kind.weight) / Math.min(...kinds.map(({ weight }) => weight));
  }

  /** The price of sending more patients along an arc, apart from the beds that they take. */
  arcPrice(arc: number, patients: number): number {
    const { loss, km, earlier, groupOf } = this.network;
    const distance = (COVERAGE_PRICE * loss[arc] + KM_PRICE * km[arc]) * patients;
    if (!this.terms.earlier) return distance;
    const departure = this.flows[arc] - earlier[arc];
    const change = Math.abs(departure + patients) - Math.abs(departure);
    return distance + this.terms.changePrice.patientDay * this.terms.groups[groupOf[arc]].kind.stay * change;
  }

  /** The price of more patients in a department's beds on one day. */
  crowdingPrice(at: number, day: number, patients: number): number {
    const department = this.terms.problem.departments[at];
    const beds = this.beds[at][day];
    const occupied = this.occupied[at][day];
    const price = overflowOf(department, beds, occupied + patients) - overflowOf(department, beds, occupied);
    if (!this.catered) return price;
    const beyond = occupied - this.catered[at][day];
    return price + (THRIFT_PRICE * (Math.max(0, beyond + patients) - Math.max(0, beyond))) / department.kind.stay;
  }

  targetPrice(cell: number, patients: number): number {
    if (!this.target) return 0;
    return TARGET_PULL * this.patientPrice * patients * (2 * (this.admitted[cell] - this.target[cell]) + patients);
  }

  /** Sends more patients along an arc, or fewer, whether or not they fit, and returns the price. */
  send(arc: number, patients: number): number {
    const { cellOf, groupOf, days, stays } = this.network;
    const cell = cellOf[arc];
    const at = Math.floor(cell / days);
    const first = cell % days;
    let price = this.arcPrice(arc, patients) + this.targetPrice(cell, patients) - this.worthOf(groupOf[arc]) * patients;
    for (let day = first; day < Math.min(days, first + stays[at]); day++) {
      price += this.crowdingPrice(at, day, patients);
      this.occupied[at][day] += patients;
    }
    this.flows[arc] += patients;
    this.waiting[groupOf[arc]] -= patients;
    this.admitted[cell] += patients;
    return price;
  }

  setOwn(at: number, own: Daily): void {
    const [department, before] = [this.terms.problem.departments[at], this.own[at]];
    let extra = 0;
    own.forEach((open, day) => {
      extra += costOn(department, own, day) - costOn(department, before, day);
      this.balance[day] -= extra;
      this.addBeds(at, day, open - before[day]);
    });
    before.set(own);
  }

  setSpan(at: number, span: Span): void {
    const [ward, before] = [this.terms.problem.wards[at], this.spans[at]];
    for (let day = 0; day < this.network.days; day++) {
      this.balance[day] -= wardCostBy(ward, span, day) - wardCostBy(ward, before, day);
      this.addBeds(ward.department, day, ward.beds * (Number(isOpenOn(span, day)) - Number(isOpenOn(before, day))));
    }
    this.spans[at] = span;
  }

  /** Sets every department's beds, and leaves the patients where they are. */
  provide({ own, spans }: Provision): void {
    own.forEach((beds, at) => this.setOwn(at, beds));
    spans.forEach((span, at) => this.setSpan(at, span));
  }

  /** Whether a department has beds for the patients whom no method may move. */
  keepsClaims(at: number): boolean {
    return this.terms.claimed[at].every((patients, day) => patients <= this.beds[at][day] + DUST);
  }

  /** Sends away the latest arrivals at a department until the rest fit. */
  evict(at: number): void {
    const { days, arcsInto, stays } = this.network;
    for (let day = 0; day < days; day++) {
      const excess = (): number => this.occupied[at][day] - this.beds[at][day];
      for (let arrival = day; arrival > day - stays[at] && arrival >= 0 && excess() > DUST / 2; arrival--) {
        for (const arc of arcsInto[at * days + arrival]) {
          const patients = Math.min(this.flows[arc], Math.ceil(excess() - DUST / 2));
          if (patients > 0) this.send(arc, -patients);
        }
        this.unsettled[arrival] = 1;
      }
    }
  }

  figures(): Record<'unserved' | 'careLost' | 'overflow' | 'coverageLoss' | 'spend' | 'bedDaysAdded', number> {
    const { problem, groups } = this.terms;
    const { flows, waiting, network } = this;
    let coverageLoss = 0;
    for (let arc = 0; arc < flows.length; arc++) coverageLoss += flows[arc] * network.loss[arc];
    return {
      unserved: sumOf(groups, ({ kind }, group) => waiting[group] * kind.weight),
      careLost: sumOf(groups, ({ kind, day }, group) => waiting[group] * careDays(problem, kind, day)),
      overflow: sumOf(problem.departments, (department, at) =>
        sumOf(this.beds[at], (beds, day) => overflowOf(department, beds, this.occupied[at][day])),
      ),
      coverageLoss,
      spend: spentBy(problem, this)[network.days - 1],
      bedDaysAdded: addedBedDays(problem, this),
    };
  }

  /** The order of `evaluate`, with departures from an earlier plan counted as overflow. */
  rank(): Rank {
    const { unserved, careLost, overflow, coverageLoss, spend, bedDaysAdded } = this.figures();
    const strain = overflow + this.changes();
    const first = this.terms.problem.isPublished
      ? [this.patientPrice * unserved + strain]
      : [unserved, careLost, strain];
    return [...first, coverageLoss, spend, bedDaysAdded];
  }

  snapshot(rank = this.rank()): Snapshot {
    return { arrays: this.arrays().map((array) => array.slice()), spans: [...this.spans], rank };
  }

  restore({ arrays, spans }: Snapshot): void {
    this.arrays().forEach((array, at) => array.set(arrays[at]));
    spans.forEach((span, at) => (this.spans[at] = span));
    this.unsettled.fill(0);
  }

  sketch(): Sketch {
    const { days } = this.network;
    return {
      own: this.own.map((beds) => beds.slice()),
      admitted: this.own.map((_, at) => this.admitted.slice(at * days, (at + 1) * days)),
      wards: this.spans.map(({ from, to }) => new Float64Array(days).fill(1, from, to)),
    };
  }

  plan(): Plan {
    const { problem, groups, locked } = this.terms;
    const { groupOf, cellOf, days } = this.network;
    const rows = [...locked.Admissions];
    this.flows.forEach((patients, arc) => {
      if (patients < 1e-9) return;
      const { caseload, kind, day } = groups[groupOf[arc]];
      const [Zone, Hospital] = [
        problem.caseloads[caseload].zone,
        problem.departments[Math.floor(cellOf[arc] / days)].hospital,
      ];
      rows.push({
        Zone,
        Hospital,
        Date: problem.dates[day],
        ...kindCell(kind),
        Patients: Math.round(1e9 * patients) / 1e9,
      });
    });
    return {
      ...provisionRows(problem, this.terms, this),
      Admissions: rows.sort((a, b) => Number(a.Date > b.Date) - Number(a.Date < b.Date)),
    };
  }

  private addBeds(at: number, day: number, beds: number): void {
    this.beds[at][day] += beds;
    if (beds !== 0) this.unsettled[day] = 1;
  }

  private changes(): number {
    const { problem, groups, earlier, changePrice } = this.terms;
    if (!earlier) return 0;
    const bedDays =
      sumOf(this.own, (own, at) => sumOf(own, (open, day) => Math.abs(open - earlier.own[at][day]))) +
      sumOf(problem.wards, ({ beds }, at) =>
        sumOf(problem.dates, (_, day) =>
          isOpenOn(this.spans[at], day) === isOpenOn(earlier.spans[at], day) ? 0 : beds,
        ),
      );
    const { groupOf, earlier: sent } = this.network;
    const patientDays = sumOf(
      this.flows,
      (patients, arc) => Math.abs(patients - sent[arc]) * groups[groupOf[arc]].kind.stay,
    );
    return changePrice.bedDay * bedDays + changePrice.patientDay * patientDays;
  }

  private arrays(): Float64Array[] {
    return [this.flows, this.waiting, this.admitted, this.balance, ...this.own, ...this.beds, ...this.occupied];
  }
}
