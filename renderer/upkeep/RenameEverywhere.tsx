import { useState } from 'react';
import type { ReactElement } from 'react';
import { Pencil } from 'lucide-react';
import { labelOf } from '../../solver-core/tables/declare.ts';
import type { Row, Tables, TableSet } from '../../solver-core/tables/declare.ts';
import { compareNames } from '../../solver-core/tables/names.ts';
import { listingsNamedIn, namesInUse } from '../../solver-core/tables/renaming.ts';
import { Button, Select, TextField } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useWords } from '../kit/words.ts';
import { renameEverywhere } from '../state/scenario.ts';

interface RenameProps {
  readonly declared: TableSet;
  readonly tables: Tables;
  /** The one on screen. */
  readonly table: string;
  readonly selected?: Row;
}

function RenameDialog({
  declared,
  tables,
  table,
  selected,
  onClose,
}: RenameProps & { readonly onClose: () => void }): ReactElement {
  const { t, text } = useWords();
  const [things] = useState(() =>
    listingsNamedIn(declared, table).flatMap((listing) =>
      namesInUse(declared, tables, listing)
        .sort(compareNames)
        .map((name) => ({ listing, name })),
    ),
  );
  const [position, setPosition] = useState(() =>
    Math.max(
      0,
      things.findIndex(({ name }) => Object.values(selected ?? {}).includes(name)),
    ),
  );
  const [typed, setTyped] = useState<string>();
  const thing = things.at(position);
  const to = (typed ?? thing?.name ?? '').trim();
  const isTaken = things.some(({ listing, name }) => listing === thing?.listing && name === to);
  return (
    <Dialog
      title={t('upkeep:rename.title')}
      onClose={onClose}
      actions={
        <Button look="primary" type="submit" form="rename-everywhere" disabled={to === '' || isTaken}>
          {t('upkeep:rename.confirm')}
        </Button>
      }
    >
      <form
        id="rename-everywhere"
        className="stack"
        method="dialog"
        onSubmit={() => thing && renameEverywhere(thing.listing, thing.name, to)}
      >
        <Select
          label={t('upkeep:rename.from')}
          value={position}
          options={things.map(({ listing, name }, value) => ({
            value,
            label: `${name} · ${text(labelOf(listing, declared[listing]))}`,
          }))}
          onChange={(value) => {
            setPosition(value);
            setTyped(undefined);
          }}
        />
        <TextField
          label={t('upkeep:rename.to')}
          help={isTaken && to !== thing?.name ? t('upkeep:rename.taken', { name: to }) : t('upkeep:rename.help')}
          value={typed ?? thing?.name ?? ''}
          onChange={setTyped}
        />
      </form>
    </Dialog>
  );
}

export function RenameEverywhere(props: RenameProps): ReactElement | null {
  const { t } = useWords();
  const [isOpen, setOpen] = useState(false);
  const { declared, tables, table } = props;
  if (!tables[table]?.length || listingsNamedIn(declared, table).length === 0) return null;
  return (
    <>
      <Button icon={Pencil} onClick={() => setOpen(true)}>
        {t('upkeep:rename.open')}
      </Button>
      {isOpen && <RenameDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
