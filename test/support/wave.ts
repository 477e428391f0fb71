// A synthetic city that lives through a wave, day by day. Its patients come whatever is planned, so two runs compare fairly.
import { range, sumOf } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import type { Row } from '../../solver-core/tables/declare.ts';

export const DEPOT = 'Central depot';
export const SUPPLIES = { 'N95 masks': { mild: 1, severe: 2 }, Gowns: { mild: 3, severe: 9 } };
export type Supply = keyof typeof SUPPLIES;
export const supplies = Object.keys(SUPPLIES) as Supply[];
export const dateOn = (day: number) => addDays('2027-01-04', day);

const PEAK_DAY = 20;
const SEVERE_SHARE = 0.2;
/** Of the hospitals' and the depot's reports. */
const LATE = 0.12;
const MISSING = 0.08;

interface Site {
  name: string;
  beds: number;
  /** The day on which each patient leaves. */
  patients: number[];
  cases: number;
  stock: Record<Supply, number>;
  size: number;
}

export interface Movement {
  id: string;
  from?: string;
  to: string;
  item: Supply;
  quantity: number;
  leaves: number;
  arrives: number;
  hasLeft?: boolean;
}

export class City {
  day = 0;
  readonly sites: Site[];
  moving: Movement[] = [];
  readonly opening: { to: string; quantity: number; day: number }[] = [];
  readonly tally = {
    patients: 0,
    withoutBed: 0,
    patientDays: 0,
    daysWithoutSupply: 0,
    overdrawn: 0,
    late: 0,
    missing: 0,
  };
  private readonly disease: Random;
  private readonly post: Random;
  private posted: { on: number; Reports: Row[]; Stock: Row[] }[] = [];

  constructor(seed: number, hospitals: number) {
    [this.disease, this.post] = [new Random(seed), new Random(seed + 1000)];
    const holding = (patientDays: number) =>
      Object.fromEntries(supplies.map((item) => [item, Math.round(patientDays * this.rateOf(item))])) as Site['stock'];
    const wards = range(hospitals).map((at): Site => {
      const size = this.disease.integer(60, 200);
      const patients = range(Math.round(size * 0.55)).map(() => this.disease.integer(1, 9));
      // One in four is well stocked.
      const stock = holding(patients.length * (at % 4 === 0 ? 20 : this.disease.between(3, 6)));
      return { name: `Hospital ${at + 1}`, size, beds: size, patients, cases: Math.round(size / 4), stock };
    });
    const stock = holding(6 * sumOf(wards, ({ patients }) => patients.length));
    this.sites = [...wards, { name: DEPOT, size: 0, beds: 0, patients: [], cases: 0, stock }];
  }

  get hospitals() {
    return this.sites.slice(0, -1);
  }

  site = (name: string) => this.sites.find((each) => each.name === name)!;

  rateOf = (item: Supply) => SUPPLIES[item].mild * (1 - SEVERE_SHARE) + SUPPLIES[item].severe * SEVERE_SHARE;

  /** Writes this morning's reports, and gives those that reach the planner today. */
  reports() {
    for (const { name: Hospital, beds: Beds, patients, stock, cases: Cases } of this.sites) {
      const luck = this.day === 0 ? 1 : this.post.next();
      const delay = luck < MISSING ? Infinity : luck < MISSING + LATE ? this.post.integer(1, 2) : 0;
      if (delay > 0) this.tally[delay === Infinity ? 'missing' : 'late']++;
      const [Date, Patients] = [dateOn(this.day), patients.length];
      this.posted.push({
        on: this.day + delay,
        Reports:
          Hospital === DEPOT
            ? []
            : [{ Hospital, Date, Cases, Beds, Patients, Severe: Math.round(SEVERE_SHARE * Patients) }],
        Stock: supplies.map((Supply) => ({ Hospital, Date, Supply, Quantity: stock[Supply] })),
      });
    }
    const due = this.posted.filter(({ on }) => on === this.day);
    this.posted = this.posted.filter(({ on }) => on > this.day);
    return { Reports: due.flatMap(({ Reports }) => Reports), Stock: due.flatMap(({ Stock }) => Stock) };
  }

  /** The 24 hours to the next morning's reports. */
  passDay() {
    this.day++;
    this.move();
    for (const site of this.hospitals) {
      site.beds += sumOf(this.opening, ({ to, quantity, day }) =>
        to === site.name && day === this.day ? quantity : 0,
      );
      site.patients = site.patients.filter((leaves) => leaves > this.day);
    }
    for (const site of this.hospitals) this.admit(site);
    for (const site of this.hospitals) this.use(site);
  }

  /** What happens with no plan: the depot sends two days' use to whoever is nearly out, while it lasts. */
  refillFromDepot() {
    const depot = this.site(DEPOT);
    for (const { stock, patients } of this.hospitals)
      for (const item of supplies) {
        const wanted = Math.max(0, Math.ceil(2 * patients.length * this.rateOf(item)) - stock[item]);
        const sent = Math.min(wanted, depot.stock[item]);
        depot.stock[item] -= sent;
        stock[item] += sent;
      }
  }

  private move() {
    for (const movement of this.moving.filter(({ from, leaves }) => from && leaves === this.day)) {
      const { stock } = this.site(movement.from!);
      const lacking = Math.max(0, movement.quantity - stock[movement.item]);
      this.tally.overdrawn += lacking;
      movement.quantity -= lacking;
      stock[movement.item] -= movement.quantity;
      movement.hasLeft = true;
    }
    for (const { to, item, quantity, arrives } of this.moving)
      if (arrives === this.day) this.site(to).stock[item] += quantity;
    this.moving = this.moving.filter(({ arrives }) => arrives > this.day);
  }

  /** With plans or without, a patient takes any free bed in the city. */
  private admit(site: Site) {
    const mean = site.size * (0.07 + 0.15 * Math.exp(-(((this.day - PEAK_DAY) / 10) ** 2)));
    const arrivals = Math.max(0, Math.round(this.disease.normal(mean, Math.sqrt(mean))));
    site.cases = 3 * arrivals;
    for (const stay of range(arrivals).map(() => this.disease.integer(4, 10))) {
      const taker = [site, ...this.hospitals].find(({ beds, patients }) => patients.length < beds);
      taker?.patients.push(this.day + stay);
      this.tally.patients++;
      this.tally.withoutBed += Number(!taker);
    }
  }

  private use({ stock, patients }: Site) {
    const met = supplies.map((item) => {
      const need = Math.round(patients.length * this.rateOf(item));
      const used = Math.min(need, stock[item]);
      stock[item] -= used;
      return need > 0 ? used / need : 1;
    });
    this.tally.patientDays += patients.length;
    this.tally.daysWithoutSupply += Math.round(patients.length * (1 - Math.min(...met)));
  }
}
