import type { RunResult } from '../core/records/summary.ts';
import { seconds } from '../runtime/problems.ts';
import type { Listeners } from '../runtime/recorder.ts';
import { note, print, printJson, write } from './terminal.ts';

/** Shows a run. A terminal sees the reply as it comes; a pipe or a file gets it only once it is known to be whole. */
export class RunPrinter {
  private readonly live: boolean;
  /** The latest reply, as far as it came. */
  private text = '';
  private streamed = false;
  private lineOpen = false;

  constructor(private readonly json = false) {
    this.live = !json && process.stdout.isTTY;
  }

  readonly listeners: Listeners = {
    onEvent: (event) => {
      if (event.type === 'reply') this.text = event.text;
      if (event.type === 'reply' || event.type === 'note') this.endLine();
      if (event.type === 'note') note(event.text);
    },
    onProgress: (progress) => {
      if (progress.type === 'waiting') {
        note(`${progress.problem.message} Retry ${progress.retry} of ${progress.retries} in ${seconds(progress.ms)}.`);
      } else if (progress.type === 'delta' && progress.part === 'text' && progress.text && this.live) {
        write(progress.text);
        this.streamed = true;
        this.lineOpen = !progress.text.endsWith('\n');
      }
    },
  };

  finish(result: RunResult): void {
    const { ok, output, error } = result;
    if (this.json) printJson(result);
    else if (ok && !(this.streamed && output === this.text))
      print(typeof output === 'string' ? output : JSON.stringify(output, null, 2));
    else if (!ok && this.text && !this.streamed) note(`What arrived:\n${this.text}\n`);
    if (!ok) note(error ? `error: ${error.message}` : 'Stopped.');
  }

  private endLine(): void {
    if (this.lineOpen) write('\n');
    this.lineOpen = false;
  }
}
