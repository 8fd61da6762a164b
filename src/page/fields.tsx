import type { ButtonHTMLAttributes, ComponentChildren, InputHTMLAttributes, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useWindowEvent } from './events.js';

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

export function InputField({ label, isBare, ...input }: Labelled & InputHTMLAttributes): VNode {
  return <Field {...{ label, isBare }}>{(id) => <input id={id} {...input} />}</Field>;
}

export interface TypedProps extends FieldProps<string> {
  placeholder?: string;
}

export function TextField({ onChange, ...rest }: TypedProps): VNode {
  return (
    <InputField
      type="text"
      dir="auto"
      autocomplete="off"
      onInput={(event) => onChange(event.currentTarget.value)}
      {...rest}
    />
  );
}

/** Its label shows inside it, while it is empty. */
export function PromptField(props: FieldProps<string>): VNode {
  return <TextField {...props} isBare placeholder={props.label} />;
}

/** Its value is text, which may be empty or half typed. */
export function NumberField({
  onChange,
  ...rest
}: TypedProps & { min?: number; max?: number; step?: 'any' }): VNode {
  return (
    <InputField type="number" min={0} onInput={(event) => onChange(event.currentTarget.value)} {...rest} />
  );
}

export type Choice<V extends string = string> = readonly [value: V, words: string];

interface SelectProps<V extends string> extends FieldProps<V> {
  options: readonly Choice<V>[];
}

/** A value that is no longer among the options still shows. */
export function SelectField<V extends string>({ value, onChange, options, ...label }: SelectProps<V>): VNode {
  const shown = options.some(([each]) => each === value) ? options : [[value, value], ...options];
  return (
    <Field {...label}>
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

interface ButtonProps extends ButtonHTMLAttributes {
  words: ComponentChildren;
  /** Without it the button is off, and still within the keyboard's reach. */
  run?(): void;
}

export function Button({ words, run, ...rest }: ButtonProps): VNode {
  return (
    <button type="button" aria-disabled={!run} onClick={run} {...rest}>
      {words}
    </button>
  );
}

interface IconProps extends Omit<ButtonProps, 'words'> {
  label: string;
  icon?: string;
}

/** If it removes itself, the keyboard's place goes to its panel and is not lost. */
export function IconButton({ label, title = label, icon = '×', run }: IconProps): VNode {
  const click = ({ currentTarget: button }: { currentTarget: HTMLElement }): void => {
    const home = button.closest<HTMLElement>('[tabindex="-1"]');
    run?.();
    requestAnimationFrame(
      () =>
        document.activeElement === document.body &&
        (button.isConnected ? button : home)?.focus({ preventScroll: true }),
    );
  };
  return <Button words={icon} class="icon" aria-label={label} title={title} run={run} onClick={click} />;
}

export interface Titled {
  title: string;
  children: ComponentChildren;
}

export function ScrollBox({ title, children }: Titled): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach
    <section class="scroll" aria-label={title} tabIndex={0}>
      {children}
    </section>
  );
}

/** What is seldom needed. It is drawn only while it is open. */
export function Fold({ title, isOpen = false, children }: Titled & { isOpen?: boolean }): VNode {
  const [isShown, setShown] = useState(isOpen);
  useLayoutEffect(() => setShown(isShown || isOpen), [isOpen]);
  return (
    <details class="fold" open={isShown} onToggle={({ currentTarget }) => setShown(currentTarget.open)}>
      <summary>{title}</summary>
      {isShown && <div class="stack">{children}</div>}
    </details>
  );
}

/** Buttons under one. It closes on Escape, and when a click or the keyboard goes elsewhere. */
export function Menu({ title, children }: Titled): VNode {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const leave = ({ target }: Event): void => void (menu.current?.contains(target as Node) || setOpen(false));
  const close = (event: KeyboardEvent): void => {
    if (!isOpen || event.key !== 'Escape') return;
    event.stopPropagation();
    setOpen(false);
    menu.current?.querySelector('button')?.focus();
  };
  useWindowEvent('pointerdown', leave, { capture: true });
  useWindowEvent('focusin', leave, { capture: true });
  useWindowEvent('keydown', close, { capture: true });
  return (
    <div class="menu" ref={menu}>
      <Button words={title} aria-expanded={isOpen} run={() => setOpen(!isOpen)} />
      <div hidden={!isOpen}>{children}</div>
    </div>
  );
}
