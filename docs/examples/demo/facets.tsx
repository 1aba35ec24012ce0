import { memo } from 'react';
import { useSelector } from 'react-redux';
import { count, NameField } from './fields.js';
import { selectTally } from './selectors.js';
import { countryRenamed, type State } from './store.js';
import type { Choice } from './tally.js';
import type { Run } from './timing.js';
import { toggled, type Facet } from './view.js';

export function Totals() {
  const totals = useSelector((state: State) => selectTally(state).totals);
  const figures = {
    Found: totals.count,
    People: totals.people,
    Smallest: totals.least,
    Largest: totals.most,
  };
  return (
    <div role="status" aria-label="Totals">
      <dl>
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure === undefined ? '–' : count(figure)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function Choices({ facet, title, run }: { facet: Facet; title: string; run: Run }) {
  const choices = useSelector((state: State) => selectTally(state)[facet]);
  const most = Math.max(1, ...choices.map((choice) => choice.count));
  return (
    <section>
      <h2>{title}</h2>
      <ul aria-label={title} className={facet}>
        {choices.map((choice) => (
          <Bar key={choice.value} {...choice} facet={facet} most={most} run={run} />
        ))}
      </ul>
      {facet === 'country' && <small>Search to find other countries.</small>}
    </section>
  );
}

type BarProps = Choice & { facet: Facet; most: number; run: Run };

const Bar = memo(({ facet, value, name, count: cities, isPicked, most, run }: BarProps) => (
  <li style={{ backgroundSize: `${(100 * cities) / most}% 100%` }}>
    <label>
      <input
        type="checkbox"
        aria-label={name}
        checked={isPicked}
        onChange={() => run(toggled({ facet, value }))}
      />
      {facet === 'size' && name}
    </label>
    {facet === 'country' && (
      <NameField
        label={`Name of the country ${name}`}
        value={name}
        commit={(name) => run(countryRenamed({ code: value, name }))}
      />
    )}
    <span>{count(cities)}</span>
  </li>
));
