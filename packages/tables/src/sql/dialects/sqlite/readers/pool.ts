import { stopAtExit } from './at-exit.ts';
import type { Reply, Setup } from './messages.ts';
import { ReaderProcess } from './reader-process.ts';

const MOST_READERS = 8;
/** This many are kept for statements that may be quick. */
const SPARES = 2;
/** A page may send two slow requests at once, for its totals and a filter's options. */
const FEWEST_READERS = 3;
const MOST_SLOW = MOST_READERS - SPARES;
const SLOW_AFTER = 100;
/** Starting a process holds the thread for milliseconds, so it is left to a review this often, and to no quick request. */
const REVIEW_PERIOD = 10;
/** Readers that were not needed for this long are stopped, but for the fewest. After five such periods, those are too. */
const IDLE_PERIOD = 60_000;
const QUIET_PERIODS = 5;

export type Outcome =
  | Exclude<Reply, { kind: 'ready' }>
  /** It was still waiting when a write came. */
  | { readonly kind: 'postponed' }
  /** It was stopped for a write of the ORM's connection, or of another. */
  | { readonly kind: 'preempted' | 'evicted' }
  | { readonly kind: 'lost'; readonly message: string };

export interface Work {
  readonly text: string;
  readonly signal: AbortSignal | undefined;
  /** Whether it keeps writers out of the file, as it does with a rollback journal. */
  readonly blocksWriters: boolean;
  /** Whether an earlier try has shown that. */
  readonly isSlow: boolean;
}

interface Job extends Work {
  isSlow: boolean;
  begunAt: number;
  settle(outcome: Outcome): void;
}

interface Seat {
  readonly process: ReaderProcess;
  isReady: boolean;
  job?: Job | undefined;
}

function isFree({ isReady, job }: Seat): boolean {
  return isReady && !job;
}

/** Runs statements in child processes, of which two are kept free of lasting ones. */
export class ReaderPool {
  readonly #setup: Setup;
  /** The first that is free is taken, so that its cache is warm and the last ones go unused. */
  #seats: Seat[] = [];
  #lookout: Seat | undefined;
  #waiting: Job[] = [];
  readonly #ending = new Set<Promise<void>>();
  #sweeper: NodeJS.Timeout | undefined;
  #reviewer: NodeJS.Timeout | undefined;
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
      const job: Job = { ...work, begunAt: 0, settle };
      signal?.addEventListener('abort', cancel, { once: true });
      this.#waiting.push(job);
      this.#dispatch();
    });
  }

  /** Hands back the statements that have not begun. */
  postpone(): void {
    for (const job of this.#waiting.splice(0)) job.settle({ kind: 'postponed' });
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
    clearTimeout(this.#reviewer);
    [this.#sweeper, this.#reviewer] = [undefined, undefined];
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
    for (const seat of this.#seats) {
      const index = isFree(seat) ? this.#waiting.findIndex((job) => this.#canBegin(job)) : -1;
      if (index >= 0) this.#begin(seat, this.#waiting.splice(index, 1)[0] as Job);
    }
    this.#tellLookout();
    if (this.#waiting.length > 0 && this.#seats.length === 0) this.#grow(this.#canGrow ? SPARES : 1);
    if (!this.#lookout && this.#waiting.some(({ blocksWriters }) => blocksWriters)) this.#lookout = this.#tryToStart();
    const running = this.#seats.filter(({ job }) => job).length;
    const isNeeded = running + this.#waiting.length > 0;
    this.#mostAtOnce = Math.max(this.#mostAtOnce, running);
    for (const { process } of this.#all) process.keepServerAlive(isNeeded);
    if (isNeeded) this.#reviewer ??= setTimeout(() => this.#review(), REVIEW_PERIOD).unref();
  }

  #canBegin({ isSlow, blocksWriters }: Job): boolean {
    if (blocksWriters && !this.#lookout?.isReady) return false;
    if (!isSlow) return true;
    // It leaves the last free reader to others, unless no further one will come.
    const isComplete = !this.#canGrow || this.#seats.filter(({ isReady }) => isReady).length === MOST_READERS;
    return this.#slowCount < MOST_SLOW && (isComplete || this.#seats.filter(isFree).length > 1);
  }

  /** Finds the statements that have turned out slow, and makes up for the readers that they take. */
  #review(): void {
    this.#reviewer = undefined;
    const now = performance.now();
    for (const seat of this.#seats) {
      const { job } = seat;
      if (!job || job.isSlow || now - job.begunAt < SLOW_AFTER) continue;
      if (this.#slowCount >= MOST_SLOW) this.#waiting.push(this.#remove(seat) as Job);
      job.isSlow = true;
    }
    const lasting = this.#seats.filter(({ job }) => job && now - job.begunAt >= REVIEW_PERIOD).length;
    const needed = SPARES + lasting + this.#waiting.filter(({ isSlow }) => isSlow).length;
    const wanted = Math.min(MOST_READERS, Math.max(FEWEST_READERS, needed));
    if (this.#canGrow && this.#seats.length < wanted) this.#grow(1);
    this.#dispatch();
  }

  #grow(count: number): void {
    for (let started = 0; started < count; started++) {
      const seat = this.#tryToStart();
      if (seat) this.#seats.push(seat);
    }
  }

  #tryToStart(): Seat | undefined {
    try {
      return this.#start();
    } catch (error) {
      this.#failToStart((error as Error).message);
      return undefined;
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
    job.begunAt = performance.now();
  }

  #release(seat: Seat): Job | undefined {
    const { job } = seat;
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
    for (const seat of this.#seats.slice(Math.max(FEWEST_READERS, SPARES + this.#mostAtOnce)))
      if (!seat.job) this.#remove(seat);
    [this.#mostAtOnce, this.#canGrow] = [0, true];
    if (this.#quietPeriods >= QUIET_PERIODS) void this.clear();
    else this.#dispatch();
  }
}
