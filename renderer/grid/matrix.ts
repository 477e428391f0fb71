import { groupBy } from '../../solver-core/search/numbers.ts';
import { keyOf } from '../../solver-core/tables/declare.ts';
import type { Cell, Row } from '../../solver-core/tables/declare.ts';
import { removing } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { isBlank, sheetColumn, splicesFor, withText } from './layouts.ts';
import type { Layout, Source } from './layouts.ts';
import type { CellEdit } from './sheet.ts';

export interface MatrixShape {
  /** The column whose values fill the cells. */
  readonly value: string;
  /** Dates or periods to show even where no row has them yet. */
  readonly expected: readonly Cell[];
  readonly headerFor: (across: Cell) => string;
}

/** A long table as one line per name, with its dates or periods across. */
export function matrixLayout(source: Source, across: string, { value, expected, headerFor }: MatrixShape): Layout {
  const { name, table, rows, namesFor } = source;
  const isInUse = (id: string): boolean =>
    !table.columns[id].optional || namesFor(table.columns[id]).length > 0 || rows.some((row) => row[id] !== undefined);
  const down = table.key.filter((column) => column !== across && isInUse(column));
  const acrossId = (cell: Cell | undefined): string => `@${cell ?? ''}`;
  const steps = [...new Set([...expected, ...rows.flatMap((row) => row[across] ?? [])])].sort((a, b) =>
    a < b ? -1 : 1,
  );
  const stepOf = new Map(steps.map((step) => [acrossId(step), step]));

  const groups = groupBy(rows.keys(), (at) => keyOf(rows[at], down));
  const lines = [...groups.values()].map((members) => ({
    head: Object.fromEntries(
      down.flatMap((column) => (rows[members[0]][column] === undefined ? [] : [[column, rows[members[0]][column]]])),
    ) as Row,
    members,
  }));
  if (down.length === 1)
    for (const known of namesFor(table.columns[down[0]]))
      if (!groups.has(known)) lines.push({ head: { [down[0]]: known }, members: [] });
  const lineOfRow = new Map(lines.flatMap(({ members }, position) => members.map((at) => [at, position] as const)));

  /** A pasted line that brings its own name goes to that name, wherever it lands. A name typed alone renames. */
  const lineFor = (position: number, own: readonly CellEdit[]): (typeof lines)[number] | undefined => {
    const names = down.map((id) => own.find(({ column }) => column === id)?.text.trim());
    if (own.length === down.length || names.some((text) => !text)) return lines.at(position);
    return lines.find(({ head }) => down.every((id, at) => head[id] === names[at]));
  };

  const edit = (edits: readonly CellEdit[]): Splice[] => {
    const changed = new Map<number, Row>();
    let next = rows.length;
    for (const [position, own] of groupBy(edits, (each) => each.position)) {
      const { members = [], head: oldHead = {} } = lineFor(position, own) ?? {};
      const renames = own.filter(({ column }) => down.includes(column));
      const renamed = (row: Row): Row =>
        renames.reduce((now, { column, text }) => withText(now, column, table.columns[column], text), row);
      if (renames.length > 0) for (const at of members) changed.set(at, renamed(rows[at]));
      const rowAt = new Map(members.map((at) => [acrossId(rows[at][across]), at]));
      const firstAdded = next;
      for (const { column, text } of own.filter((each) => stepOf.has(each.column))) {
        if (!rowAt.has(column) && text.trim() === '') continue;
        const at = rowAt.get(column) ?? next++;
        changed.set(
          at,
          withText(
            renamed(rows[at] ?? { ...oldHead, [across]: stepOf.get(column) }),
            value,
            table.columns[value],
            text,
          ),
        );
      }
      // A line exists only through its rows, so a name typed on its own gets a first one.
      if (members.length === 0 && next === firstAdded && !isBlank(renamed({})))
        changed.set(next++, { ...renamed(oldHead), [across]: steps[0], [value]: 0 });
    }
    const isEmptied = (row: Row): boolean =>
      Object.keys(table.columns).every((column) => table.key.includes(column) || row[column] === undefined);
    const emptied = [...changed].flatMap(([at, row]) => (isEmptied(row) ? [at] : []));
    for (const at of emptied) changed.delete(at);
    return [
      ...splicesFor(name, rows, changed),
      ...removing(
        name,
        emptied.filter((at) => at < rows.length),
      ),
    ];
  };

  // In a matrix a blank is a row that is not there, so no default shows through.
  const { default: _, ...cellColumn } = table.columns[value];
  return {
    columns: [
      ...down.map((id) => ({ ...sheetColumn(source, id), pinned: true })),
      ...steps.map((step) => ({
        id: acrossId(step),
        header: headerFor(step),
        help: String(step),
        declared: () => cellColumn,
        leastWidth: 76,
      })),
    ],
    rows: lines.map(({ head, members }) => ({
      ...head,
      ...Object.fromEntries(members.map((at) => [acrossId(rows[at][across]), rows[at][value]])),
    })),
    addressOf: ({ row, column }) => {
      const position = row === undefined ? undefined : lineOfRow.get(row);
      if (row === undefined || position === undefined) return undefined;
      return { position, column: column && down.includes(column) ? column : acrossId(rows[row][across]) };
    },
    edit,
    remove: (positions) =>
      removing(
        name,
        positions.flatMap((position) => lines[position].members),
      ),
  };
}
