/**
 * The savings of one name within one page, as StrictMode and hot reloading make them. Those of
 * different stores are as tabs. Two of one store would take each other's writes for the user's edits.
 */
import type { StoreLink } from './store-link.js';

export interface Peer {
  readonly store: StoreLink;
  whenLoaded(): Promise<void>;
  /** Whether it has neither stopped nor begun to. */
  isStaying(): boolean;
  /** Waits for its saves so far. */
  handOver(): Promise<void>;
  /** Stops, since an earlier peer saves the same store. */
  giveWay(): void;
}

/**
 * Each saving wraps its store in its own way, so only a change shows that two share one: `told`
 * hears of it first, when the other already has the same state and has not heard. `peers` is in the
 * order of starting.
 */
export function stopTwins(peers: ReadonlySet<Peer>, told: Peer): void {
  if (peers.size < 2 || !told.isStaying()) return;
  const twins = [...peers].filter(
    (peer) => peer === told || (peer.isStaying() && peer.store.hasUnheardChangeTo(told.store)),
  );
  for (const later of twins.slice(1)) later.giveWay();
}
