import { useCallback, useState } from 'react';
import type { ReactElement } from 'react';
import { CalendarPlus } from 'lucide-react';
import { call } from '../api/client.ts';
import { Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Callout, Card, Empty, Toolbar } from '../kit/layout.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { momentIn, useWords } from '../kit/words.ts';
import { SelectedHeadline } from '../plans/Headline.tsx';
import { runLabel } from '../plans/labels.ts';
import { useSelection } from '../plans/selection.ts';
import { nextDayLabel } from '../response/next-day.ts';
import { goTo, standingApproval, useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { ApprovalForm } from './ApprovalForm.tsx';
import { ApprovalRecord } from './ApprovalRecord.tsx';
import { ExportCard } from './ExportCard.tsx';

/** Give it a `key` that changes when something has happened. */
function History({ scenarioId }: { readonly scenarioId: number }): ReactElement {
  const words = useWords();
  const { t, say } = words;
  const entries = useLoaded(useCallback(() => call('scenarios.history', { id: scenarioId }), [scenarioId]));
  return (
    <Card title={t('control:history.title')}>
      <DataTable
        label={t('control:history.title')}
        items={entries ?? []}
        columns={[
          {
            header: t('control:history.when'),
            cell: ({ happenedAt }) => <span className="nowrap">{momentIn(words, happenedAt)}</span>,
          },
          { header: t('control:history.who'), cell: ({ who }) => who },
          { header: t('control:history.what'), cell: ({ what }) => say(what) },
        ]}
      />
    </Card>
  );
}

export function ApproveStep({ scenario, planner }: ScenarioProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const selection = useSelection({ scenario, planner });
  const approvals = useDesk((desk) => desk.approvals);
  const [exports, setExports] = useState(0);
  if (!selection)
    return (
      <Empty title={t('control:approve.nothing')}>
        <Button onClick={() => goTo('plans')}>{t('control:approve.backToPlans')}</Button>
      </Empty>
    );

  const { run, plan, view } = selection;
  const standing = standingApproval({ approvals });
  const own = approvals.find(({ planId, ending }) => planId === plan.id && !ending);
  const others = approvals.filter((approval) => approval !== own);
  return (
    <>
      <p className="faint">{runLabel(words, planner, run)}</p>
      {view && <SelectedHeadline planner={planner} view={view} />}
      <div className="approve-body">
        <div className="stack">
          {own ? (
            <Card title={t('control:approve.isApproved')}>
              {run.fingerprint !== scenario.fingerprint && <Callout mood="warning">{t('plans.outOfDate')}</Callout>}
              <ApprovalRecord scenarioId={scenario.id} approval={own} />
              {planner.nextDay && view && scenario.sourceId === undefined && (
                <Toolbar>
                  <Button icon={CalendarPlus} onClick={view.planNextDay}>
                    {nextDayLabel(planner)}
                  </Button>
                  <small>{t('response:nextDay.help')}</small>
                </Toolbar>
              )}
            </Card>
          ) : (
            <ApprovalForm scenario={scenario} planner={planner} selection={selection} />
          )}
          {others.length > 0 && (
            <Card title={t('control:approve.others')}>
              {others.map((approval) => (
                <ApprovalRecord key={approval.id} scenarioId={scenario.id} approval={approval} />
              ))}
            </Card>
          )}
        </div>
        <div className="stack">
          {view && <ExportCard planner={planner} view={view} onExported={() => setExports((count) => count + 1)} />}
          <History key={`${exports} ${approvals.length} ${standing?.id}`} scenarioId={scenario.id} />
        </div>
      </div>
    </>
  );
}
