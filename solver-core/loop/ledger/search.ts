// Finding lines in the ledger.
import { isOnTheWay, latestMark, needsAnswer } from './lines.ts';
import type { TrackedLine } from './lines.ts';

export const VIEWS = ['open', 'toCheck', 'all'] as const;

export interface LineQuery {
  readonly view: (typeof VIEWS)[number];
  readonly kind?: TrackedLine['kind'];
  /** Each of its words must be in a name, the item, the approval's number or the due date. */
  readonly text?: string;
  readonly ids?: readonly string[];
}

/** Today's marks stay among the open lines, so that a slip can be taken back. */
export const isOpen = (line: TrackedLine, today: string): boolean =>
  isOnTheWay(line) || needsAnswer(line) || line.sent >= today || line.marks.some(({ on }) => on >= today);

const asksOrWasAnswered = (line: TrackedLine, today: string): boolean =>
  needsAnswer(line) || (latestMark(line)?.on ?? '') >= today;

/** The whole ledger reads from its newest line, and the open ones by date. */
export function findLines(lines: readonly TrackedLine[], today: string, query: LineQuery): TrackedLine[] {
  const { view, kind, text = '', ids } = query;
  const [words, wanted] = [text.toLowerCase().split(/\s+/).filter(Boolean), ids && new Set(ids)];
  const found = lines.filter((line) => {
    if (view !== 'all' && !(view === 'open' ? isOpen : asksOrWasAnswered)(line, today)) return false;
    const said = [line.from, line.to, line.item, line.approval, line.due].join('\n').toLowerCase();
    return (
      (kind ?? line.kind) === line.kind && (wanted?.has(line.id) ?? true) && words.every((word) => said.includes(word))
    );
  });
  return view === 'all' ? found.reverse() : found;
}
