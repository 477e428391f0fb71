// Says what was passed over, assumed or not found in a sheet, so that nothing happens in silence.
import { labelOf, SETTINGS } from '../../tables/declare.ts';
import type { Text } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { foldWords, inBrackets, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import type { Part } from './fields.ts';
import { senseOf, unitsStatedIn } from '../columns/qualifiers.ts';
import { isWords, titleOf, titlesOf } from '../find/headings.ts';
import { firstDataLine, headerLine, missingColumns } from '../columns/mapping.ts';
import { senderColumnOf, sendersOf } from '../columns/sender.ts';
import { columnName, isFilled, isHiddenColumn, placeIn, textOf } from '../sheets/sheet.ts';
import { ASIDE_HEADER, NOTE_LABEL, PLACE_NAME, REMARK_HEADER, SIGNATURE } from '../columns/vocabulary.ts';

const SHOWN_LETTERS = 80;

/** Every column that holds something and is read for no table. */
function aboutUnread(part: Part, all: readonly Part[]): Finding[] {
  const { sheet, table, mapping, headings, body, ground } = part;
  if (sheet.reading || ground === 'chosen' || ground === 'remembered' || (part.isOwn && table === SETTINGS)) return [];
  const readings = all.filter((other) => other.sheet.rows === sheet.rows);
  const unread = [...headings.keys()].filter((at) => {
    const title = titleOf(headings[at]);
    const isAside = title
      ? ASIDE_HEADER.test(foldWords(withoutBrackets(title)))
      : mapping.header.height === 0 || Boolean(sheet.cut?.turned);
    const isFree = readings.every((one) => (one.mapping.roles[at]?.kind ?? 'none') === 'none');
    const isTold = !isAside || (REMARK_HEADER.test(foldWords(title)) && !part.isOwn);
    return isFree && isTold && body.lines.some((line) => isFilled(body.rows[line][at]));
  });
  const names = [...unread.map((at) => titleOf(headings[at]) || columnName(sheet, at)), ...(sheet.cut?.unread ?? [])];
  const place = placeIn(sheet, headerLine(mapping.header), unread[0]);
  return names.length > 0 ? [warning('import:unreadColumns', { names, count: names.length }, place)] : [];
}

function aboutColumns({ target, attended }: Context, part: Part): Finding[] {
  const { sheet, table, mapping, headings, fields } = part;
  const declared = target.tables[table];
  const nameOf = (column: string): Text => labelOf(column, declared.columns[column]);
  const headerAt = (at = 0): Place => placeIn(sheet, headerLine(mapping.header), at);
  const titleAt = (at: number): string => titleOf(headings[at]) || columnName(sheet, at);
  const findings = missingColumns(table, declared, mapping).map((column) =>
    error(
      'import:missingColumn',
      { name: nameOf(column) },
      { ...(attended ? placeIn(sheet) : headerAt()), table, column },
    ),
  );
  // A doubt about a column of figures is a question instead.
  const unsure = mapping.roles.flatMap((role, at) =>
    'column' in role && role.unsure && (role.kind === 'across' || declared.columns[role.column].type === 'text')
      ? [{ at, ...role }]
      : [],
  );
  for (const { at, column } of unsure.filter(
    (role, index) => unsure.findIndex((one) => one.column === role.column) === index,
  ))
    findings.push(warning('import:unsureColumn', { header: titleAt(at), name: nameOf(column) }, headerAt(at)));
  for (const at of headings.keys()) {
    const isRead = fields.some((field) => field.at === at);
    if (isHiddenColumn(sheet, at) && !sheet.reading && headings[at].parts.length > 0)
      findings.push(
        warning(`import:hiddenColumn.${isRead ? 'read' : 'unread'}`, { header: titleAt(at) }, headerAt(at)),
      );
  }
  const name = labelOf(table, declared);
  if (mapping.counted) findings.push(warning('import:counted', { name: nameOf(mapping.counted) }, placeIn(sheet)));
  if (part.retitled) findings.push(warning('import:retitled', { name, words: part.retitled }, placeIn(sheet)));
  else if (
    part.ground === 'columns' &&
    !attended &&
    Object.keys(mapping.fixed).length === 0 &&
    !Object.values(declared.columns).some(({ reportDate }) => reportDate)
  )
    findings.push(warning('import:takenFor', { name }, placeIn(sheet)));
  return findings;
}

/** What a title has in brackets, and a form's notes, which stand in no row. */
function aboutTitles({ sheet, mapping, isOwn }: Part): Finding[] {
  const texts = isOwn ? [] : titlesOf(sheet, mapping.header).flat();
  const isStrange = (words: string): boolean =>
    senseOf(words).kind === 'unknown' && !/\d|盖章|公章/.test(words) && !PLACE_NAME.test(words);
  return texts
    .filter((text) => !SIGNATURE.test(narrow(text)) && !/[:：]$/.test(text) && unitsStatedIn(text).length === 0)
    .filter((text) => NOTE_LABEL.test(narrow(text)) || inBrackets(text).some(isStrange))
    .map((text) => warning('import:unreadTitle', { value: text.slice(0, SHOWN_LETTERS) }, placeIn(sheet)));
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
  const quote = (code: string, line: number, at = labelAt(line), count = 1): Finding =>
    warning(
      code,
      { value: textOf(body.rows[line][at], sheet.date1904).slice(0, SHOWN_LETTERS), count },
      placeIn(sheet, line, at),
    );
  // A ledger may have a thousand receipts: rows that are left out for one word are told once.
  const groups = new Map<string, number[]>();
  for (const [line, reason] of body.leftOut) {
    const key =
      reason === 'status'
        ? textOf(body.rows[line][body.causes.get(line) ?? 0])
        : /hidden|expired/.test(reason)
          ? reason
          : String(line);
    if (reason !== 'chosen' && reason !== 'signature')
      groups
        .set(key, groups.get(key) ?? [])
        .get(key)
        ?.push(line);
  }
  return [
    ...[...groups.values()].map(([line, ...more]) =>
      quote(`import:leftOut.${body.leftOut.get(line)}`, line, body.causes.get(line), more.length + 1),
    ),
    ...body.doubted.map((line) => quote('import:keptTotal', line)),
    ...body.implied.map(({ line, at }) => quote('import:implied', line, at)),
  ];
}

function aboutSender(context: Context, { sheet, table, mapping, ground }: Part): Finding[] {
  const column = ground === 'chosen' ? undefined : senderColumnOf(context, mapping);
  const names = column ? sendersOf(context, sheet, table, column, mapping.header) : [];
  return names.length > 1 ? [warning('import:twoSenders', { names, name: names[0] }, placeIn(sheet))] : [];
}

export const remarksOn = (context: Context, part: Part, all: readonly Part[]): Finding[] => [
  ...aboutColumns(context, part),
  ...aboutUnread(part, all),
  ...aboutTitles(part),
  ...aboutOverflow(part),
  ...aboutRows(part),
  ...aboutSender(context, part),
];
