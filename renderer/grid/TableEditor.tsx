import { useMemo, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { Plus, Trash2 } from 'lucide-react';
import type { Row } from '../../solver-core/tables/declare.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import type { Finding, Place } from '../../solver-core/tables/findings.ts';
import { Button } from '../kit/controls.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { Layout } from './layouts.ts';
import { marksOf } from './sheet.ts';
import type { CellAddress } from './sheet.ts';
import { SheetGrid } from './SheetGrid.tsx';

interface TableEditorProps {
  readonly label: string;
  readonly layout: Layout;
  /** Those of this table. */
  readonly findings: readonly Finding[];
  readonly spotlight?: Place;
  readonly onChange: (splices: readonly Splice[]) => void;
  readonly isLocked?: (row: Row) => boolean;
  /** More controls, given the selected rows. */
  readonly tools?: (selected: readonly Row[]) => ReactNode;
}

/** A grid with the controls that add, remove and find rows. Give it a `key` per table. */
export function TableEditor({
  label,
  layout,
  findings,
  spotlight,
  onChange,
  isLocked,
  tools,
}: TableEditorProps): ReactElement {
  const { t } = useWords();
  const { columns, rows, addressOf, edit, remove } = layout;
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState<readonly number[]>([]);
  const [focus, setFocus] = useState<{ readonly asked?: Place; readonly address?: CellAddress }>({});
  if (focus.asked !== spotlight) {
    const address = spotlight && addressOf(spotlight);
    setFocus({ asked: spotlight, address });
    if (address) setSearch('');
  }
  const marks = useMemo(() => marksOf(findings, addressOf), [findings, addressOf]);
  const selected = picked.filter((position) => position < rows.length);

  return (
    <>
      <Toolbar>
        {remove && (
          <>
            <Button icon={Plus} onClick={() => setFocus({ asked: spotlight, address: { position: rows.length } })}>
              {t('grid.addRow')}
            </Button>
            <Button icon={Trash2} disabled={selected.length === 0} onClick={() => onChange(remove(selected))}>
              {t('grid.removeRows', { count: Math.max(1, selected.length) })}
            </Button>
          </>
        )}
        {tools?.(selected.map((position) => rows[position]))}
        <span className="grow" />
        {remove && (
          <input
            type="search"
            value={search}
            placeholder={t('grid.find')}
            aria-label={t('grid.find')}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
      </Toolbar>
      <SheetGrid
        label={label}
        sheet={{ columns, rows, marks, canGrow: remove !== undefined }}
        search={search}
        spotlight={focus.address}
        onEdit={(edits) => onChange(edit(edits))}
        onSelect={setPicked}
        isLocked={isLocked}
      />
    </>
  );
}
