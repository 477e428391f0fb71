import { useState } from 'react';
import type { ReactElement } from 'react';
import { ListChecks, PackageOpen, Plus, Users } from 'lucide-react';
import type { PlanCard, Scenario } from '../../main/workstation/contract.ts';
import type { LineQuery } from '../../solver-core/loop/ledger/search.ts';
import type { Overview } from '../../solver-core/loop/situation/overview.ts';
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
import './response.css';

/** The plans that a scenario feeds, with the one button that renews them. */
export function ResponsePanel({
  scenario,
  overview,
  cards,
  isWhatIf,
  openLedger,
}: {
  readonly scenario: Scenario;
  readonly overview: Overview;
  readonly cards: readonly PlanCard[];
  readonly isWhatIf: boolean;
  readonly openLedger: (view: LineQuery['view']) => void;
}): ReactElement {
  const { t, language } = useWords();
  const { id } = scenario;
  const [dialog, setDialog] = useState<'assumptions' | 'add'>();
  const close = (): void => setDialog(undefined);
  const { onTheWay, toCheck } = overview.ledger;
  const isDue = cards.some(({ state }) => state === 'none' || state === 'stale' || state === 'failed');
  const hasPlans = cards.some(({ state, decided }) => state === 'draft' || state === 'approved' || decided);
  const exportAll = (): Promise<void> =>
    attempt(async () => receive(await call('response.export', { scenarioId: id, language })));

  return (
    <section className="response" aria-label={t('response:title')}>
      <Toolbar>
        <h2>{t('response:title')}</h2>
        <RefreshButton scenarioId={id} isDue={isDue} />
        <small className="grow">{isWhatIf && t('response:notSupposed')}</small>
        <Button icon={ListChecks} look="quiet" onClick={() => setDialog('assumptions')}>
          {t('response:assumptions.title')}
        </Button>
        <Button icon={PackageOpen} look="quiet" onClick={() => openLedger(toCheck > 0 ? 'toCheck' : 'open')}>
          {t('response:ledger.title')}
          {onTheWay > 0 && <Badge>{onTheWay}</Badge>}
          {toCheck > 0 && <Badge mood="warning">{t('response:ledger.toCheck', { count: toCheck })}</Badge>}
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
        <AssumptionsDialog scenario={scenario} cards={cards} assumed={overview.assumptions} onClose={close} />
      )}
      {dialog === 'add' && <AddPlanDialog scenario={scenario} onClose={close} />}
    </section>
  );
}
