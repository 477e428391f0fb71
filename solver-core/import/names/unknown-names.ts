// Names that the scenario does not know, and what the planner decided about each.
import { itemsOf } from '../../tables/declare.ts';
import type { Row } from '../../tables/declare.ts';
import { listsOf } from '../columns/mapping.ts';
import type { Draft } from '../merge/parts.ts';
import type { Entry } from '../sheets/origin.ts';

/** `keep` leaves the name as written; `add` also gives it a row in the table that lists such names. */
export type Decision = { readonly kind: 'is'; readonly name: string } | { readonly kind: 'keep' | 'add' | 'skip' };

export interface NameChoice {
  /** The table that lists such names. */
  readonly list: string;
  readonly written: string;
  readonly decision: Decision;
}

export interface NameQuestion extends NameChoice {
  readonly rows: number;
  readonly suggestion?: string;
  /** Nothing is wrong with it: it is a new row of the list itself, though much like an earlier one. */
  readonly isNew?: boolean;
}

export interface NameReview {
  readonly questions: readonly NameQuestion[];
  /** The names to choose from, by list. */
  readonly lists: Readonly<Record<string, readonly string[]>>;
  readonly additions: ReadonlyMap<string, readonly Row[]>;
  readonly isSkipped: (entry: Entry) => boolean;
}

/** Each suggestion compares a name with every known one. */
const MOST_SUGGESTIONS = 1000;

const idOf = (list: string, written: string): string => `${list}\u001f${written}`;

export function reviewNames({ context, entries }: Draft, choices: readonly NameChoice[]): NameReview {
  const { tables } = context.target;
  const decisions = new Map(choices.map(({ list, written, decision }) => [idOf(list, written), decision]));
  const questions = new Map<string, NameQuestion>();
  const lists: Record<string, readonly string[]> = {};
  const skipped = new Set<Entry>();
  const listing = new Set(Object.values(tables).flatMap(({ columns }) => Object.values(columns).flatMap(listsOf)));
  let suggestions = 0;

  for (const [table, rows] of entries) {
    for (const [column, { references, joins, list: isList }] of Object.entries(tables[table].columns)) {
      const isNew = joins !== undefined || (!references && listing.has(table) && column === tables[table].key[0]);
      if (!references && !isNew) continue;
      const list = references?.[0] ?? joins ?? table;
      const names = references ? context.namesFor({ references }) : context.earlierNamesFor({ references: [list] });
      if (references || !lists[list]) lists[list] = [...names.all];
      for (const [written, name] of new Map([...names.renamed, ...(joins ? context.namesFor({ joins }).renamed : [])]))
        questions.set(idOf(list, written), {
          list,
          written,
          rows: 0,
          suggestion: name,
          decision: { kind: 'is', name },
        });
      for (const entry of rows) {
        const written = entry.row[column];
        if (typeof written !== 'string' || names.all.has(written) || (isNew && entry.origin.sheet.madeFor)) continue;
        if (isList && itemsOf(written).every((item) => names.all.has(item))) continue;
        const id = idOf(list, written);
        const asked = questions.get(id);
        const suggestion = asked
          ? asked.suggestion
          : suggestions++ < MOST_SUGGESTIONS
            ? names.suggest(written)
            : undefined;
        if (isNew && !suggestion && !decisions.has(id)) continue;
        const decision = decisions.get(id) ?? { kind: 'keep' };
        questions.set(id, { list, written, suggestion, isNew, decision, rows: (asked?.rows ?? 0) + 1 });
        if (decision.kind === 'skip') skipped.add(entry);
      }
    }
  }
  const additions = new Map<string, Row[]>();
  for (const { list, written, decision, isNew } of questions.values())
    if (decision.kind === 'add' && !isNew)
      additions.set(list, [...(additions.get(list) ?? []), { [tables[list].key[0]]: written }]);
  // Those with a suggestion first, and then those that matter to the most rows.
  const sorted = [...questions.values()].sort(
    (a, b) =>
      Number(!a.suggestion) - Number(!b.suggestion) ||
      (a.suggestion ? a.written.localeCompare(b.written) : b.rows - a.rows),
  );
  return { questions: sorted, lists, additions, isSkipped: (entry) => skipped.has(entry) };
}
