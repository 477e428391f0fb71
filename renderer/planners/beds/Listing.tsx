import type { ReactElement, ReactNode } from 'react';
import type { Listed } from '../../../solver-core/planners/beds/wording/columns.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { headerOver } from '../../../solver-core/plans/wording.ts';
import { DataTable } from '../../kit/DataTable.tsx';
import { Badge } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';

interface ListingProps<Item> {
  /** A message code. */
  readonly label: string;
  readonly columns: readonly Listed<Item>[];
  readonly items: readonly Item[];
  /** Whether a cell calls for attention. */
  readonly isUrgent?: (column: string, item: Item) => boolean;
}

/** One of the tables that the workbook also has. */
export function Listing<Item>({ label, columns, items, isUrgent }: ListingProps<Item>): ReactElement {
  const words = useWords();
  const cellOf = ({ name, format, of }: Listed<Item>, item: Item): ReactNode => {
    const value = of(item);
    if (value === undefined) return undefined;
    if (!format) return name === 'kind' ? <span className="nowrap">{value}</span> : value;
    const text = format === 'date' ? dayIn(words, String(value)) : formatFigure(Number(value), format);
    if (isUrgent?.(name, item)) return <Badge mood={format === 'date' ? 'warning' : 'error'}>{text}</Badge>;
    return <span className="nowrap">{name === 'added' && Number(value) > 0 ? `+${text}` : text}</span>;
  };
  return (
    <DataTable
      label={words.t(label)}
      items={items}
      columns={columns.map((column) => ({
        header: headerOver(words, words.t(`beds:column.${column.name}`), column.format),
        numeric: column.format !== undefined && column.format !== 'date',
        cell: (item: Item) => cellOf(column, item),
      }))}
    />
  );
}
