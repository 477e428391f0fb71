import { useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import type { RowChange } from '../../solver-core/import/merge/merge.ts';
import { typedOf } from '../../solver-core/import/columns/mapping.ts';
import { SOURCE } from '../../solver-core/import/sheets/origin.ts';
import type { TableChanges } from '../../solver-core/import/review/views.ts';
import { cellText, headerOf } from '../../solver-core/plans/wording.ts';
import { isNumeric, labelOf, SETTINGS } from '../../solver-core/tables/declare.ts';
import type { Row } from '../../solver-core/tables/declare.ts';
import { DataTable } from '../kit/DataTable.tsx';
import { Badge, Empty } from '../kit/layout.tsx';
import type { Mood } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { Waiting } from './Forms.tsx';
import type { PreviewProps } from './props.ts';

const MOODS: Readonly<Record<keyof TableChanges['counts'], Mood | undefined>> = {
  added: 'good',
  changed: 'info',
  removed: 'error',
  leftOut: 'warning',
  same: undefined,
};

function ChangedRows({
  planner,
  changes,
}: Pick<PreviewProps, 'planner'> & { readonly changes: TableChanges }): ReactElement {
  const words = useWords();
  const { t } = words;
  const { table, shown, counts } = changes;
  const { settings } = planner.schema;
  const { columns } = typedOf(planner).tables[table];
  const textIn = (row: Row | undefined, name: string): string => {
    const key = String(row?.Setting);
    const setting = table === SETTINGS && Object.hasOwn(settings, key) ? settings[key] : undefined;
    return setting && name === 'Setting'
      ? headerOf(words, key, setting)
      : cellText(words, setting ?? columns[name], row?.[name]);
  };
  const cellIn = ({ before, after }: RowChange, name: string): ReactNode =>
    before && after && textIn(before, name) !== textIn(after, name) ? (
      <>
        <del>{textIn(before, name)}</del> <ins>{textIn(after, name)}</ins>
      </>
    ) : (
      textIn(after ?? before, name)
    );
  const used = Object.entries(columns).filter(([name]) =>
    shown.some(({ before, after }) => (after?.[name] ?? before?.[name]) !== undefined),
  );
  const unshown = counts.added + counts.changed + counts.removed - shown.length;
  if (shown.length === 0) return <Empty title={t('import:changes.none')} />;
  return (
    <>
      <DataTable
        label={t('import:tabs.changes')}
        items={shown}
        columns={[
          {
            header: t('import:changes.kind'),
            cell: ({ kind }) => <Badge mood={MOODS[kind]}>{t(`import:changes.kinds.${kind}`)}</Badge>,
          },
          ...used.map(([name, column]) => ({
            header: headerOf(words, name, column),
            numeric: isNumeric(column),
            cell: (change: RowChange) => cellIn(change, name),
          })),
          { header: t('import:changes.source'), cell: ({ after }) => <span className="faint">{after?.[SOURCE]}</span> },
        ]}
      />
      {unshown > 0 && <small>{t('import:changes.more', { count: unshown })}</small>}
    </>
  );
}

/** What will be added, changed, removed and left out, a table at a time. */
export function Changes({ planner, preview }: PreviewProps): ReactElement {
  const { t, text } = useWords();
  const [chosen, setChosen] = useState<string>();
  const { changes, absent } = preview;
  const current =
    changes.find(({ table }) => table === chosen) ?? changes.find(({ shown }) => shown.length > 0) ?? changes.at(0);
  if (!current) return <Empty title={t('import:dialog.blocker.nothing')} />;
  return (
    <>
      {absent && <Waiting names={absent} code="import:changes.absent" />}
      <div className="import-panes">
        <nav className="import-list" aria-label={t('import:changes.tables')}>
          {changes.map(({ table, counts }) => (
            <button key={table} type="button" aria-current={table === current.table} onClick={() => setChosen(table)}>
              <strong>{text(labelOf(table, typedOf(planner).tables[table]))}</strong>
              <span className="import-badges">
                {(Object.keys(MOODS) as (keyof typeof MOODS)[])
                  .filter((kind) => counts[kind] > 0)
                  .map((kind) => (
                    <Badge key={kind} mood={MOODS[kind]}>
                      {t(`import:changes.counts.${kind}`, { count: counts[kind] })}
                    </Badge>
                  ))}
              </span>
            </button>
          ))}
        </nav>
        <div className="stack grow import-changes">
          <ChangedRows key={current.table} planner={planner} changes={current} />
          {current.leftOut.length > 0 && (
            <div className="stack import-left-out">
              <DataTable
                label={t('import:changes.leftOut')}
                items={current.leftOut}
                columns={[
                  {
                    header: t('import:changes.leftOut'),
                    cell: ({ reason }) => <Badge mood="warning">{t(`import:changes.reasons.${reason}`)}</Badge>,
                  },
                  { header: t('import:names.written'), cell: (line) => line.text },
                  { header: t('import:changes.source'), cell: ({ source }) => <span className="faint">{source}</span> },
                ]}
              />
            </div>
          )}
        </div>
      </div>
    </>
  );
}
