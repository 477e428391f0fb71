import { lazy, Suspense, useLayoutEffect } from 'react';
import type { ReactElement } from 'react';
import { localeOf } from '../../resources/words.ts';
import { Boundary } from '../kit/Boundary.tsx';
import { IssuerDialog } from '../papers/Issuer.tsx';
import { closeDialog, languageIn, themeIn, useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { AboutDialog } from './AboutDialog.tsx';
import { Home } from './Home.tsx';
import { Notices } from './Notices.tsx';
import { RestoreDialog, StoreFault } from './Recovery.tsx';
import { Sidebar } from './Sidebar.tsx';

// The grids and the importer are large, and the first screen needs neither.
const ScenarioPage = lazy(async () => ({ default: (await import('./ScenarioPage.tsx')).ScenarioPage }));
const ImportDialog = lazy(async () => ({ default: (await import('../import/ImportDialog.tsx')).ImportDialog }));
const PrintDialog = lazy(async () => ({ default: (await import('../papers/PrintDialog.tsx')).PrintDialog }));

function Page(): ReactElement {
  const storeFault = useApp((app) => app.storeFault);
  const scenario = useDesk((desk) => desk.scenario);
  if (storeFault) return <StoreFault findings={storeFault} />;
  return (
    <Boundary key={scenario?.id}>
      <Suspense>{scenario ? <ScenarioPage scenario={scenario} /> : <Home />}</Suspense>
    </Boundary>
  );
}

export function App(): ReactElement | null {
  const isStarted = useApp((app) => app.isStarted);
  const dialog = useApp((app) => app.dialog);
  const language = useApp(languageIn);
  const theme = useApp(themeIn);
  useLayoutEffect(() => {
    document.documentElement.lang = localeOf(language);
    document.documentElement.dataset.theme = theme;
  }, [language, theme]);

  if (!isStarted) return null;
  return (
    <div className="app">
      <Sidebar />
      <main>
        <Page />
      </main>
      <Suspense>
        {dialog?.kind === 'import' && <ImportDialog key={dialog.scenarioId} target={dialog} onClose={closeDialog} />}
        {dialog?.kind === 'print' && <PrintDialog />}
      </Suspense>
      {dialog?.kind === 'issuer' && <IssuerDialog onClose={closeDialog} />}
      {dialog?.kind === 'about' && <AboutDialog />}
      {dialog?.kind === 'restore' && <RestoreDialog />}
      <Notices />
    </div>
  );
}
