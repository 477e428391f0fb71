import { useEffect, useRef, useState } from 'react';
import type { DragEvent, ReactElement } from 'react';
import { FilePlus, FileSpreadsheet, FolderOpen } from 'lucide-react';
import { SPREADSHEET_ENDINGS } from '../../solver-core/import/sheets/file-names.ts';
import { LIMITS } from '../../solver-core/import/sheets/limits.ts';
import { scenarioTypeNamed, scenarioTypes } from '../../solver-core/scenario-types.ts';
import { isError, message } from '../../solver-core/tables/findings.ts';
import { BusyButton, Button, Segmented, Select } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { useWords } from '../kit/words.ts';
import { useRightScenario } from '../response/useRightScenario.ts';
import { useApp } from '../state/app.ts';
import type { ImportTarget } from '../state/app.ts';
import { announce, attempt } from '../state/notices.ts';
import { openScenario, stepAfterEntry } from '../state/scenario.ts';
import { Destination } from './Destination.tsx';
import { Forms } from './Forms.tsx';
import { droppedIn, pickedFrom } from './picking.ts';
import { Review } from './Review.tsx';
import { useImport } from './useImport.ts';
import type { Importing } from './useImport.ts';
import './import.css';

interface ImportDialogProps {
  readonly target: ImportTarget;
  readonly onClose: () => void;
}

function Pickers({ add, shown }: Importing): ReactElement {
  const { t } = useWords();
  const [files, folder] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const take = ({ target }: { target: HTMLInputElement }): void => {
    void add(pickedFrom(target.files ?? []));
    target.value = '';
  };
  return (
    <>
      <Button icon={FilePlus} look={shown ? undefined : 'primary'} onClick={() => files.current?.click()}>
        {t(shown ? 'import:dialog.addFiles' : 'import:dialog.chooseFiles')}
      </Button>
      {!shown && (
        <Button icon={FolderOpen} onClick={() => folder.current?.click()}>
          {t('import:dialog.chooseFolder')}
        </Button>
      )}
      <input ref={files} type="file" hidden multiple accept={SPREADSHEET_ENDINGS.join()} onChange={take} />
      <input ref={folder} type="file" hidden {...{ webkitdirectory: '' }} onChange={take} />
    </>
  );
}

function Actions({
  importing,
  target,
  onClose,
}: ImportDialogProps & { readonly importing: Importing }): ReactElement | null {
  const { t, text } = useWords();
  const { shown, choices, isBusy } = importing;
  if (!shown) return null;
  const { blocker, errors, mode, changes, isPlan } = shown.preview;
  const save = async (): Promise<void> => {
    const id = await importing.commit();
    if (id === undefined) return;
    await openScenario(id, isPlan ? 'plans' : stepAfterEntry(shown));
    onClose();
    const count = changes.reduce((sum, { counts }) => sum + counts.added + counts.changed + counts.same, 0);
    if (target.scenarioId && !isPlan) announce(message('import:dialog.done', { count }));
  };
  const totals = (['added', 'changed', 'removed'] as const)
    .map((kind) => ({ kind, count: changes.reduce((sum, { counts }) => sum + counts[kind], 0) }))
    .filter(({ count }) => count > 0)
    .map(({ kind, count }) => t(`import:changes.counts.${kind}`, { count }));
  const outcome = t(totals.length > 0 ? 'import:dialog.outcome' : 'import:dialog.noChange', { totals });
  return (
    <>
      <Pickers {...importing} />
      {target.scenarioId ? (
        <Segmented
          label={t('import:mode.label')}
          value={choices.mode ?? mode}
          options={(['merge', 'replace'] as const).map((value) => ({ value, label: t(`import:mode.${value}`) }))}
          onChange={(value) => importing.choose({ mode: value })}
        />
      ) : (
        <Select
          inline
          label={t('import:dialog.planner')}
          value={shown.planner}
          options={scenarioTypes.map(({ id, name }) => ({ value: id, label: text(name) }))}
          onChange={importing.choosePlanner}
        />
      )}
      <span className="grow faint import-status" role="status">
        {isBusy || blocker ? t(isBusy ? 'import:dialog.reading' : `import:dialog.blocker.${blocker}`) : outcome}
        {!isBusy && !blocker && isPlan && errors === 0 && <small>{t('import:dialog.asPlan')}</small>}
        {!isBusy && !blocker && errors > 0 && <small>{t('import:dialog.withErrors', { count: errors })}</small>}
      </span>
      <Button onClick={onClose}>{t('cancel')}</Button>
      <BusyButton look="primary" disabled={isBusy || blocker !== undefined} onRun={save}>
        {t(errors > 0 && !blocker ? 'import:dialog.importAnyway' : 'import:dialog.import')}
      </BusyButton>
    </>
  );
}

export function ImportDialog({ target, onClose }: ImportDialogProps): ReactElement {
  const { t } = useWords();
  const importing = useImport(target);
  const { add, shown, faults, files, isBusy } = importing;
  useRightScenario(target, isBusy ? undefined : shown, files);
  const into = useApp(({ scenarios }) => scenarios.find(({ id }) => id === target.scenarioId)?.name);
  const [isDraggedOver, setDraggedOver] = useState(false);
  useEffect(() => void add(target.files ?? []), [add, target.files]);

  const drag = (event: DragEvent): void => {
    event.preventDefault();
    setDraggedOver(event.type === 'dragover');
    if (event.type === 'drop') void attempt(async () => add(await droppedIn(event.dataTransfer)));
  };
  return (
    <div
      className={isDraggedOver ? 'import dragged-over' : 'import'}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      <Dialog
        title={[t('import:dialog.title'), into].filter(Boolean).join(' · ')}
        wide={shown !== undefined}
        onClose={onClose}
        actions={shown && <Actions importing={importing} target={target} onClose={onClose} />}
      >
        {shown && <Destination target={target} files={files} />}
        {faults.length > 0 && (
          <div className={`callout ${faults.some(isError) ? 'error' : 'warning'}`} role="alert">
            <FindingList findings={faults} most={2} />
          </div>
        )}
        {shown ? (
          <Review
            key={shown.planner}
            {...importing}
            planner={scenarioTypeNamed(shown.planner)}
            preview={shown.preview}
          />
        ) : (
          <>
            <div className="import-drop">
              <FileSpreadsheet size={30} aria-hidden />
              <h3 role="status">{t(isBusy ? 'import:dialog.reading' : 'import:dialog.drop')}</h3>
              {isBusy ? (
                <progress aria-label={t('import:dialog.reading')} />
              ) : (
                <p className="faint">{t('import:dialog.lead')}</p>
              )}
              <div className="toolbar">
                <Pickers {...importing} />
              </div>
              <small>{t('import:dialog.kinds', { limit: LIMITS.megabytes })}</small>
            </div>
            {target.scenarioId && <Forms scenarioId={target.scenarioId} />}
          </>
        )}
      </Dialog>
    </div>
  );
}
