// A what-if is shown on a copy. Only adopting it changes the outbreak's settings, and so its plans.
import type { FormEvent, ReactElement } from 'react';
import { FlaskConical } from 'lucide-react';
import type { Supposition } from '../../solver-core/loop/record/problem.ts';
import { schema } from '../../solver-core/loop/record/tables.ts';
import type { Overview } from '../../solver-core/loop/situation/overview.ts';
import { supposing } from '../../solver-core/loop/record/problem.ts';
import { sentences, supposedMessages } from '../../solver-core/loop/wording.ts';
import { SETTINGS } from '../../solver-core/tables/declare.ts';
import { replacing } from '../../solver-core/tables/edits.ts';
import { Button, Field } from '../kit/controls.tsx';
import { Callout } from '../kit/layout.tsx';
import { Popover } from '../kit/Popover.tsx';
import { useWords } from '../kit/words.ts';
import { suppose } from '../response/state.ts';
import { useDesk } from '../state/desk.ts';
import { editScenario } from '../state/scenario.ts';

const { 'Doubling days': doubling, 'Peak date': peak } = schema.settings;

function adopt(supposition: Supposition): void {
  const tables = useDesk.getState().scenario?.tables ?? {};
  editScenario(replacing(tables, { [SETTINGS]: supposing(tables, supposition)[SETTINGS] }));
  suppose(undefined);
}

export function SupposedNotice({
  overview: { supposed },
  isWhatIf,
}: {
  readonly overview: Overview;
  readonly isWhatIf: boolean;
}): ReactElement | null {
  const words = useWords();
  const { t, say } = words;
  if (!supposed) return null;
  const actions = isWhatIf ? (
    <>
      <Button onClick={() => adopt(supposed)}>{t('outbreak:whatIf.adopt')}</Button>
      <Button onClick={() => suppose(undefined)}>{t('outbreak:whatIf.end')}</Button>
    </>
  ) : (
    <Button onClick={() => adopt({})}>{t('outbreak:whatIf.clear')}</Button>
  );
  return (
    <Callout mood={isWhatIf ? 'info' : 'warning'} actions={actions}>
      {sentences(words, [
        ...supposedMessages(supposed).map(say),
        t(isWhatIf ? 'outbreak:whatIf.onlyALook' : 'outbreak:whatIf.adopted'),
      ])}
    </Callout>
  );
}

export function WhatIf({ supposed }: { readonly supposed?: Supposition }): ReactElement {
  const { t, text } = useWords();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const [days, date] = event.currentTarget.querySelectorAll('input');
    const asked = { doublingDays: days.valueAsNumber || undefined, peakDate: date.value || undefined };
    suppose((asked.doublingDays ?? asked.peakDate) ? asked : undefined);
  };
  const { doublingDays: days, peakDate: date } = supposed ?? {};
  return (
    // A new key closes it, so that it does not hide the curve that it has just changed.
    <Popover key={`${days} ${date}`} icon={FlaskConical} label={t('outbreak:whatIf.open')}>
      <form className="stack what-if" onSubmit={submit}>
        <Field label={t('outbreak:whatIf.doubling')} help={text(doubling.help)}>
          {(id) => <input id={id} type="number" min={doubling.min} max={doubling.max} step="any" defaultValue={days} />}
        </Field>
        <Field label={t('outbreak:whatIf.peak')} help={text(peak.help)}>
          {(id) => <input id={id} type="date" min="2000-01-01" max="2200-12-31" defaultValue={date} />}
        </Field>
        <Button type="submit" look="primary">
          {t('outbreak:whatIf.apply')}
        </Button>
      </form>
    </Popover>
  );
}
