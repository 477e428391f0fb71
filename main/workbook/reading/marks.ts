// What a workbook hides or strikes out. The spreadsheet library tells neither, so they are read from its XML.
import type { Marks } from '../../../solver-core/import/sheets/sheet.ts';

type Parts = ReadonlyMap<string, Buffer>;

const STRIKE = /<(?:\w+:)?strike(?! val="(?:0|false)")[\s/>]/;
const HIDDEN = /<(?:\w+:)?(row|col) [^>]*?hidden="(?:1|true)"[^>]*>/g;
const CELL = /<(?:\w+:)?c ([^>]*?)(?:\/>|>(.*?)<\/(?:\w+:)?c>)/gs;

const attribute = (tag: string, name: string): string => new RegExp(`(?:^|\\s)${name}="([^"]*)"`).exec(tag)?.[1] ?? '';

const elements = (xml: string | undefined, name: string): string[] =>
  xml?.match(new RegExp(`<(?:\\w+:)?${name}(?:\\s[^>]*?)?(?:/>|>.*?</(?:\\w+:)?${name}>)`, 'gs')) ?? [];

const positionsWhere = (all: readonly string[], test: (xml: string) => boolean): Set<string> =>
  new Set(all.flatMap((xml, at) => (test(xml) ? [String(at)] : [])));

const textIfStruck = (part?: Buffer): string | undefined => (part?.includes('strike') ? part.toString() : undefined);

function struckStyles(parts: Parts): Set<string> {
  const xml = textIfStruck(parts.get('xl/styles.xml'));
  const fonts = positionsWhere(elements(elements(xml, 'fonts')[0], 'font'), (font) => STRIKE.test(font));
  return positionsWhere(elements(elements(xml, 'cellXfs')[0], 'xf'), (style) => fonts.has(attribute(style, 'fontId')));
}

function marksIn(sheet: Buffer, styles: ReadonlySet<string>, strings: ReadonlySet<string>): Marks | undefined {
  const mayBeStruck = styles.size + strings.size > 0 || sheet.includes('strike');
  if (!mayBeStruck && !sheet.includes('hidden="1"') && !sheet.includes('hidden="true"')) return undefined;
  const xml = sheet.toString('latin1');
  const marks = { hiddenLines: new Set<number>(), hiddenColumns: new Set<number>(), struck: new Set<string>() };
  for (const [tag, kind] of xml.matchAll(HIDDEN)) {
    if (kind === 'row') marks.hiddenLines.add(Number(attribute(tag, 'r')) - 1);
    const last = Math.min(Number(attribute(tag, 'max')), 16_384);
    for (let at = Number(attribute(tag, 'min')); kind === 'col' && at <= last; at++) marks.hiddenColumns.add(at - 1);
  }
  for (const [, tag, content] of mayBeStruck ? xml.matchAll(CELL) : []) {
    if (!content) continue;
    const isStruck =
      styles.has(/\bs="(\d+)"/.exec(tag)?.[1] ?? '0') ||
      (tag.includes('t="s"') ? strings.has(/>(\d+)</.exec(content)?.[1] ?? '') : STRIKE.test(content));
    if (isStruck) marks.struck.add(attribute(tag, 'r'));
  }
  return marks;
}

/** For each sheet, in the workbook's order. */
export function marksOf(parts: Parts): (Marks | undefined)[] {
  const styles = struckStyles(parts);
  const texts = elements(textIfStruck(parts.get('xl/sharedStrings.xml')), 'si');
  const strings = positionsWhere(texts, (text) => STRIKE.test(text));
  const links = elements(parts.get('xl/_rels/workbook.xml.rels')?.toString(), 'Relationship');
  return elements(parts.get('xl/workbook.xml')?.toString(), 'sheet').map((tag) => {
    const link = links.find((one) => attribute(one, 'Id') === attribute(tag, '\\w+:id')) ?? '';
    const sheet = parts.get(`xl/${attribute(link, 'Target').replace(/^\/?xl\//, '')}`);
    return sheet && marksIn(sheet, styles, strings);
  });
}
