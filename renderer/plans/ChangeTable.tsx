import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { changesBetween } from '../../solver-core/plans/changes.ts';
import { changeInWords } from '../../solver-core/plans/wording.ts';
import { groupBy } from '../../solver-core/search/numbers.ts';
import type { Tables, TableSet } from '../../solver-core/tables/declare.ts';
import { DataTable } from '../kit/DataTable.tsx';
import { Badge } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';

const MOODS = { added: 'good', removed: 'error', changed: 'info' } as const;

/** What differs between two sets of tables: a count per table, then every row. */
export function ChangeTable({
  declared,
  before,
  after,
}: {
  readonly declared: TableSet;
  readonly before: Tables;
  readonly after: Tables;
}): ReactElement {
  const words = useWords();
  const { t } = words;
  const changes = useMemo(
    () => changesBetween(declared, before, after).map((change) => changeInWords(words, declared, change)),
    [words, declared, before, after],
  );
  if (changes.length === 0) return <p className="faint">{t('control:changes.none')}</p>;
  const counts = [...groupBy(changes, ({ table }) => table)].map(([table, own]) =>
    t('control:changes.count', { table, count: own.length }),
  );
  return (
    <>
      <p className="faint">{counts.join(' · ')}</p>
      <DataTable
        label={t('control:changes.title')}
        items={changes}
        columns={[
          {
            header: t('control:changes.kind'),
            cell: ({ kind }) => <Badge mood={MOODS[kind]}>{t(`control:changes.${kind}`)}</Badge>,
          },
          ...(['table', 'subject', 'before', 'after'] as const).map((part) => ({
            header: t(`control:changes.${part}`),
            cell: (change: (typeof changes)[number]) => change[part],
          })),
        ]}
      />
    </>
  );
}
