import type { ReactElement } from 'react';
import type { PlanCard } from '../../main/workstation/contract.ts';
import { describeFinding } from '../../resources/words.ts';
import type { PlanState } from '../../solver-core/loop/digest.ts';
import { Button } from '../kit/controls.tsx';
import { Badge, Toolbar } from '../kit/layout.tsx';
import type { Mood } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { appearances } from '../planners/index.ts';
import { plannerOf } from '../state/desk.ts';
import { openScenario } from '../state/scenario.ts';
import { useResponse } from './state.ts';

const MOODS: Readonly<Partial<Record<PlanState, Mood>>> = {
  stale: 'warning',
  failed: 'error',
  draft: 'info',
  approved: 'good',
};

export function PlanCardView({ card }: { readonly card: PlanCard }): ReactElement {
  const words = useWords();
  const { t, say, text } = words;
  const { scenarioId: id, state, summary, failure, number, decided, replaces, supposed, cautions, outlook } = card;
  const isWorking = useResponse(({ refreshing }) => id !== undefined && refreshing?.scenarioId === id);
  const Icon = appearances[card.planner].icon;
  const name = [text(card.name), card.subject].filter(Boolean).join(' · ');
  const sentence = failure?.length
    ? describeFinding(words, failure[0], plannerOf(card))
    : summary
      ? say(card.actions.at(0) ?? summary)
      : t(`response:card.${state}`);
  const standing = state === 'draft' && decided && !replaces ? 'amendment' : state;
  const small = isWorking ? [] : [...(card.actions.length > 0 && summary ? [summary] : []), ...outlook.slice(0, 1)];
  return (
    <article className="plan-card" aria-label={name} data-state={isWorking ? 'working' : state} aria-busy={isWorking}>
      <Toolbar>
        <Icon size={16} aria-hidden />
        <h3 className="grow" title={name}>
          {name}
        </h3>
        <Badge mood={isWorking ? undefined : MOODS[state]}>
          {t(`response:state.${isWorking ? 'working' : standing}`, { number })}
        </Badge>
        {supposed.length > 0 && <Badge mood="warning">{t('outbreak:supposed')}</Badge>}
        {id !== undefined && !isWorking && (
          <>
            <Button look="quiet" onClick={() => void openScenario(id)}>
              {t('response:card.open')}
            </Button>
            {state === 'draft' && (
              <Button onClick={() => void openScenario(id, 'approve')}>{t('response:card.approve')}</Button>
            )}
          </>
        )}
      </Toolbar>
      {decided && (state !== 'approved' || isWorking) && (
        <p className="decided">
          {t('response:card.decided', { numbers: decided.numbers })}
          {decided.actions.slice(0, 1).map(say)}
        </p>
      )}
      <p className={summary || failure ? undefined : 'faint'}>
        {isWorking
          ? t('response:card.working')
          : standing === 'amendment'
            ? t('response:card.adds', { what: sentence })
            : sentence}
      </p>
      {small.map((line) => (
        <small key={line.code}>{say(line)}</small>
      ))}
      {[...supposed, ...cautions].map((line, at) => (
        <small key={at} className="caution">
          {say(line)}
        </small>
      ))}
      {replaces && <small className="caution">{t('control:approve.supersedes', { number: replaces })}</small>}
      {Boolean(card.handChanges) && <small>{t('response:card.byHand', { count: card.handChanges })}</small>}
    </article>
  );
}
