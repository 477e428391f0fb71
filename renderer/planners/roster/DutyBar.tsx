import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import { dutyAt } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import { hoursOf } from '../../../solver-core/planners/roster/schedule/shifts.ts';
import { Button } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import type { RosterProps } from './props.ts';
import { shiftClass } from './RosterRow.tsx';
import type { DutyEditor } from './editor.ts';

interface DutyBarProps {
  readonly view: RosterProps;
  readonly editor: DutyEditor;
  /** The rules that the selected day breaks. */
  readonly faults: readonly string[];
}

/** The shifts of the selected day, to add, remove and lock. It is also the key to the colours. */
export function DutyBar({ view, editor, faults }: DutyBarProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { problem, evaluation, isLocked } = view;
  const { physician, day } = editor;
  const { duties, visits } = evaluation.details;
  return (
    <Toolbar>
      <strong className="roster-selected">
        {problem.physicians[physician].name} · {dayIn(words, problem.dates[day])}
      </strong>
      <div className="roster-shifts" role="group" aria-label={t('roster:edit.shifts')}>
        {problem.shifts.map((shift, position) => {
          const slot = day * problem.shifts.length + position;
          const seen = visits[physician][slot];
          return (
            <Button
              key={shift.name}
              aria-pressed={duties[physician][slot] === 1}
              disabled={isLocked('Duties', dutyAt(problem, physician, slot))}
              title={seen > 0 ? t('roster:edit.visits', { count: seen }) : undefined}
              onClick={() => editor.toggle(position)}
            >
              <span className={shiftClass(problem, position)}>{shift.name}</span>{' '}
              <small>{hoursOf(shift, problem.shifts, words).replaceAll(':00', '')}</small>
            </Button>
          );
        })}
      </div>
      <Button icon={editor.isLocked ? LockOpen : Lock} onClick={editor.toggleLock}>
        {t(editor.isLocked ? 'roster:edit.unlock' : 'roster:edit.lock')}
      </Button>
      <small className={`grow roster-keys ${faults.length > 0 ? 'roster-fault' : ''}`} role="status">
        {faults.join(' ') || t('roster:edit.keys', { last: Math.min(9, problem.shifts.length) })}
      </small>
    </Toolbar>
  );
}
