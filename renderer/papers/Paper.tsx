import { useLayoutEffect, useRef } from 'react';
import type { ReactElement } from 'react';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { alignmentOf, unwrap, widthIn } from '../../solver-core/plans/layout.ts';
import type { Banner, ReportBlock, ReportColumn, ReportSheet, Words } from '../../solver-core/plans/report.ts';
import { sum } from '../../solver-core/search/numbers.ts';
import type { Cell } from '../../solver-core/tables/declare.ts';
import { useWords } from '../kit/words.ts';
import { Curve } from './Curve.tsx';

/** A4 within the margins of papers.css, in points. */
const PAGE = { portrait: { width: 527, height: 762 }, landscape: { width: 774, height: 516 } };
const FULL_SIZE = 10.5;
/** A character's width, as a share of the type's size. */
const CHARACTER = 0.54;
/** How far the type may shrink to keep a sheet on one page. */
const LEAST_SHARE = { onePage: 0.6, other: 0.8 };
const SHRINKING = 0.02;

const widthsOf = (block: ReportBlock): number[] => block.columns.map((_, position) => widthIn(block, position));

function shown(value: Cell | undefined, { format }: ReportColumn, { t }: Words): string {
  if (typeof value === 'boolean') return t(value ? 'tables:yes' : 'tables:no');
  if (typeof value !== 'number') return value ?? '';
  if (!Number.isFinite(value)) return '';
  return format && format !== 'date' ? formatFigure(value, format) : String(Number(value.toPrecision(10)));
}

function Table({ block }: { readonly block: ReportBlock }): ReactElement {
  const words = useWords();
  const { columns, rows } = block;
  const widths = widthsOf(block);
  return (
    <table className="ruled">
      <colgroup>
        {widths.map((width, at) => (
          <col key={at} style={{ width: `${(100 * width) / sum(widths)}%` }} />
        ))}
      </colgroup>
      {columns.some(({ header }) => header) && (
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={at} style={{ textAlign: alignmentOf(column) }}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {columns.map((column, at) => {
              const { value, tone, bold } = unwrap(cells[at]);
              return (
                <td
                  key={at}
                  data-tone={tone}
                  style={{ textAlign: alignmentOf(column), fontWeight: bold ? 700 : undefined }}
                >
                  {shown(value, column, words)}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Sets the type so that the widest table fits across, and a sheet that just runs over stays on one page. */
function fit(element: HTMLElement, { blocks, landscape, isOnePage }: ReportSheet): void {
  const page = PAGE[landscape ? 'landscape' : 'portrait'];
  const widest = Math.max(1, ...blocks.map((block) => sum(widthsOf(block))));
  const size = Math.min(FULL_SIZE, page.width / widest / CHARACTER);
  const least = LEAST_SHARE[isOnePage ? 'onePage' : 'other'];
  const fitsAt = (share: number): boolean => {
    element.style.fontSize = `${size * share}pt`;
    return element.offsetHeight / element.offsetWidth <= page.height / page.width - 0.02;
  };
  if (fitsAt(1)) return;
  let share = 1;
  if (fitsAt(least)) while (share > least && !fitsAt(share)) share -= SHRINKING;
  else fitsAt(1);
}

/** A sheet as it prints. It stands in a table because only a table's head is repeated on every page. */
export function Paper({ sheet, banner }: { readonly sheet: ReportSheet; readonly banner?: Banner }): ReactElement {
  const element = useRef<HTMLTableElement>(null);
  useLayoutEffect(() => {
    if (element.current) fit(element.current, sheet);
  }, [sheet]);
  return (
    <article className={sheet.landscape ? 'paper landscape' : 'paper'} aria-label={sheet.title}>
      <table ref={element} role="presentation">
        {banner && (
          <thead>
            <tr>
              <td>
                <p className="standing" data-valid={banner.isValid}>
                  <span>{banner.text}</span>
                  <span>{sheet.name}</span>
                </p>
              </td>
            </tr>
          </thead>
        )}
        <tbody>
          <tr>
            <td>
              <h3>{sheet.title}</h3>
              <p className="aside">{sheet.subtitle}</p>
              {sheet.blocks.map((block, at) => (
                <section key={at}>
                  {block.heading && <h4>{block.heading}</h4>}
                  {block.note && <p>{block.note}</p>}
                  {block.curve && <Curve curve={block.curve} />}
                  {block.columns.length > 0 && <Table block={block} />}
                </section>
              ))}
              <footer>
                <p>{sheet.imprint?.signatures}</p>
                <p className="aside">{sheet.imprint?.origin}</p>
              </footer>
            </td>
          </tr>
        </tbody>
      </table>
    </article>
  );
}
