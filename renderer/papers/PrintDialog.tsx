import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { FileDown, Printer } from 'lucide-react';
import type { Papers } from '../../main/workstation/contract.ts';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { BusyButton, Button } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { useWords } from '../kit/words.ts';
import { useResponse } from '../response/state.ts';
import { closeDialog, useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { inTurn } from '../state/notices.ts';
import { IssuerDialog, IssuerLine } from './Issuer.tsx';
import { Paper } from './Paper.tsx';
import { SheetPicker } from './SheetPicker.tsx';
import './papers.css';

/** A browser names its PDF after the page. */
function printAs(title: string): void {
  const usual = document.title;
  window.addEventListener('afterprint', () => (document.title = usual), { once: true });
  document.title = title;
  window.print();
}

function PrintView({ scenarioId, planId }: { readonly scenarioId: number; readonly planId?: number }): ReactElement {
  const { t, language } = useWords();
  const issuer = useApp((app) => app.preferences.issuer);
  const [papers, setPapers] = useState<Papers>();
  const [picked, setPicked] = useState<readonly number[]>();
  const [isSettingIssuer, setSettingIssuer] = useState(false);
  // A notice would lie behind the dialog.
  const [failure, setFailure] = useState<readonly Finding[]>();
  useEffect(() => {
    // In turn, so that the edits still being saved are printed too.
    void inTurn(() =>
      call('papers.open', { scenarioId, planId, language, suppose: useResponse.getState().whatIf }).then(
        setPapers,
        (thrown) => setFailure(findingsOf(thrown)),
      ),
    );
    return () => setPapers(undefined);
  }, [scenarioId, planId, language, issuer]);
  if (isSettingIssuer) return <IssuerDialog onClose={() => setSettingIssuer(false)} />;

  const chosen = papers ? (picked ?? papers.usual) : [];
  const pages = papers && chosen.map((at) => <Paper key={at} sheet={papers.sheets[at]} banner={papers.banner} />);
  const title = [papers?.title, chosen.length === 1 && papers?.sheets[chosen[0]].name].filter(Boolean).join(' ');
  const savePdf = async (): Promise<void> => {
    if (!window.surgeplan) return printAs(title);
    try {
      const delivery = await call('papers.savePdf', { title, planId });
      receive(delivery);
      if (delivery.kind === 'saved') closeDialog();
    } catch (thrown) {
      setFailure(findingsOf(thrown));
    }
  };

  return (
    <Dialog
      wide
      title={t('export:print.title')}
      onClose={closeDialog}
      actions={
        <>
          <IssuerLine onChange={() => setSettingIssuer(true)} />
          <span className="grow" />
          {!window.surgeplan && <small>{t('export:print.inBrowser')}</small>}
          <BusyButton icon={FileDown} disabled={chosen.length === 0} onRun={savePdf}>
            {t('export:print.pdf')}
          </BusyButton>
          <Button icon={Printer} look="primary" disabled={chosen.length === 0} onClick={() => printAs(title)}>
            {t('export:print.print')}
          </Button>
        </>
      }
    >
      {failure && <FindingList findings={failure} />}
      {!papers && !failure && <p role="status">{t('export:print.loading')}</p>}
      {papers && (
        <div className="print-view">
          <SheetPicker sheets={papers.sheets} chosen={chosen} onChange={setPicked} />
          {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- It scrolls, so the keyboard must reach it. */}
          <section className="print-preview" tabIndex={0} aria-label={t('export:print.preview')}>
            {chosen.length > 0 ? pages : <p>{t('export:print.choose')}</p>}
          </section>
        </div>
      )}
      {createPortal(<div className="printout">{pages}</div>, document.body)}
    </Dialog>
  );
}

/** Prints what lies on the desk: an outbreak's briefing, or the open plan. */
export function PrintDialog(): ReactElement {
  const { t } = useWords();
  const scenario = useDesk((desk) => desk.scenario);
  const planId = useDesk((desk) => desk.plan?.id);
  if (scenario && isOutbreak(scenario)) return <PrintView scenarioId={scenario.id} />;
  if (scenario && planId !== undefined) return <PrintView key={planId} scenarioId={scenario.id} planId={planId} />;
  return (
    <Dialog title={t('export:print.title')} onClose={closeDialog}>
      <p>{t('export:print.nothing')}</p>
    </Dialog>
  );
}
