import { useCallback, useState } from 'react';
import type { ReactElement } from 'react';
import type { Scenario } from '../../main/workstation/contract.ts';
import { feedsFrom, planFeedNamed } from '../../solver-core/loop/feeds/index.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { call } from '../api/client.ts';
import { Button, Select } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { useWords } from '../kit/words.ts';
import { inTurn } from '../state/notices.ts';
import { openScenario } from '../state/scenario.ts';
import { refreshGroup } from './state.ts';

/** Adds one of the plans that are not made unasked, such as one hospital's roster. */
export function AddPlanDialog({
  scenario: { id, planner, tables },
  onClose,
}: {
  readonly scenario: Scenario;
  readonly onClose: () => void;
}): ReactElement {
  const { t, text, language } = useWords();
  const morning = useLoaded(
    useCallback(
      async () => (isOutbreak({ planner }) ? call('response.morning', { scenarioId: id }) : undefined),
      [id, planner],
    ),
  );
  const offers = feedsFrom(planner)
    .filter(({ deciding }) => !deciding)
    .flatMap((feed) => {
      const named =
        planFeedNamed(feed.id)?.subjects?.({ inputs: tables }) ?? morning?.overview?.feeds[feed.id]?.subjects ?? [];
      return (feed.subjects ? named : [undefined]).map((subject) => ({ feed, subject }));
    });
  const [chosen, setChosen] = useState(0);
  const add = async (): Promise<void> => {
    const { feed, subject } = offers[chosen];
    onClose();
    const added = await inTurn(() => call('response.add', { scenarioId: id, feed: feed.id, subject, language }));
    if (added === undefined) return;
    await openScenario(added);
    await refreshGroup(added);
  };
  return (
    <Dialog
      title={t('response:add.title')}
      onClose={onClose}
      actions={
        <Button look="primary" disabled={offers.length === 0} onClick={() => void add()}>
          {t('response:add.confirm')}
        </Button>
      }
    >
      <p>{t(offers.length > 0 ? 'response:add.lead' : 'response:add.none')}</p>
      {offers.length > 0 && (
        <Select
          label={t('response:add.which')}
          value={chosen}
          options={offers.map(({ feed, subject }, value) => ({
            value,
            label: [text(feed.name), subject].filter(Boolean).join(' · '),
          }))}
          onChange={setChosen}
        />
      )}
    </Dialog>
  );
}
