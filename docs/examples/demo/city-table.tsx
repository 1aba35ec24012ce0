/** Scrolls through every row, and renders the few in view: a sorted result is sliced in O(log n). */
import { memo, useState, type UIEvent } from 'react';
import { useSelector } from 'react-redux';
import { count, CountField, NameField } from './fields.js';
import { selectRows, type Row } from './selectors.js';
import { cityEdited, cityRemoved, keyOf } from './store.js';
import type { Run } from './timing.js';

const ROW_HEIGHT = 38;
const IN_VIEW = 13;
/** Rows beyond each edge, for Tab and for a quick scroll to land on. */
const SPARE = 6;

const rangeAround = (top: number) => [Math.max(0, top - SPARE), top + IN_VIEW + SPARE] as const;

export function CityTable({ run }: { run: Run }) {
  const rows = useSelector(selectRows);
  const [top, setTop] = useState(0);
  const [start, end] = rangeAround(top);

  function follow({ currentTarget: scroller }: UIEvent<HTMLElement>) {
    const next = Math.floor(scroller.scrollTop / ROW_HEIGHT);
    const [from, to] = rangeAround(next);
    const focused = Number(document.activeElement?.closest('tr')?.dataset.position);
    // A row must give up the focus before it goes, or an edit in it would be lost.
    if (focused < from || focused >= to) scroller.focus();
    setTop(next);
  }

  return (
    <>
      <div
        className="scroll"
        role="region"
        aria-label="Cities"
        tabIndex={0}
        style={{ height: IN_VIEW * ROW_HEIGHT }}
        onScroll={follow}
      >
        <table aria-rowcount={rows.size + 1}>
          <thead>
            <tr aria-rowindex={1}>
              <th>City</th>
              <th>Country</th>
              <th>Population</th>
              <th aria-label="Remove" />
            </tr>
          </thead>
          <tbody>
            <Gap rows={start} />
            {[...rows.slice(start, end).values()].map((row, i) => (
              <CityRow key={row.city.id} row={row} position={start + i} run={run} />
            ))}
            <Gap rows={rows.size - end} />
          </tbody>
        </table>
      </div>
      <p role="status">{count(rows.size)} found</p>
    </>
  );
}

const Gap = ({ rows }: { rows: number }) =>
  rows > 0 && <tr aria-hidden style={{ height: rows * ROW_HEIGHT }} />;

// A row that no edit touched keeps its reference, so `memo` needs no comparison of its own.
const CityRow = memo(({ row, position, run }: { row: Row; position: number; run: Run }) => {
  const { city, country } = row;
  const id = keyOf(city);
  return (
    <tr aria-rowindex={position + 2} data-position={position} style={{ height: ROW_HEIGHT }}>
      <td>
        <NameField
          label={`Name of ${city.name}`}
          value={city.name}
          commit={(name) => run(cityEdited({ id, changes: { name } }))}
        />
      </td>
      <td>{country.name}</td>
      <td>
        <CountField
          label={`Population of ${city.name}`}
          value={city.population}
          commit={(population) => run(cityEdited({ id, changes: { population } }))}
        />
      </td>
      <td>
        <button aria-label={`Remove ${city.name}`} onClick={() => run(cityRemoved(id))}>
          ×
        </button>
      </td>
    </tr>
  );
});
