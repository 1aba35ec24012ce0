import { memo, useLayoutEffect, useRef, type MouseEvent } from 'react';
import { CountField, NameField } from './fields.js';
import type { Row } from './rows.js';
import { cityEdited, cityRemoved, keyOf } from './store.js';
import type { Run } from './timing.js';

export const ROW_HEIGHT = 44;

type Props = { row: Row; position: number; isTabStop: boolean; run: Run };

const focusTable = (inside: Element) =>
  inside.closest<HTMLElement>('.scroll')!.focus({ preventScroll: true });

// A row that no edit touched keeps its reference, so `memo` needs no comparison of its own.
export const CityRow = memo(({ row: { city, country }, position, isTabStop, run }: Props) => {
  const id = keyOf(city);
  const tabIndex = isTabStop ? 0 : -1;
  const element = useRef<HTMLTableRowElement>(null);

  // An edit can sort its row out of sight. The focus then stays in the table.
  useLayoutEffect(() => {
    const row = element.current!;
    return () => {
      if (row.contains(document.activeElement)) focusTable(row);
    };
  }, []);

  function remove(event: MouseEvent) {
    // The second half of a double click lands on the row that has moved up.
    if (event.detail > 1) return;
    focusTable(event.currentTarget);
    run(cityRemoved(id));
  }

  return (
    <tr
      ref={element}
      aria-rowindex={position + 2}
      data-id={city.id}
      data-position={position}
      style={{ height: ROW_HEIGHT }}
    >
      <td>
        <NameField
          label={`Name of ${city.name}`}
          value={city.name}
          tabIndex={tabIndex}
          commit={(name) => run(cityEdited({ id, changes: { name } }))}
        />
      </td>
      <td>{country.name}</td>
      <td>
        <CountField
          label={`Population of ${city.name}`}
          value={city.population}
          tabIndex={tabIndex}
          commit={(population) => run(cityEdited({ id, changes: { population } }))}
        />
      </td>
      <td>
        <button
          aria-label={`Remove ${city.name}`}
          tabIndex={tabIndex}
          // A field keeps the focus until the click, or its edit would move this row from under it.
          onMouseDown={(event) => event.preventDefault()}
          onClick={remove}
        >
          ×
        </button>
      </td>
    </tr>
  );
});
