import { useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './controls.tsx';
import { useWords } from './words.ts';

const PAGE = 200;

export interface DataColumn<Item> {
  readonly header: string;
  readonly cell: (item: Item, position: number) => ReactNode;
  readonly numeric?: boolean;
}

interface DataTableProps<Item> {
  readonly label: string;
  readonly columns: readonly DataColumn<Item>[];
  readonly items: readonly Item[];
}

/** A table to read. It scrolls under its header, and shows a long list a page at a time. */
export function DataTable<Item>({ label, columns, items }: DataTableProps<Item>): ReactElement {
  const { t } = useWords();
  const [shown, setShown] = useState(PAGE);
  const alignment = (column: DataColumn<Item>): string | undefined => (column.numeric ? 'numeric' : undefined);
  return (
    <div className="scroller" tabIndex={0} role="group" aria-label={label}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={at} scope="col" className={alignment(column)}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.slice(0, shown).map((item, position) => (
            <tr key={position}>
              {columns.map((column, at) => (
                <td key={at} className={alignment(column)}>
                  {column.cell(item, position)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {items.length > shown && (
        <Button look="quiet" onClick={() => setShown(shown * 3)}>
          {t('showMore', { count: items.length - shown })}
        </Button>
      )}
    </div>
  );
}
