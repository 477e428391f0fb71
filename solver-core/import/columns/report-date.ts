// The day that a report is of, from its titles, its foot, or the name of its sheet, file or folder.
import { dateOrderOf, readDate } from '../../tables/spellings/dates.ts';
import { readFirstDay } from '../../tables/spellings/spans.ts';
import { narrow } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { footOf, titlesOf } from '../find/headings.ts';
import { stemOf } from '../sheets/file-names.ts';
import type { Sheet } from '../sheets/sheet.ts';
import type { Header } from './mapping.ts';

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
export const DATES = new RegExp(
  [
    '(?<!\\d)20\\d\\d\\s*[-/._年]\\s*\\d\\d?\\s*[-/._月]\\s*\\d\\d?(?!\\d)\\s*[日号]?',
    '(?<!\\d)20\\d\\d[01]\\d[0-3]\\d(?!\\d)',
    '(?<![\\d.])\\d\\d?[-/.]\\d\\d?[-/.]20\\d\\d',
    '(?<!\\d)\\d\\d?月\\d\\d?(?!\\d)[日号]?',
    `(?<!\\d)\\d\\d?(?:st|nd|rd|th)?[- ]?${MONTH}(?:[-, ]*20\\d\\d)?`,
    `\\b${MONTH}\\.? ?\\d\\d?(?!\\d)(?:st|nd|rd|th)?(?:,? 20\\d\\d)?`,
  ].join('|'),
  'gi',
);
/** 12.21 or 1221 after Chinese words, which always put the month first. */
const MONTH_AND_DAY =
  /(?<=\p{Script=Han}[\s_(-]*)(?:(1[0-2]|0?[1-9])[.-]([0-3]?\d)|(1[0-2]|0[1-9])([0-3]\d))(?=[)\s]*$)/u;
const AS_OF = /截至|截止|统计(日期|时间)|数据(日期|时间)|盘点|as (of|at)|count/i;
const WRITTEN_ON = /(填报|填表|上报|报告|报送|制表|更新)(日期|时间)|^(日期|时间)|report|^date|updated/i;
const OTHER_DATE = /有效期|效期|到期|打印|expir|print|deadline|due\b|template|模板|版/i;

/** Dates whose order is unclear stay as written. */
function datesIn(text: string, near: string): string[] {
  const [, ...short] = MONTH_AND_DAY.exec(narrow(text)) ?? [];
  const [month, day] = short.filter(Boolean);
  const written = narrow(text).match(DATES) ?? (month ? [`${month}月${day}日`] : []);
  return written.flatMap((one) => readDate(one.replace(/_/g, '-'), { near }) ?? (dateOrderOf(one) ? one : []));
}

/** The first day that a title names, or the first of its month. */
export function firstDayIn(text: string, near: string): string | undefined {
  const month = new RegExp(`20\\d\\d\\s*[-/.年]\\s*\\d\\d?月?|${MONTH} 20\\d\\d`, 'i').exec(narrow(text))?.[0];
  const bare = /(?<!\d)(\d\d?)月/.exec(text)?.[1];
  const date = datesIn(text, near).find((one) => readDate(one));
  return date ?? (month && readFirstDay(month)) ?? (bare && readDate(`${bare}月1日`, { near }));
}

/** The sheet's own date first, then its file's if that is another. Of a span of days, the last counts. */
export function reportDatesOf({ start, today }: Context, sheet: Sheet, header: Header): string[] {
  const lines = (rows: readonly (readonly string[])[]): string[] =>
    rows.flatMap((cells) =>
      cells.map((cell, at) => (/\d/.test(cells[at - 1] ?? '0') ? cell : `${cells[at - 1]} ${cell}`)),
    );
  const own = lines(titlesOf(sheet, header));
  const tiers = [
    own,
    lines(sheet.cut?.shared ?? []),
    lines(footOf(sheet)).filter((text) => AS_OF.test(text) || WRITTEN_ON.test(text)),
  ];
  const year = /(?<!\d)20\d\d(?=年|[-/.]\d|[01]\d[0-3]\d)/.exec([...tiers.flat(), sheet.file].join(' '))?.[0];
  const near = year && year !== (start ?? today).slice(0, 4) ? `${year}-07-01` : (start ?? today);
  const lastIn = (texts: readonly string[]): string | undefined =>
    texts.map((text) => datesIn(text, near).at(-1)).find(Boolean);
  const inTier = (texts: readonly string[]): string | undefined =>
    lastIn(texts.filter((text) => AS_OF.test(text))) ??
    lastIn(texts.filter((text) => WRITTEN_ON.test(text) && !OTHER_DATE.test(text))) ??
    lastIn(texts.filter((text) => !OTHER_DATE.test(text)));
  const written = tiers.map(inTier).find(Boolean);
  const ofSheet = written ?? lastIn([sheet.name ?? '', `日${sheet.name}`]);
  const ofFile = lastIn([stemOf(sheet.file)]);
  if (!ofSheet)
    return [
      ofFile ??
        lastIn(
          sheet.file
            .split('/')
            .slice(0, -1)
            .reverse()
            .map((name) => `日${stemOf(name)}`),
        ) ??
        [],
    ].flat();
  // Yesterday's file is often saved under a new name with its title unchanged. A sheet per day explains the difference.
  const isExplained =
    !written ||
    (sheet.cut && !sheet.cut.turned) ||
    /\d/.test(sheet.name?.replace(/^\D+1$/, '') ?? '') ||
    tiers.flat().some((text) => datesIn(text, near).includes(ofFile ?? ''));
  return ofFile && ofFile !== ofSheet && readDate(ofSheet) && !isExplained ? [ofSheet, ofFile] : [ofSheet];
}
