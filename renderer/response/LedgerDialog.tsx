import { useCallback, useState } from 'react';
import type { ReactElement } from 'react';
import type { LineState, TrackedLine } from '../../solver-core/loop/ledger/lines.ts';
import { VIEWS } from '../../solver-core/loop/ledger/search.ts';
import type { LineQuery } from '../../solver-core/loop/ledger/search.ts';
import { lineInWords } from '../../solver-core/loop/ledger/wording.ts';
import { countText } from '../../solver-core/loop/wording.ts';
import { call } from '../api/client.ts';
import { Button, Segmented, Select } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Badge, Empty, Toolbar } from '../kit/layout.tsx';
import type { Mood } from '../kit/layout.tsx';
import { useLatest } from '../kit/useLoaded.ts';
import { dayIn, useWords } from '../kit/words.ts';
import { MarkButtons, MarkForm } from './Marking.tsx';
import type { Marking, Word } from './Marking.tsx';
import { changeResponse, useResponse } from './state.ts';

const MOST_LINES = 5000;
const KINDS = ['', 'shipment', 'order', 'beds'] as const;
const MOODS: Readonly<Partial<Record<LineState, Mood>>> = {
  underway: 'info',
  due: 'info',
  overdue: 'warning',
  unsendable: 'error',
  arrived: 'good',
};

interface LedgerProps {
  readonly scenarioId: number;
  readonly today: number;
  readonly view: LineQuery['view'];
  readonly onClose: () => void;
}

function Filters({
  query,
  onChange,
}: {
  readonly query: LineQuery;
  readonly onChange: (query: LineQuery) => void;
}): ReactElement {
  const { t } = useWords();
  return (
    <Toolbar>
      <input
        type="search"
        className="grow"
        maxLength={200}
        aria-label={t('response:ledger.search')}
        placeholder={t('response:ledger.search')}
        onChange={({ target }) => onChange({ ...query, text: target.value })}
      />
      <Select
        inline
        label={t('response:ledger.kind.label')}
        value={query.kind ?? ''}
        options={KINDS.map((value) => ({ value, label: t(`response:ledger.kind.${value || 'any'}`) }))}
        onChange={(kind) => onChange({ ...query, kind: kind || undefined })}
      />
      <Segmented
        label={t('data.show')}
        value={query.view}
        options={VIEWS.map((value) => ({ value, label: t(`response:ledger.view.${value}`) }))}
        onChange={(view) => onChange({ ...query, view })}
      />
    </Toolbar>
  );
}

/** Every approved line and what became of it. */
export function LedgerDialog({ scenarioId, today, view, onClose }: LedgerProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const [query, setQuery] = useState<LineQuery>({ view });
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [asking, setAsking] = useState<Marking>();
  const [isSaving, setSaving] = useState(false);
  const changes = useResponse((response) => response.changes);
  const { value: latest, isCurrent } = useLatest(
    useCallback(
      async (signal) => ({
        ...(await call('response.ledger', { scenarioId, ...query, most: MOST_LINES }, { signal })),
        changes,
        view: query.view,
      }),
      [scenarioId, query, changes],
    ),
  );
  // Another view has another order, so the old rows must not wait under the pointer.
  const found = latest?.view === query.view ? latest : undefined;
  const { lines = [], total = 0 } = found ?? {};
  const chosen = lines.filter(({ id }) => ticked.has(id));
  // A second click on a list that is about to change would mark twice.
  const isBusy = isSaving || !isCurrent;

  const save = async (own: readonly TrackedLine[], word: Word): Promise<void> => {
    setAsking(undefined);
    setSaving(true);
    await changeResponse(() => call('response.mark', { scenarioId, commitments: own.map(({ id }) => id), ...word }));
    setTicked(new Set());
    setSaving(false);
  };
  const marking = {
    isBusy,
    onAsk: setAsking,
    onMark: (own: readonly TrackedLine[], word: Word) => void save(own, word),
  };
  const tick = (id: string): void =>
    setTicked(new Set(ticked.has(id) ? [...ticked].filter((each) => each !== id) : [...ticked, id]));

  return (
    <Dialog
      wide
      title={t('response:ledger.title')}
      onClose={onClose}
      actions={<Button onClick={onClose}>{t('close')}</Button>}
    >
      <p className="faint">{t('response:ledger.lead')}</p>
      <Filters query={query} onChange={setQuery} />
      {asking ? (
        <MarkForm {...asking} today={today} onMark={marking.onMark} onCancel={() => setAsking(undefined)} />
      ) : (
        <div className="toolbar ledger-bulk" role="group" aria-label={t('response:ledger.bulk')} aria-busy={isBusy}>
          <label>
            <input
              type="checkbox"
              checked={lines.length > 0 && chosen.length === lines.length}
              onChange={({ target }) => setTicked(new Set(target.checked ? lines.map(({ id }) => id) : []))}
            />{' '}
            {t('response:ledger.ticked', { ticked: chosen.length, lines: lines.length })}
          </label>
          <MarkButtons lines={chosen} {...marking} />
          {total > lines.length && <small>{t('response:ledger.more', { total })}</small>}
        </div>
      )}
      {lines.length === 0 ? (
        <Empty title={t(found ? 'response:ledger.none' : 'response:ledger.loading')} />
      ) : (
        <DataTable
          label={t('response:ledger.title')}
          items={lines}
          columns={[
            {
              header: t('response:ledger.tick'),
              cell: ({ id }) => (
                <input type="checkbox" aria-label={id} checked={ticked.has(id)} onChange={() => tick(id)} />
              ),
            },
            { header: t('response:column.from'), cell: (line) => lineInWords(words, line).from },
            { header: t('response:column.to'), cell: ({ to }) => to },
            { header: t('response:column.item'), cell: (line) => lineInWords(words, line).item },
            {
              header: t('response:column.quantity'),
              cell: ({ quantity, unit }) => (
                <span className="nowrap">{[countText(quantity), unit].filter(Boolean).join(' ')}</span>
              ),
              numeric: true,
            },
            {
              header: t('response:column.due'),
              cell: ({ due }) => <span className="nowrap">{dayIn(words, due)}</span>,
            },
            {
              header: t('response:column.approval'),
              cell: ({ approval }) => <span className="nowrap">{approval}</span>,
            },
            {
              header: t('response:column.state'),
              cell: (line) => {
                const { state, remark } = lineInWords(words, line);
                return (
                  <>
                    <Badge mood={MOODS[line.state]}>{state}</Badge> <small>{remark}</small>
                  </>
                );
              },
            },
            { header: t('response:ledger.yourWord'), cell: (line) => <MarkButtons lines={[line]} {...marking} /> },
          ]}
        />
      )}
    </Dialog>
  );
}
