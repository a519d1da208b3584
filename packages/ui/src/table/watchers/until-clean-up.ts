/** For an effect: `watch` gets a signal that is aborted when the effect is cleaned up. */
export function untilCleanUp(watch: (signal: AbortSignal) => void): () => void {
  const watching = new AbortController();
  watch(watching.signal);
  return () => watching.abort();
}
