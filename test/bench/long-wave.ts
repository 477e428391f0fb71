// A synthetic city whose waves repeat every 85 days, so that its 10th and 180th mornings are equally hard to plan.
import { REPORTED, SOURCE } from '../../solver-core/import/sheets/origin.ts';
import type { TrackedLine } from '../../solver-core/loop/ledger/lines.ts';
import { range, sumOf } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';

const WAVE_DAYS = 85;
const DEPOT = 'Central depot';

export class LongWave {
  day = 1;
  private readonly random: Random;
  private readonly supplies: { name: string; rate: number }[];
  private readonly sites: Map<string, { size: number; patients: number; beds: number; stock: Map<string, number> }>;
  private moving: TrackedLine[] = [];

  constructor(hospitals: number, supplies: number, seed: number) {
    const random = (this.random = new Random(seed));
    this.supplies = range(supplies).map((at) => ({ name: numbered('Supply', at), rate: random.integer(1, 4) }));
    const holding = (patientDays: () => number) =>
      new Map(this.supplies.map(({ name, rate }) => [name, Math.round(rate * patientDays())]));
    const wards = range(hospitals).map((at) => {
      const size = random.integer(40, 200);
      const site = {
        size,
        patients: size,
        beds: Math.round(1.5 * size),
        stock: holding(() => size * random.between(5, 10)),
      };
      return [numbered('Hospital', at, 3), site] as const;
    });
    const stock = holding(() => 9 * sumOf(wards, ([, { size }]) => size));
    this.sites = new Map([...wards, [DEPOT, { size: 0, patients: 0, beds: 0, stock }]]);
  }

  get date() {
    return addDays('2027-01-03', this.day);
  }

  get rates(): Row[] {
    return this.supplies.map(({ name, rate }) => ({ Supply: name, 'Per mild day': rate, 'Per severe day': rate }));
  }

  /** This morning's file of each place, with the marks that an import leaves on its rows. */
  reports(): Map<string, Tables> {
    const Date = this.date;
    return new Map(
      [...this.sites].map(([Hospital, { size, patients: Patients, beds: Beds, stock }]) => {
        const origin = { [SOURCE]: `${Hospital} ${Date}.xlsx › Report › 5`, [REPORTED]: Date };
        const figures = { Admissions: Math.round(Patients / 7), Patients, Severe: Math.round(Patients / 8), Beds };
        const Reports = size > 0 ? [{ Hospital, Date, ...figures, Physicians: size, Nurses: 2 * size, ...origin }] : [];
        return [
          Hospital,
          { Reports, Stock: [...stock].map(([Supply, Quantity]) => ({ Hospital, Date, Supply, Quantity, ...origin })) },
        ];
      }),
    );
  }

  /** Everything approved happens on time. */
  passDay(approved: readonly TrackedLine[]) {
    const add = (place: string, item: string, quantity: number) => {
      const site = this.sites.get(place)!;
      if (item === 'Beds') site.beds += quantity;
      else site.stock.set(item, Math.max(0, site.stock.get(item)! + quantity));
    };
    for (const { from, item, quantity } of approved) if (from) add(from, item, -quantity);
    this.day++;
    this.moving.push(...approved);
    for (const { to, item, quantity, due } of this.moving) if (due === this.date) add(to, item, quantity);
    this.moving = this.moving.filter(({ due }) => due > this.date);
    for (const [name, site] of this.sites) {
      const wave = 1 + 0.4 * Math.sin((2 * Math.PI * (this.day - 1)) / WAVE_DAYS);
      site.patients = Math.round(site.size * wave * this.random.normal(1, 0.02));
      for (const { name: item, rate } of this.supplies) add(name, item, -rate * site.patients);
    }
  }
}
