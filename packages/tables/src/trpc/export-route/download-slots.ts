import { TRPCError } from '@trpc/server';

/** Milliseconds without a read after which a download must give way. A refusal tells its caller to wait as long. */
export const STALLED_AFTER = 10_000;

export interface Download {
  readonly caller: string;
  /** Since when it has waited for its reader. Absent while it is the reader that waits. */
  unreadSince?: number | undefined;
  breakOff(reason: TRPCError): void;
}

export function tooManyExports(most: number): TRPCError {
  return new TRPCError({
    code: 'TOO_MANY_REQUESTS',
    message: `${most} exports are running already. Try again shortly.`,
  });
}

/** Decides which downloads run. Free slots go to whoever asks; once there are none, nobody can keep the others out. */
export class DownloadSlots {
  readonly #most: number;
  readonly #running = new Set<Download>();

  constructor(most: number) {
    this.#most = most;
  }

  /** Throws what `take` would throw, and changes nothing. */
  check(caller: string): void {
    this.#givingWayTo(caller);
  }

  take(download: Download): void {
    const other = this.#givingWayTo(download.caller);
    this.#running.add(download);
    if (!other) return;
    this.#running.delete(other);
    const message = 'This export was broken off to let another one run. Try again shortly.';
    other.breakOff(new TRPCError({ code: 'TOO_MANY_REQUESTS', message }));
  }

  /** Says whether the download still had its slot. */
  leave(download: Download): boolean {
    return this.#running.delete(download);
  }

  /** The download whose slot this caller would get, or nothing while a slot is free. */
  #givingWayTo(caller: string): Download | undefined {
    if (this.#running.size < this.#most) return undefined;
    const now = Date.now();
    const unreadFor = ({ unreadSince = now }: Download): number => now - unreadSince;
    // Of downloads that are read equally well, the newest has the least to lose.
    const leastRead = [...this.#running].reverse().sort((a, b) => unreadFor(b) - unreadFor(a));
    const stalled = leastRead.find((one) => unreadFor(one) >= STALLED_AFTER);
    if (stalled) return stalled;
    const byCaller = Map.groupBy(leastRead, (one) => one.caller);
    const [largest = []] = [...byCaller.values()].sort((a, b) => b.length - a.length);
    // With a lead of only one, two callers would take the same slot from each other in turn.
    if (largest.length >= (byCaller.get(caller)?.length ?? 0) + 2) return largest[0];
    throw tooManyExports(this.#most);
  }
}
