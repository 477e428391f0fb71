import { Suspense, useEffect } from 'react';
import type { ReactElement } from 'react';
import { X } from 'lucide-react';
import { frontToShow } from '../../solver-core/plans/front.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import { Button } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Callout, Empty, MoodIcon } from '../kit/layout.tsx';
import { loadPlotly } from '../kit/plotting.ts';
import { useWords } from '../kit/words.ts';
import { goTo, jumpTo } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { readingOf } from '../state/reading.ts';
import { dismissFailure, useSolving } from '../state/solving.ts';
import { FrontPanel } from './FrontPanel.tsx';
import { SelectedHeadline } from './Headline.tsx';
import { PlanTabs } from './PlanTabs.tsx';
import { Progress } from './Progress.tsx';
import { useSelection, viewsOf } from './selection.ts';
import type { Selection } from './selection.ts';
import { SolveBar } from './SolveBar.tsx';

const FINDINGS_AT_FIRST = 2;

function SelectedPlan({
  scenario,
  planner,
  selection,
}: ScenarioProps & { readonly selection: Selection }): ReactElement {
  const { t, say } = useWords();
  const { run, view, judgement } = selection;
  const front = frontToShow(planner, run.plans);
  const broken = judgement.findings.filter(isError).length;
  return (
    <>
      {run.fingerprint !== scenario.fingerprint && <Callout mood="warning">{t('plans.outOfDate')}</Callout>}
      {view && <SelectedHeadline planner={planner} view={view} />}
      {judgement.findings.length + run.notes.length > 0 && (
        <section className="causes" aria-label={t('plans.causes')}>
          {broken > 0 && (
            <strong className="broken">{view ? t('plans.broken', { count: broken }) : t('plans.unsaved')}</strong>
          )}
          <FindingList
            findings={judgement.findings}
            planner={planner}
            most={FINDINGS_AT_FIRST}
            onJump={(finding) => jumpTo(planner, finding)}
          />
          <ul className="findings">
            {run.notes.map((note, position) => (
              <li key={position}>
                <MoodIcon mood="info" />
                <span>{say(note)}</span>
              </li>
            ))}
          </ul>
        </section>
      )}
      <div className="plan-body">
        <Suspense>
          {front && view && <FrontPanel planner={planner} front={front} view={view} />}
          <PlanTabs scenario={scenario} planner={planner} selection={selection} />
        </Suspense>
      </div>
    </>
  );
}

export function PlansStep({ scenario, planner }: ScenarioProps): ReactElement {
  const { t, text } = useWords();
  const selection = useSelection({ scenario, planner });
  const { active, failure, choices } = useSolving(scenario.id);
  const errors = readingOf(planner, scenario.tables).findings.filter(isError);
  // Fetched while the user reaches for Solve, so that the first plans show at once.
  useEffect(() => void Promise.all([loadPlotly(), viewsOf(planner)]), [planner]);

  return (
    <>
      <SolveBar scenario={scenario} planner={planner} />
      {errors.length > 0 && (
        <Callout
          mood="error"
          actions={<Button onClick={() => goTo('data', { ...errors[0] })}>{t('plans.fixData')}</Button>}
        >
          {t('data.verdict.error', { count: errors.length })}
        </Callout>
      )}
      {failure && (
        <div className="callout error" role="alert">
          <FindingList findings={failure} planner={planner} most={6} />
          <Button icon={X} look="quiet" label={t('dismiss')} onClick={() => dismissFailure(scenario.id)} />
        </div>
      )}
      {active ? (
        <Progress planner={planner} active={active} />
      ) : selection ? (
        <SelectedPlan scenario={scenario} planner={planner} selection={selection} />
      ) : (
        <Empty title={text(planner.question)}>
          <p className="faint">
            {t(choices.iterations ? 'plans.noneBySteps' : 'plans.none', { seconds: choices.seconds })}
          </p>
        </Empty>
      )}
    </>
  );
}
