// One sheet may feed several tables: a daily report gives the patients to one and the stock to another.
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import { matchHeading } from '../columns/header-match.ts';
import { columnOf, listsOf, missingColumns, subjectColumns } from '../columns/mapping.ts';
import type { Mapping, Role } from '../columns/mapping.ts';
import { guessRoles } from '../columns/roles.ts';
import { withImplied } from '../columns/sender.ts';
import { UNIT_HEADER } from '../columns/vocabulary.ts';
import type { Context } from '../context.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { headingsOf, titleOf } from './headings.ts';

/** The lists whose names a column holds, or its type where it holds none. */
function aboutWhat({ target }: Context, table: string, role: Role): readonly string[] {
  const declared = target.tables[table];
  const name = role.kind === 'column' ? role.column : '';
  if (!subjectColumns(table, declared).includes(name)) return [];
  const column = declared.columns[name];
  return listsOf(column).length > 0 ? listsOf(column) : [column.type === 'text' ? table : column.type];
}

/** The columns that earlier readings have used up. Names, dates and units serve every reading. */
function usedUp(context: Context, sheet: Sheet, earlier: readonly Mapping[]): Set<number> {
  const headings = headingsOf(sheet, earlier[0].header);
  return new Set(
    earlier.flatMap(({ table, roles }) =>
      [...headings.keys()].filter((at) => {
        if (UNIT_HEADER.test(foldWords(titleOf(headings[at])))) return false;
        const role = roles[at] ?? { kind: 'none' };
        if (!table || role.kind !== 'none')
          return table && columnOf(role) && aboutWhat(context, table, role).length === 0;
        // A second 数量 beside the stock is not the need just because the first was taken.
        const match = matchHeading(context.target.tables[table].columns, headings[at]);
        return match !== undefined && match.rest.length + match.around.length === 0;
      }),
    ),
  );
}

/** The table that the columns left over give whole, about the same hospitals, supplies and dates. */
export function furtherMapping(context: Context, sheet: Sheet, earlier: readonly Mapping[]): Mapping | undefined {
  const [{ header, roles: first, table: firstTable = '' }] = earlier;
  const headings = headingsOf(sheet, header);
  const barred = usedUp(context, sheet, earlier);
  const isLeft = (at: number): boolean => earlier.every(({ roles }) => (roles[at]?.kind ?? 'none') === 'none');
  if (firstTable === SETTINGS || ![...headings.keys()].some((at) => isLeft(at) && !barred.has(at))) return undefined;
  const fits = Object.entries(context.target.tables).flatMap(([table, declared]) => {
    if (table === SETTINGS || earlier.some((one) => one.table === table)) return [];
    const { score, ...fit } = guessRoles(context, sheet, table, header, headings, barred);
    const subject = subjectColumns(table, declared);
    const hasFigure = fit.roles.some(
      (role, at) =>
        'column' in role && isLeft(at) && !subject.includes(role.column) && isNumeric(declared.columns[role.column]),
    );
    const isAlike = first.every((role, at) => {
      const about = aboutWhat(context, firstTable, role);
      return about.length === 0 || aboutWhat(context, table, fit.roles[at]).some((one) => about.includes(one));
    });
    if (!hasFigure || !isAlike) return [];
    const mapping = withImplied(context, sheet, { table, header, ...fit, fixed: {} });
    return missingColumns(table, declared, mapping).length === 0
      ? [{ mapping, score: score + Number(!declared.optional) }]
      : [];
  });
  return fits.sort((a, b) => b.score - a.score)[0]?.mapping;
}
