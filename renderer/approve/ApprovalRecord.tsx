import { useState } from 'react';
import type { ReactElement } from 'react';
import { supposedMessages } from '../../solver-core/loop/wording.ts';
import { call } from '../api/client.ts';
import { Button, TextField } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Badge, Toolbar } from '../kit/layout.tsx';
import { momentIn, useWords } from '../kit/words.ts';
import { useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import type { Approval } from '../state/desk.ts';
import { inTurn } from '../state/notices.ts';
import { selectRun } from '../state/plan.ts';
import { refreshApprovals } from '../state/scenario.ts';

interface RecordProps {
  readonly scenarioId: number;
  readonly approval: Approval;
}

function WithdrawDialog({
  scenarioId,
  approval,
  onClose,
}: RecordProps & { readonly onClose: () => void }): ReactElement {
  const { t } = useWords();
  const [who, setWho] = useState(useApp.getState().preferences.approver ?? '');
  const [note, setNote] = useState('');
  const withdraw = (): void => {
    onClose();
    void inTurn(async () => {
      await call('approvals.withdraw', { scenarioId, approvalId: approval.id, who, note });
      await refreshApprovals(scenarioId);
    });
  };
  return (
    <Dialog
      title={t('control:withdraw.title', { number: approval.number })}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{t('cancel')}</Button>
          <Button look="danger" disabled={!who.trim() || !note.trim()} onClick={withdraw}>
            {t('control:withdraw.confirm')}
          </Button>
        </>
      }
    >
      <p>{t('control:withdraw.lead')}</p>
      <TextField label={t('control:withdraw.who')} value={who} onChange={setWho} />
      <TextField label={t('control:withdraw.reason')} value={note} onChange={setNote} />
    </Dialog>
  );
}

export function ApprovalRecord({ scenarioId, approval }: RecordProps): ReactElement {
  const words = useWords();
  const { t, say } = words;
  const isOpen = useDesk((desk) => desk.plan?.id === approval.planId);
  const [isWithdrawing, setWithdrawing] = useState(false);
  const { number, ending, waivers } = approval;
  return (
    <article className="approval" aria-label={number}>
      <Toolbar>
        <strong>{number}</strong>
        <Badge mood={ending ? undefined : 'good'}>{t(`control:state.${ending?.kind ?? 'approved'}`)}</Badge>
        {approval.supposed && <Badge mood="warning">{t('outbreak:supposed')}</Badge>}
        <span className="grow" />
        {!isOpen && (
          <Button look="quiet" onClick={() => void selectRun(approval.runId, approval.planId)}>
            {t('control:approve.show')}
          </Button>
        )}
        {!ending && (
          <Button look="quiet" onClick={() => setWithdrawing(true)}>
            {t('control:withdraw.open')}
          </Button>
        )}
      </Toolbar>
      <p>{t('control:approve.signed', { approver: approval.approver, at: momentIn(words, approval.approvedAt) })}</p>
      {approval.supposed && <p>{supposedMessages(approval.supposed).map(say)}</p>}
      {approval.note && <p>{approval.note}</p>}
      {!ending && approval.carriedOut && <p>{t('response:carriedOut')}</p>}
      {ending && <p>{t(`control:ending.${ending.kind}`, { ...ending, at: momentIn(words, ending.endedAt) })}</p>}
      <small>{t('control:approve.fingerprint', { fingerprint: approval.fingerprint })}</small>
      {waivers.length > 0 && (
        <details>
          <summary>{t('control:approve.waived', { count: waivers.length })}</summary>
          {waivers.map(({ finding, note }, position) => (
            <p key={position}>
              {say(finding)} <strong>{t('export:summary.waived', { note })}</strong>
            </p>
          ))}
        </details>
      )}
      {isWithdrawing && (
        <WithdrawDialog scenarioId={scenarioId} approval={approval} onClose={() => setWithdrawing(false)} />
      )}
    </article>
  );
}
