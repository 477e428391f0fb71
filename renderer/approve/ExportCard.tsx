import type { ReactElement } from 'react';
import { FileDiff, FileSpreadsheet, Printer, Users } from 'lucide-react';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { BusyButton, Button } from '../kit/controls.tsx';
import { Card } from '../kit/layout.tsx';
import { pictureOf } from '../kit/plotting.ts';
import { useWords } from '../kit/words.ts';
import { IssuerLine } from '../papers/Issuer.tsx';
import type { ViewProps } from '../planners/views.ts';
import { viewsOf } from '../plans/selection.ts';
import { showDialog } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { attempt } from '../state/notices.ts';

export function ExportCard({
  planner,
  view,
  onExported,
}: {
  readonly planner: Planner;
  readonly view: ViewProps;
  readonly onExported: () => void;
}): ReactElement {
  const words = useWords();
  const { t, language } = words;
  const { planId, run } = view;
  const approvals = useDesk((desk) => desk.approvals);
  const own = approvals.find((approval) => approval.planId === planId);
  // People work to the last approved plan, so that is what their changes are counted from.
  const earlier = approvals.find((approval) => approval.planId !== planId && (!own || approval.id < own.id));
  const earlierPlanId = earlier?.planId ?? run.parentPlanId ?? undefined;

  const send = (kind: 'plan' | 'recipients' | 'changes'): Promise<void> =>
    attempt(async () => {
      const { mainChart } = await viewsOf(planner);
      const chartBase64 = kind === 'plan' ? await pictureOf((look) => mainChart(view, words, look)) : undefined;
      receive(await call('exports.plan', { planId, language, kind, earlierPlanId, chartBase64 }));
      onExported();
    });

  return (
    <Card title={t('export:card.title')}>
      {(!own || own.ending) && <p className="faint">{t(own ? 'export:card.ended' : 'export:card.draft')}</p>}
      <div className="exports">
        <BusyButton icon={FileSpreadsheet} look={own && !own.ending ? 'primary' : undefined} onRun={() => send('plan')}>
          {t('export:card.plan')}
        </BusyButton>
        <small>{t('export:card.planHelp')}</small>
        <BusyButton icon={Users} onRun={() => send('recipients')}>
          {t('export:card.recipients')}
        </BusyButton>
        <small>{t('export:card.recipientsHelp')}</small>
        {earlierPlanId !== undefined && (
          <>
            <BusyButton icon={FileDiff} onRun={() => send('changes')}>
              {t('export:card.changes')}
            </BusyButton>
            <small>
              {earlier
                ? t('export:card.changesSince', { number: earlier.number })
                : t('export:card.changesSinceParent')}
            </small>
          </>
        )}
        <Button icon={Printer} onClick={() => showDialog({ kind: 'print' })}>
          {t('export:print.title')}
        </Button>
        <small>{t('export:print.help')}</small>
      </div>
      <IssuerLine onChange={() => showDialog({ kind: 'issuer' })} />
    </Card>
  );
}
