// All that changes the ledger. The workstation saves these, and the ledger is whatever they add up to.
import { groupBy } from '../../search/numbers.ts';
import { addDays, dayNumber } from '../../tables/calendar.ts';
import type { Books } from './books.ts';
import { givesDate, isOnTheWay, latestMark } from './lines.ts';
import type { Commitment, Line, Mark, TrackedLine } from './lines.ts';

export interface ApprovalEvent {
  readonly kind: 'approval';
  readonly approval: string;
  /** The date of the reports that the plan was made from. */
  readonly on: string;
  readonly lines: readonly (Commitment & { readonly id: string })[];
  /** An earlier name of whatever had been renamed by then, in case the rename is undone. */
  readonly formerly: Readonly<Record<string, string>>;
  /** The lines that could not be sent, and that this plan made up for. */
  readonly without?: readonly string[];
}

export type LedgerEvent =
  | ApprovalEvent
  /** `sent` is the approval's date. */
  | { readonly kind: 'withdrawal'; readonly approval: string; readonly sent: string; readonly on: string }
  /** With no mark, each line's latest one is taken back. */
  | { readonly kind: 'mark'; readonly lines: readonly string[]; readonly mark?: Mark };

export interface Ledger {
  /** In the order of approval. */
  readonly lines: readonly Line[];
  /** Where it stood at the end of an earlier day. The lines that were closed by then are gone. */
  readonly opening?: Books;
}

export const EMPTY_LEDGER: Ledger = { lines: [] };

/** Today's name for one that an approval used. */
export type Naming = (name: string, formerly: ApprovalEvent['formerly']) => string;

export const approvalEvent = (
  approval: string,
  on: string,
  commitments: readonly Commitment[],
  formerly: ApprovalEvent['formerly'] = {},
): ApprovalEvent => ({
  kind: 'approval',
  approval,
  on,
  lines: commitments.map((commitment, position) => ({ ...commitment, id: `${approval}/${position + 1}` })),
  formerly,
});

/** A mark comes after every report that is in, and a new date for a line lies after that. */
export function markEvents(lines: readonly TrackedLine[], today: string, word?: Omit<Mark, 'on'>): LedgerEvent[] {
  const dateOf = ({ reportedOn = today, sent }: TrackedLine): string => [today, reportedOn, sent].sort()[2];
  return [...groupBy(lines, (line) => `${dateOf(line)} ${line.state}`).values()].map((own) => {
    const on = dateOf(own[0]);
    const due = givesDate(word?.kind) ? [word?.due ?? on, addDays(on, 1)].sort()[1] : undefined;
    const wasAwaited = (word?.kind === 'arrived' && isOnTheWay(own[0])) || undefined;
    return { kind: 'mark', lines: own.map(({ id }) => id), mark: word && { ...word, on, due, wasAwaited } };
  });
}

/** Undefined if an event reaches back into the days that the ledger has closed. It must then be built from all events. */
export function withEvents(ledger: Ledger, events: readonly LedgerEvent[], naming: Naming): Ledger | undefined {
  const lines = new Map(ledger.lines.map((line) => [line.id, line]));
  const isClosed = (date: string | undefined): boolean =>
    date !== undefined && dayNumber(date) <= (ledger.opening?.day ?? -Infinity);
  for (const event of events) {
    if (event.kind === 'approval') {
      if (isClosed(event.on)) return undefined;
      const { approval, formerly, without = [] } = event;
      for (const line of without.flatMap((id) => lines.get(id) ?? []))
        lines.set(line.id, { ...line, replacedOn: line.replacedOn ?? event.on });
      for (const line of event.lines) {
        const [to, item] = [line.to, line.item].map((name) => naming(name, formerly));
        lines.set(line.id, { ...line, from: line.from && naming(line.from, formerly), to, item, approval, marks: [] });
      }
    } else if (event.kind === 'withdrawal') {
      if (isClosed(event.sent)) return undefined;
      const mark: Mark = { kind: 'withdrawn', on: event.on };
      for (const line of lines.values())
        if (line.approval === event.approval) lines.set(line.id, { ...line, marks: [...line.marks, mark] });
    } else
      for (const id of event.lines) {
        const line = lines.get(id);
        if (!line && !ledger.opening) continue;
        const mark = event.mark ?? (line && latestMark(line));
        if (!line || isClosed(mark?.on)) return undefined;
        const marks = event.mark ? [...line.marks, event.mark] : line.marks.filter((each) => each !== mark);
        lines.set(id, { ...line, marks });
      }
  }
  return { lines: [...lines.values()], opening: ledger.opening };
}
