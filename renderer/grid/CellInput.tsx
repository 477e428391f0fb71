import { useId, useRef, useState } from 'react';
import type { KeyboardEvent, ReactElement } from 'react';

const MOST_SUGGESTIONS = 500;

/** The grid may focus a cell before the cell has its content. */
function takeFocusFromCell(input: HTMLInputElement | null): void {
  if (input && document.activeElement === input.parentElement) input.focus({ preventScroll: true });
}

interface CellInputProps {
  readonly label: string;
  /** The cell's text, which F2 and a double click start from. */
  readonly text: string;
  readonly suggestions?: () => readonly string[];
  readonly onCommit: (text: string) => void;
}

/**
 * The text box that waits, unseen, in the focused cell and appears with the first key. A grid that opens its editor on
 * that key loses it to a Chinese input method, which only starts in a box that already has the focus.
 */
export function CellInput({ label, text, suggestions, onCommit }: CellInputProps): ReactElement {
  const list = useId();
  // As in Excel: arrows leave a cell that is being typed over, but move the caret in one opened for editing.
  const [mode, setMode] = useState<'waiting' | 'typing' | 'editing'>('waiting');
  const isOpen = useRef(false);

  const open = (next: 'typing' | 'editing'): void => {
    if (!isOpen.current) setMode(next);
    isOpen.current = true;
  };
  const edit = (input: HTMLInputElement): void => {
    if (!isOpen.current) input.value = text;
    open('editing');
  };
  const close = (input: HTMLInputElement, keep: boolean): void => {
    if (isOpen.current && keep && input.value !== text) onCommit(input.value);
    isOpen.current = false;
    input.value = '';
    setMode('waiting');
  };

  const onKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key, currentTarget: input } = event;
    if (event.nativeEvent.isComposing) return event.stopPropagation();
    if (key === 'F2' || (key === 'ArrowDown' && event.altKey)) {
      edit(input);
      return event.stopPropagation();
    }
    if (!isOpen.current) return undefined;
    const isChoosing = suggestions && (key === 'ArrowUp' || key === 'ArrowDown');
    const leaves = key === 'Enter' || key === 'Tab' || (mode === 'typing' && key.startsWith('Arrow') && !isChoosing);
    if (leaves || key === 'Escape') close(input, leaves);
    return leaves ? undefined : event.stopPropagation();
  };

  return (
    <>
      <input
        ref={takeFocusFromCell}
        className="cell-input"
        data-mode={mode}
        aria-label={label}
        tabIndex={-1}
        autoComplete="off"
        list={suggestions && mode !== 'waiting' ? list : undefined}
        onKeyDownCapture={onKey}
        onInput={() => open('typing')}
        onCompositionStart={() => open('typing')}
        onDoubleClick={({ currentTarget }) => edit(currentTarget)}
        onBlur={({ currentTarget }) => close(currentTarget, true)}
      />
      {suggestions && mode !== 'waiting' && (
        <datalist id={list}>
          {suggestions()
            .slice(0, MOST_SUGGESTIONS)
            .map((name) => (
              <option key={name} value={name} />
            ))}
        </datalist>
      )}
    </>
  );
}
