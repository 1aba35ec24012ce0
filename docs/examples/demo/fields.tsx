export const count = new Intl.NumberFormat('en-US').format;

type Props<T> = { label: string; value: T; commit: (value: T) => void };

export const NameField = (props: Props<string>) => (
  <Field {...props} pattern=".*\S.*" hint="A name" />
);

export const CountField = ({ label, value, commit }: Props<number>) => (
  <Field
    label={label}
    value={count(value)}
    commit={(text) => commit(Number(text.replaceAll(',', '')))}
    pattern="\d{1,12}|\d{1,3}(,\d{3}){1,3}"
    hint="A whole number, such as 12,500"
  />
);

/** Enter or leaving the field keeps a valid edit; Escape drops it. */
function Field({
  label,
  value,
  commit,
  pattern,
  hint,
}: Props<string> & { pattern: string; hint: string }) {
  return (
    <input
      key={value}
      aria-label={label}
      defaultValue={value}
      required
      pattern={pattern}
      title={hint}
      onKeyDown={({ key, currentTarget: input }) => {
        if (key === 'Escape') input.value = value;
        if ((key === 'Enter' || key === 'Escape') && input.reportValidity()) input.blur();
      }}
      onBlur={({ currentTarget: input }) => {
        if (input.value !== value && input.checkValidity()) commit(input.value);
        else input.value = value;
      }}
    />
  );
}
