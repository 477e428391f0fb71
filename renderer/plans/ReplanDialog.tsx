import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Run, StoredPlan } from '../../main/workstation/contract.ts';
import { DEFAULT_STRENGTH, locksBefore } from '../../solver-core/plans/guidance.ts';
import { headerOf } from '../../solver-core/plans/wording.ts';
import { Button, Field } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useWords } from '../kit/words.ts';
import { analysisOf } from '../state/analysis.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { solveScenario } from '../state/solving.ts';
import { momentInput } from './moments.ts';

const STRENGTHS = { free: 0, light: 0.2, firm: DEFAULT_STRENGTH, strict: 1 } as const;

interface ReplanDialogProps extends ScenarioProps {
  readonly run: Run;
  readonly plan: StoredPlan;
  readonly onClose: () => void;
}

export function ReplanDialog({ scenario, planner, run, plan, onClose }: ReplanDialogProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const byHand = plan.locks.filter((lock) => lock.before === undefined);
  // With the same data, the user has come to have the unlocked rest solved again.
  const [strength, setStrength] = useState<number>(
    run.fingerprint === scenario.fingerprint ? STRENGTHS.free : STRENGTHS.firm,
  );
  const [when] = Object.values(planner.decisions).flatMap(({ when: name, columns }) =>
    name ? [{ name, column: columns[name] }] : [],
  );
  const moment = when && momentInput(when.column, planner.clock?.(analysisOf(planner, run).ready.problem));
  const kept = plan.locks.find((lock) => lock.before !== undefined)?.before;
  const [before, setBefore] = useState(kept === undefined ? '' : moment.show(kept));

  const start = (): void => {
    const past = before === '' ? [] : locksBefore(planner.decisions, moment.read(before));
    void solveScenario(scenario.id, { locks: [...byHand, ...past], strength });
    onClose();
  };
  return (
    <Dialog
      title={t('control:replan.title', { number: run.number })}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{t('cancel')}</Button>
          <Button look="primary" onClick={start}>
            {t('control:replan.start')}
          </Button>
        </>
      }
    >
      <p>
        {byHand.length > 0 ? t('control:replan.leadWithLocks', { count: byHand.length }) : t('control:replan.lead')}
      </p>
      {when && (
        <Field
          label={
            moment.type === 'time'
              ? t('control:replan.beforeTime')
              : t('control:replan.before', { column: headerOf(words, when.name, when.column) })
          }
          help={t('control:replan.beforeHelp')}
        >
          {(id) => (
            <input
              id={id}
              type={moment.type}
              min={moment.type === 'number' ? 0 : undefined}
              value={before}
              onChange={({ target }) => setBefore(target.value)}
            />
          )}
        </Field>
      )}
      <fieldset>
        <legend>{t('control:replan.strength')}</legend>
        {Object.entries(STRENGTHS).map(([name, value]) => (
          <label key={name} className="option">
            <input type="radio" name="strength" checked={strength === value} onChange={() => setStrength(value)} />
            <span>
              {t(`control:replan.${name}`)} <small>{t(`control:replan.${name}Help`)}</small>
            </span>
          </label>
        ))}
      </fieldset>
    </Dialog>
  );
}
