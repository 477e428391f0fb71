import { range } from '../../../search/numbers.ts';
import type { Details } from '../evaluate.ts';
import type { Problem } from '../problem.ts';

export interface Delivery {
  readonly placed: number;
  readonly arrives: number;
  /** These two have an entry for each product. */
  readonly quantities: readonly number[];
  readonly levels: readonly (number | undefined)[];
  /** Shipment, order and unit costs. */
  readonly cost: number;
}

/** The periods in which a site orders, or checks its stock against a level. */
export function deliveriesTo(problem: Problem, { ledger, levels }: Details, site: number): Delivery[] {
  const { products, lines, periods, sites } = problem;
  const own = range(products.length).map((product) => site * products.length + product);
  return range(periods).flatMap((placed) => {
    const quantities = own.map((line) => ledger.orders[line * periods + placed]);
    const upTo = own.map((line) => levels[line * periods + placed]).map((level) => (level >= 0 ? level : undefined));
    const isOrdered = quantities.some((quantity) => quantity > 0);
    if (!isOrdered && upTo.every((level) => level === undefined)) return [];
    const cost = quantities.reduce(
      (total, quantity, product) =>
        total + (quantity > 0 ? lines[own[product]].orderCost + quantity * lines[own[product]].unitCost : 0),
      isOrdered ? sites[site].shipmentCost : 0,
    );
    return [{ placed, arrives: placed + sites[site].lead, quantities, levels: upTo, cost }];
  });
}
