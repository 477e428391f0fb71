// What would enter the ledger today if every plan were approved, as tables.
import { dayNumber } from '../tables/calendar.ts';
import type { Row } from '../tables/declare.ts';
import type { Commitment } from './ledger/lines.ts';
import type { Survey } from './situation/overview.ts';
import { limitOf } from './situation/situation.ts';

export type Decisions = Readonly<Record<'Beds' | 'Shipments' | 'Orders' | 'Loans' | 'Transfers', readonly Row[]>>;

/** The levels from a line's date on, the intensive beds among all beds. */
function bedLevels({ overview, places }: Survey, { to, due, quantity }: Commitment): Row {
  const place = places.find(({ name }) => name === to);
  const [beds, intensive] = (['Patients', 'Severe'] as const).map((measure) => {
    const have = place && limitOf(place, measure)?.have;
    return have?.[Math.min(dayNumber(due) - overview.today, have.length - 1)];
  });
  return { Hospital: to, Date: due, Beds: (beds ?? 0) + quantity, 'Intensive beds': intensive };
}

export function decisionsOf(survey: Survey, commitments: readonly Commitment[]): Decisions {
  const rowsOf = (kind: Commitment['kind'], rowOf: (line: Commitment) => Row): Row[] =>
    commitments.filter((line) => line.kind === kind).map(rowOf);
  return {
    Beds: rowsOf('beds', (line) => bedLevels(survey, line)),
    Shipments: rowsOf('shipment', ({ from, to, item, quantity, due }) => ({
      From: from,
      To: to,
      Supply: item,
      Quantity: quantity,
      Arrives: due,
    })),
    Orders: rowsOf('order', ({ item, sent, quantity, due }) => ({
      Supply: item,
      Date: sent,
      Quantity: quantity,
      Arrives: due,
    })),
    // No plan of the loop lends or transfers.
    Loans: [],
    Transfers: [],
  };
}
