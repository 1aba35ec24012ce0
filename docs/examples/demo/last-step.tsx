import { diff } from 'hashwood';
import { encode } from 'hashwood/json';
import { memo } from 'react';
import { useSelector } from 'react-redux';
import type { State } from './store.js';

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
