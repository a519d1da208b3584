import { stopAtExit } from './at-exit.ts';
import type { Reply, Setup } from './messages.ts';
import { ReaderProcess } from './reader-process.ts';

const MOST_READERS = 8;
/** The other readers are kept for statements that may be quick. */
const MOST_SLOW = 6;
const SLOW_AFTER = 100;
/** Readers that were not needed for this long are stopped, but for two. After five such periods, those are too. */
const IDLE_PERIOD = 60_000;
const QUIET_PERIODS = 5;

export type Outcome =
  | Exclude<Reply, { kind: 'ready' }>
  /** It was stopped for a write of the ORM's connection, or of another. */
  | { readonly kind: 'preempted' | 'evicted' }
  | { readonly kind: 'lost'; readonly message: string };

export interface Work {
  readonly text: string;
  readonly signal: AbortSignal | undefined;
  /** Whether it keeps writers out of the file, as it does with a rollback journal. */
  readonly blocksWriters: boolean;
}

interface Job extends Work {
  isSlow: boolean;
  timer?: NodeJS.Timeout;
  settle(outcome: Outcome): void;
}

interface Seat {
  readonly process: ReaderProcess;
  isReady: boolean;
  job?: Job | undefined;
}

/** Runs statements in child processes, of which one is always free or starting. */
export class ReaderPool {
  readonly #setup: Setup;
  /** The first that is free is taken, so that its cache is warm and the last ones go unused. */
  #seats: Seat[] = [];
  #lookout: Seat | undefined;
  #waiting: Job[] = [];
  readonly #ending = new Set<Promise<void>>();
  #sweeper: NodeJS.Timeout | undefined;
  #forgetExit: (() => void) | undefined;
  #mostAtOnce = 0;
  #quietPeriods = 0;
  #watched = '';
  /** After a spare has failed to start, those that run must do until the next sweep. */
  #canGrow = true;

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  /** Whether a reader may hold a lock, or is about to take one. */
  get isAtWork(): boolean {
    return this.#waiting.length > 0 || this.#ending.size > 0 || this.#seats.some(({ job }) => job);
  }

  /** It rejects only when the signal fires. */
  run(work: Work): Promise<Outcome> {
    const { signal } = work;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => {
        reject(signal?.reason);
        this.#waiting = this.#waiting.filter((one) => one !== job);
        for (const seat of this.#seats) if (seat.job === job) this.#remove(seat);
        this.#dispatch();
      };
      const settle = (outcome: Outcome): void => {
        signal?.removeEventListener('abort', cancel);
        resolve(outcome);
      };
      const job: Job = { ...work, isSlow: false, settle };
      signal?.addEventListener('abort', cancel, { once: true });
      this.#waiting.push(job);
      this.#dispatch();
    });
  }

  /** Hands back the statements that have not begun. */
  postpone(): void {
    for (const job of this.#waiting.splice(0)) job.settle({ kind: 'preempted' });
    this.#dispatch();
  }

  /** Stops the statements that are running, and resolves when their locks are gone. */
  async preempt(): Promise<void> {
    for (const seat of this.#seats) if (seat.job) this.#remove(seat)?.settle({ kind: 'preempted' });
    this.postpone();
    await Promise.all(this.#ending);
  }

  /** Stops every process. The next statement starts them again. */
  async clear(): Promise<void> {
    for (const seat of this.#all) this.#remove(seat)?.settle({ kind: 'preempted' });
    clearInterval(this.#sweeper);
    this.#sweeper = undefined;
    this.#forgetExit?.();
    await this.preempt();
  }

  get #all(): Seat[] {
    return this.#lookout ? [...this.#seats, this.#lookout] : this.#seats;
  }

  get #slowCount(): number {
    return this.#seats.filter(({ job }) => job?.isSlow).length;
  }

  #dispatch(): void {
    const canBegin = ({ isSlow, blocksWriters }: Job): boolean =>
      (!isSlow || this.#slowCount < MOST_SLOW) && (!blocksWriters || this.#lookout?.isReady === true);
    for (const seat of this.#seats) {
      const index = seat.isReady && !seat.job ? this.#waiting.findIndex(canBegin) : -1;
      if (index >= 0) this.#begin(seat, this.#waiting.splice(index, 1)[0] as Job);
    }
    this.#tellLookout();
    const running = this.#seats.filter(({ job }) => job).length;
    const isNeeded = running + this.#waiting.length > 0;
    this.#mostAtOnce = Math.max(this.#mostAtOnce, running);
    if (isNeeded) this.#grow(running);
    for (const { process } of this.#all) process.keepServerAlive(isNeeded);
  }

  #grow(running: number): void {
    try {
      if (this.#waiting.some(({ blocksWriters }) => blocksWriters)) this.#lookout ??= this.#start();
      const wanted = this.#canGrow ? Math.min(MOST_READERS, Math.max(2, running + 1)) : 1;
      while (this.#seats.length < wanted) this.#seats.push(this.#start());
    } catch (error) {
      this.#failToStart((error as Error).message);
    }
  }

  #start(): Seat {
    const seat: Seat = {
      isReady: false,
      process: new ReaderProcess(this.#setup, {
        onReply: (reply) => {
          if (reply.kind === 'ready') seat.isReady = true;
          else if (seat.isReady) this.#release(seat)?.settle(reply);
          else this.#lose(seat, false, 'message' in reply ? reply.message : '');
          this.#dispatch();
        },
        onEnd: ({ isEvicted, message }) => {
          this.#lose(seat, isEvicted, message);
          this.#dispatch();
        },
      }),
    };
    if (!this.#sweeper) {
      this.#sweeper = setInterval(() => this.#sweep(), IDLE_PERIOD).unref();
      this.#forgetExit = stopAtExit(() => void this.clear());
    }
    return seat;
  }

  #lose(seat: Seat, isEvicted: boolean, message: string): void {
    const isLookout = seat === this.#lookout;
    this.#remove(seat)?.settle(isEvicted ? { kind: 'evicted' } : { kind: 'lost', message });
    if (!seat.isReady) this.#failToStart(message);
    else if (isLookout) void this.preempt();
  }

  #failToStart(message: string): void {
    this.#canGrow = false;
    const hasReader = this.#seats.length > 0;
    const isStranded = ({ blocksWriters }: Job): boolean => !hasReader || (blocksWriters && !this.#lookout);
    for (const job of this.#waiting.filter(isStranded)) job.settle({ kind: 'unusable', message });
    this.#waiting = this.#waiting.filter((job) => !isStranded(job));
  }

  #begin(seat: Seat, job: Job): void {
    seat.job = job;
    seat.process.request(job.text);
    if (job.isSlow) return;
    job.timer = setTimeout(() => {
      const hasRoom = this.#slowCount < MOST_SLOW;
      job.isSlow = true;
      if (hasRoom) return;
      this.#remove(seat);
      this.#waiting.push(job);
      this.#dispatch();
    }, SLOW_AFTER);
  }

  #release(seat: Seat): Job | undefined {
    const { job } = seat;
    clearTimeout(job?.timer);
    seat.job = undefined;
    return job;
  }

  /** Gives the job that it had. */
  #remove(seat: Seat): Job | undefined {
    this.#seats = this.#seats.filter((one) => one !== seat);
    if (seat === this.#lookout) [this.#lookout, this.#watched] = [undefined, ''];
    const ended = seat.process.stop();
    this.#ending.add(ended);
    void ended.then(() => this.#ending.delete(ended));
    return this.#release(seat);
  }

  /** At once, since the server's thread may be waiting for the lock by its next turn. */
  #tellLookout(): void {
    if (!this.#lookout?.isReady) return;
    const reading = this.#seats.flatMap(({ job, process }) => (job?.blocksWriters && process.id ? [process.id] : []));
    if (reading.join() !== this.#watched) this.#lookout.process.request(reading);
    this.#watched = reading.join();
  }

  #sweep(): void {
    this.#quietPeriods = this.#mostAtOnce > 0 || this.isAtWork ? 0 : this.#quietPeriods + 1;
    for (const seat of this.#seats.slice(Math.max(2, this.#mostAtOnce + 1))) if (!seat.job) this.#remove(seat);
    [this.#mostAtOnce, this.#canGrow] = [0, true];
    if (this.#quietPeriods >= QUIET_PERIODS) void this.clear();
    else this.#dispatch();
  }
}
