import type { ReactElement } from 'react';
import type { Mapping } from '../../solver-core/import/columns/mapping.ts';
import { isAbout } from '../../solver-core/import/review/about.ts';
import { typedOf } from '../../solver-core/import/columns/mapping.ts';
import type { Correction } from '../../solver-core/import/find/survey.ts';
import type { SheetView } from '../../solver-core/import/review/views.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import { FindingList } from '../kit/FindingList.tsx';
import { MoodIcon } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { MappingBar } from './MappingBar.tsx';
import type { PreviewProps } from './props.ts';
import { SheetCells } from './SheetCells.tsx';

/** A sheet by its key, and a cell to scroll to. */
export interface Focus {
  readonly key?: string;
  readonly cell?: string;
}

interface SheetsProps extends PreviewProps {
  readonly selected: SheetView;
  /** To scroll to. */
  readonly cell?: string;
  readonly onFocus: (focus: Focus) => void;
}

function SheetList({ planner, preview, selected, onFocus }: SheetsProps): ReactElement {
  const { t, text } = useWords();
  const tables = typedOf(planner).tables;
  // The reports in Surgeplan's own workbooks come last, since nobody needs to look at them.
  const isReport = ({ isOwn, mapping }: SheetView): number => Number(isOwn && !mapping.table);
  return (
    <nav className="import-list" aria-label={t('import:tabs.sheets')}>
      {[...preview.sheets]
        .sort((a, b) => isReport(a) - isReport(b))
        .map((view) => {
          const { file, name, mapping, errors, warnings, dataLines, sender } = view;
          const isAlone = preview.sheets.every((other) => other.file !== file || other.name === name);
          const reading = mapping.table
            ? [text(labelOf(mapping.table, tables[mapping.table])), sender, t('import:rows', { count: dataLines })]
            : [t('import:sheet.passedOver')];
          return (
            <button
              key={view.key}
              type="button"
              title={[file, name].filter(Boolean).join(' › ')}
              aria-current={view === selected}
              className={mapping.table ? undefined : 'faint'}
              onClick={() => onFocus({ key: view.key })}
            >
              <span className="import-name">
                {mapping.table && <MoodIcon mood={errors > 0 ? 'error' : warnings > 0 ? 'warning' : 'good'} />}
                <strong>{isAlone ? file.split('/').at(-1) : name}</strong>
                {!isAlone && <small>{file}</small>}
              </span>
              <small>{reading.filter(Boolean).join(' · ')}</small>
            </button>
          );
        })}
    </nav>
  );
}

/** Each sheet as it stands, with its table, header and columns open to correction. */
export function Sheets(props: SheetsProps): ReactElement {
  const { planner, preview, choices, choose, selected, cell, onFocus } = props;
  const { key, nextKey } = selected;
  const correction = choices.corrections?.[key];
  // A correction shows at once, and the next builds on it, although its preview is still on the way.
  const mapping: Mapping = {
    ...selected.mapping,
    ...correction,
    fixed: correction?.fixed ?? selected.mapping.fixed,
    table: correction ? (correction.table ?? undefined) : selected.mapping.table,
  };
  const isSettled = mapping.table === selected.mapping.table;
  const correct = (next: Correction): void => choose({ corrections: { ...choices.corrections, [key]: next } });
  const show = (at?: string): void => onFocus({ key, cell: at });
  const findings = preview.findings.filter((finding) => isAbout(selected, finding));
  const readAgain = (table: string): void => {
    choose({ corrections: { ...choices.corrections, [nextKey ?? '']: { table, header: mapping.header } } });
    onFocus({ key: nextKey });
  };
  const editing = {
    planner,
    view: selected,
    mapping: isSettled ? mapping : { ...mapping, roles: [], across: undefined, fixed: {} },
    table: isSettled && mapping.table ? typedOf(planner).tables[mapping.table] : undefined,
    amend: (change: Partial<Mapping>) => correct({ ...mapping, ...change, table: mapping.table ?? null }),
  };
  return (
    <div className="import-panes">
      <SheetList {...props} />
      <div className="stack grow" key={key}>
        <MappingBar {...editing} lists={preview.lists} correct={correct} onShow={show} onReadAgain={readAgain} />
        <SheetCells {...editing} findings={findings} cell={cell} />
        {findings.length > 0 && (
          <div className="import-findings short" tabIndex={0}>
            <FindingList
              findings={findings.map((finding) => ({ ...finding, file: undefined, sheet: finding.table && '' }))}
              planner={planner}
              most={20}
              onJump={({ cell: at }) => show(at)}
            />
          </div>
        )}
      </div>
    </div>
  );
}
