import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { root } from './programs.js';

/** @typedef {import('./programs.js').Program} Program */

const noTelemetry = { TURBO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1' };

/**
 * Runs a command's programs as one. A signal, a failed step or the end of a server stops them all, and this process
 * exits when the last has gone. After that point no promise of its methods settles.
 */
export class Supervisor {
  /** @type {Set<import('node:child_process').ChildProcess>} */
  #children = new Set();
  /** @type {number | null} */
  #exitCode = null;

  constructor() {
    for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
      process.on(signal, () => this.#stop(128 + constants.signals[signal]));
    }
    // npm passes a signal on to its shell, and Debian's shell then dies without passing it on to us.
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && this.#stop(1), 200).unref();
  }

  /**
   * Runs a step to its end. With `quiet`, its output is shown only if it fails.
   * @param {Program} program
   * @param {{ quiet?: boolean }} [options]
   * @returns {Promise<void>}
   */
  run(program, { quiet = false } = {}) {
    return new Promise((resolve) => {
      this.#spawn(program, quiet, (code, output) => {
        if (code === 0) return resolve();
        console.error(`${output}${program.name} failed.`);
        this.#stop(1);
      });
    });
  }

  /**
   * Starts a program that should keep running. With `url`, resolves once that address answers.
   * @param {Program} program
   * @param {string} [url]
   * @returns {Promise<void>}
   */
  async serve(program, url) {
    this.#spawn(program, false, (code) => {
      // With an error code of its own, the program has already said why.
      if (!code) console.error(`${program.name} stopped.`);
      this.#stop(code || 1);
    });
    while (this.#exitCode !== null || (url && !(await answers(url)))) await setTimeout(100);
  }

  /**
   * @param {Program} program
   * @param {boolean} quiet
   * @param {(code: number | null, output: string) => void} onEnd Not called when everything is being stopped.
   */
  #spawn({ command, args, cwd = root, env }, quiet, onEnd) {
    if (this.#exitCode !== null) return;
    const stream = quiet ? 'pipe' : 'inherit';
    const child = spawn(command, args, {
      cwd,
      env: { ...process.env, ...noTelemetry, ...env },
      stdio: ['ignore', stream, stream],
    });
    let output = '';
    for (const pipe of [child.stdout, child.stderr]) {
      pipe?.setEncoding('utf8').on('data', (text) => {
        output += text;
      });
    }
    this.#children.add(child);
    child.on('error', (error) => console.error(error.message));
    child.on('close', (code) => {
      this.#children.delete(child);
      if (this.#exitCode === null) onEnd(code, output);
      else if (this.#children.size === 0) process.exit(this.#exitCode);
    });
  }

  /** @param {number} exitCode */
  #stop(exitCode) {
    if (this.#exitCode !== null) return;
    this.#exitCode = exitCode;
    if (this.#children.size === 0) process.exit(exitCode);
    for (const child of this.#children) child.kill('SIGTERM');
    // Longer than the API gives its running requests.
    void setTimeout(15_000).then(() => {
      for (const child of this.#children) child.kill('SIGKILL');
      process.exit(exitCode);
    });
  }
}

/**
 * @param {string} url
 * @returns {Promise<boolean>}
 */
function answers(url) {
  return fetch(url, { method: 'HEAD', redirect: 'manual' }).then(
    () => true,
    () => false,
  );
}
