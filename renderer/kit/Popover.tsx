import { useEffect, useRef, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import type { LucideIcon } from 'lucide-react';
import { Button } from './controls.tsx';

interface PopoverProps {
  readonly label: string;
  readonly icon: LucideIcon;
  /** A list of buttons, which closes when one is pressed; its own button shows only the icon. */
  readonly menu?: boolean;
  readonly children: ReactNode;
}

export function Popover({ label, icon, menu, children }: PopoverProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const anchor = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const leave = ({ target }: Event): void => {
      if (!(target instanceof Node && anchor.current?.contains(target))) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) document.addEventListener(type, leave, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  const close = (): void => {
    setOpen(false);
    anchor.current?.querySelector('button')?.focus();
  };
  return (
    <div className="popover-anchor" ref={anchor} onKeyDown={({ key }) => key === 'Escape' && close()}>
      <Button
        icon={icon}
        look="quiet"
        label={menu ? label : undefined}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {menu ? undefined : label}
      </Button>
      {isOpen && (
        <div className={menu ? 'popover menu' : 'popover stack'} onClick={menu ? close : undefined}>
          {children}
        </div>
      )}
    </div>
  );
}
