// A guess about which column holds a figure, or about a report's date, is put to the planner.
import { labelOf } from '../../tables/declare.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { headingsOf, signatureOf, titleOf } from '../find/headings.ts';
import { SKIP } from '../questions.ts';
import { columnName, placeIn } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { measuresOf } from './across.ts';
import { headerLine, NO_ROLE } from './mapping.ts';
import type { Mapping, Role } from './mapping.ts';
import { reportDatesOf } from './report-date.ts';

function settledRoles({ target, questions }: Context, sheet: Sheet, table: string, mapping: Mapping): Role[] {
  const declared = target.tables[table];
  const headings = headingsOf(sheet, mapping.header);
  const roles = [...mapping.roles];
  const placeAt = (at: number): ReturnType<typeof placeIn> => placeIn(sheet, headerLine(mapping.header), at);
  mapping.roles.forEach((role, at) => {
    if (role.kind !== 'column' || !role.unsure || declared.columns[role.column].type === 'text') return;
    const { column } = role;
    const candidates = [at, ...(role.rivals ?? [])];
    const titles = candidates.map((one) => titleOf(headings[one]));
    const options = titles.map((title, index) =>
      title && titles.indexOf(title) === titles.lastIndexOf(title)
        ? title
        : `${columnName(sheet, candidates[index])} ${title}`.trim(),
    );
    const answer = questions.ask({
      topic: role.rivals ? 'whichColumn' : 'column',
      about: [table, column, ...options.map(foldWords)],
      values: { name: labelOf(column, declared.columns[column]), headers: options },
      options: [...options, SKIP],
      place: placeAt(at),
    });
    if (answer === undefined) return;
    roles[at] = NO_ROLE;
    if (answer !== SKIP) roles[candidates[options.indexOf(answer)]] = { kind: 'column', column, second: role.second };
  });
  const measures = measuresOf(table, declared);
  const isOpen = (role: Role): boolean => role.kind === 'across' && Boolean(role.unsure);
  if (measures.length < 2 || !roles.some(isOpen)) return roles;
  const about = [table, foldWords(sheet.name ?? ''), signatureOf(headings).replace(/(\|#)+/, '|#')];
  const column = questions.ask({
    topic: 'measure',
    about,
    values: {},
    options: measures,
    place: { ...placeAt(roles.findIndex(isOpen)), table },
  });
  return roles.map((role) => (column && isOpen(role) ? { kind: 'across', column } : role));
}

export function withDoubtsSettled(context: Context, sheet: Sheet, mapping: Mapping): Mapping {
  const { table, fixed, header } = mapping;
  if (!table) return mapping;
  const roles = settledRoles(context, sheet, table, mapping);
  const column = Object.keys(fixed).find((name) => context.target.tables[table].columns[name]?.reportDate);
  const options = column ? reportDatesOf(context, sheet, header) : [];
  if (!column || options.length < 2 || fixed[column] !== options[0]) return { ...mapping, roles };
  const values = { title: options[0], name: options[1] };
  const date = context.questions.ask({
    topic: 'reportDate',
    about: [sheet.file, ...options],
    values,
    options,
    place: placeIn(sheet),
  });
  return { ...mapping, roles, fixed: { ...fixed, [column]: date ?? options[0] } };
}
