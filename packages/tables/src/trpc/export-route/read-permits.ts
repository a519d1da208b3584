import { tooManyExports } from './download-slots.ts';

/** Milliseconds for which an export waits until another has let go of its source. */
const MAX_WAIT = 10_000;

/**
 * Counts the exports that are using a source. A download loses its slot the moment that it ends, but gives its database
 * connection back a little later, and the next export must not take one before then.
 */
export class ReadPermits {
  readonly #most: number;
  readonly #waiting = new Set<() => void>();
  #taken = 0;

  constructor(most: number) {
    this.#most = most;
  }

  /** Gives the function that hands the permit back. */
  async take(signal: AbortSignal): Promise<() => void> {
    signal.throwIfAborted();
    if (this.#taken < this.#most) this.#taken++;
    else await this.#handedOver(signal);
    return () => {
      const [next] = this.#waiting;
      if (next) next();
      else this.#taken--;
    };
  }

  #handedOver(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', giveUp);
        this.#waiting.delete(proceed);
      };
      const proceed = (): void => {
        stopWaiting();
        resolve();
      };
      const giveUp = (): void => {
        stopWaiting();
        reject(signal.reason ?? tooManyExports(this.#most));
      };
      const timer = setTimeout(giveUp, MAX_WAIT);
      signal.addEventListener('abort', giveUp);
      this.#waiting.add(proceed);
    });
  }
}
