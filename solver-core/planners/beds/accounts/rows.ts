// A provision as the rows of a plan.
import { addDays } from '../../../tables/calendar.ts';
import type { Daily, Kind, Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import type { Span } from './ledger.ts';

export const capacityRows = ({ hospitals, dates }: Problem, own: readonly Daily[]): Plan['Capacity'] =>
  hospitals.flatMap((Hospital, at) => dates.map((date, day) => ({ Hospital, Date: date, Beds: own[at][day] })));

/** A ward that stays as it is has no row. */
export const openingRows = ({ wards, dates }: Problem, spans: readonly Span[]): Plan['Openings'] =>
  wards.flatMap(({ name, isOpenNow }, at) => {
    const { from, to } = spans[at];
    if ((isOpenNow ? to : from) >= dates.length) return [];
    return [{ Ward: name, ...(!isOpenNow && { Opens: dates[from] }), ...(to < dates.length && { Closes: dates[to] }) }];
  });

export const kindCell = ({ name }: Kind): { Kind?: string } => (name === undefined ? {} : { Kind: name });

/** Fills in each ward's hospital, and the date by which to give the order. */
export function complete({ wards, wardOf, departments }: Problem, plan: Plan): Plan {
  const Openings = plan.Openings.map(({ 'Order by': _, ...row }) => {
    const { department, isOpenNow, leadDays } = wards[wardOf.get(row.Ward) ?? 0];
    const order = !isOpenNow && row.Opens !== undefined && { 'Order by': addDays(row.Opens, -leadDays) };
    return { ...row, Hospital: departments[department].hospital, ...order };
  });
  return { ...plan, Openings };
}
