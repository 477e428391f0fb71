// A form has its items down the side and their figures beside them. Laid on its side, it is a table like any other.
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { foldWords, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import { matchText } from '../columns/header-match.ts';
import { isSenderColumn } from '../columns/mapping.ts';
import { cautionsIn, senseOf } from '../columns/qualifiers.ts';
import { ASIDE_HEADER, lookUp, NOTE_LABEL, UNIT_HEADER } from '../columns/vocabulary.ts';
import type { Context } from '../context.ts';
import { stemOf } from '../sheets/file-names.ts';
import { isFilled, textOf } from '../sheets/sheet.ts';
import type { RawCell, Sheet } from '../sheets/sheet.ts';
import { isUnit } from '../values/units.ts';
import { range, textsIn } from './cutting.ts';
import { isWords } from './headings.ts';

const MOST_ROWS = 200;
const ITEM_COLUMNS = 4;

const isFigure = (cell: RawCell): boolean =>
  isFilled(cell) && /^[\d０-９]/.test(textOf(cell)) && (typeof cell === 'number' || !looksLikeDate(textOf(cell)));

/** The lines whose cell in a column names a figure of one table, for the table that has the most. */
function itemLines({ target }: Context, { rows }: Sheet, at: number): number[] {
  const lines = [...rows.keys()].filter((line) => isWords(rows[line][at]) && rows[line].slice(at + 1).some(isFigure));
  const textAt = (line: number): string => String(rows[line][at]);
  const [best = []] = Object.entries(target.tables)
    .filter(([name]) => name !== SETTINGS)
    .map(([, { columns }]) =>
      lines.filter((line) => {
        const name = matchText(columns, textAt(line))?.name;
        return name && isNumeric(columns[name]);
      }),
    )
    .sort((a, b) => b.length - a.length);
  const settings = lines.filter((line) => lookUp(target.settings, textAt(line))).length;
  const isList = new Set(best.map(textAt)).size <= best.length / 2;
  return best.length > Math.max(1, settings) && !isList ? best : [];
}

export function asForm(context: Context, sheet: Sheet): Sheet | undefined {
  const { rows, cut } = sheet;
  if (rows.length > MOST_ROWS || lookUp(context.target.tables, sheet.name ?? stemOf(sheet.file))?.name === SETTINGS)
    return undefined;
  const found = range(0, ITEM_COLUMNS).map((at) => itemLines(context, sheet, at));
  const most = Math.max(...found.map((lines) => lines.length));
  const itemAt = found.findLastIndex((lines) => lines.length === most);
  if (most === 0) return undefined;
  const isItem = (line: number): boolean =>
    isWords(rows[line][itemAt]) && !NOTE_LABEL.test(narrow(String(rows[line][itemAt])));
  const hasFigure = (line: number): boolean => isItem(line) && rows[line].slice(itemAt + 1).some(isFigure);
  const figured = [...rows.keys()]
    .filter(hasFigure)
    .filter((line) => !/[:：].|电话|phone/i.test(String(rows[line][itemAt])));
  if (figured.length === 0) return undefined;
  const lines = range(figured[0], figured[figured.length - 1] + 1).filter(isItem);
  const above = rows[lines[0] - 1] ?? [];
  const isCaption = (cell: RawCell): boolean =>
    /[:：]/.test(textOf(cell)) || (isWords(cell) && isSenderOrDate(context, cell));
  const header = above.slice(itemAt + 1).some(isFilled) && !above.some(isCaption) ? above : [];
  const [wordAt, labelAt] = [
    (at: number): string => foldWords(withoutBrackets(labelAt(at))),
    (at: number): string => textOf(header[at], sheet.date1904),
  ];
  // A list with a column of hospitals beside its items is no form.
  if (above.slice(0, itemAt).some((cell) => isWords(cell) && isSenderOrDate(context, cell))) return undefined;

  const beside = range(itemAt + 1, Math.max(...lines.map((line) => rows[line].length)));
  const share = (at: number, test: (cell: RawCell) => boolean): number =>
    lines.filter((line) => test(rows[line][at])).length / lines.length;
  const unitAt = beside.find(
    (at) => UNIT_HEADER.test(wordAt(at)) || share(at, (cell) => isWords(cell) && isUnit(cell)) > 0.5,
  );
  const figures = beside.filter(
    (at) => at !== unitAt && share(at, isFigure) > 0 && (!wordAt(at) || !ASIDE_HEADER.test(wordAt(at))),
  );
  const plain = figures.filter((at) => labelAt(at) && senseOf(withoutBrackets(labelAt(at))).kind === 'plain');
  const calm = figures.filter((at) => cautionsIn(labelAt(at), []).length === 0);
  const valued = plain.length === 1 ? plain : calm.length > 0 ? calm : figures;
  if (valued.length === 0) return undefined;
  const hasLabels = valued.length > 1 || looksLikeDate(labelAt(valued[0]));
  const groupAt = range(0, itemAt).findLast((at) => share(at, isWords) > 0);
  let group: RawCell;
  const groups = groupAt === undefined ? [] : [lines.map((line) => (group = rows[line][groupAt] ?? group))];
  const items = lines.map((line) => {
    const unit = unitAt === undefined ? '' : textOf(rows[line][unitAt]);
    return `${textOf(rows[line][itemAt]).replace(/^\d+[.、]\s*|[:：]$/g, '')}${/[\p{L}%]/u.test(unit) ? ` (${unit})` : ''}`;
  });
  const turned = [...groups, items, ...valued.map((at) => lines.map((line) => rows[line][at]))];
  const labels = [...groups.map(() => undefined), undefined, ...valued.map((at) => header[at])];
  const outside = [...rows.keys()].filter((line) => !lines.includes(line) && rows[line] !== header);
  const unread = beside.filter(
    (at) => at !== unitAt && !valued.includes(at) && share(at, isFilled) > 0 && !ASIDE_HEADER.test(wordAt(at)),
  );
  return {
    ...sheet,
    rows: hasLabels ? turned.map((row, at) => [labels[at], ...row]) : turned,
    merges: [],
    cut: {
      id: cut?.id ?? '1',
      lines: [...(hasLabels ? [Math.max(0, lines[0] - 1)] : []), ...lines].map((line) => cut?.lines[line] ?? line),
      columns: [...(groupAt === undefined ? [] : [groupAt]), itemAt, ...valued].map((at) => cut?.columns[at] ?? at),
      turned: groups.length + 1,
      titles: [...textsIn(sheet, outside), ...(hasLabels || !labelAt(valued[0]) ? [] : [[labelAt(valued[0])]])],
      shared: cut?.shared ?? [],
      isApart: cut?.isApart,
      unread: unread.map(labelAt),
    },
  };
}

const isSenderOrDate = ({ target }: Context, text: string): boolean =>
  Object.values(target.tables).some(({ columns }) => {
    const name = /^(name|名称)$/i.test(text) ? undefined : matchText(columns, text)?.name;
    return name !== undefined && (isSenderColumn(name) || name === 'From' || columns[name].type === 'date');
  });
