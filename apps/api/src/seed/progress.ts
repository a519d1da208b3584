/** Told what the seed is doing, and how far that step has come. A step ends with `done === total`. */
export type Progress = (step: string, done: number, total: number) => void;

interface Output {
  isTTY?: boolean;
  write(text: string): unknown;
}

const WIDTH = 30;

/** Draws a bar in place on a terminal. Elsewhere, such as in a log, it writes a line for each tenth. */
export function progressBar(output: Output): Progress {
  let lastDrawn = '';
  return (step, done, total) => {
    const share = total === 0 ? 1 : done / total;
    const position = `${step} ${Math.floor(share * (output.isTTY ? 200 : 10))}`;
    if (position === lastDrawn) return;
    lastDrawn = position;
    const bar = '█'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '░');
    const percent = `${Math.floor(share * 100)}%`.padStart(4);
    const line = `${step.padEnd(17)} ${bar} ${percent}  ${done.toLocaleString('en')} / ${total.toLocaleString('en')}`;
    output.write(output.isTTY ? `\r${line}${share === 1 ? '\n' : ''}` : `${line}\n`);
  };
}
