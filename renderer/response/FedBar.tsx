import { useCallback, useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { handChanges } from '../../solver-core/loop/feeds/hand-changes.ts';
import { feedNamed } from '../../solver-core/loop/feeds/index.ts';
import { sentences } from '../../solver-core/loop/wording.ts';
import { tablesOf } from '../../solver-core/tables/declare.ts';
import { call } from '../api/client.ts';
import { Button } from '../kit/controls.tsx';
import { Callout } from '../kit/layout.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { useWords } from '../kit/words.ts';
import { useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { openScenario } from '../state/scenario.ts';
import { HandChangesDialog } from './HandChangesDialog.tsx';
import { RefreshButton } from './RefreshButton.tsx';

/** Over a fed scenario: that it is out of date; else where its data comes from, or what its plan rests on. */
export function FedBar({
  scenario,
  planner,
  sourceId,
}: ScenarioProps & { readonly sourceId: number }): ReactElement | null {
  const words = useWords();
  const { t, say } = words;
  const { id, tables, updatedAt } = scenario;
  const step = useDesk((desk) => desk.step);
  const isStale = useApp(({ scenarios }) => scenarios.some((each) => each.id === id && each.isStale));
  const source = useApp(({ scenarios }) => scenarios.find((each) => each.id === sourceId)?.name);
  const feeding = useLoaded(
    // A refresh reopens the scenario with a new time.
    useCallback(async () => ({ ...(await call('response.feeding', { scenarioId: id })), updatedAt }), [id, updatedAt]),
  );
  const changes = useMemo(
    () => (feeding && step === 'data' ? handChanges(tablesOf(planner.schema), feeding.fed, tables) : []),
    [feeding, planner, step, tables],
  );
  const [showsChanges, setShowsChanges] = useState(false);
  const { state, summary, failure, supposed = [], cautions = [] } = feeding?.card ?? {};
  if (!isStale && step !== 'data') {
    const scope = feeding && feedNamed(feeding.card.feed).deciding?.kind;
    const notes = [...[...supposed, ...cautions].map(say), ...(scope ? [t(`response:paper.approves.${scope}`)] : [])];
    return notes.length > 0 ? (
      <Callout mood={supposed.length + cautions.length > 0 ? 'warning' : 'info'}>{sentences(words, notes)}</Callout>
    ) : null;
  }
  const isDue = isStale || state === 'waiting' || state === 'failed';
  return (
    <Callout
      mood={isStale ? 'warning' : 'info'}
      actions={
        <>
          {changes.length > 0 && (
            <Button onClick={() => setShowsChanges(true)}>{t('response:hand.count', { count: changes.length })}</Button>
          )}
          <Button onClick={() => void openScenario(sourceId)}>{t('response:fed.openSource')}</Button>
          {isDue && <RefreshButton scenarioId={id} isDue />}
        </>
      }
    >
      {t(isStale ? 'response:fed.stale' : 'response:fed.from', { source })} {isStale && failure?.slice(0, 1).map(say)}
      {state === 'waiting' && summary && <strong>{say(summary)}</strong>}
      {showsChanges && (
        <HandChangesDialog
          scenario={scenario}
          planner={planner}
          changes={changes}
          onClose={() => setShowsChanges(false)}
        />
      )}
    </Callout>
  );
}
