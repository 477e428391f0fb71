// Ties the findings about imported tables to the cells that they came from.
import { labelOf, SETTINGS } from '../../tables/declare.ts';
import { error, isError } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import type { Draft } from '../merge/parts.ts';
import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { mappedColumns } from '../columns/mapping.ts';
import { placeIn } from '../sheets/sheet.ts';

/** Comparing a name with every known one is slow, and nobody reads this many. */
const MOST_SUGGESTIONS = 500;

/** A setting that is needed is missed by its own name. */
export const missingTables = ({ context, entries }: Draft): Finding[] =>
  Object.entries(context.target.tables)
    .filter(([name, table]) => !table.optional && name !== SETTINGS && !entries.has(name))
    .map(([name, table]) => error('import:missingTable', { name: labelOf(name, table) }, { table: name }));

const cellKey = ({ file, sheet, cell }: Place): string => [file, sheet, cell].join('\u001f');

/**
 * Places each finding, and drops those that only echo a fault of the import itself: every row of a column that is
 * missing, or every name from a table that is.
 */
export function locate(
  draft: Draft,
  findings: readonly Finding[],
  entryAt = (table: string, row: number): Entry | undefined => draft.entries.get(table)?.[row],
  absent: ReadonlySet<string | undefined> = new Set(),
): Finding[] {
  const { target, namesFor } = draft.context;
  const faulty = new Set(draft.findings.filter((finding) => isError(finding) && finding.cell).map(cellKey));
  const undated = new Set(
    draft.findings.filter(({ code }) => code === 'import:ask.dates').map(({ file, sheet }) => cellKey({ file, sheet })),
  );
  const asked = new Set(
    draft.findings
      .filter(({ code }) => code === 'import:ask.value')
      .map(({ table, column, values }) => [table, column, values.value].join()),
  );
  const mapped = new Map(draft.parts.map(({ sheet, mapping }) => [sheet, mappedColumns(mapping)]));
  let suggestions = 0;
  return findings.flatMap((finding) => {
    const { code, table = '', row, column = '', values } = finding;
    const declared = target.tables[table]?.columns[column];
    if (absent.has(table) || (code === 'tables:unknownName' && declared?.references?.some((name) => absent.has(name))))
      return [];
    const entry = row === undefined ? undefined : entryAt(table, row);
    if (!entry) {
      const parts = draft.parts.filter((one) => one.table === table);
      return [row === undefined && parts.length === 1 ? { ...finding, ...placeIn(parts[0].sheet) } : finding];
    }
    const { sheet } = entry.origin;
    const placed = { ...finding, ...placeOf(entry, column) };
    const isEcho =
      (code === 'tables:repeatedKey' && draft.repeats > 0) ||
      (code === 'tables:required' && table !== SETTINGS && !mapped.get(sheet)?.has(column)) ||
      (code === 'tables:expected.date' && undated.has(cellKey(placeIn(sheet)))) ||
      (code.startsWith('tables:expected') && asked.has([table, column, values.value].join())) ||
      (code.startsWith('tables:') && faulty.has(cellKey(placed)));
    if (isEcho) return [];
    // In a wide layout, one cell serves many rows.
    if (entry.origin.label && code.startsWith('tables:')) faulty.add(cellKey(placed));
    if (code !== 'tables:unknownName' || !declared) return [placed];

    const name = suggestions++ < MOST_SUGGESTIONS ? namesFor(declared).suggest(String(values.value)) : undefined;
    return [name ? { ...placed, code: 'import:nearName', values: { ...values, name } } : placed];
  });
}
