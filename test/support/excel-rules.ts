// What Excel demands of a workbook's XML before it opens the file without offering a repair.
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';

interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

/** The order of a worksheet's children in ECMA-376. */
const SHEET_ORDER = (
  'sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter mergeCells ' +
  'conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter ' +
  'rowBreaks colBreaks drawing legacyDrawing picture tableParts extLst'
).split(' ');

function parse(xml: string): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes: attributes as Record<string, string>, children: [], text: '' };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1)!.text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

const all = (root: Element | undefined, name: string): Element[] =>
  root?.children.flatMap((child) => (child.name === name ? [child] : all(child, name))) ?? [];

const decoded = (text: string) => text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

function boxOf(range: string) {
  const corners = range.split(':').map((address) => {
    const [, letters, row] = /^([A-Z]+)(\d+)$/.exec(address)!;
    return { column: letters.split('').reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0), row: +row };
  });
  return { from: corners[0], to: corners.at(-1)! };
}

function overlap(ranges: string[]) {
  const boxes = ranges.map(boxOf);
  const meet = (a: (typeof boxes)[0], b: typeof a) =>
    a.from.row <= b.to.row && b.from.row <= a.to.row && a.from.column <= b.to.column && b.from.column <= a.to.column;
  return boxes.some((box, at) => boxes.slice(at + 1).some((other) => meet(box, other)));
}

/** Each rule that a workbook breaks, as "part: rule". */
export function breachesOf(bytes: Uint8Array): string[] {
  const breaches = new Set<string>();
  const files = unzipSync(bytes);
  const parts = new Map<string, Element>();
  for (const [path, content] of Object.entries(files))
    try {
      if (/\.(xml|rels)$/.test(path)) parts.set(path, parse(strFromU8(content)));
    } catch {
      breaches.add(`${path}: well-formed XML`);
    }

  const book = parts.get('xl/workbook.xml');
  const names = all(book, 'sheet').map(({ attributes }) => decoded(attributes.name));
  const namesSheet = (reference: string) => {
    const quoted = /^'((?:[^']|'')+)'![$A-Z\d:]+$/.exec(reference);
    return quoted ? names.indexOf(quoted[1].replaceAll("''", "'")) : -1;
  };
  const strings = all(parts.get('xl/sharedStrings.xml'), 'si');
  const styles = all(parts.get('xl/styles.xml'), 'cellXfs')[0].children.length;

  for (const [path, root] of parts) {
    const demand = (rule: string, holds: boolean) => holds || breaches.add(`${path}: ${rule}`);
    const each = (name: string, rule: string, holds: (values: Element['attributes'], element: Element) => boolean) =>
      demand(
        rule,
        all(root, name).every((element) => holds(element.attributes, element)),
      );
    each('Relationship', 'relationships have targets', ({ Target }) => posix.join(path, '../..', Target) in files);
    each('Override', 'content types name parts', ({ PartName }) => PartName.slice(1) in files);
    each('t', 'texts of 32,767 characters at most', (_, { text }) => decoded(text).length <= 32_767);
    if (root === book) {
      demand(
        'legal sheet names',
        names.every((name) => /^(?!'|history$)[^*?:/\\[\]]{1,31}(?<!')$/i.test(name)),
      );
      demand('distinct sheet names', new Set(names.map((name) => name.toLowerCase())).size === names.length);
      each(
        'definedName',
        'print titles name their sheet',
        ({ localSheetId }, { text }) => namesSheet(text) === +localSheetId,
      );
    }
    if (root.name !== 'worksheet') continue;
    const order = root.children.map(({ name }) => SHEET_ORDER.indexOf(name));
    demand(
      'elements in order',
      order.every((place, at) => place >= (order[at - 1] ?? 0)),
    );
    each(
      'sheetView',
      'views name a window',
      ({ workbookViewId }) => +workbookViewId < all(book, 'workbookView').length,
    );
    each('row', 'rows of 409.5 points at most', ({ ht = '0' }) => +ht <= 409.5);
    each('col', 'columns of 255 characters at most', ({ width = '0' }) => +width <= 255);
    each('c', 'styles exist', ({ s = '0' }) => +s < styles);
    each('c', 'values are finite or shared texts', ({ t }, { children }) =>
      children.every(({ text }) => (t === 's' ? +text < strings.length : Number.isFinite(+text))),
    );
    each('f', 'no formulas', () => false);
    each('brk', 'page breaks within the sheet', ({ max }) => +max < 16_384);
    demand('1,023 page breaks at most', all(root, 'brk').length <= 1023);
    for (const name of ['oddHeader', 'oddFooter']) each(name, 'short headers', (_, { text }) => text.length <= 255);
    demand('merged cells apart', !overlap(all(root, 'mergeCell').map(({ attributes }) => attributes.ref)));
    demand('validations apart', !overlap(all(root, 'dataValidation').map(({ attributes }) => attributes.sqref)));
    each(
      'dataValidation',
      'short prompts',
      ({ prompt = '', error = '' }) => prompt.length <= 255 && error.length <= 255,
    );
    each(
      'dataValidation',
      'lists are short or on a sheet',
      ({ type }, { children }) =>
        type !== 'list' || /^"[^"]{1,255}"$/.test(children[0].text) || namesSheet(children[0].text) >= 0,
    );
  }
  return [...breaches];
}
