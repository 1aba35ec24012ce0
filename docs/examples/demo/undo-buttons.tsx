import { useEffect } from 'react';
import { useSelector } from 'react-redux';
import { redone, undone, type State } from './store.js';
import type { Run } from './timing.js';

export function UndoButtons({ run }: { run: Run }) {
  const { past, future } = useSelector((state: State) => state.atlas);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const isShortcut = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'z';
      // The search box undoes its own typing.
      if (!isShortcut || (event.target as Element).matches('[type=search]')) return;
      event.preventDefault();
      run(event.shiftKey ? redone() : undone());
    }
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [run]);

  return (
    <>
      <button disabled={!past.size} onClick={() => run(undone())}>
        Undo
      </button>
      <button disabled={!future.size} onClick={() => run(redone())}>
        Redo
      </button>
    </>
  );
}
