import type { ReactElement } from 'react';
import type { HandChange } from '../../solver-core/loop/feeds/hand-changes.ts';
import { changeInWords } from '../../solver-core/plans/wording.ts';
import { tablesOf } from '../../solver-core/tables/declare.ts';
import { Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useWords } from '../kit/words.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { editScenario } from '../state/scenario.ts';

export function HandChangesDialog({
  scenario: { tables },
  planner,
  changes,
  onClose,
}: ScenarioProps & { readonly changes: readonly HandChange[]; readonly onClose: () => void }): ReactElement {
  const words = useWords();
  const { t } = words;
  const declared = tablesOf(planner.schema);
  const revert = ({ table, fed, own }: HandChange): void => {
    const at = own ? tables[table].indexOf(own) : tables[table].length;
    editScenario([{ table, at, remove: own ? 1 : 0, rows: fed ? [fed] : [] }]);
  };
  return (
    <Dialog wide title={t('response:hand.title')} onClose={onClose}>
      <p className="faint">{t('response:hand.lead')}</p>
      <DataTable
        label={t('response:hand.title')}
        items={changes.map((change) => ({
          change,
          ...changeInWords(words, declared, { table: change.table, before: change.fed, after: change.own }),
        }))}
        columns={[
          { header: t('response:hand.table'), cell: ({ table }) => table },
          { header: t('control:changes.subject'), cell: ({ subject }) => subject },
          { header: t('response:hand.fed'), cell: ({ before }) => before },
          {
            header: t('response:hand.own'),
            cell: ({ kind, after }) => <strong>{kind === 'removed' ? t('response:hand.removed') : after}</strong>,
          },
          {
            header: t('response:hand.revert'),
            cell: ({ change }) => (
              <Button look="quiet" onClick={() => revert(change)}>
                {t('response:hand.revert')}
              </Button>
            ),
          },
        ]}
      />
    </Dialog>
  );
}
