import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { Plus, X } from 'lucide-react';
import type { ScenarioSummary } from '../../main/workstation/contract.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { Button, Select } from '../kit/controls.tsx';
import { Empty, Toolbar } from '../kit/layout.tsx';
import { useLook } from '../kit/look.ts';
import { useWords } from '../kit/words.ts';
import { pointLabel, runLabel } from '../plans/labels.ts';
import { useApp } from '../state/app.ts';
import { goTo, useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { inTurn } from '../state/notices.ts';
import { Comparison } from './Comparison.tsx';
import { LETTERS, loadEntrant, rivalOf } from './entrants.ts';
import type { Choice, Entrant } from './entrants.ts';

const comparable = (planner: Planner): ScenarioSummary[] =>
  useApp.getState().scenarios.filter((each) => each.planner === planner.id && each.stage !== 'data' && !each.archived);

interface PickerProps {
  readonly planner: Planner;
  readonly position: number;
  readonly entrant: Entrant;
  readonly onChoose: (choice: Choice) => void;
  readonly onRemove?: () => void;
}

function Picker({
  planner,
  position,
  entrant: { scenarioId, runs, run, plan },
  onChoose,
  onRemove,
}: PickerProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const title = t('control:compare.entrant', { letter: LETTERS[position] });
  return (
    <section className="entrant card stack" aria-label={title} style={{ borderTopColor: useLook().series[position] }}>
      <Toolbar>
        <h2 className="grow">{title}</h2>
        {onRemove && <Button icon={X} look="quiet" label={t('control:compare.remove')} onClick={onRemove} />}
      </Toolbar>
      <Select
        inline
        label={t('home.scenario')}
        value={scenarioId}
        options={comparable(planner).map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(id) => onChoose({ scenarioId: id })}
      />
      <Select
        inline
        label={t('control:compare.run')}
        value={run.id}
        options={runs.map((each) => ({ value: each.id, label: runLabel(words, planner, each) }))}
        onChange={(runId) => onChoose({ scenarioId, runId })}
      />
      {run.plans.length > 1 && (
        <Select
          inline
          label={t('control:compare.plan')}
          value={plan.id}
          options={run.plans.map(({ id, objectives }) => ({
            value: id,
            label: pointLabel(words, planner, objectives),
          }))}
          onChange={(planId) => onChoose({ scenarioId, runId: run.id, planId })}
        />
      )}
    </section>
  );
}

export function CompareStep({ scenario, planner }: ScenarioProps): ReactElement {
  const { t } = useWords();
  const hasPlan = useDesk((desk) => desk.plan !== undefined);
  const [entrants, setEntrants] = useState<readonly Entrant[]>([]);
  useEffect(() => {
    void inTurn(async () => {
      const { plan } = useDesk.getState();
      if (!plan) return;
      const own = await loadEntrant(planner, { scenarioId: scenario.id, runId: plan.runId, planId: plan.id });
      // Differences read from A to the others, so the plan in hand comes second.
      setEntrants([await loadEntrant(planner, rivalOf(own, comparable(planner))), own]);
    });
  }, [scenario.id, planner, hasPlan]);

  const choose = (position: number, choice: Choice): void =>
    void inTurn(async () => {
      const entrant = await loadEntrant(planner, choice);
      setEntrants((now) => [...now.slice(0, position), entrant, ...now.slice(position + 1)]);
    });

  // At the end as it is then, since a second click may come before the first has loaded.
  const add = (choice: Choice): void =>
    void inTurn(async () => {
      const entrant = await loadEntrant(planner, choice);
      setEntrants((now) => [...now, entrant].slice(0, LETTERS.length));
    });

  if (!hasPlan)
    return (
      <Empty title={t('control:compare.nothing')}>
        <Button onClick={() => goTo('plans')}>{t('control:approve.backToPlans')}</Button>
      </Empty>
    );
  return (
    <>
      <div className="entrants">
        {entrants.map((entrant, position) => (
          <Picker
            key={position}
            planner={planner}
            position={position}
            entrant={entrant}
            onChoose={(choice) => choose(position, choice)}
            onRemove={entrants.length > 2 ? () => setEntrants(entrants.filter((_, at) => at !== position)) : undefined}
          />
        ))}
        {entrants.length > 0 && entrants.length < LETTERS.length && (
          <Button icon={Plus} onClick={() => add(rivalOf(entrants[entrants.length - 1], comparable(planner)))}>
            {t('control:compare.add')}
          </Button>
        )}
      </div>
      {entrants.length > 1 && <Comparison planner={planner} entrants={entrants} />}
    </>
  );
}
