import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { isScaling } from '../../solver-core/plans/sweep.ts';
import { groupBy, tidy } from '../../solver-core/search/numbers.ts';
import { Field, NumberField } from '../kit/controls.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { evenSteps, questionsFor } from './questions.ts';
import { SweepPanel } from './SweepPanel.tsx';

const MOST_STEPS = 25;

interface Span {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export function WhatIfStep({ scenario, planner }: ScenarioProps): ReactElement {
  const { t, text } = useWords();
  const questions = useMemo(() => questionsFor(planner, scenario.tables), [planner, scenario.tables]);
  const [choice, setChoice] = useState<{ readonly id?: string; readonly span?: Span }>({});
  const { id, preset: offered } = questions.find((question) => question.id === choice.id) ?? questions[0];
  const { values, variations } = offered;
  const span = choice.span ?? { from: values[0], to: values[values.length - 1], count: values.length };
  const scales = isScaling(variations);
  const whole = variations.some(
    (each) => each.kind === 'set' && planner.schema.settings[each.setting].type === 'integer',
  );
  const preset = useMemo(
    () =>
      choice.span
        ? { ...offered, values: evenSteps(choice.span.from, choice.span.to, choice.span.count, whole) }
        : offered,
    [offered, choice.span, whole],
  );

  const end = (which: 'from' | 'to'): ReactElement => (
    <NumberField
      label={t(`control:whatIf.${which}${scales ? 'Percent' : ''}`)}
      min={scales ? -100 : undefined}
      value={scales ? tidy(span[which] * 100) - 100 : span[which]}
      onChange={(value) => setChoice({ id, span: { ...span, [which]: scales ? 1 + value / 100 : value } })}
    />
  );
  return (
    <>
      <div className="card question">
        <Toolbar>
          <Field label={t('control:whatIf.question')}>
            {(fieldId) => (
              <select id={fieldId} value={id} onChange={({ target }) => setChoice({ id: target.value })}>
                {[...groupBy(questions, ({ group }) => group)].map(([group, own]) => (
                  <optgroup key={group} label={t(`control:whatIf.${group}`)}>
                    {own.map((question) => (
                      <option key={question.id} value={question.id}>
                        {text(question.preset.label)}
                      </option>
                    ))}
                  </optgroup>
                ))}
              </select>
            )}
          </Field>
          {end('from')}
          {end('to')}
          <NumberField
            label={t('control:whatIf.count')}
            whole
            min={2}
            max={MOST_STEPS}
            value={span.count}
            onChange={(count) => setChoice({ id, span: { ...span, count } })}
          />
        </Toolbar>
      </div>
      <div className="views card">
        <div className="pane">
          <SweepPanel key={id} scenario={scenario} planner={planner} preset={preset} />
        </div>
      </div>
    </>
  );
}
