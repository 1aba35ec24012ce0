/** Timing in a page, up to the end of a paint. `read` gives what the frame shows. */

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));

/** A task that is posted during a frame runs once that frame is laid out and painted. */
const afterPaint = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });

export async function nextPaintSince(start, read) {
  await nextFrame();
  const shown = read();
  await afterPaint();
  return { took: performance.now() - start, shown };
}

export async function timeToPaint(act, read) {
  // A user acts on a page that is at rest.
  await new Promise((resolve) => setTimeout(resolve, 50));
  const start = performance.now();
  act();
  return nextPaintSince(start, read);
}
