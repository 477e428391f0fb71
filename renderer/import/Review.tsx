import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Preview } from '../../solver-core/import/preview.ts';
import type { SheetView } from '../../solver-core/import/review/views.ts';
import { isAbout } from '../../solver-core/import/review/about.ts';
import type { Place } from '../../solver-core/tables/findings.ts';
import { Tabs } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Badge, Empty } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { Changes } from './Changes.tsx';
import { NamesPanel } from './NamesPanel.tsx';
import type { PreviewProps } from './props.ts';
import { Questions } from './Questions.tsx';
import { Sheets } from './Sheets.tsx';
import type { Focus } from './Sheets.tsx';

type Tab = 'sheets' | 'names' | 'findings' | 'changes';

const isInDoubt = ({ errors, mapping, ground }: SheetView): boolean =>
  errors > 0 || ground === 'likely' || mapping.roles.some((role) => 'unsure' in role && role.unsure);

/** Opens on what needs the planner's eye; for clean files that is only what will change. */
function firstTab({ sheets, changes, blocker, errors }: Preview): Tab {
  if (sheets.length === 0) return 'findings';
  return blocker || errors > 0 || changes.length === 0 || sheets.some(isInDoubt) ? 'sheets' : 'changes';
}

export function Review(props: PreviewProps): ReactElement {
  const { t } = useWords();
  const { planner, preview } = props;
  const { sheets, names, findings, errors, warnings } = preview;
  const [tab, setTab] = useState(() => firstTab(preview));
  const [focus, setFocus] = useState<Focus>(() => ({
    key: (sheets.find(isInDoubt) ?? sheets.find(({ mapping }) => mapping.table))?.key,
  }));
  const jump = (place: Place): void => {
    setFocus({ key: sheets.find((sheet) => isAbout(sheet, place))?.key, cell: place.cell });
    setTab('sheets');
  };
  const open = names.filter(({ decision }) => decision.kind === 'keep').length;
  const badges: Record<Tab, ReactElement | false> = {
    sheets: <Badge>{sheets.filter(({ mapping }) => mapping.table).length}</Badge>,
    names: names.length > 0 && <Badge mood={open > 0 ? 'warning' : 'good'}>{open || names.length}</Badge>,
    findings: (
      <>
        {errors > 0 && <Badge mood="error">{t('import:errors', { count: errors })}</Badge>}
        {warnings > 0 && <Badge mood="warning">{t('import:warnings', { count: warnings })}</Badge>}
      </>
    ),
    changes: false,
  };
  const selected = sheets.find(({ key }) => key === focus.key) ?? sheets.at(0);
  const unopened = findings.filter(
    ({ code, severity }) => severity === 'error' && /^import:(file\.|otherPlanner)/.test(code),
  );
  return (
    <>
      {unopened.length > 0 && tab !== 'findings' && (
        <div className="callout error">
          <FindingList findings={unopened} most={2} />
        </div>
      )}
      <Questions {...props} onJump={jump} onNames={tab === 'names' ? undefined : () => setTab('names')} />
      <div className="tab-row">
        <Tabs
          label={t('import:dialog.title')}
          value={tab}
          options={(Object.keys(badges) as Tab[]).map((value) => ({
            value,
            label: t(`import:tabs.${value}`),
            badge: badges[value],
          }))}
          onChange={setTab}
        />
      </div>
      <div className="stack fill" role="tabpanel" aria-label={t(`import:tabs.${tab}`)}>
        {tab === 'sheets' && selected && <Sheets {...props} selected={selected} cell={focus.cell} onFocus={setFocus} />}
        {tab === 'names' && <NamesPanel {...props} />}
        {tab === 'findings' && findings.length === 0 && <Empty title={t('import:dialog.noFindings')} />}
        {tab === 'findings' && findings.length > 0 && (
          <div className="import-findings" tabIndex={0}>
            <FindingList findings={findings} planner={planner} onJump={jump} />
            {errors + warnings > findings.length && (
              <p className="faint">{t('import:dialog.moreFindings', { count: errors + warnings - findings.length })}</p>
            )}
          </div>
        )}
        {tab === 'changes' && <Changes {...props} />}
      </div>
    </>
  );
}
