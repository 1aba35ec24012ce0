/** The table that every library feeds, and the probes that bench/page.js calls in the page. */
import { configureStore } from '@reduxjs/toolkit';
import { memo } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, shallowEqual, useSelector } from 'react-redux';
import { randomFrom } from '../keys.js';
import { cellsOf, issuesOf } from './issues.js';
import { timeToPaint } from './paint.js';

const Row = memo(({ issue }) => (
  <tr>
    {cellsOf(issue).map((cell, column) => (
      <td key={column}>{cell}</td>
    ))}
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

const read = () => Array.from(document.querySelectorAll('tr'), (row) => row.textContent);

export function showTable({ slice, selectTop, format }) {
  const store = configureStore({
    reducer: {
      issues: (issues, action) =>
        action.type === 'restored' ? action.payload : slice.reducer(issues, action),
      query: (query = '', action) => (action.type === 'searched' ? action.payload : query),
    },
  });
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <Provider store={store}>
      <Table selectTop={selectTop} />
    </Provider>,
  );
  const dispatching = (action) => timeToPaint(() => store.dispatch(action), read);
  const { loaded, edited, pushed } = slice.actions;
  globalThis.probes = {
    load({ size, seed, kind }) {
      const response = JSON.stringify(issuesOf(size, randomFrom(seed), kind));
      return dispatching(loaded(JSON.parse(response)));
    },
    edit: (update) => dispatching(edited(update)),
    push: (json) => dispatching(pushed(JSON.parse(json))),
    search: (query) => dispatching({ type: 'searched', payload: query }),
    save: () => format.stringify(store.getState().issues),
    restore: (text) =>
      timeToPaint(() => store.dispatch({ type: 'restored', payload: format.parse(text) }), read),
  };
}
