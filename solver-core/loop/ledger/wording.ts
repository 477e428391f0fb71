// How lines are put into words, alike on screen and on paper.
import type { Words } from '../../plans/report.ts';
import { groupBy, sumOf } from '../../search/numbers.ts';
import type { Text } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { countText, dateText, goodsText, sentences } from '../wording.ts';
import { isWithdrawal } from './lines.ts';
import type { TrackedLine } from './lines.ts';

function remarksOn({ t }: Words, line: TrackedLine): string[] {
  const { state, to, from, received, quantity, marks, isInferred, isSupposed } = line;
  const isPart = received > 0 && received < quantity;
  const isExplained = state !== 'underway' && state !== 'arrived' && state !== 'cancelled';
  return [
    isPart && 'part',
    isInferred && 'inferred',
    state === 'cancelled' && marks.some(isWithdrawal) && 'withdrawn',
    isExplained && (isPart && state === 'overdue' ? 'restOverdue' : state),
    state === 'unsendable' && line.replacedOn && 'replaced',
    isSupposed && 'supposed',
  ].flatMap((name) =>
    name ? t(`response:ledger.remark.${name}`, { to, from, received, rest: quantity - received }) : [],
  );
}

export function lineInWords(words: Words, line: TrackedLine): Record<'from' | 'item' | 'state' | 'remark', string> {
  const { t } = words;
  const { kind, state, received, quantity } = line;
  const isPart = (state === 'arrived' || state === 'overdue') && received > 0 && received < quantity;
  const own = kind === 'beds' && (state === 'underway' || state === 'arrived') ? 'beds.' : '';
  return {
    from: line.from ?? (kind === 'order' ? t('response:ledger.supplier') : ''),
    item: kind === 'beds' ? t('response:ledger.beds') : line.item,
    state: t(`response:ledger.state.${isPart ? 'part' : own + state}`),
    remark: sentences(words, remarksOn(words, line)),
  };
}

/** For lines of one item. */
const amountOf = (own: readonly TrackedLine[]): Text => {
  const [{ kind, item, unit }] = own;
  const total = sumOf(own, ({ quantity, received }) => quantity - received);
  return kind === 'beds'
    ? { en: `${countText(total)} beds`, zh: `床位 ${countText(total)} 张` }
    : goodsText(item, total, unit);
};

/** One message for each giver and supply. */
export function unsendableMessages(lines: readonly TrackedLine[]): Message[] {
  const unsendable = lines.filter(({ state }) => state === 'unsendable');
  return [...groupBy(unsendable, ({ from, item }) => `${from}\n${item}`).values()].map((own) =>
    message('response:ledger.unsendable', { from: own[0].from, amount: amountOf(own), date: dateText(own[0].sent) }),
  );
}

export function droppedMessages(dropped: readonly TrackedLine[]): Message[] {
  const amounts = [...groupBy(dropped, ({ item }) => item).values()].map(amountOf);
  return amounts.length > 0 ? [message('response:caution.dropped', { amounts })] : [];
}
