// Says what was passed over, assumed or not found in a sheet, so that nothing happens in silence.
import { labelOf, SETTINGS } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { foldWords, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import type { Part } from './fields.ts';
import { senderColumnOf } from '../find/guess.ts';
import { isWords, titleOf } from '../find/headings.ts';
import { firstDataLine, missingColumns } from '../columns/mapping.ts';
import { sendersOf } from '../columns/sender.ts';
import { columnLetters, isFilled, placeIn, textOf } from '../sheets/sheet.ts';
import { ASIDE_HEADER } from '../columns/vocabulary.ts';

const SHOWN_LETTERS = 40;
const LISTED_COLUMNS = 8;

function aboutColumns({ target, attended }: Context, part: Part): Finding[] {
  const { sheet, table, mapping, headings, body } = part;
  const declared = target.tables[table];
  const headerAt = (at = 0): Place => placeIn(sheet, Math.max(0, firstDataLine(mapping.header) - 1), at);
  const nameAt = (at: number): string => titleOf(headings[at]) || columnLetters(at);
  const findings = missingColumns(table, declared, mapping).map((column) =>
    error(
      'import:missingColumn',
      { name: labelOf(column, declared.columns[column]) },
      { ...(attended ? placeIn(sheet) : headerAt()), table, column },
    ),
  );
  const unread = [...headings.keys()].filter((at) => {
    const title = titleOf(headings[at]);
    const isAside = title ? ASIDE_HEADER.test(foldWords(withoutBrackets(title))) : mapping.header.height === 0;
    const isFree = (mapping.roles[at]?.kind ?? 'none') === 'none';
    return (
      isFree &&
      !isAside &&
      !(part.isOwn && table === SETTINGS) &&
      body.lines.some((line) => isFilled(body.rows[line][at]))
    );
  });
  if (unread.length > 0 && part.ground !== 'chosen' && part.ground !== 'remembered') {
    const names = [...unread.slice(0, LISTED_COLUMNS).map(nameAt), ...(unread.length > LISTED_COLUMNS ? ['…'] : [])];
    findings.push(warning('import:unreadColumns', { names, count: unread.length }, headerAt(unread[0])));
  }
  const unsure = mapping.roles.flatMap((role, at) => ('column' in role && role.unsure ? [{ at, ...role }] : []));
  for (const { at, column } of unsure.filter(
    (role, index) => unsure.findIndex((one) => one.column === role.column) === index,
  ))
    findings.push(
      warning(
        'import:unsureColumn',
        { header: nameAt(at), name: labelOf(column, declared.columns[column]) },
        headerAt(at),
      ),
    );
  if (part.rival && part.ground === 'columns') {
    const values = { name: labelOf(table, declared), other: labelOf(part.rival, target.tables[part.rival]) };
    findings.push(
      attended
        ? warning('import:eitherTable', values, placeIn(sheet))
        : error('import:nameTheTable', values, placeIn(sheet)),
    );
  } else if (part.ground === 'columns' && !attended)
    findings.push(warning('import:takenFor', { name: labelOf(table, declared) }, placeIn(sheet)));
  return findings;
}

/** More cells than headers: an unquoted comma has pushed the rest of the row to the right. */
function aboutOverflow({ sheet, mapping, body }: Part): Finding[] {
  const headerRows = sheet.rows.slice(mapping.header.top, firstDataLine(mapping.header));
  if (sheet.delimiter !== ',' || headerRows.length === 0) return [];
  const width = Math.max(...headerRows.map((row) => row.length));
  return body.lines
    .filter((line) => body.rows[line].length > width && body.rows[line].slice(width).some(isFilled))
    .map((line) => error('import:tooManyCells', {}, placeIn(sheet, line, width)));
}

function aboutRows({ sheet, body, fields }: Part): Finding[] {
  const labelAt = (line: number): number =>
    fields.find(({ at }) => isWords(body.rows[line][at]))?.at ?? body.rows[line].findIndex(isFilled);
  const quote = (code: string, line: number, at = labelAt(line)): Finding =>
    warning(
      code,
      { value: textOf(body.rows[line][at], sheet.date1904).slice(0, SHOWN_LETTERS) },
      placeIn(sheet, line, at),
    );
  return [
    ...[...body.leftOut].flatMap(([line, reason]) =>
      reason === 'chosen' ? [] : [quote(`import:leftOut.${reason}`, line)],
    ),
    ...body.doubted.map((line) => quote('import:keptTotal', line)),
    ...body.implied.map(({ line, at }) => quote('import:implied', line, at)),
    ...body.shared.map(({ line, at }) => quote('import:sharedFigure', line, at)),
  ];
}

function aboutSender(context: Context, { sheet, table, mapping, ground }: Part): Finding[] {
  const column = ground === 'chosen' || !context.attended ? undefined : senderColumnOf(context, mapping);
  const names = column ? sendersOf(context, sheet, table, column, mapping.header) : [];
  return names.length > 1 ? [warning('import:twoSenders', { names, name: names[0] }, placeIn(sheet))] : [];
}

export const remarksOn = (context: Context, part: Part): Finding[] => [
  ...aboutColumns(context, part),
  ...aboutOverflow(part),
  ...aboutRows(part),
  ...aboutSender(context, part),
];
