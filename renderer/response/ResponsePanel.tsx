import { useState } from 'react';
import type { ReactElement } from 'react';
import { ListChecks, PackageOpen, Plus, Users } from 'lucide-react';
import type { Scenario } from '../../main/workstation/contract.ts';
import { isOnTheWay } from '../../solver-core/loop/feeds/consignments.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { BusyButton, Button } from '../kit/controls.tsx';
import { Badge, Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { attempt } from '../state/notices.ts';
import { AddPlanDialog } from './AddPlanDialog.tsx';
import { AssumptionsDialog } from './AssumptionsDialog.tsx';
import { PlanCardView } from './PlanCardView.tsx';
import { RefreshButton } from './RefreshButton.tsx';
import type { Standing } from './state.ts';
import { UnderwayDialog } from './UnderwayDialog.tsx';
import './response.css';

/** The plans that a scenario feeds, with the one button that renews them. */
export function ResponsePanel({
  scenario,
  standing: { cards, commitments, tracked },
}: {
  readonly scenario: Scenario;
  readonly standing: Standing;
}): ReactElement {
  const { t, language } = useWords();
  const { id } = scenario;
  const [dialog, setDialog] = useState<'assumptions' | 'underway' | 'add'>();
  const close = (): void => setDialog(undefined);
  const underway = tracked.filter(isOnTheWay).length;
  const unmatched = tracked.filter(({ state }) => state === 'unmatched').length;
  const isDue = cards.some(({ state }) => state === 'none' || state === 'stale' || state === 'failed');
  const hasPlans = cards.some(({ state }) => state === 'draft' || state === 'approved');
  const exportAll = (): Promise<void> =>
    attempt(async () => receive(await call('response.export', { scenarioId: id, language })));

  return (
    <section className="response" aria-label={t('response:title')}>
      <Toolbar>
        <h2>{t('response:title')}</h2>
        <RefreshButton scenarioId={id} isDue={isDue} />
        <span className="grow" />
        <Button icon={ListChecks} look="quiet" onClick={() => setDialog('assumptions')}>
          {t('response:assumptions.title')}
        </Button>
        <Button icon={PackageOpen} look="quiet" onClick={() => setDialog('underway')}>
          {t('response:underway.title')}
          {underway > 0 && <Badge>{underway}</Badge>}
          {unmatched > 0 && <Badge mood="warning">{t('response:underway.toCheck', { count: unmatched })}</Badge>}
        </Button>
        <BusyButton icon={Users} look="quiet" disabled={!hasPlans} onRun={exportAll}>
          {t('response:export.button')}
        </BusyButton>
        <Button icon={Plus} look="quiet" onClick={() => setDialog('add')}>
          {t('response:add.title')}
        </Button>
      </Toolbar>
      <div className="plan-cards">
        {cards.map((card) => (
          <PlanCardView key={card.scenarioId ?? card.feed} card={card} />
        ))}
      </div>
      {dialog === 'assumptions' && (
        <AssumptionsDialog scenario={scenario} cards={cards} commitments={commitments} onClose={close} />
      )}
      {dialog === 'underway' && <UnderwayDialog sourceId={id} tracked={tracked} onClose={close} />}
      {dialog === 'add' && <AddPlanDialog scenario={scenario} onClose={close} />}
    </section>
  );
}
