/** How long the system is given to end the processes. At exit there is no event loop left to say when it has. */
const MOMENT = 20;

/** One listener serves all pools, since Node warns of more than ten. */
const stops = new Set<() => void>();

/**
 * The last connection to close moves the write-ahead log into the file, and one that only reads cannot. So readers must be
 * gone before the driver closes the ORM's, as it does when the process ends. This gives the way to call it off.
 */
export function stopAtExit(stop: () => void): () => void {
  if (stops.size === 0) process.on('exit', stopAll);
  stops.add(stop);
  return () => {
    if (stops.delete(stop) && stops.size === 0) process.off('exit', stopAll);
  };
}

function stopAll(): void {
  for (const stop of stops) stop();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, MOMENT);
}
