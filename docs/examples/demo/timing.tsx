/** Shows what each action costs. An application would call `useDispatch`, and need none of this. */
import type { UnknownAction } from '@reduxjs/toolkit';
import { useCallback, useState } from 'react';
import { flushSync } from 'react-dom';
import { useDispatch } from 'react-redux';

export type Run = (action: UnknownAction) => void;
type Timing = { type: string; took: number };

export function useTimedDispatch(): [Run, Timing | undefined] {
  const dispatch = useDispatch();
  const [last, setLast] = useState<Timing>();
  const run = useCallback<Run>(
    (action) => {
      const start = performance.now();
      flushSync(() => dispatch(action));
      setLast({ type: action.type, took: performance.now() - start });
    },
    [dispatch],
  );
  return [run, last];
}

export function Stopwatch({ last }: { last: Timing | undefined }) {
  return (
    <output aria-label="Time of the last action" aria-live="off">
      <strong>{last ? `${last.took.toFixed(1)} ms` : '–'}</strong>
      {last ? `${last.type}: reducer, selectors and render` : 'no action yet'}
    </output>
  );
}
