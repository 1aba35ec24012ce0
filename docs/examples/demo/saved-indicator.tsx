import type { SavingStatus } from 'hashwood/storage';
import { useSelector } from 'react-redux';
import type { State } from './store.js';

const WORDS: Record<SavingStatus, string> = {
  loading: 'Loading…',
  saving: 'Saving…',
  saved: 'Saved',
  failed: 'Not saved',
  outdated: 'Not saved',
  closed: 'Not saved',
};

export function SavedIndicator() {
  const status = useSelector((state: State) => state.saving.status);
  return (
    <output className="saved" aria-label="Saving" data-status={status}>
      {WORDS[status]}
    </output>
  );
}

export function Alerts() {
  const notice = useSelector((state: State) => state.saving.notice);
  const fault = useSelector((state: State) => state.saving.fault);
  return (
    <>
      {notice && <p role="alert">{notice}</p>}
      {fault && <p role="alert">{fault}</p>}
    </>
  );
}
