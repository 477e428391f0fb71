import type { FormEvent, ReactElement } from 'react';
import { FlaskConical } from 'lucide-react';
import { schema } from '../../solver-core/loop/record/tables.ts';
import type { Settings } from '../../solver-core/loop/record/tables.ts';
import { SETTINGS, withSettings } from '../../solver-core/tables/declare.ts';
import type { Row } from '../../solver-core/tables/declare.ts';
import { replacing } from '../../solver-core/tables/edits.ts';
import { Button, Field } from '../kit/controls.tsx';
import { Popover } from '../kit/Popover.tsx';
import { useWords } from '../kit/words.ts';
import { useDesk } from '../state/desk.ts';
import { editScenario } from '../state/scenario.ts';

const { 'Doubling days': doubling, 'Peak date': peak } = schema.settings;

function suppose(values: Row): void {
  const tables = useDesk.getState().scenario?.tables ?? {};
  editScenario(replacing(tables, { [SETTINGS]: withSettings(tables, values)[SETTINGS] }));
}

export const supposeNothing = (): void => suppose({ 'Doubling days': undefined, 'Peak date': undefined });

export function WhatIf({ settings }: { readonly settings: Settings }): ReactElement {
  const { t, text } = useWords();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const [days, date] = event.currentTarget.querySelectorAll('input');
    suppose({ 'Doubling days': days.valueAsNumber || undefined, 'Peak date': date.value || undefined });
  };
  const { 'Doubling days': days, 'Peak date': date } = settings;
  return (
    // A new key closes it, so that it does not hide the curve that it has just changed.
    <Popover key={`${days} ${date}`} icon={FlaskConical} label={t('outbreak:whatIf.open')}>
      <form className="stack what-if" onSubmit={submit}>
        <Field label={t('outbreak:whatIf.doubling')} help={text(doubling.help)}>
          {(id) => <input id={id} type="number" min={doubling.min} max={doubling.max} step="any" defaultValue={days} />}
        </Field>
        <Field label={t('outbreak:whatIf.peak')} help={text(peak.help)}>
          {(id) => <input id={id} type="date" max="2200-12-31" defaultValue={date} />}
        </Field>
        <Button type="submit" look="primary">
          {t('outbreak:whatIf.apply')}
        </Button>
      </form>
    </Popover>
  );
}
