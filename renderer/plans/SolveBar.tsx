import { useState } from 'react';
import type { ReactElement } from 'react';
import { ArrowRight, Play, RefreshCw, SlidersHorizontal, Square } from 'lucide-react';
import { labelOf } from '../../solver-core/tables/declare.ts';
import { Button, NumberField, Select } from '../kit/controls.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { Popover } from '../kit/Popover.tsx';
import { useWords } from '../kit/words.ts';
import { goTo, standingApproval, useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { selectRun } from '../state/plan.ts';
import { readingOf } from '../state/reading.ts';
import { choose, LONGEST_SECONDS, solveScenario, useSolving } from '../state/solving.ts';
import { runLabel } from './labels.ts';
import { ReplanDialog } from './ReplanDialog.tsx';

const LARGEST_SEED = 2 ** 31 - 1;
const MOST_STEPS = 1e9;

function Advanced({ scenario: { id }, planner }: ScenarioProps): ReactElement {
  const { t, text } = useWords();
  const { method, seconds, iterations, gap, seed, parameters } = useSolving(id).choices;
  return (
    <Popover label={t('plans.advanced')} icon={SlidersHorizontal}>
      <NumberField
        label={t('plans.timeLimit')}
        min={1}
        max={LONGEST_SECONDS}
        value={seconds}
        onChange={(value) => choose(id, { seconds: value })}
      />
      <NumberField
        label={t('plans.gap')}
        help={t('plans.gapHelp')}
        min={0}
        max={100}
        value={gap}
        onChange={(value) => choose(id, { gap: value })}
      />
      <Select
        label={t('plans.method')}
        help={text(planner.methods[method].help)}
        value={method}
        options={Object.entries(planner.methods).map(([value, { label }]) => ({ value, label: text(label) }))}
        onChange={(value) => choose(id, { method: value, parameters: {} })}
      />
      {method !== 'auto' && <small>{t('control:locks.notForPublished')}</small>}
      {Object.entries(planner.methods[method].parameters ?? {}).map(([name, column]) => (
        <NumberField
          key={name}
          label={text(labelOf(name, column))}
          help={text(column.help)}
          min={column.min ?? (column.above === undefined ? undefined : column.above + 1e-9)}
          max={column.max}
          whole={column.type === 'integer'}
          value={parameters[name] ?? column.default}
          onChange={(value) => choose(id, { parameters: { ...parameters, [name]: value } })}
        />
      ))}
      <NumberField
        label={t('plans.seed')}
        help={t('plans.seedHelp')}
        whole
        min={0}
        max={LARGEST_SEED}
        value={seed}
        onChange={(value) => choose(id, { seed: value })}
      />
      <NumberField
        label={t('plans.steps')}
        help={t('plans.stepsHelp')}
        whole
        min={0}
        max={MOST_STEPS}
        value={iterations ?? 0}
        onChange={(value) => choose(id, { iterations: value || undefined })}
      />
    </Popover>
  );
}

export function SolveBar({ scenario, planner }: ScenarioProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { runs, run, plan, approvals } = useDesk();
  const { active } = useSolving(scenario.id);
  const [isReplanning, setReplanning] = useState(false);
  const canSolve = !active && readingOf(planner, scenario.tables).ready !== undefined;
  const approval = standingApproval({ approvals });
  const lockCount = plan?.locks.length ?? 0;
  return (
    <Toolbar>
      {active ? (
        <Button icon={Square} look="danger" onClick={active.stop}>
          {t('plans.stop')}
        </Button>
      ) : (
        <Button
          icon={Play}
          look={run ? undefined : 'primary'}
          disabled={!canSolve}
          onClick={() => void solveScenario(scenario.id)}
        >
          {t(lockCount > 0 ? 'plans.solveWithoutLocks' : 'plans.solve')}
        </Button>
      )}
      {plan && (
        <Button icon={RefreshCw} disabled={!canSolve} onClick={() => setReplanning(true)}>
          {lockCount > 0 ? t('control:replan.openWithLocks', { count: lockCount }) : t('control:replan.open')}
        </Button>
      )}
      <Advanced scenario={scenario} planner={planner} />
      <span className="grow" />
      {run && !active && (
        <>
          <Select
            inline
            label={t('plans.showing')}
            value={run.id}
            options={runs.map((each) => ({ value: each.id, label: runLabel(words, planner, each, approval) }))}
            onChange={(runId) => void selectRun(runId, approval?.runId === runId ? approval.planId : undefined)}
          />
          <Button icon={ArrowRight} look="primary" onClick={() => goTo('approve')}>
            {t('plans.next')}
          </Button>
        </>
      )}
      {isReplanning && run && plan && (
        <ReplanDialog
          scenario={scenario}
          planner={planner}
          run={run}
          plan={plan}
          onClose={() => setReplanning(false)}
        />
      )}
    </Toolbar>
  );
}
