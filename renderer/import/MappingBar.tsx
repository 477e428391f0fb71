import { useId } from 'react';
import type { ReactElement } from 'react';
import { columnOf, inputsOf, listsOf, subjectColumns, typedOf } from '../../solver-core/import/columns/mapping.ts';
import type { Preview } from '../../solver-core/import/preview.ts';
import { cellName, columnName, lineName } from '../../solver-core/import/sheets/sheet.ts';
import type { Correction } from '../../solver-core/import/find/survey.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import { Field, NumberField, Select } from '../kit/controls.tsx';
import { Badge, Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { EditingProps } from './props.ts';

const HEADER_HEIGHTS = [0, 1, 2, 3];
const COLUMNS_IN_SIGHT = 5;

interface MappingBarProps extends EditingProps {
  readonly lists: Preview['lists'];
  /** Replaces the sheet's corrections, so that whatever it leaves out is guessed anew. */
  readonly correct: (correction: Correction) => void;
  readonly onShow: (cell: string) => void;
  readonly onReadAgain: (table: string) => void;
}

interface FixedProps {
  readonly label: string;
  readonly value: string;
  readonly names?: readonly string[];
  readonly onChange: (value: string) => void;
}

/** A value for a column that the sheet lacks. It is passed on when the box is left, not at every letter. */
function FixedValue({ label, value, names, onChange }: FixedProps): ReactElement {
  const list = useId();
  return (
    <Field inline label={label}>
      {(id) => (
        <>
          <input
            key={value}
            id={id}
            type="text"
            className={names ? 'import-sender' : 'import-fixed'}
            list={names && list}
            defaultValue={value}
            onBlur={({ target }) => target.value.trim() !== value && onChange(target.value.trim())}
            onKeyDown={({ key, currentTarget, nativeEvent }) =>
              key === 'Enter' && !nativeEvent.isComposing && currentTarget.blur()
            }
          />
          <datalist id={list}>
            {names?.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  );
}

/** Which columns are read, since in a wide sheet most of them are out of sight. */
function ReadColumns({ view, mapping, table, onShow }: MappingBarProps): ReactElement {
  const { t, text } = useWords();
  const links = Object.entries(table?.columns ?? {}).flatMap(([name, column]) => {
    const positions = mapping.roles.flatMap((role, at) => (columnOf(role) === name ? [at] : []));
    if (positions.length === 0) return [];
    const [first] = positions;
    const from =
      positions.length > 1
        ? t('import:sheet.columns', { count: positions.length })
        : `${columnName(view, first)} ${view.headings[first] ?? ''}`;
    return [
      <span key={name}>
        {text(labelOf(name, column))} ←{' '}
        <button type="button" className="link" onClick={() => onShow(cellName(view, mapping.header.top, first))}>
          {from}
        </button>
      </span>,
    ];
  });
  return <div className="import-read">{links}</div>;
}

export function MappingBar(props: MappingBarProps): ReactElement {
  const { planner, lists, view, mapping, table, amend, correct } = props;
  const { t, text } = useWords();
  const { header, fixed, across } = mapping;
  const tables = Object.entries((view.mayBePlan ? typedOf : inputsOf)(planner).tables).map(([value, one]) => ({
    value,
    label: text(labelOf(value, one)),
  }));
  const subject = table ? subjectColumns(mapping.table ?? '', table) : [];
  const move = (change: Partial<typeof header>): void =>
    correct({ table: mapping.table ?? null, header: { ...header, ...change } });
  return (
    <>
      <Toolbar>
        <Select
          inline
          label={t('import:sheet.table')}
          value={mapping.table ?? ''}
          options={[...tables, { value: '', label: t('import:sheet.passOver') }]}
          onChange={(value) => correct({ table: value || null })}
        />
        {view.cut?.turned && <Badge>{t('import:sheet.turned')}</Badge>}
        {mapping.table && !view.cut?.turned && (
          <>
            <NumberField
              inline
              whole
              label={t('import:sheet.headerRow')}
              min={Number(lineName(view, 0))}
              max={Number(lineName(view, view.lineCount - 1))}
              value={Number(lineName(view, header.top))}
              onChange={(row) => move({ top: view.cut ? Math.max(0, view.cut.lines.indexOf(row - 1)) : row - 1 })}
            />
            <Select
              inline
              label={t('import:sheet.headerHeight')}
              value={header.height}
              options={HEADER_HEIGHTS.map((count) => ({
                value: count,
                label: count > 0 ? t('import:rows', { count }) : t('import:sheet.noHeader'),
              }))}
              onChange={(height) => move({ height })}
            />
          </>
        )}
        {table && across && subject.length > 1 && (
          <Select
            inline
            label={t('import:sheet.across')}
            value={across}
            options={subject.map((value) => ({ value, label: text(labelOf(value, table.columns[value])) }))}
            onChange={(value) => amend({ across: value, fixed: {} })}
          />
        )}
        {view.nextKey && view.headings.length > 2 && (
          <select
            aria-label={t('import:sheet.another')}
            value=""
            onChange={({ target }) => props.onReadAgain(target.value)}
          >
            <option value="">{t('import:sheet.another')}…</option>
            {tables.map(
              ({ value, label }) =>
                value !== mapping.table && (
                  <option key={value} value={value}>
                    {label}
                  </option>
                ),
            )}
          </select>
        )}
        <span className="grow" />
        {view.ground === 'remembered' && <Badge mood="info">{t('import:sheet.remembered')}</Badge>}
        {table && <Badge>{t('import:sheet.read', { count: view.dataLines })}</Badge>}
      </Toolbar>
      {view.headings.length > COLUMNS_IN_SIGHT && <ReadColumns {...props} />}
      {table && view.lacking.length > 0 && (
        <Toolbar>
          <strong>{t('import:sheet.fixed')}</strong>
          {view.lacking.map((name) => (
            <FixedValue
              key={name}
              label={text(labelOf(name, table.columns[name]))}
              value={fixed[name] ?? ''}
              names={table.columns[name].type === 'text' ? (lists[listsOf(table.columns[name])[0]] ?? []) : undefined}
              onChange={(value) => amend({ fixed: { ...fixed, [name]: value } })}
            />
          ))}
        </Toolbar>
      )}
    </>
  );
}
