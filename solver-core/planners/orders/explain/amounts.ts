import { formatFigure } from '../../../plans/format.ts';
import { groupBy, sumOf } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';

/** Each product with its own total, as in "Gowns 1,200", since unlike units cannot be added. */
export const amountsOf = (
  { products }: Problem,
  rows: readonly { readonly product: number; readonly units: number }[],
): string[] =>
  [...groupBy(rows, ({ product }) => product)].map(
    ([product, own]) =>
      `${products[product].name} ${formatFigure(
        sumOf(own, ({ units }) => units),
        'decimal',
      )}`,
  );
