// The true city behind the model-based test: three hospitals and a depot, whose goods really move and are really used.
// It keeps what happened, and reads no report for evidence. A report is taken at a whole day, and a person acts at half past.
//
// Its habits leave a true report only one reading, so that the right figures can be stated exactly:
// - A pack is over six days' use and a place is at most two days late, so no line can hide in the use.
// - All that a giver owes of a supply leaves together, and lines reach a shelf in the order of their dates.
// - A place reports at once, and writes `Received`, where its stock alone would not show what came.
import { sumOf } from '../../../solver-core/search/numbers.ts';
import type { Random } from '../../../solver-core/search/random.ts';
import { addDays } from '../../../solver-core/tables/calendar.ts';

export const HOSPITALS = ['North', 'South', 'East'];
export const DEPOT = 'Depot';
export const PLACES = [...HOSPITALS, DEPOT];
/** What a patient uses in a day. */
export const RATES: Record<string, number> = { Gowns: 2, Masks: 1 };
export const RATED = Object.keys(RATES);
export const UNRATED = 'Swabs';
export const BEDS = 'Beds';
export const packOf = (supply: string) => 250 * RATES[supply];
export const dateOn = (day: number) => addDays('2027-01-04', day);

const MOST_DAYS_LATE = 2;
const DAYS_ASKED = 7;
/** By then a line that has not come is lost. */
const MOST_DAYS_OVERDUE = 4;
/** How far the forecast may be off about a late hospital's patients. */
const ESTIMATE_ERROR = 0.25;

export interface Decision {
  readonly kind: 'shipment' | 'order' | 'beds';
  readonly from?: string;
  readonly to: string;
  readonly item: string;
  readonly quantity: number;
  due: number;
}

export interface Line extends Decision {
  readonly approval: string;
  readonly sent: number;
  readonly parts: { readonly at: number; readonly quantity: number; readonly isMarked: boolean }[];
  fate: 'onTime' | 'early' | 'late' | 'part' | 'never';
  leftAt?: number;
  cancelledAt?: number;
  /** What went back to the giver then. */
  returned: number;
  /** Nobody answers the question about it. */
  isForgotten?: boolean;
}

/** One place's files of one day. */
export interface Report {
  readonly place: string;
  readonly day: number;
  patients?: number;
  readonly figures: Record<string, number>;
  readonly received: Record<string, number>;
  isIn: boolean;
}

/** Exact where both are the same. */
export interface Span {
  readonly low: number;
  readonly high: number;
}

export const together = (spans: readonly Span[]): Span => ({
  low: sumOf(spans, ({ low }) => low),
  high: sumOf(spans, ({ high }) => high),
});

export const cameOf = (line: Line, counts: (part: Line['parts'][number]) => boolean = () => true) =>
  sumOf(line.parts, (part) => (counts(part) ? part.quantity : 0));

export const restOf = (line: Line) => line.quantity - cameOf(line);

export class City {
  day = -1;
  readonly lines: Line[] = [];
  readonly reports: Report[] = [];
  readonly stock: Record<string, Record<string, number>> = {};
  readonly random: Random;
  private readonly writesReceived: Record<string, boolean> = {};

  constructor(random: Random) {
    this.random = random;
    // One place is rich in each supply and the others poor, so that hospitals give too and the city runs short.
    const rich = random.shuffle([...HOSPITALS]);
    for (const place of PLACES) {
      const held = RATED.map((supply, at) => {
        const packs = place === DEPOT ? 2 * at + 1 : place === rich[at] ? 1 + 6 * at : 0;
        return [supply, packs * packOf(supply) + random.integer(20, 90)];
      });
      this.stock[place] = { ...Object.fromEntries(held), ...(place !== DEPOT && { [BEDS]: random.integer(26, 32) }) };
      this.writesReceived[place] = random.chance(0.4);
    }
  }

  /** A slow wave, from 24 to 40. */
  patientsAt(place: string, day: number): number {
    return place === DEPOT ? 0 : Math.round(31 - 7 * Math.cos(day / 9)) + HOSPITALS.indexOf(place);
  }

  latestOf(place: string): Report {
    return this.reports.findLast((report) => report.place === place && report.isIn)!;
  }

  isLate(place: string): boolean {
    return this.latestOf(place).day < this.day;
  }

  into(place: string, item: string): Line[] {
    return this.lines.filter((line) => line.to === place && line.item === item);
  }

  outOf(place: string, item: string): Line[] {
    return this.lines.filter((line) => line.from === place && line.item === item);
  }

  /** Still in the giver's store. */
  waitingAt(place: string, item: string): Line[] {
    return this.outOf(place, item).filter(({ leftAt, cancelledAt }) => (leftAt ?? cancelledAt) === undefined);
  }

  freeAt(place: string, item: string): number {
    return this.stock[place][item] - sumOf(this.waitingAt(place, item), ({ quantity }) => quantity);
  }

  /** What has come, as far as a report or a person has told. */
  toldOf(line: Line): number {
    return cameOf(line, ({ at, isMarked }) => isMarked || at <= this.latestOf(line.to).day);
  }

  /** As the table of states in docs/daily-loop.md has it. */
  stateOf(line: Line) {
    const told = this.toldOf(line);
    if (told === line.quantity) return 'arrived';
    if (line.cancelledAt !== undefined) return 'cancelled';
    const missedOn = this.reports.find(({ place, day, isIn }) => place === line.to && isIn && day >= line.due)?.day;
    if (missedOn === undefined) return line.due <= this.day ? 'due' : 'underway';
    return this.day <= missedOn + DAYS_ASKED ? 'overdue' : told > 0 ? 'arrived' : 'unconfirmed';
  }

  isCountedOn(line: Line): boolean {
    return ['underway', 'due'].includes(this.stateOf(line));
  }

  isExpected(line: Line): boolean {
    return restOf(line) > 0 && (this.isCountedOn(line) || this.stateOf(line) === 'overdue');
  }

  /** The line whose turn it is at a shelf. */
  nextAt(place: string, item: string): Line | undefined {
    return this.into(place, item)
      .filter((line) => this.isExpected(line))
      .sort((a, b) => a.due - b.due)[0];
  }

  /** What came to a shelf, came back to it or left it since its latest report. */
  unreportedAt(place: string, item: string) {
    const since = this.latestOf(place).day;
    const arrivals = this.into(place, item).filter((line) => cameOf(line, ({ at }) => at > since) > 0);
    const given = this.outOf(place, item);
    return {
      hasCome: arrivals.length > 0,
      isPart: arrivals.some(({ parts, quantity }) => parts[0].quantity < quantity),
      left: sumOf(given, ({ leftAt = -1, quantity }) => (leftAt > since ? quantity : 0)),
      returned: sumOf(given, ({ cancelledAt = -1, returned }) => (cancelledAt > since ? returned : 0)),
    };
  }

  /** A place's own: its latest figure, less its use and all that it gives, plus what is due or told to have come. */
  heldAt(place: string, item: string): Span {
    const { day: since, figures } = this.latestOf(place);
    const { left, returned } = this.unreportedAt(place, item);
    const came = sumOf(this.into(place, item), (line) => {
      const known = this.stateOf(line) === 'due' ? line.quantity : this.toldOf(line);
      return known - cameOf(line, ({ at }) => at <= since);
    });
    const held = figures[item] + came + returned - left - sumOf(this.waitingAt(place, item), (line) => line.quantity);
    const use = (this.day - since) * (RATES[item] ?? 0) * this.patientsAt(place, this.day);
    return {
      low: held - Math.ceil(use * (1 + ESTIMATE_ERROR)),
      high: held - Math.min(figures[item], Math.floor(use * (1 - ESTIMATE_ERROR))),
    };
  }

  /** What the places hold, and what is between them. An order is not the city's before it is due. */
  totalOf(item: string): Span {
    const between = sumOf(this.lines, (line) =>
      line.item === item && line.from && this.stateOf(line) === 'underway' ? line.quantity - this.toldOf(line) : 0,
    );
    const holders = item === BEDS ? HOSPITALS : PLACES;
    return together([...holders.map((place) => this.heldAt(place, item)), { low: between, high: between }]);
  }

  approve(approval: string, decision: Decision): Line {
    const fate = this.random.pick(['onTime', 'onTime', 'onTime', 'early', 'late', 'part', 'never'] as const);
    const line: Line = { ...decision, approval, sent: this.day, fate, parts: [], returned: 0 };
    this.lines.push(line);
    return line;
  }

  dispatch(place: string, item: string, at: number): void {
    for (const line of this.waitingAt(place, item)) {
      this.stock[place][item] -= line.quantity;
      line.leftAt = at;
    }
  }

  deliver(line: Line, quantity: number, at: number): void {
    if (line.from && line.leftAt === undefined) this.dispatch(line.from, line.item, at);
    line.parts.push({ at, quantity, isMarked: at > this.day });
    this.stock[line.to][line.item] += quantity;
  }

  /** A lorry on the road turns back. What is overdue is given up. */
  cancel(line: Line): void {
    if (line.from && line.leftAt !== undefined && this.isCountedOn(line)) {
      line.returned = restOf(line);
      this.stock[line.from][line.item] += line.returned;
    }
    line.cancelledAt = this.day + 0.5;
  }

  /** Gives the files of the new day. Those that are `isIn` are to be imported now. */
  passNight(): Report[] {
    const day = ++this.day;
    if (day > 0) {
      for (const place of PLACES) for (const item of RATED) this.sendFrom(place, item);
      for (const place of PLACES) for (const item of [...RATED, BEDS]) this.receiveAt(place, item);
      for (const place of HOSPITALS)
        for (const item of RATED)
          this.stock[place][item] -= Math.min(this.freeAt(place, item), RATES[item] * this.patientsAt(place, day));
    }
    const punctual = this.random.pick(HOSPITALS);
    const reports = PLACES.map((place) => this.reportOf(place, place === punctual));
    this.reports.push(...reports);
    return reports;
  }

  private sendFrom(place: string, item: string): void {
    if (this.waitingAt(place, item).some(({ due }) => due <= this.day) || this.random.chance(0.7))
      this.dispatch(place, item, this.day);
  }

  private receiveAt(place: string, item: string): void {
    for (let line = this.nextAt(place, item); line; line = this.nextAt(place, item)) {
      if (this.day > line.due + MOST_DAYS_OVERDUE) line.fate = 'never';
      const comesOn = line.due + { onTime: 0, part: 0, early: -1, late: 2, never: Infinity }[line.fate];
      if (this.day < comesOn || (line.from && line.leftAt === undefined)) return;
      const isPart = line.fate === 'part' && line.due === this.day && this.latestOf(place).day === this.day - 1;
      this.deliver(line, isPart ? Math.ceil(0.6 * restOf(line)) : restOf(line), this.day);
      if (restOf(line) > 0) line.fate = 'never';
    }
  }

  private reportOf(place: string, isPunctual: boolean): Report {
    const { day } = this;
    const patients = place === DEPOT ? undefined : this.patientsAt(place, day);
    const figures = { ...this.stock[place] };
    // Counted once only, so that its figure must outlast the checkpoint.
    if (day === 0) return { place, day, patients, figures: { ...figures, [UNRATED]: 70 }, received: {}, isIn: true };
    const isUnclear = (item: string) => {
      const { hasCome, isPart, left } = this.unreportedAt(place, item);
      return isPart || (hasCome && left + this.waitingAt(place, item).length > 0);
    };
    const received = RATED.flatMap((item) => {
      const came = sumOf(this.into(place, item), (line) => cameOf(line, ({ at }) => at > day - 1));
      return came > 0 && (this.writesReceived[place] || isUnclear(item)) ? [[item, came]] : [];
    });
    const isIn =
      isPunctual ||
      day - this.latestOf(place).day > MOST_DAYS_LATE ||
      [...RATED, BEDS].some(isUnclear) ||
      this.random.chance(0.8);
    return { place, day, patients, figures, received: Object.fromEntries(received), isIn };
  }
}
