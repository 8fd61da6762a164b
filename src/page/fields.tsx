import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Labelled {
  label: string;
  /** Whether the label is only spoken, since a heading above shows it. */
  isBare?: boolean;
}

interface FieldProps<V> extends Labelled {
  value: V;
  onChange(value: V): void;
}

/** A label beside its control and not around it, so that the control's value is no part of its name. */
export function Field({ label, isBare, children }: Labelled & { children: (id: string) => VNode }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={isBare ? 'unseen' : undefined}>
        {label}
      </label>
      {children(id)}
    </div>
  );
}

export function TextField({
  label,
  isBare,
  value,
  onChange,
  ...rest
}: FieldProps<string> & { placeholder?: string }): VNode {
  return (
    <Field label={label} isBare={isBare}>
      {(id) => (
        <input
          id={id}
          type="text"
          dir="auto"
          autocomplete="off"
          value={value}
          onInput={(event) => onChange(event.currentTarget.value)}
          {...rest}
        />
      )}
    </Field>
  );
}

/** Its value is text, which may be empty or half typed. */
export function NumberField({
  label,
  isBare,
  value,
  onChange,
  min = 0,
  ...rest
}: FieldProps<string> & { min?: number; max?: number; step?: 'any'; placeholder?: string }): VNode {
  return (
    <Field label={label} isBare={isBare}>
      {(id) => (
        <input
          id={id}
          type="number"
          min={min}
          value={value}
          onInput={(event) => onChange(event.currentTarget.value)}
          {...rest}
        />
      )}
    </Field>
  );
}

export type Choice<V extends string = string> = readonly [value: V, words: string];

/** A value that is no longer among the options still shows. */
export function SelectField<V extends string>({
  label,
  isBare,
  value,
  onChange,
  options,
}: FieldProps<V> & { options: readonly Choice<V>[] }): VNode {
  const shown = options.some(([each]) => each === value) ? options : [[value, value], ...options];
  return (
    <Field label={label} isBare={isBare}>
      {(id) => (
        <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as V)}>
          {shown.map(([each, words]) => (
            <option key={each} value={each}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, value, onChange }: FieldProps<boolean>): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function FileButton({ label, onFile }: { label: string; onFile(file: File): Promise<void> }): VNode {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        class="unseen"
        onChange={async ({ currentTarget: input }) => {
          if (input.files?.[0]) await onFile(input.files[0]);
          input.value = '';
        }}
      />
    </label>
  );
}

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="alert" role="alert">
      {children}
    </p>
  );
}

/** If it removes itself, the keyboard's place goes to its panel and is not lost. */
export function IconButton({
  label,
  hint = label,
  icon,
  isOff,
  onClick,
}: {
  label: string;
  hint?: string;
  icon: string;
  isOff?: boolean;
  onClick(): void;
}): VNode {
  const click = ({ currentTarget: button }: { currentTarget: HTMLElement }): void => {
    const home = button.closest<HTMLElement>('[tabindex="-1"]');
    if (!isOff) onClick();
    requestAnimationFrame(
      () =>
        document.activeElement === document.body &&
        (button.isConnected ? button : home)?.focus({ preventScroll: true }),
    );
  };
  return (
    <button type="button" class="icon" aria-label={label} title={hint} aria-disabled={isOff} onClick={click}>
      {icon}
    </button>
  );
}

export function Button({
  words,
  run,
  kind,
  hint,
}: {
  words: string;
  run?(): void;
  kind?: string;
  hint?: string;
}): VNode {
  return (
    <button type="button" class={kind} title={hint} aria-disabled={!run} onClick={run}>
      {words}
    </button>
  );
}

/** What is seldom needed. It is drawn only while it is open. */
export function Fold({
  title,
  isOpen = false,
  children,
}: {
  title: string;
  isOpen?: boolean;
  children: ComponentChildren;
}): VNode {
  const [isShown, setShown] = useState(isOpen);
  useLayoutEffect(() => setShown(isShown || isOpen), [isOpen]);
  return (
    <details class="fold" open={isShown} onToggle={({ currentTarget }) => setShown(currentTarget.open)}>
      <summary>{title}</summary>
      {isShown && <div>{children}</div>}
    </details>
  );
}

/** Buttons under one. It closes on Escape, and when a click or the keyboard goes elsewhere. */
export function Menu({ title, children }: { title: string; children: ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const leave = ({ target }: Event): void =>
      void (menu.current?.contains(target as Node) || setOpen(false));
    const close = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      setOpen(false);
      menu.current?.querySelector('button')?.focus();
    };
    const options = { signal: listening.signal, capture: true };
    if (isOpen) {
      addEventListener('pointerdown', leave, options);
      addEventListener('focusin', leave, options);
      addEventListener('keydown', close, options);
    }
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div class="menu" ref={menu}>
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {title}
      </button>
      <div hidden={!isOpen}>{children}</div>
    </div>
  );
}
