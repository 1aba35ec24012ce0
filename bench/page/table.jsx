/** The table that both libraries feed, and the probes that bench/page.js calls in the page. */
import { memo } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, shallowEqual, useSelector } from 'react-redux';

export const SHOWN = 50;

const Row = memo(({ issue }) => (
  <tr>
    <td>{issue.id}</td>
    <td>{issue.profile.score}</td>
  </tr>
));

function Table({ selectTop }) {
  const issues = useSelector(selectTop, shallowEqual);
  return (
    <table>
      <tbody>
        {issues.map((issue) => (
          <Row key={issue.id} issue={issue} />
        ))}
      </tbody>
    </table>
  );
}

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));

/** A task that is posted during a frame runs once that frame is laid out and painted. */
const afterPaint = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });

/** Gives the time from an action to the end of the next paint, and the rows that it painted. */
async function timeToPaint(store, action) {
  // A user acts on a page that is at rest.
  await new Promise((resolve) => setTimeout(resolve, 50));
  const start = performance.now();
  store.dispatch(action);
  await nextFrame();
  const rows = Array.from(document.querySelectorAll('tr'), (row) => row.textContent);
  await afterPaint();
  return { took: performance.now() - start, rows };
}

export function showTable({ store, loaded, edited, selectTop }) {
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <Provider store={store}>
      <Table selectTop={selectTop} />
    </Provider>,
  );
  globalThis.probes = {
    load: (json) => timeToPaint(store, loaded(JSON.parse(json))),
    edit: (update) => timeToPaint(store, edited(update)),
  };
}
