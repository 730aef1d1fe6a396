import { openSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';

/** Whether somebody can see a question, and answer it. */
export function hasTerminal(): boolean {
  return isatty(0) && isatty(2);
}

/** What is typed, up to the end of a line or to Ctrl+D. It is empty if `signal` aborts. */
export function readTyped(until: 'line' | 'end', signal: AbortSignal): Promise<string> {
  if (signal.aborted) return Promise.resolve('');
  // A stream of its own each time: one that has met Ctrl+D gives no more, and a plain read cannot be called off.
  const keyboard = new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r'));
  return new Promise((resolve) => {
    let text = '';
    const end = (): void => {
      signal.removeEventListener('abort', end);
      keyboard.destroy();
      resolve(signal.aborted ? '' : text.replace(/\r?\n$/, ''));
    };
    signal.addEventListener('abort', end);
    keyboard.setEncoding('utf8').on('end', end).on('error', end);
    keyboard.on('data', (piece: string) => {
      text += piece;
      if (until === 'line' && text.includes('\n')) end();
    });
  });
}
