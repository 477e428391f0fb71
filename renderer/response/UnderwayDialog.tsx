import { useState } from 'react';
import type { ReactElement } from 'react';
import { isOnTheWay } from '../../solver-core/loop/feeds/consignments.ts';
import type { Mark, Tracked } from '../../solver-core/loop/feeds/consignments.ts';
import { trackedInWords } from '../../solver-core/loop/feeds/wording.ts';
import { call } from '../api/client.ts';
import { Button, Segmented } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Badge, Empty, Toolbar } from '../kit/layout.tsx';
import { dayIn, useWords } from '../kit/words.ts';
import { changeResponse } from './state.ts';

const MOODS = {
  underway: 'info',
  overdue: 'warning',
  unmatched: 'warning',
  arrived: 'good',
  cancelled: undefined,
} as const;
const URGENCY = ['unmatched', 'overdue', 'underway', 'arrived', 'cancelled'];

export function UnderwayDialog({
  sourceId,
  tracked,
  onClose,
}: {
  readonly sourceId: number;
  readonly tracked: readonly Tracked[];
  readonly onClose: () => void;
}): ReactElement {
  const words = useWords();
  const { t } = words;
  const [shown, setShown] = useState<'open' | 'all'>('open');
  // A row stays where it is once it is marked, so that a slip can be taken back.
  const [open] = useState(
    () => new Set(tracked.filter((each) => isOnTheWay(each) || each.state === 'unmatched').map(({ id }) => id)),
  );
  const [order] = useState(() => new Map(tracked.map(({ id, state }) => [id, URGENCY.indexOf(state)])));
  const items = tracked
    .filter(({ id }) => shown === 'all' || open.has(id))
    .sort((a, b) => (order.get(a.id) ?? 0) - (order.get(b.id) ?? 0) || a.due.localeCompare(b.due))
    .map((each) => ({ ...each, said: trackedInWords(words, each) }));
  const markButton = ({ id }: Tracked, kind?: Mark['kind']): ReactElement => (
    <Button
      onClick={() =>
        void changeResponse(() => call('response.mark', { scenarioId: sourceId, commitments: [id], kind }))
      }
    >
      {t(`response:underway.mark.${kind ?? 'undo'}`)}
    </Button>
  );
  const actionsOn = (each: Tracked): ReactElement | undefined =>
    each.mark ? (
      markButton(each)
    ) : each.state === 'arrived' ? undefined : (
      <span className="marks">
        {markButton(each, 'arrived')}
        {markButton(each, 'cancelled')}
      </span>
    );
  return (
    <Dialog
      wide
      title={t('response:underway.title')}
      onClose={onClose}
      actions={<Button onClick={onClose}>{t('close')}</Button>}
    >
      <Toolbar>
        <p className="faint grow">{t('response:underway.lead')}</p>
        <Segmented
          label={t('data.show')}
          value={shown}
          options={(['open', 'all'] as const).map((value) => ({ value, label: t(`response:underway.${value}`) }))}
          onChange={setShown}
        />
      </Toolbar>
      {items.length === 0 ? (
        <Empty title={t('response:underway.none')} />
      ) : (
        <DataTable
          label={t('response:underway.title')}
          items={items}
          columns={[
            { header: t('response:column.from'), cell: ({ said }) => said.from },
            { header: t('response:column.to'), cell: ({ to }) => to },
            { header: t('response:column.item'), cell: ({ said }) => said.item },
            {
              header: t('response:column.quantity'),
              cell: ({ quantity }) => quantity.toLocaleString('en'),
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
              cell: ({ state, said }) => (
                <>
                  <Badge mood={MOODS[state]}>{said.state}</Badge> {said.remark}
                </>
              ),
            },
            { header: t('response:underway.yourWord'), cell: actionsOn },
          ]}
        />
      )}
    </Dialog>
  );
}
