// What a correction teaches about other sheets with the same header, in this import and in later ones.
import { foldWords } from '../../tables/spellings/text.ts';
import { isSenderColumn } from '../columns/mapping.ts';
import type { Mapping } from '../columns/mapping.ts';
import { DATES } from '../columns/report-date.ts';
import { withImplied } from '../columns/sender.ts';
import type { Context } from '../context.ts';
import { stemOf } from '../sheets/file-names.ts';
import type { RawRow, Sheet } from '../sheets/sheet.ts';
import { headingsOf, isWords, SEARCHED_ROWS, signatureOf } from './headings.ts';

/** A mapping that the planner confirmed. Its table is '' where a further reading was turned down. */
export interface Layout extends Pick<Mapping, 'roles' | 'across' | 'counted'> {
  readonly table: string;
  readonly height: number;
  readonly fixed?: Mapping['fixed'];
  /** The rows that were ticked or unticked, by their words. */
  readonly rows?: readonly (readonly [words: string, isRead: boolean])[];
}

export type Layouts = readonly (readonly [signature: string, layout: Layout])[];

const wordsOf = (row: RawRow = []): string =>
  row
    .filter(isWords)
    .map((cell) => foldWords(cell.replace(DATES, '')))
    .join('|');

const keyOf = ({ reading }: Sheet, signature: string): string => (reading ? `${signature}+${reading}` : signature);

/** A sender that was typed in holds only for files of the same name, whatever their date. */
const ownKeyOf = (sheet: Sheet, signature: string): string =>
  `${keyOf(sheet, signature)}@${foldWords(`${stemOf(sheet.file)} ${sheet.name ?? ''}`.replace(DATES, ''))}${sheet.cut?.id ?? ''}`;

/** Nothing for a sheet that is passed over, or has no header to know it by. */
export function layoutOf({ target }: Context, sheet: Sheet, mapping: Mapping): Layouts {
  const { table = '', header, across, counted } = mapping;
  const signature = signatureOf(headingsOf(sheet, header));
  if (!signature || (!table && !sheet.reading)) return [];
  const roles = mapping.roles.map((role) =>
    'column' in role ? { ...role, unsure: undefined, rivals: undefined } : role,
  );
  const rows = Object.entries(mapping.lines ?? {}).map(
    ([line, isRead]) => [wordsOf(sheet.rows[Number(line)]), isRead] as const,
  );
  const lasting = Object.entries(mapping.fixed).filter(
    ([column]) => target.tables[table]?.columns[column]?.type !== 'date',
  );
  const common = lasting.filter(
    ([column]) => !isSenderColumn(column) && !target.tables[table]?.columns[column]?.references,
  );
  const layout = { table, roles, across, counted, height: header.height, rows: rows.filter(([words]) => words) };
  return [
    [keyOf(sheet, signature), { ...layout, fixed: Object.fromEntries(common) }],
    ...(lasting.length > common.length
      ? [[ownKeyOf(sheet, signature), { ...layout, fixed: Object.fromEntries(lasting) }] as const]
      : []),
  ];
}

export function recall(context: Context, sheet: Sheet, layouts: ReadonlyMap<string, Layout>): Mapping | undefined {
  const heights = new Set([...layouts.values()].map(({ height }) => height));
  for (let top = 0; top < Math.min(sheet.rows.length, SEARCHED_ROWS); top++) {
    for (const height of heights) {
      const header = { top, height };
      const signature = signatureOf(headingsOf(sheet, header));
      const layout = layouts.get(keyOf(sheet, signature));
      if (layout?.height !== height) continue;
      if (layout.table === '') return { header, roles: [], fixed: {} };
      if (!Object.hasOwn(context.target.tables, layout.table)) continue;
      const { table, roles, across, counted, fixed = {} } = layout;
      const ticked = new Map(layout.rows);
      const lines = (ticked.size > 0 ? sheet.rows : []).flatMap((row, line) => {
        const isRead = ticked.get(wordsOf(row));
        return isRead === undefined ? [] : [[line, isRead] as const];
      });
      const found = withImplied(context, sheet, {
        table,
        roles,
        across,
        counted,
        header,
        fixed,
        lines: Object.fromEntries(lines),
      });
      const own = layouts.get(ownKeyOf(sheet, signature));
      return { ...found, fixed: { ...(own?.table === table && own.fixed), ...found.fixed } };
    }
  }
  return undefined;
}
