import { createContext, use, useState, type KeyboardEvent } from 'react';

export const count = new Intl.NumberFormat('en-US').format;

/** Tells the user why what they typed was refused. The empty string takes that back. */
export const Complain = createContext<(message: string) => void>(() => {});

type Props<T> = { label: string; value: T; commit: (value: T) => void; tabIndex?: number };

export const NameField = (props: Props<string>) => (
  <Field {...props} text={props.value} read={readName} hint="A name cannot be empty." />
);

export const CountField = (props: Props<number>) => (
  <Field
    {...props}
    text={count(props.value)}
    read={readCount}
    hint="A population is a whole number of up to 12 digits, such as 12,500."
    inputMode="numeric"
  />
);

const readName = (text: string) => text.trim() || undefined;

function readCount(text: string) {
  const isWhole = /^(\d{1,12}|\d{1,3}([,\s]\d{3}){1,3})$/.test(text.trim());
  return isWhole ? Number(text.replace(/\D/g, '')) : undefined;
}

type FieldProps<T> = Props<T> & {
  text: string;
  /** Gives undefined for text that is not valid. */
  read: (text: string) => T | undefined;
  hint: string;
  inputMode?: 'numeric';
};

/** Enter or leaving the field keeps a valid edit; Escape drops it. */
function Field<T>({ label, value, text, read, commit, hint, ...attributes }: FieldProps<T>) {
  const [typed, setTyped] = useState<string>();
  const complain = use(Complain);

  function keep() {
    if (typed === undefined) return;
    const next = read(typed);
    if (next === undefined) return complain(`${label} was not changed. ${hint}`);
    drop();
    if (next !== value) commit(next);
  }

  function drop() {
    setTyped(undefined);
    complain('');
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return event.stopPropagation();
    if (event.key === 'Enter') keep();
    if (event.key === 'Escape') drop();
    // While there is typing to undo, Ctrl+Z is the field's own.
    if (typed !== undefined && (event.ctrlKey || event.metaKey)) event.stopPropagation();
  }

  return (
    <input
      {...attributes}
      aria-label={label}
      aria-invalid={typed !== undefined && read(typed) === undefined}
      value={typed ?? text}
      onChange={({ target }) => setTyped(target.value === text ? undefined : target.value)}
      onKeyDown={onKeyDown}
      onBlur={() => {
        keep();
        setTyped(undefined);
      }}
    />
  );
}
