import { Fragment, useEffect, useRef } from 'react';
import type { ReactElement } from 'react';
import { valueColumnOf } from '../../solver-core/import/columns/across.ts';
import {
  firstDataLine,
  NO_ROLE,
  SIDE_KINDS,
  subjectColumns,
  typedOf,
} from '../../solver-core/import/columns/mapping.ts';
import type { Mapping, Role } from '../../solver-core/import/columns/mapping.ts';
import { cellName, columnName, lineName } from '../../solver-core/import/sheets/sheet.ts';
import type { LineView } from '../../solver-core/import/review/views.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { isNumeric, labelOf } from '../../solver-core/tables/declare.ts';
import type { Table } from '../../solver-core/tables/declare.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { useWords } from '../kit/words.ts';
import type { EditingProps } from './props.ts';

const OFFERED = ['unit', 'packSize', 'reported', 'status'];

const idOf = (role: Role): string =>
  'column' in role ? `${role.adds ? 'adds' : role.kind}:${role.column}${role.second ?? ''}` : role.kind;

const acrossOf = (table: Table, { table: name = '', across }: Mapping): string =>
  across ?? table.rota?.across ?? table.matrix?.across ?? subjectColumns(name, table).at(-1) ?? '';

function rolesFor({ t, text }: Words, table: Table, mapping: Mapping): { role: Role; label: string }[] {
  const nameOf = (column: string): string => text(labelOf(column, table.columns[column]));
  const names = Object.keys(table.columns);
  const given = mapping.roles.filter((role) => 'column' in role);
  const value = valueColumnOf(mapping.table ?? '', table);
  const figures =
    value && table.rota
      ? [value]
      : value
        ? names.filter((name) => !subjectColumns(mapping.table ?? '', table).includes(name))
        : [];
  return [
    { role: NO_ROLE, label: t('import:roles.none') },
    ...names.map((column) => ({ role: { kind: 'column', column } as const, label: nameOf(column) })),
    ...figures.map((column) => ({
      role: { kind: 'across', column } as const,
      label: t('import:roles.across', { name: nameOf(column), across: nameOf(acrossOf(table, mapping)) }),
    })),
    ...names
      .filter(
        (name) =>
          (isNumeric(table.columns[name]) || table.columns[name].list) && given.some(({ column }) => column === name),
      )
      .map((column) => ({
        role: { kind: 'column', column, adds: true } as const,
        label: t('import:roles.adds', { name: nameOf(column) }),
      })),
    ...given.flatMap((role) =>
      role.second
        ? { role, label: t('import:roles.pair', { name: nameOf(role.column), second: nameOf(role.second) }) }
        : [],
    ),
    ...SIDE_KINDS.filter((kind) => OFFERED.includes(kind) || mapping.roles.some((role) => role.kind === kind)).map(
      (kind) => ({ role: { kind }, label: t(`import:roles.${kind}`) }),
    ),
  ];
}

/** A table's column comes from one place, so giving it to this column of the sheet takes it from any other. */
function withRole(table: Table, mapping: Mapping, width: number, at: number, role: Role): Partial<Mapping> {
  const filledBy = (one: Role): string[] => {
    if (!('column' in one)) return [one.kind];
    return one.kind === 'across' ? [one.column, acrossOf(table, mapping)] : [one.column];
  };
  const isTaken = (other: Role): boolean =>
    ![role, other].some((one) => 'adds' in one && one.adds) &&
    (role.kind !== 'across' || other.kind !== 'across') &&
    filledBy(other).some((name) => filledBy(role).includes(name));
  const roles = Array.from({ length: width }, (_, index) => {
    const other = mapping.roles[index] ?? NO_ROLE;
    return index === at ? role : isTaken(other) ? NO_ROLE : other;
  });
  const across = roles.some(({ kind }) => kind === 'across') ? acrossOf(table, mapping) : undefined;
  const isFree = (name: string): boolean =>
    name !== across && !roles.some((one) => 'column' in one && one.column === name);
  const fixed = Object.entries(mapping.fixed).filter(([name]) => isFree(name));
  // With no value set by hand, the hospital's name may yet be found in the title.
  const counted = mapping.counted && isFree(mapping.counted) ? mapping.counted : undefined;
  return { roles, across, counted, fixed: fixed.length > 0 ? Object.fromEntries(fixed) : undefined };
}

function RoleRow({ planner, view, mapping, table, amend }: EditingProps): ReactElement {
  const words = useWords();
  const options = table && rolesFor(words, table, mapping);
  return (
    <tr>
      <td />
      {view.headings.map((heading, at) => {
        const role = mapping.roles[at] ?? NO_ROLE;
        const [sum, other] = [view.sums[at], role.kind === 'none' && view.elsewhere[at]];
        return (
          <th
            key={at}
            scope="col"
            data-role={role.kind}
            className={role.kind === 'none' ? undefined : 'unsure' in role && role.unsure ? 'unsure' : 'read'}
          >
            <div title={heading}>
              <span className="faint">{columnName(view, at)}</span> {heading}
            </div>
            {options && (
              <select
                aria-label={`${columnName(view, at)} ${heading}`.trim()}
                value={idOf(role)}
                onChange={({ target }) =>
                  amend(withRole(table, mapping, view.headings.length, at, options[target.selectedIndex].role))
                }
              >
                {options.map((option) => (
                  <option key={idOf(option.role)} value={idOf(option.role)}>
                    {option.label}
                  </option>
                ))}
              </select>
            )}
            <small>
              {typeof sum === 'number' && words.t('import:sheet.sum', { sum: formatFigure(sum, 'decimal') })}
              {other && words.t('import:sheet.elsewhere', { name: labelOf(other, typedOf(planner).tables[other]) })}
            </small>
          </th>
        );
      })}
    </tr>
  );
}

interface SheetCellsProps extends EditingProps {
  readonly findings: readonly Finding[];
  readonly cell?: string;
}

export function SheetCells({ findings, cell, ...editing }: SheetCellsProps): ReactElement {
  const { t, say } = useWords();
  const { view, mapping, table, amend } = editing;
  const scroller = useRef<HTMLDivElement>(null);
  const first = firstDataLine(mapping.header);
  const sought = cell ?? cellName(view, view.mapping.header.top, 0);
  useEffect(() => {
    scroller.current?.querySelector(`[data-cell="${sought}"]`)?.scrollIntoView({ block: 'start', inline: 'center' });
  }, [sought]);
  // Errors come first, and must be the ones that show.
  const marks = new Map(findings.map((finding) => [finding.cell, finding] as const).reverse());

  const rowOf = ({ line, cells, leftOut }: LineView): ReactElement => {
    const isRead = mapping.lines?.[line] ?? leftOut === undefined;
    const look = !table
      ? undefined
      : line < mapping.header.top
        ? 'above'
        : line < first
          ? 'header'
          : isRead
            ? undefined
            : 'left-out';
    return (
      <tr className={look}>
        <th scope="row">
          <label>
            {lineName(view, line)}
            {table && line >= first && cells.some(Boolean) && (
              <input
                type="checkbox"
                aria-label={t('import:sheet.readRow', { row: lineName(view, line) })}
                checked={isRead}
                onChange={() => amend({ lines: { ...mapping.lines, [line]: !isRead } })}
              />
            )}
          </label>
        </th>
        {cells.map((content, at) => {
          const name = cellName(view, line, at);
          const mark = marks.get(name);
          const isUnread = table && (mapping.roles[at] ?? NO_ROLE).kind === 'none';
          return (
            <td
              key={at}
              data-cell={name}
              title={mark ? say(mark) : content}
              className={mark ? `has-${mark.severity}` : isUnread ? 'faint' : undefined}
            >
              {content}
            </td>
          );
        })}
      </tr>
    );
  };

  return (
    <div
      ref={scroller}
      className="scroller grow import-cells"
      tabIndex={0}
      role="group"
      aria-label={t('import:sheet.cells')}
    >
      <table>
        <thead>
          <RoleRow {...editing} />
        </thead>
        <tbody>
          {view.lines.map((line, at) => {
            const skipped = line.line - (view.lines[at - 1]?.line ?? -1) - 1;
            return (
              <Fragment key={line.line}>
                {skipped > 0 && (
                  <tr>
                    <td className="faint" colSpan={view.headings.length + 1}>
                      {t('import:sheet.unshown', { count: skipped })}
                    </td>
                  </tr>
                )}
                {rowOf(line)}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
