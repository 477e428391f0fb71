import type { ReactElement } from 'react';
import type { ReportSheet } from '../../solver-core/plans/report.ts';
import { Button } from '../kit/controls.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';

interface PickerProps {
  readonly sheets: readonly ReportSheet[];
  /** Positions, in order. */
  readonly chosen: readonly number[];
  readonly onChange: (chosen: readonly number[]) => void;
}

export function SheetPicker({ sheets, chosen, onChange }: PickerProps): ReactElement {
  const { t } = useWords();
  const all = [...sheets.keys()];
  const recipients = all.filter((at) => sheets[at].recipient !== undefined);
  const shortcuts = Object.entries({ all, ...(recipients.length > 0 && { recipients }), none: [] });
  return (
    <div className="sheet-picker" role="group" aria-label={t('export:print.sheets')}>
      <Toolbar>
        {shortcuts.map(([name, positions]) => (
          <Button key={name} look="quiet" onClick={() => onChange(positions)}>
            {t(`export:print.${name}`)}
          </Button>
        ))}
      </Toolbar>
      {sheets.map(({ name }, at) => (
        <label key={at}>
          <input
            type="checkbox"
            checked={chosen.includes(at)}
            onChange={({ target }) =>
              onChange(all.filter((each) => (each === at ? target.checked : chosen.includes(each))))
            }
          />
          {name}
        </label>
      ))}
    </div>
  );
}
