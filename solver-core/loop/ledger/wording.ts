// How lines are put into words, alike on screen and on paper.
import type { Words } from '../../plans/report.ts';
import { groupBy, sumOf } from '../../search/numbers.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { dateText, goodsText, sentences } from '../wording.ts';
import type { TrackedLine } from './lines.ts';

function remarkOn({ t }: Words, { state, to, from, received, quantity, marks }: TrackedLine): string {
  if (state === 'cancelled' && marks.at(-1)?.kind === 'withdrawn') return t('response:ledger.remark.withdrawn');
  if (received > 0 && received < quantity) return t('response:ledger.remark.part', { received });
  const isExplained = state === 'due' || state === 'overdue' || state === 'unsendable';
  return isExplained ? t(`response:ledger.remark.${state}`, { to, from }) : '';
}

export function lineInWords(words: Words, line: TrackedLine): Record<'from' | 'item' | 'state' | 'remark', string> {
  const { t } = words;
  const { kind, state, received, quantity } = line;
  const own = kind === 'beds' && (state === 'underway' || state === 'arrived') ? 'beds.' : '';
  return {
    from: line.from ?? (kind === 'order' ? t('response:ledger.supplier') : ''),
    item: kind === 'beds' ? t('response:ledger.beds') : line.item,
    state: t(`response:ledger.state.${state === 'arrived' && received < quantity ? 'part' : own + state}`),
    remark: sentences(words, [
      remarkOn(words, line),
      line.isSupposed ? t('response:ledger.remark.supposed') : '',
    ]).trim(),
  };
}

/** One message for each giver and supply. */
export const unsendableMessages = (lines: readonly TrackedLine[]): Message[] =>
  [
    ...groupBy(
      lines.filter(({ state }) => state === 'unsendable'),
      ({ from, item }) => `${from}\n${item}`,
    ).values(),
  ].map((own) => {
    const [{ from, item, unit, sent }] = own;
    const amount = goodsText(
      item,
      sumOf(own, ({ quantity }) => quantity),
      unit,
    );
    return message('response:ledger.unsendable', { from, amount, date: dateText(sent) });
  });
