import { useCallback, useState } from 'react';
import type { ReactElement } from 'react';
import type { ScenarioSummary } from '../../main/workstation/contract.ts';
import { call } from '../api/client.ts';
import { BusyButton, Button, Select } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Callout } from '../kit/layout.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { useWords } from '../kit/words.ts';
import { eraseScenario } from '../state/scenario.ts';

export type Erasing = 'delete' | 'removeNames';

interface EraseDialogProps {
  readonly scenario: ScenarioSummary;
  readonly kind: Erasing;
  readonly onClose: () => void;
}

export function EraseDialog({ scenario: { id, name }, kind, onClose }: EraseDialogProps): ReactElement {
  const { t, language } = useWords();
  const holdings = useLoaded(useCallback(() => call('scenarios.holdings', { id }), [id]));
  const [choice, setChoice] = useState<'' | 'delete' | 'keep'>('');
  // A daily backup may be made while this is open, and nobody was asked to keep that one.
  const backups = holdings?.backups === 0 ? 'delete' : choice;
  const erase = async (): Promise<void> => {
    if (backups) await eraseScenario(kind, { id, backups, language });
    onClose();
  };
  return (
    <Dialog
      title={t(`upkeep:erase.${kind}.title`, { name })}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{t('upkeep:cancel')}</Button>
          <BusyButton look="danger" disabled={!holdings || !backups} onRun={erase}>
            {t(`upkeep:erase.${kind}.confirm`)}
          </BusyButton>
        </>
      }
    >
      <p>{t(`upkeep:erase.${kind}.lead`)}</p>
      {holdings && (
        <>
          {kind === 'delete' && holdings.fed.length > 0 && <p>{t('upkeep:erase.fed', { names: holdings.fed })}</p>}
          {holdings.approvals > 0 && <p>{t('upkeep:erase.approvals', { count: holdings.approvals })}</p>}
          {holdings.alsoIn.length > 0 && (
            <Callout mood="warning">{t('upkeep:erase.alsoIn', { names: holdings.alsoIn })}</Callout>
          )}
          {holdings.backups > 0 && (
            <Select
              label={t('upkeep:erase.backups.ask', { count: holdings.backups })}
              value={choice}
              options={(['', 'delete', 'keep'] as const).map((value) => ({
                value,
                label: t(`upkeep:erase.backups.${value || 'choose'}`),
              }))}
              onChange={setChoice}
            />
          )}
        </>
      )}
      <p className="faint">{t('upkeep:erase.elsewhere')}</p>
    </Dialog>
  );
}
