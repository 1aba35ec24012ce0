import { diff } from 'hashwood';
import { encode } from 'hashwood/json';
import { memo } from 'react';
import { useSelector } from 'react-redux';
import { count, NameField } from './fields.js';
import { selectTotals, type Total } from './selectors.js';
import { countryRenamed, type State } from './store.js';
import type { Run } from './timing.js';

export const Totals = memo(({ run }: { run: Run }) => {
  const totals = useSelector(selectTotals);
  const most = totals.first()?.[1].people || 1;
  return (
    <section>
      <h2>People in cities, by country</h2>
      <ol aria-label="Totals">
        {totals.toArray(([, total]) => (
          <Bar key={total.code} total={total} most={most} run={run} />
        ))}
      </ol>
    </section>
  );
});

const Bar = memo(({ total, most, run }: { total: Total; most: number; run: Run }) => (
  <li style={{ backgroundSize: `${(100 * total.people) / most}% 100%` }}>
    <NameField
      label={`Name of the country ${total.name}`}
      value={total.name}
      commit={(name) => run(countryRenamed({ code: total.code, name }))}
    />
    <span>{count(total.people)}</span>
  </li>
));

export const LastStep = memo(() => {
  const step = useSelector((state: State) => state.atlas.past.last());
  const patch = step ? diff(step.before, step.after) : [];
  const lines = patch.map((operation) =>
    JSON.stringify(encode(operation).value).replace(/,"(path|value|previous)":/g, ',\n "$1":'),
  );
  return (
    <section>
      <h2>The last step, as a patch</h2>
      <pre role="region" aria-label="Patch" tabIndex={0}>
        {lines.join('\n') || 'Nothing has changed yet.'}
      </pre>
    </section>
  );
});
