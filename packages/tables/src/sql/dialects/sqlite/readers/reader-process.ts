import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { dirname } from 'node:path';
import type { Reply, Request, Setup } from './messages.ts';
import { EVICTION } from './messages.ts';
import { readerProgram } from './program.ts';

/** The program comes as a message, since a command line has a limit and shows in `ps`. */
const BOOTSTRAP = "process.once('message', (program) => new Function('require', program)(require))";

/** What Node and SQLite need to start and to give the same answers. `NODE_OPTIONS` and the app's secrets stay behind. */
const inherited = /^(TZ|TZDIR|LANG|LC_\w+|(SQLITE_)?TMPDIR|TE?MP|SystemRoot|(DY)?LD_LIBRARY_PATH|(NODE_)?ICU_DATA)$/i;

export interface Listener {
  onReply(reply: Reply): void;
  /** Not after `stop`. */
  onEnd(end: { isEvicted: boolean; message: string }): void;
}

/** A child process with the file open. It does not keep the server's process alive unless it is told to. */
export class ReaderProcess {
  /** Resolves once it holds no lock any more. */
  readonly ended: Promise<void>;
  readonly #child: ChildProcess;
  #isStopped = false;

  constructor(setup: Setup, listener: Listener) {
    const child = startNode();
    const ended = Promise.withResolvers<void>();
    let printed = '';
    const end = (isEvicted: boolean, message: string): void => {
      ended.resolve();
      if (!this.#isStopped) listener.onEnd({ isEvicted, message });
      this.#isStopped = true;
    };
    this.#child = child;
    this.ended = ended.promise;
    child.on('error', ({ message }) => child.pid === undefined && end(false, message));
    child.on('exit', (code, signal) => {
      // Windows has no signals, and gives this code to a process that another has ended.
      const isEvicted = process.platform === 'win32' ? code === 1 && !printed : signal === EVICTION;
      end(isEvicted, `A reader's process ended with ${signal ?? `code ${code}`}. ${printed}`.trim());
    });
    child.on('message', (reply: Reply) => this.#isStopped || listener.onReply(reply));
    child.stderr?.on('data', (chunk) => {
      printed = (printed + chunk).slice(-1000);
    });
    for (const handle of [child, child.channel, child.stdin, child.stderr]) (handle as Socket | null)?.unref();
    this.#send(readerProgram);
    this.#send(setup);
  }

  get id(): number | undefined {
    return this.#child.pid;
  }

  request(request: Request): void {
    this.#send(request);
  }

  keepServerAlive(isWanted: boolean): void {
    if (isWanted || this.#isStopped) this.#child.ref();
    else this.#child.unref();
  }

  /** better-sqlite3 cannot interrupt a statement, and a thread cannot be ended within one. */
  stop(): Promise<void> {
    this.#isStopped = true;
    this.#child.ref();
    if (this.id !== undefined) this.#child.kill('SIGKILL');
    return this.ended;
  }

  /** If it cannot be sent, the process has ended, which is reported by itself. */
  #send(message: Request | Setup): void {
    if (this.#child.connected) this.#child.send(message, () => {});
  }
}

function startNode(): ChildProcess {
  const { electron, bun, deno, pkg } = process.versions;
  // There, `execPath` would start the app again, or speak another protocol.
  if (electron || bun || deno || pkg || process.getBuiltinModule('node:sea').isSea())
    throw new Error('The app does not run in a plain Node.js.');
  // Next takes the arguments of a `spawn` that it sees imported for files to bundle.
  return process.getBuiltinModule('node:child_process').spawn(process.execPath, ['-e', BOOTSTRAP, 'rowcall-reader'], {
    cwd: dirname(process.execPath),
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => inherited.test(name))),
    stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
    serialization: 'advanced',
    windowsHide: true,
  });
}
