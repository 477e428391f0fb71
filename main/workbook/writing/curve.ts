// A forecast as one of Excel's own charts, which needs no window to draw it. ExcelJS writes none, so it is added to the zip.
import type { Workbook, Worksheet } from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { ReportCurve, ReportSeries } from '../../../solver-core/plans/report.ts';
import type { Language } from '../../../solver-core/tables/declare.ts';
import { serialOf } from './serial.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const NAMESPACES = `xmlns:a="${SCHEMAS}/drawingml/2006/main" xmlns:c="${SCHEMAS}/drawingml/2006/chart" xmlns:r="${RELATIONS}"`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const EMU_PER_POINT = 12_700;
const DAY_FORMATS = { en: 'd mmm', zh: 'm&quot;月&quot;d&quot;日&quot;' };

interface Placed {
  readonly sheetId: number;
  /** From 1. The chart fills this row. */
  readonly row: number;
  readonly columns: number;
  readonly chart: string;
}

const placed = new WeakMap<Workbook, Placed[]>();

const escaped = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const set = (values: Record<string, string | number>): string =>
  Object.entries(values)
    .map(([name, value]) => `<c:${name} val="${value}"/>`)
    .join('');
const solid = (rgb: string): string => `<a:solidFill><a:srgbClr val="${rgb}"/></a:solidFill>`;
const stroke = (rgb: string, points: number, dash = 'solid'): string =>
  `<c:spPr><a:ln w="${points * EMU_PER_POINT}">${solid(rgb)}<a:prstDash val="${dash}"/></a:ln></c:spPr>`;
const NO_STROKE = '<c:spPr><a:ln><a:noFill/></a:ln></c:spPr>';
const LETTERING = `<c:txPr><a:bodyPr rot="0"/><a:p><a:pPr><a:defRPr sz="900">${solid('596579')}</a:defRPr></a:pPr><a:endParaRPr/></a:p></c:txPr>`;

/** Puts the values in a column of the sheet, and refers to them. */
function reference(data: Worksheet, values: ReportSeries['values']): string {
  const { number, letter } = data.getColumn(data.columnCount + 1);
  values.forEach((value, at) => (data.getCell(at + 1, number).value = value ?? null));
  const points = values.map((value, at) => (value === undefined ? '' : `<c:pt idx="${at}"><c:v>${value}</c:v></c:pt>`));
  const cells = `'${data.name}'!$${letter}$1:$${letter}$${values.length}`;
  return `<c:numRef><c:f>${cells}</c:f><c:numCache>${set({ ptCount: values.length })}${points.join('')}</c:numCache></c:numRef>`;
}

function chartXml(
  data: Worksheet,
  { dates, labelEvery, past, likely, low, high, limit }: ReportCurve,
  language: Language,
): string {
  const categories = `<c:cat>${reference(data, dates.map(serialOf))}</c:cat>`;
  let count = 0;
  const series = ({ name, values }: ReportSeries, look: string, ending = ''): string =>
    `<c:ser>${set({ idx: count, order: count++ })}<c:tx><c:v>${escaped(name)}</c:v></c:tx>${look}${categories}<c:val>${reference(data, values)}</c:val>${ending}</c:ser>`;
  const line = (own: ReportSeries | undefined, look: string, marker = set({ symbol: 'none' })): string =>
    own ? series(own, `${look}<c:marker>${marker}</c:marker>`, set({ smooth: 0 })) : '';
  const axes = set({ axId: 1 }) + set({ axId: 2 });
  // The band is its width, stacked on its low edge, which is not painted.
  const widths = high.values.map((value, at) => value && value - (low[at] ?? 0));
  const band = [
    series({ name: '', values: low }, '<c:spPr><a:noFill/></c:spPr>'),
    series({ name: high.name, values: widths }, `<c:spPr>${solid('D5E4F6')}</c:spPr>`),
  ];
  const lines = [
    line(past, stroke('1A2433', 1.25), `${set({ symbol: 'circle', size: 4 })}<c:spPr>${solid('1A2433')}</c:spPr>`),
    line(likely, stroke('1660B8', 2.25)),
    line(limit, stroke('B82A2A', 1.25, 'dash')),
  ];
  const ticks = set({ majorTickMark: 'none', minorTickMark: 'none', tickLblPos: 'nextTo' });
  return [
    `<c:chartSpace ${NAMESPACES}>${set({ roundedCorners: 0 })}<c:chart>${set({ autoTitleDeleted: 1 })}<c:plotArea>`,
    `<c:areaChart>${set({ grouping: 'stacked', varyColors: 0 })}${band.join('')}${axes}</c:areaChart>`,
    `<c:lineChart>${set({ grouping: 'standard', varyColors: 0 })}${lines.join('')}${set({ marker: 1 })}${axes}</c:lineChart>`,
    `<c:dateAx>${set({ axId: 1 })}<c:scaling/>${set({ delete: 0, axPos: 'b' })}<c:numFmt formatCode="${DAY_FORMATS[language]}" sourceLinked="0"/>${ticks}${stroke('C5CCD6', 0.75)}${LETTERING}`,
    `${set({ crossAx: 2, crosses: 'autoZero', auto: 0, baseTimeUnit: 'days', majorUnit: labelEvery, majorTimeUnit: 'days' })}</c:dateAx>`,
    `<c:valAx>${set({ axId: 2 })}<c:scaling>${set({ min: 0 })}</c:scaling>${set({ delete: 0, axPos: 'l' })}`,
    `<c:majorGridlines>${stroke('E1E6ED', 0.5)}</c:majorGridlines><c:numFmt formatCode="#,##0" sourceLinked="0"/>`,
    `${ticks}${NO_STROKE}${LETTERING}${set({ crossAx: 1, crosses: 'autoZero', crossBetween: 'midCat' })}</c:valAx></c:plotArea>`,
    `<c:legend>${set({ legendPos: 't' })}<c:legendEntry>${set({ idx: 0, delete: 1 })}</c:legendEntry>${set({ overlay: 0 })}${LETTERING}</c:legend>`,
    `${set({ plotVisOnly: 0, dispBlanksAs: 'span' })}</c:chart>${NO_STROKE}</c:chartSpace>`,
  ].join('');
}

function drawingXml({ row, columns }: Placed): string {
  const corner = (name: string, column: number, line: number): string =>
    `<${name}><col>${column}</col><colOff>0</colOff><row>${line}</row><rowOff>0</rowOff></${name}>`;
  return [
    `<wsDr xmlns="${SCHEMAS}/drawingml/2006/spreadsheetDrawing" ${NAMESPACES}><twoCellAnchor>`,
    `${corner('from', 0, row - 1)}${corner('to', columns, row)}`,
    '<graphicFrame><nvGraphicFramePr><cNvPr id="2" name="Forecast"/><cNvGraphicFramePr/></nvGraphicFramePr>',
    '<xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xfrm>',
    `<a:graphic><a:graphicData uri="${SCHEMAS}/drawingml/2006/chart"><c:chart r:id="rId1"/></a:graphicData></a:graphic>`,
    '</graphicFrame><clientData/></twoCellAnchor></wsDr>',
  ].join('');
}

const relationXml = (type: string, target: string): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;

/** One to a sheet, which then takes no picture. Its figures go on a hidden sheet. */
export function addCurve(sheet: Worksheet, row: number, columns: number, curve: ReportCurve, language: Language): void {
  const { workbook } = sheet;
  const data = workbook.addWorksheet(`_chart${sheet.id}`, { state: 'hidden' });
  const own = { sheetId: sheet.id, row, columns, chart: chartXml(data, curve, language) };
  placed.set(workbook, [...(placed.get(workbook) ?? []), own]);
}

/** The written workbook, with the charts that were placed in it. */
export function withCurves(workbook: Workbook, bytes: Uint8Array): Uint8Array {
  const curves = placed.get(workbook);
  if (!curves) return bytes;
  const parts = unzipSync(bytes);
  const put = (path: string, xml: string): void => void (parts[path] = strToU8(DECLARATION + xml));
  const insert = (path: string, before: string, xml: string): void =>
    void (parts[path] = strToU8(strFromU8(parts[path]).replace(before, xml + before)));
  const declare = (path: string, type: string): void =>
    insert(
      '[Content_Types].xml',
      '</Types>',
      `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.${type}+xml"/>`,
    );
  for (const curve of curves) {
    const [sheet, name] = [`sheet${curve.sheetId}.xml`, `curve${curve.sheetId}.xml`];
    insert(`xl/worksheets/${sheet}`, '</worksheet>', '<drawing r:id="rId1"/>');
    put(`xl/worksheets/_rels/${sheet}.rels`, relationXml('drawing', `../drawings/${name}`));
    put(`xl/drawings/${name}`, drawingXml(curve));
    put(`xl/drawings/_rels/${name}.rels`, relationXml('chart', `../charts/${name}`));
    put(`xl/charts/${name}`, curve.chart);
    declare(`xl/drawings/${name}`, 'drawing');
    declare(`xl/charts/${name}`, 'drawingml.chart');
  }
  return zipSync(parts);
}
