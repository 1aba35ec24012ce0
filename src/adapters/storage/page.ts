/** What a page or a worker offers for saving: its life cycle, a channel to its peers, and tasks. */
import type { Link, Signals } from './saving.js';

interface Port {
  onmessage: ((event: { data: unknown }) => void) | null;
  postMessage(message: unknown): void;
  close(): void;
  unref?(): void;
}

type Listen = (type: string, listener: () => void, captures: boolean) => void;

// The language's own declarations have none of these, and some platforms lack them.
const host = globalThis as unknown as {
  BroadcastChannel?: new (name: string) => Port;
  MessageChannel?: new () => { port1: Port; port2: Port };
  document?: { visibilityState: string };
  addEventListener?: Listen;
  removeEventListener?: Listen;
  setTimeout(run: () => void): unknown;
  setInterval(run: () => void, milliseconds: number): { unref?(): void };
  clearInterval(timer: unknown): void;
};

/** How often the log is read unasked, in milliseconds, since a message may be lost. */
const POLL = 2000;

/** Resolves in a later task. A hidden page slows its timers down, but not its messages. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (!host.MessageChannel) return void host.setTimeout(resolve);
    const { port1, port2 } = new host.MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Listens to the page, and to the tabs on the channel `sharedName` if there is one. */
export function connectToPage(sharedName: string | undefined, signals: Signals): Link {
  let channel: Port | undefined;
  let timer: ReturnType<typeof host.setInterval> | undefined;
  let isLeaving = false;
  let isHiding = false;

  function join(): void {
    leave();
    if (sharedName === undefined) return;
    timer = host.setInterval(() => signals.changed(), POLL);
    channel = host.BroadcastChannel && new host.BroadcastChannel(sharedName);
    if (channel) channel.onmessage = ({ data }) => signals.changed(Number(data));
    // Neither may keep a server's process alive.
    timer.unref?.();
    channel?.unref?.();
  }

  function leave(): void {
    host.clearInterval(timer);
    channel?.close();
    channel = undefined;
  }

  // A message would put the page out of the back-and-forward cache.
  function suspend(): void {
    isLeaving = true;
    signals.leaving();
    leave();
  }

  function resume(): void {
    isLeaving = false;
    join();
    signals.changed();
  }

  // This may be the page's last task, and the program's own listeners may yet edit in it.
  function hide(): void {
    isHiding = true;
    void pause().then(() => (isHiding = false));
    signals.leaving();
  }

  const listeners = Object.entries({
    // After `window.close()`, Chromium may end the page with no later event.
    beforeunload: hide,
    pagehide: suspend,
    freeze: suspend,
    pageshow: resume,
    resume,
    visibilitychange: (): void =>
      host.document?.visibilityState === 'hidden' ? hide() : signals.changed(),
  });
  // In the capture phase, for `freeze` and `resume` do not bubble up from the document.
  for (const [type, listener] of listeners) host.addEventListener?.(type, listener, true);
  join();

  return {
    announce: (version) => channel?.postMessage(version),
    isLeaving: () => isLeaving || isHiding,
    close(): void {
      leave();
      for (const [type, listener] of listeners) host.removeEventListener?.(type, listener, true);
    },
  };
}
