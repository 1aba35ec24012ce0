/** Scrolls through every row, and renders the few in view: a sorted result is sliced in O(log n). */
import { memo, useLayoutEffect, useRef, useState, type KeyboardEvent, type UIEvent } from 'react';
import { useSelector } from 'react-redux';
import { CityRow, ROW_HEIGHT } from './city-row.js';
import { selectRows } from './selectors.js';
import type { State } from './store.js';
import type { Run } from './timing.js';
import { sortedBy, type Column } from './view.js';

const IN_VIEW = 12;
/** Rows beyond each edge, for the arrow keys and for a quick scroll to land on. */
const SPARE = 6;

const rangeAround = (top: number) => [Math.max(0, top - SPARE), top + IN_VIEW + SPARE] as const;

export function CityTable({ run }: { run: Run }) {
  // Given the same function each time, React would keep its first result, and so every row of the first sort.
  const rows = useSelector((state: State) => selectRows(state));
  const view = useSelector((state: State) => state.view);
  const scroller = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState({ view, top: 0 });
  const [focusedId, setFocusedId] = useState<number>();

  // A new search, sort or facet starts at the top, and an edit can leave fewer rows than were passed.
  useLayoutEffect(() => {
    scroller.current!.scrollTo({ top: 0 });
  }, [view]);
  const top = scrolled.view === view ? Math.min(scrolled.top, Math.max(0, rows.size - IN_VIEW)) : 0;
  const [start, end] = rangeAround(top);
  const shown = [...rows.slice(start, end).values()];
  // Tab stops in one row only, so that it leads past the table. The arrow keys lead through it.
  const tabStop = shown.find((row) => row.city.id === focusedId) ?? shown[top - start];

  function follow({ currentTarget }: UIEvent<HTMLElement>) {
    const next = Math.max(0, Math.floor(currentTarget.scrollTop / ROW_HEIGHT));
    const [from, to] = rangeAround(next);
    const focused = Number(document.activeElement?.closest('tr')?.dataset.position);
    // A row must give up the focus before it goes, or an edit in it would be lost.
    if (focused < from || focused >= to) currentTarget.focus();
    setScrolled({ view, top: next });
  }

  return (
    <div
      ref={scroller}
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
            <Heading column="name" title="City" run={run} />
            <Heading column="country" title="Country" run={run} />
            <Heading column="population" title="Population" run={run} />
            <th aria-label="Remove" />
          </tr>
        </thead>
        <tbody
          onFocus={({ target }) => setFocusedId(Number(target.closest('tr')!.dataset.id))}
          onKeyDown={moveByArrow}
        >
          <Gap rows={start} />
          {shown.map((row, i) => (
            <CityRow
              key={row.city.id}
              row={row}
              position={start + i}
              isTabStop={row === tabStop}
              run={run}
            />
          ))}
          <Gap rows={rows.size - end} />
        </tbody>
      </table>
    </div>
  );
}

function moveByArrow(event: KeyboardEvent) {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  const cell = (event.target as Element).closest('td')!;
  const { previousElementSibling, nextElementSibling } = cell.parentElement!;
  const row = event.key === 'ArrowUp' ? previousElementSibling : nextElementSibling;
  row?.children[cell.cellIndex]?.querySelector<HTMLElement>('input, button')?.focus();
}

const Heading = memo(({ column, title, run }: { column: Column; title: string; run: Run }) => {
  const sort = useSelector((state: State) => state.view.sort);
  const direction = sort.descending ? 'descending' : 'ascending';
  return (
    <th aria-sort={sort.column === column ? direction : undefined}>
      <button onClick={() => run(sortedBy(column))}>{title}</button>
    </th>
  );
});

const Gap = ({ rows }: { rows: number }) =>
  rows > 0 && <tr aria-hidden style={{ height: rows * ROW_HEIGHT }} />;
