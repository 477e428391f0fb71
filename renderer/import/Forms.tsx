import { useCallback, useState } from 'react';
import type { ReactElement } from 'react';
import { ClipboardList } from 'lucide-react';
import type { OutputOf } from '../../main/workstation/contract.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { BusyButton } from '../kit/controls.tsx';
import { Callout, Card, Toolbar } from '../kit/layout.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { momentIn, useWords } from '../kit/words.ts';
import { inTurn } from '../state/notices.ts';

/** Sends out collection forms, and says who has not answered. */
export function Forms({ scenarioId }: { readonly scenarioId: number }): ReactElement | null {
  const words = useWords();
  const { t, language } = words;
  const load = useCallback(() => call('forms.status', { scenarioId }), [scenarioId]);
  const loaded = useLoaded(load);
  const [afterExport, setAfterExport] = useState<OutputOf<'forms.status'>>();
  const { senders = 0, sentAt, waiting = [] } = afterExport ?? loaded ?? {};
  if (senders === 0) return null;
  const send = (): Promise<unknown> =>
    inTurn(async () => {
      receive(await call('forms.export', { scenarioId, language, title: t('import:form.heading') }));
      setAfterExport(await load());
    });
  return (
    <Card title={t('import:form.heading')}>
      <Toolbar>
        <p className="grow faint">
          {t(sentAt ? 'import:form.sent' : 'import:form.lead', { moment: sentAt && momentIn(words, sentAt) })}
        </p>
        <BusyButton icon={ClipboardList} onRun={send}>
          {t('import:form.export', { count: senders })}
        </BusyButton>
      </Toolbar>
      {sentAt && <Waiting names={waiting} code="import:form.waiting" />}
    </Card>
  );
}

export function Waiting({ names, code }: { readonly names: readonly string[]; readonly code: string }): ReactElement {
  const { t } = useWords();
  if (names.length === 0) return <Callout mood="good">{t('import:form.everyone')}</Callout>;
  return (
    <Callout mood="warning">
      <div className="import-waiting" tabIndex={0}>
        {t(code, { count: names.length, names })}
      </div>
    </Callout>
  );
}
