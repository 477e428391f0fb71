import { useState } from 'react';
import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import { asWishes, choosePicks } from '../../../solver-core/planners/orders/stock/picks.ts';
import { decisionAt, planOf } from '../../../solver-core/planners/orders/stock/policy.ts';
import type { Decision } from '../../../solver-core/planners/orders/stock/policy.ts';
import { Button, NumberField } from '../../kit/controls.tsx';
import { useWords } from '../../kit/words.ts';
import type { OrdersProps } from './props.ts';

/** Changes or locks one order. Give it a new key for each cell and quantity. */
export function OrderEditor({
  cell,
  problem,
  plan,
  evaluation,
  edit,
  isLocked,
  toggleLock,
}: OrdersProps & { readonly cell: number }): ReactElement {
  const { t } = useWords();
  const decision = decisionAt(problem, cell);
  const saved = evaluation.details.ledger.orders[cell];
  const [quantity, setQuantity] = useState(saved);
  const isHeld = isLocked('Orders', { ...decision });
  const isOther = ({ Site, Product, Period }: Decision): boolean =>
    Site !== decision.Site || Product !== decision.Product || Period !== decision.Period;
  const save = (): void => {
    const changed = quantity > 0 ? [{ ...decision, Quantity: quantity }] : [];
    const Orders = plan.Orders.every(isOther)
      ? [...plan.Orders, ...changed]
      : plan.Orders.flatMap((order) => (isOther(order) ? [order] : changed));
    // The lots follow the new quantity, and other orders keep theirs where they can.
    const { ledger } = evaluation.details;
    const orders = ledger.orders.map((own, at) => (at === cell ? quantity : own));
    const picks = choosePicks(
      problem,
      orders,
      asWishes(ledger.picks, ledger.orders, (at) => at !== cell),
    );
    // A quantity set by hand is a fixed order, so its level goes.
    edit({ Orders, Levels: plan.Levels.filter(isOther), Picks: planOf(problem, { orders, picks }).Picks });
  };
  return (
    <form
      className="toolbar orders-editor"
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      <NumberField
        inline
        whole
        min={0}
        label={t('orders:view.orderOf', { site: decision.Site, period: decision.Period })}
        value={quantity}
        onChange={setQuantity}
      />
      <Button type="submit" disabled={quantity === saved || isHeld}>
        {t('orders:view.change')}
      </Button>
      <Button
        icon={isHeld ? Lock : LockOpen}
        aria-pressed={isHeld}
        onClick={() => toggleLock('Orders', { ...decision })}
      >
        {t('orders:view.lock')}
      </Button>
    </form>
  );
}
