import { useId, useState } from 'react';
import type { ButtonHTMLAttributes, KeyboardEvent, ReactElement, ReactNode } from 'react';
import type { LucideIcon } from 'lucide-react';

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly icon?: LucideIcon;
  readonly look?: 'primary' | 'quiet' | 'danger';
  /** The name of a button that shows only its icon. */
  readonly label?: string;
}

export function Button({ icon: Icon, look, label, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${look ?? ''}`} aria-label={label} title={label} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

/** A button for work that takes a moment. It cannot be pressed again meanwhile. */
export function BusyButton({
  onRun,
  disabled,
  ...rest
}: ButtonProps & { readonly onRun: () => Promise<unknown> }): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const run = (): void => {
    setBusy(true);
    void onRun().finally(() => setBusy(false));
  };
  return <Button {...rest} disabled={disabled || isBusy} aria-busy={isBusy} onClick={run} />;
}

interface FieldProps {
  readonly label: string;
  readonly help?: string;
  /** The label stands beside the control, not above it. */
  readonly inline?: boolean;
  readonly children: (id: string) => ReactNode;
}

export function Field({ label, help, inline, children }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className={inline ? 'field inline' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children(id)}
      {help && <small>{help}</small>}
    </div>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly Option<Value>[];
  readonly onChange: (value: Value) => void;
}

export function Select<Value extends string | number>({
  value,
  options,
  onChange,
  ...field
}: ChoiceProps<Value> & Omit<FieldProps, 'children'>): ReactElement {
  return (
    <Field {...field}>
      {(id) => (
        <select id={id} value={value} onChange={({ target }) => onChange(options[target.selectedIndex].value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Two to five choices, side by side. */
export function Segmented<Value extends string | number>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactElement {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}

interface NumberFieldProps extends Omit<FieldProps, 'children'> {
  readonly value: number;
  readonly onChange: (value: number) => void;
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
}

/** Passes on only numbers in range; anything else is marked, and dropped on leaving the box. */
export function NumberField({ value, onChange, min, max, whole, ...field }: NumberFieldProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    <Field {...field}>
      {(id) => (
        <input
          id={id}
          type="number"
          required
          min={min}
          max={max}
          step={whole ? 1 : 'any'}
          value={typed ?? value}
          onBlur={() => setTyped(undefined)}
          onChange={({ target }) => {
            setTyped(target.value);
            if (target.validity.valid) onChange(target.valueAsNumber);
          }}
        />
      )}
    </Field>
  );
}

export function TextField({
  value,
  onChange,
  placeholder,
  ...field
}: Omit<FieldProps, 'children'> & {
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly placeholder?: string;
}): ReactElement {
  return (
    <Field {...field}>
      {(id) => (
        <input
          id={id}
          type="text"
          maxLength={200}
          value={value}
          placeholder={placeholder}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

interface TabsProps<Value> extends Omit<ChoiceProps<Value>, 'options'> {
  readonly options: readonly (Option<Value> & { readonly badge?: ReactNode })[];
}

export function Tabs<Value extends string>({ label, value, options, onChange }: TabsProps<Value>): ReactElement {
  const move = (event: KeyboardEvent<HTMLElement>, position: number): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    const next = (position + step + options.length) % options.length;
    onChange(options[next].value);
    event.currentTarget.parentElement?.querySelectorAll('button')[next].focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label={label}>
      {options.map((option, position) => (
        <button
          key={option.value}
          type="button"
          role="tab"
          aria-selected={option.value === value}
          tabIndex={option.value === value ? 0 : -1}
          onClick={() => onChange(option.value)}
          onKeyDown={(event) => move(event, position)}
        >
          {option.label}
          {option.badge}
        </button>
      ))}
    </div>
  );
}
