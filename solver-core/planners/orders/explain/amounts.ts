import { formatFigure } from '../../../plans/format.ts';
import { groupBy, sumOf } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';

/** Each product with its own total, as in "Gowns 1,200", since unlike units cannot be added. */
export const amountsOf = (
  { products }: Problem,
  rows: readonly { readonly product: number; readonly units: number }[],
): string[] =>
  [...groupBy(rows, ({ product }) => product)].map(([product, own]) => {
    const { name, unit } = products[product];
    const total = sumOf(own, ({ units }) => units);
    return [name, formatFigure(total, 'decimal'), unit].filter(Boolean).join(' ');
  });
