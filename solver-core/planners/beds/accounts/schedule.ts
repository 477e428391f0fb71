import { tidy } from '../../../search/numbers.ts';
import { addDays } from '../../../tables/calendar.ts';
import type { Problem } from '../problem.ts';
import type { Tally } from '../rules.ts';
import { openedOn } from './ledger.ts';

/** A line of the expansion schedule: own beds that open, or a ward that opens or closes. */
export interface Opening {
  readonly hospital: string;
  readonly ward?: string;
  readonly kind?: string;
  readonly date: string;
  /** The last day for giving the order. Absent for a closing, and for beds that are already ordered. */
  readonly orderBy?: string;
  /** Negative for a closing. */
  readonly added: number;
  /** The hospital's beds of this kind from this day. */
  readonly beds: number;
  readonly cost: number;
}

/** In order of date. */
export function openingsOf({ dates, departments, wards, limits }: Problem, { own, spans, beds }: Tally): Opening[] {
  return dates.flatMap((date, day) =>
    departments.flatMap((department, at) => {
      const line = { hospital: department.hospital, kind: department.kind.name, date, beds: beds[at][day] };
      const lines: Opening[] = [];
      const added = openedOn(department, own[at], day);
      if (added > 0) {
        const isOrdered = added <= openedOn(department, limits.fewestBeds[at], day);
        const orderBy = isOrdered ? undefined : addDays(date, -department.leadDays);
        lines.push({ ...line, orderBy, added, cost: tidy(added * department.expansionCost[day]) });
      }
      for (const position of department.wards) {
        const [{ name: ward, beds: size, isOpenNow, leadDays, openingCost }, { from, to }] = [
          wards[position],
          spans[position],
        ];
        if (day === from && !isOpenNow)
          lines.push({ ...line, ward, orderBy: addDays(date, -leadDays), added: size, cost: openingCost });
        if (day === to) lines.push({ ...line, ward, added: -size, cost: 0 });
      }
      return lines;
    }),
  );
}

/** What must be ordered first stands first. */
export const byUrgency = (openings: readonly Opening[]): Opening[] =>
  openings.toSorted((a, b) => (a.orderBy ?? a.date).localeCompare(b.orderBy ?? b.date));
