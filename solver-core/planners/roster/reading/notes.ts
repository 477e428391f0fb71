import { itemsOf } from '../../../tables/declare.ts';
import type { Shift } from '../schedule/shifts.ts';

/** What the notes on a person ask for. */
export interface Asked {
  readonly barredShifts: readonly number[];
  readonly barsWeekends: boolean;
  /** The parts that say something else. */
  readonly unread: readonly string[];
}

/** Only a plain refusal is taken for a rule: "fewer nights" or "no nights on Fridays" is asked about. */
const REFUSALS = [
  /^(?:不能|不可以?|不要|不|免|勿)(?:上|值|排|安排)?(.+)$/,
  /^(.+?)(?:不能|不可以?|不)(?:上|值|排)班?$/,
  /^(?:no|never|(?:cannot|can't|does not|doesn't) (?:work|do)) (.+?)(?: shifts?| dut(?:y|ies))?$/,
];
const NOTHING = /^(无|没有|暂无|不限|none|no|n\/a|[-—/])$/;
const NIGHTS = /^(夜班|夜|nights?)$/;
const WEEKENDS = /^(周末班?|weekends?)$/;

export function askedIn(notes: string | undefined, shifts: readonly Shift[]): Asked {
  const asked = { barredShifts: [] as number[], barsWeekends: false, unread: [] as string[] };
  for (const part of itemsOf(notes)) {
    const text = part.toLowerCase().replace(/[。.!！]$/, '');
    const refused = REFUSALS.map((refusal) => refusal.exec(text)?.[1]).find(Boolean) ?? '';
    const barred = shifts.flatMap(({ name, isNight }, shift) =>
      (isNight && NIGHTS.test(refused)) || ['', '班', 's'].some((end) => name.toLowerCase() + end === refused)
        ? shift
        : [],
    );
    asked.barredShifts.push(...barred);
    if (WEEKENDS.test(refused)) asked.barsWeekends = true;
    else if (barred.length === 0 && !NOTHING.test(text)) asked.unread.push(part);
  }
  return asked;
}
