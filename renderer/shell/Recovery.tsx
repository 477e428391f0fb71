import { useState } from 'react';
import type { ReactElement } from 'react';
import { History } from 'lucide-react';
import type { Backup } from '../../main/workstation/contract.ts';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import { BusyButton, Button } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Empty } from '../kit/layout.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { momentIn, useWords } from '../kit/words.ts';
import { closeDialog, startApp } from '../state/app.ts';
import { emptyDesk, useDesk } from '../state/desk.ts';
import { announce } from '../state/notices.ts';
import { commands } from './commands.ts';

const listBackups = (): Promise<Backup[]> => call('backups.list', {});

const reasonOf = ({ name }: Backup): string => /^(daily|before-restore|before-version)/.exec(name)?.[1] ?? 'other';

export function RestoreDialog(): ReactElement {
  const words = useWords();
  const { t } = words;
  const backups = useLoaded(listBackups);
  const [name, setName] = useState('');
  const [failure, setFailure] = useState<readonly Finding[]>([]);
  const restore = async (): Promise<void> => {
    try {
      await call('backups.restore', { name });
    } catch (thrown) {
      return setFailure(findingsOf(thrown));
    }
    useDesk.setState(emptyDesk, true);
    await startApp();
    closeDialog();
    announce({ code: 'restore.done', values: {} });
  };
  return (
    <Dialog
      title={t('restore.title')}
      onClose={closeDialog}
      actions={
        <>
          <Button onClick={closeDialog}>{t('cancel')}</Button>
          <BusyButton look="primary" disabled={!name} onRun={restore}>
            {t('restore.confirm')}
          </BusyButton>
        </>
      }
    >
      <p>{t(backups?.length === 0 ? 'restore.none' : 'restore.lead')}</p>
      {backups?.map((backup) => (
        <label key={backup.name} className="option">
          <input type="radio" name="backup" checked={name === backup.name} onChange={() => setName(backup.name)} />
          <span className="grow">{momentIn(words, backup.madeAt)}</span>
          <span className="faint">
            {t(`restore.reason.${reasonOf(backup)}`)} · {(backup.bytes / 2 ** 20).toFixed(1)} MB
          </span>
        </label>
      ))}
      <FindingList findings={failure} />
    </Dialog>
  );
}

export function StoreFault({ findings }: { readonly findings: readonly Finding[] }): ReactElement {
  const { t } = useWords();
  return (
    <Empty title={t('restore.cannotOpen')}>
      <FindingList findings={findings} />
      <Button icon={History} onClick={commands.restore}>
        {t('restore.open')}
      </Button>
    </Empty>
  );
}
