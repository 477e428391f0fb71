// Tells a slip in a report's date from an old report, a long history or a new season. Dates are day numbers here.
import { groupBy } from '../../search/numbers.ts';
import { dateOf, dateOfDay, dayNumber } from '../../tables/calendar.ts';

/** That a sender has rows of some day in some table. */
export interface Sighting {
  readonly day: number;
  readonly sender: string;
  readonly table: string;
  /** A count of stock, say, which unlike a report of patients may well be some weeks old. */
  readonly isCount: boolean;
  /** The scenario has it already. */
  readonly isStored: boolean;
  /** The import brings it, or changes it. */
  readonly isNew: boolean;
}

/** Sightings with no long gap between them. */
interface Spell<S extends Sighting = Sighting> {
  readonly sightings: readonly S[];
  readonly first: number;
  readonly last: number;
  /** How many different days and senders it has. */
  readonly days: number;
  readonly senders: number;
}

type Move = (day: number) => number;

export interface Stray<S extends Sighting> extends Spell<S> {
  /** From a day as written to the likeliest one. */
  readonly move: Move;
  /** The latest day of the other reports. */
  readonly front: number;
}

/** A gap is long beyond this many days, or this many of the usual gaps. */
const FAR = { days: 14, gaps: 3 };
/** A report comes this many days early or late, or one usual gap. */
const NEAR_DAYS = 3;
/** A spell of more days than this may be a season of its own. */
const FEW_DAYS = 3;
const NEARLY_A_YEAR = 300;

const daysOf = (sightings: readonly Sighting[]): number[] =>
  [...new Set(sightings.map(({ day }) => day))].sort((a, b) => a - b);

function spellOf<S extends Sighting>(sightings: readonly S[]): Spell<S> {
  const days = daysOf(sightings);
  const senders = new Set(sightings.map(({ sender }) => sender)).size;
  return { sightings, first: days[0], last: days[days.length - 1], days: days.length, senders };
}

function spellsOf<S extends Sighting>(sightings: readonly S[], gap: number): Spell<S>[] {
  let count = 0;
  const spellAt = new Map(daysOf(sightings).map((day, at, days) => [day, day - days[at - 1] > gap ? ++count : count]));
  return [...groupBy(sightings, ({ day }) => spellAt.get(day)).values()].map(spellOf).sort((a, b) => a.first - b.first);
}

/** Daily, unless most gaps are longer. Two or three gaps may all be slips. */
function usualGap(sightings: readonly Sighting[]): number {
  const days = daysOf(sightings);
  const gaps = days.slice(1).map((day, at) => day - days[at]);
  return gaps.length < FEW_DAYS ? 1 : gaps.sort((a, b) => a - b)[Math.floor((gaps.length - 1) / FEW_DAYS)];
}

const monthOf = (day: number): number => {
  const [year, month] = dateOfDay(day).split('-').map(Number);
  return 12 * year + month - 1;
};

/** To the same day of another month, if it has one. */
const byMonths =
  (months: number): Move =>
  (day) => {
    const month = monthOf(day) + months;
    return dayNumber(dateOf(Math.floor(month / 12), (month % 12) + 1, Number(dateOfDay(day).slice(8))) ?? '');
  };

/** Swaps the day and the month. */
const turnedRound: Move = (day) => {
  const [year, month, date] = dateOfDay(day).split('-').map(Number);
  return dayNumber(dateOf(year, date, month) ?? '');
};

class Calendar {
  readonly near: number;
  readonly far: number;
  private readonly taken: ReadonlySet<string>;

  constructor(sightings: readonly Sighting[]) {
    const gap = usualGap(sightings);
    this.near = Math.max(NEAR_DAYS, gap);
    this.far = Math.max(FAR.days, FAR.gaps * gap);
    this.taken = new Set(sightings.map(({ table, sender, day }) => [table, sender, day].join()));
  }

  /** The slips that would put a spell among some days, the likeliest first: another year, and then another month. */
  slips({ sightings, last }: Spell, from: number, front: number, isCount = false): Move[] {
    const apart = monthOf(front) - monthOf(last);
    const years = [0, -1, 1].map((more) => byMonths(12 * (Math.round(apart / 12) + more)));
    const months = [...[0, 1, -1].map((more) => byMonths(apart + more)), turnedRound];
    const days = daysOf(sightings);
    const landing = (moves: readonly Move[], least: number, most: number): Move[] =>
      moves
        .filter((move) => days.every((day) => move(day) !== day && move(day) >= least && move(day) <= most))
        .sort((a, b) => Math.abs(a(last) - front) - Math.abs(b(last) - front));
    const recent = front - this.near - (last - days[0]);
    return [
      ...landing(years, from - this.near, front + this.far),
      ...(isCount ? landing(months, front, front + 1) : landing(months, recent, front + this.near)),
    ];
  }

  /** Whether a move would fill days that its senders have not reported. */
  fills({ sightings }: Spell, move: Move): boolean {
    return sightings.every(({ table, sender, day }) => !this.taken.has([table, sender, move(day)].join()));
  }
}

const isStored = ({ sightings }: Spell): boolean => sightings.some((one) => one.isStored);

/** Whether a spell is less to be believed than an earlier one. */
function isDoubtful(calendar: Calendar, spell: Spell, earlier: Spell, today: number): boolean {
  const isSlip = calendar.slips(spell, earlier.first, earlier.last).some((move) => calendar.fills(spell, move));
  const isShort = spell.days <= FEW_DAYS;
  const lead = spell.senders - earlier.senders;
  if (lead < 0 && 2 * spell.senders <= earlier.senders) return isSlip || isShort;
  if (isStored(spell) || spell.days > earlier.days) return false;
  if (isStored(earlier) || spell.days < earlier.days) return isShort && (isSlip || spell.first > today + calendar.far);
  // The files of one morning are split, and the clock has the casting vote.
  return isSlip && (lead < 0 || (lead === 0 && Math.abs(spell.last - today) > Math.abs(earlier.last - today)));
}

/** The latest spell that can be believed. */
function presentAmong<S extends Sighting>(calendar: Calendar, spells: readonly Spell<S>[], today: number): Spell<S> {
  return spells.reduce((present, spell) => (isDoubtful(calendar, spell, present, today) ? present : spell));
}

/** Each sender's new days that stand far from the rest. */
export function straysAmong<S extends Sighting>(sightings: readonly S[], today: number): Stray<S>[] {
  const fresh = sightings.filter(({ isNew }) => isNew);
  if (fresh.length === 0) return [];
  const calendar = new Calendar(sightings);
  const spells = spellsOf(sightings, calendar.far);
  const present = presentAmong(calendar, spells, today);
  const front = present.last;
  const current = spellOf(fresh.filter(({ day }) => day <= front && day >= front - calendar.far));

  return spellsOf(fresh, 2 * calendar.near).flatMap((batch) => {
    const at = spells.findIndex(({ last }) => last >= batch.last);
    const isAhead = batch.first > front;
    const isAlone =
      spells[at] !== present && (spells[at].days <= FEW_DAYS || 2 * spells[at].senders <= present.senders);
    const isFew = current.senders === 0 || batch.senders < current.senders;
    const isOdd = isAlone || (batch.days <= FEW_DAYS && isFew);
    if (!isAhead && !(batch.last < front - calendar.far && isOdd)) return [];

    return [...groupBy(batch.sightings, ({ sender }) => sender).values()].map(spellOf).flatMap((own) => {
      const isCount = own.sightings.every((one) => one.isCount);
      const slips = calendar.slips(own, isAlone ? present.first : front, front, isCount && !isAhead);
      const slip = slips.find((move) => calendar.fills(own, move));
      const isOnlyReport =
        !isCount && isFew && !current.sightings.some(({ sender }) => sender === own.sightings[0].sender);
      const isLost =
        isAlone && spells[at].days <= FEW_DAYS && (isOnlyReport || spells[at + 1]?.first - own.last > NEARLY_A_YEAR);
      if (!isAhead && !slip && !isLost) return [];
      const toFront: Move = (day) => day + front - own.last;
      const toNext: Move = (day) => toFront(day) + 1;
      return { ...own, front, move: slip ?? slips[0] ?? (calendar.fills(own, toFront) ? toFront : toNext) };
    });
  });
}
