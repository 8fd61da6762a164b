import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface FieldProps<V> {
  label: string;
  value: V;
  onChange(value: V): void;
}

/** A label beside its control and not around it, so that the control's value is no part of its name. */
export function Field({ label, children }: { label: string; children: (id: string) => VNode }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function TextField({
  label,
  value,
  onChange,
  ...rest
}: FieldProps<string> & { placeholder?: string }): VNode {
  return (
    <Field label={label}>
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
  value,
  onChange,
  min = 0,
  ...rest
}: FieldProps<string> & { min?: number; max?: number; step?: 'any'; placeholder?: string }): VNode {
  return (
    <Field label={label}>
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
  value,
  onChange,
  options,
}: FieldProps<V> & { options: readonly Choice<V>[] }): VNode {
  const shown = options.some(([each]) => each === value) ? options : [[value, value], ...options];
  return (
    <Field label={label}>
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
  icon,
  isOff,
  onClick,
}: {
  label: string;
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
    <button type="button" class="icon" aria-label={label} title={label} aria-disabled={isOff} onClick={click}>
      {icon}
    </button>
  );
}
