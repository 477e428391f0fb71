import { useState } from 'react';
import type { ReactElement } from 'react';
import { Stamp } from 'lucide-react';
import { commitmentsOf } from '../../solver-core/loop/feeds/feed.ts';
import { standardFeeds } from '../../solver-core/loop/feeds/index.ts';
import { isError, message } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import { BusyButton, Button, TextField } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Callout, Card, Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { Selection } from '../plans/selection.ts';
import { useApp } from '../state/app.ts';
import { goTo, jumpTo, standingApproval, useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { announce, inTurn } from '../state/notices.ts';
import { refreshApprovals } from '../state/scenario.ts';

export function ApprovalForm({
  scenario,
  planner,
  selection: { run, plan, judgement },
}: ScenarioProps & { readonly selection: Selection }): ReactElement {
  const { t, say } = useWords();
  const standing = useDesk(standingApproval);
  const amends = useDesk((desk) => desk.amends);
  const [approver, setApprover] = useState(useApp.getState().preferences.approver ?? '');
  const [note, setNote] = useState('');
  // By warning, so that a reason stays with its own when an edit that was still being saved changes the plan.
  const [notes, setNotes] = useState<Readonly<Record<string, string>>>({});
  const keys = judgement.findings.map((finding) => JSON.stringify(finding));
  const broken = judgement.findings.filter(isError);
  const isStale = useApp(({ scenarios }) => scenarios.some((each) => each.id === scenario.id && each.isStale));
  const isOutOfDate = isStale || run.fingerprint !== scenario.fingerprint;
  const waivers = keys.map((key) => notes[key]?.trim() ?? '');
  const open = waivers.filter((waiver) => waiver === '').length;
  const feed = run.basis && standardFeeds.find(({ to }) => to === planner.id);
  const made = { planned: { inputs: run.inputs, plan: judgement.tables }, basis: run.basis ?? {} };
  const decides = feed?.deciding?.actions(broken.length > 0 ? [] : commitmentsOf(feed, made)).at(0);
  const backToPlans = <Button onClick={() => goTo('plans')}>{t('control:approve.backToPlans')}</Button>;

  const approve = (): Promise<void> =>
    inTurn(async () => {
      const { number } = await call('approvals.approve', { planId: plan.id, approver, note, waivers });
      useApp.setState(({ preferences }) => ({ preferences: { ...preferences, approver } }));
      await refreshApprovals(scenario.id);
      announce(message('control:approve.done', { number }));
    });

  if (isOutOfDate || broken.length > 0)
    return (
      <Card title={t('control:approve.cannot')}>
        <Callout mood="error" actions={backToPlans}>
          {t(isStale ? 'response:stale' : isOutOfDate ? 'control:refused.outOfDate' : 'control:refused.broken')}
        </Callout>
        <FindingList findings={broken} planner={planner} most={10} onJump={(finding) => jumpTo(planner, finding)} />
      </Card>
    );

  return (
    <Card title={t('control:approve.title')}>
      {decides && <strong>{t('response:decides', { what: say(decides) })}</strong>}
      {judgement.findings.length === 0 ? (
        <Callout mood="good">{t('control:approve.clean')}</Callout>
      ) : (
        <p>{t('control:approve.waiveLead', { count: waivers.length })}</p>
      )}
      {judgement.findings.map((finding, position) => (
        <div key={position} className="waiver">
          <FindingList findings={[finding]} planner={planner} onJump={() => jumpTo(planner, finding)} />
          <input
            type="text"
            maxLength={2000}
            aria-label={t('control:approve.waiver', { position: position + 1 })}
            placeholder={t('control:approve.waiverHint')}
            value={notes[keys[position]] ?? ''}
            onChange={({ target }) => setNotes({ ...notes, [keys[position]]: target.value })}
          />
        </div>
      ))}
      <div className="signature">
        <TextField label={t('control:approve.approver')} value={approver} onChange={setApprover} />
        <TextField label={t('control:approve.note')} value={note} onChange={setNote} />
      </div>
      {standing && <Callout mood="info">{t('control:approve.supersedes', { number: standing.number })}</Callout>}
      {amends && !standing && <Callout mood="info">{t('response:amends', { number: amends })}</Callout>}
      <Toolbar>
        <BusyButton icon={Stamp} look="primary" disabled={open > 0 || approver.trim() === ''} onRun={approve}>
          {t('control:approve.confirm')}
        </BusyButton>
        <small>
          {open > 0
            ? t('control:refused.unwaived', { count: open })
            : t(approver.trim() === '' ? 'control:approve.needsName' : 'control:approve.final')}
        </small>
      </Toolbar>
    </Card>
  );
}
