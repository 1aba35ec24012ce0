import type { UnknownAction } from '@reduxjs/toolkit';
import { equals } from 'hashwood';
import { memo } from 'react';
import { useSelector } from 'react-redux';
import { countryName, selectTable } from './selectors.js';
import { edited, removed, type City, type Key } from './store.js';

type Run = (action: UnknownAction) => void;

const SHOWN = 50;

export const count = (n: number) => n.toLocaleString('en-US');

export function CityTable({ run }: { run: Run }) {
  const table = useSelector(selectTable);
  return (
    <>
      <div className="scroll">
        <table>
          <thead>
            <tr>
              <th>City</th>
              <th>Country</th>
              <th>Population</th>
              <th aria-label="Remove" />
            </tr>
          </thead>
          <tbody>
            {table.slice(0, SHOWN).toArray(([[, id], city]) => (
              <Row key={id[1]} id={id} city={city} run={run} />
            ))}
          </tbody>
        </table>
      </div>
      <p role="status">
        {table.size > SHOWN
          ? `The largest ${SHOWN} of ${count(table.size)}`
          : `${table.size} found`}
      </p>
    </>
  );
}

const Row = memo(
  ({ id, city, run }: { id: Key; city: City; run: Run }) => (
    <tr>
      <td>
        <Field
          label={`Name of ${city.name}`}
          text={city.name}
          pattern=".*\S.*"
          hint="A name"
          commit={(name) => run(edited([id, { name }]))}
        />
      </td>
      <td>{countryName(id[0])}</td>
      <td>
        <Field
          label={`Population of ${city.name}`}
          text={count(city.population)}
          pattern="\d{1,12}|\d{1,3}(,\d{3}){1,3}"
          hint="A whole number, such as 12,500"
          commit={(text) => run(edited([id, { population: Number(text.replaceAll(',', '')) }]))}
        />
      </td>
      <td>
        <button aria-label={`Remove ${city.name}`} onClick={() => run(removed(id))}>
          ×
        </button>
      </td>
    </tr>
  ),
  equals,
);

type FieldProps = {
  label: string;
  text: string;
  pattern: string;
  hint: string;
  commit: (text: string) => void;
};

/** Enter or leaving the field keeps a valid edit; Escape drops it. */
function Field({ label, text, pattern, hint, commit }: FieldProps) {
  return (
    <input
      key={text}
      aria-label={label}
      defaultValue={text}
      required
      pattern={pattern}
      title={hint}
      onKeyDown={({ key, currentTarget: input }) => {
        if (key === 'Escape') input.value = text;
        if ((key === 'Enter' || key === 'Escape') && input.reportValidity()) input.blur();
      }}
      onBlur={({ currentTarget: input }) => {
        if (input.value !== text && input.checkValidity()) commit(input.value);
        else input.value = text;
      }}
    />
  );
}
