// What a person can say of ledger lines, one or many.
import type { FormEvent, ReactElement } from 'react';
import type { InputOf } from '../../main/workstation/contract.ts';
import { isDropped, isOnTheWay, latestMark, needsAnswer } from '../../solver-core/loop/ledger/lines.ts';
import type { TrackedLine } from '../../solver-core/loop/ledger/lines.ts';
import { dateOfDay } from '../../solver-core/tables/calendar.ts';
import { Button, Field } from '../kit/controls.tsx';
import { useWords } from '../kit/words.ts';

export type Word = Pick<InputOf<'response.mark'>, 'kind' | 'quantity' | 'due'>;

/** A mark that needs a figure or a date first. */
export interface Marking {
  readonly lines: readonly TrackedLine[];
  readonly word: Word;
  readonly asks: 'quantity' | 'due';
}

type OnMark = (lines: readonly TrackedLine[], word: Word) => void;

/** Its receiver has reported without it, so it matters whether it came before that report or after. */
const isMissed = ({ state, kind }: TrackedLine): boolean =>
  kind !== 'beds' && (state === 'overdue' || state === 'unconfirmed');
const isPending = (line: TrackedLine): boolean => isOnTheWay(line) || needsAnswer(line) || line.state === 'unconfirmed';

const OFFERS: readonly {
  readonly name: string;
  readonly fits: (line: TrackedLine) => boolean;
  readonly word: Word;
  readonly asks?: Marking['asks'];
}[] = [
  { name: 'arrived', fits: (line) => isPending(line) && !isMissed(line), word: { kind: 'arrived' } },
  { name: 'inReport', fits: isMissed, word: { kind: 'arrived' } },
  { name: 'arrivedSince', fits: isMissed, word: { kind: 'arrivedSince' } },
  { name: 'part', fits: (line) => isOnTheWay(line) || isMissed(line), word: { kind: 'arrived' }, asks: 'quantity' },
  { name: 'expected', fits: isPending, word: { kind: 'expected' }, asks: 'due' },
  {
    name: 'notArrived',
    fits: (line) => line.received > 0 && !isDropped(line) && !latestMark(line)?.kind.startsWith('arrived'),
    word: { kind: 'notArrived' },
    asks: 'due',
  },
  { name: 'cancelled', fits: isPending, word: { kind: 'cancelled' } },
  { name: 'undo', fits: (line) => latestMark(line) !== undefined, word: {} },
];

/** Each button acts on those of the lines that it fits. */
export function MarkButtons({
  lines,
  isBusy,
  onMark,
  onAsk,
}: {
  readonly lines: readonly TrackedLine[];
  readonly isBusy: boolean;
  readonly onMark: OnMark;
  readonly onAsk: (marking: Marking) => void;
}): ReactElement {
  const { t } = useWords();
  return (
    <span className="marks">
      {OFFERS.map(({ name, fits, word, asks }) => {
        const own = lines.filter(fits);
        if (own.length === 0 || (asks === 'quantity' && lines.length > 1)) return null;
        return (
          <Button
            key={name}
            look="quiet"
            disabled={isBusy}
            onClick={() => (asks ? onAsk({ lines: own, word, asks }) : onMark(own, word))}
          >
            {t(`response:ledger.mark.${name}`)}
            {lines.length > 1 && ` (${own.length})`}
          </Button>
        );
      })}
    </span>
  );
}

export function MarkForm({
  lines,
  word,
  asks,
  today,
  onMark,
  onCancel,
}: Marking & { readonly today: number; readonly onMark: OnMark; readonly onCancel: () => void }): ReactElement {
  const { t } = useWords();
  const [{ to, item, quantity, received, due }] = lines;
  const tomorrow = dateOfDay(today + 1);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const [{ value }] = event.currentTarget.querySelectorAll('input');
    onMark(lines, { ...word, [asks]: asks === 'due' ? value : Number(value) });
  };
  return (
    <form className="toolbar ledger-bulk" onSubmit={submit}>
      <strong>{lines.length > 1 ? t('response:ledger.lines', { lines: lines.length }) : `${to} · ${item}`}</strong>
      <Field inline label={t(`response:ledger.ask.${asks}`)}>
        {(id) =>
          asks === 'due' ? (
            <input
              id={id}
              type="date"
              required
              autoFocus
              min={tomorrow}
              max={dateOfDay(today + 366)}
              defaultValue={due > tomorrow ? due : tomorrow}
            />
          ) : (
            <input id={id} type="number" required autoFocus min={1} max={quantity - received} />
          )
        }
      </Field>
      <Button type="submit" look="primary">
        {t('response:ledger.save')}
      </Button>
      <Button onClick={onCancel}>{t('cancel')}</Button>
    </form>
  );
}
