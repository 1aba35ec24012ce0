/** The search, the table, its totals and its facets. */
import { useState, type ReactNode } from 'react';
import { useSelector } from 'react-redux';
import { CityTable } from './city-table.js';
import { Choices, Totals } from './facets.js';
import { Complain } from './fields.js';
import type { State } from './store.js';
import type { Run } from './timing.js';
import { searched } from './view.js';

export function Screen({ run, tools, panel }: { run: Run; tools?: ReactNode; panel?: ReactNode }) {
  const query = useSelector((state: State) => state.view.query);
  const [complaint, complain] = useState('');
  return (
    <Complain value={complain}>
      <main>
        <section>
          <div className="tools">
            <input
              type="search"
              aria-label="Search"
              placeholder="City or country"
              value={query}
              onChange={(event) => run(searched(event.target.value))}
            />
            {tools}
          </div>
          <CityTable run={run} />
          <Totals />
        </section>
        <aside>
          <Choices facet="size" title="Cities by size" run={run} />
          <Choices facet="country" title="Cities by country" run={run} />
          {panel}
        </aside>
      </main>
      {complaint && (
        <p role="alert" className="complaint">
          {complaint} <button onClick={() => complain('')}>Close</button>
        </p>
      )}
    </Complain>
  );
}
