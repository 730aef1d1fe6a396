import type { RunResult } from '../core/records/summary.ts';
import { seconds } from '../runtime/problems.ts';
import type { Listeners } from '../runtime/recorder.ts';
import { note, print, printJson, write } from './terminal.ts';

/** Shows a run. A terminal sees the reply as it comes; a pipe or a file gets it only once it is known to be whole. */
export class RunPrinter {
  /** The latest reply, as far as it came. */
  text = '';
  private readonly json: boolean;
  private readonly live: boolean;
  /** A judge's replies are not shown. */
  private ownCall = 0;
  private streamed = false;
  private lineOpen = false;

  /** `streams` says whether the reply's text is the result, and so worth watching. */
  constructor({ json = false, streams }: { json?: boolean; streams: boolean }) {
    this.json = json;
    this.live = streams && !json && process.stdout.isTTY;
  }

  readonly listeners: Listeners = {
    onEvent: (event) => {
      if (event.type === 'request' && event.scope.length === 0) this.ownCall = event.call;
      if (event.type === 'reply' && event.call === this.ownCall) this.text = event.text;
      if (event.type === 'check' && event.call === this.ownCall)
        for (const { message } of event.problems) note(`not accepted: ${message}`);
      if (event.type === 'reply' || event.type === 'note') this.endLine();
      if (event.type === 'note') note(event.text);
    },
    onProgress: (progress) => {
      if (progress.type === 'waiting') {
        note(`${progress.problem.message} Retry ${progress.retry} of ${progress.retries} in ${seconds(progress.ms)}.`);
      } else if (progress.type === 'delta' && progress.part === 'text' && progress.call === this.ownCall && this.live) {
        write(progress.text);
        this.streamed = true;
        this.lineOpen = !progress.text.endsWith('\n');
      }
    },
  };

  finish(result: RunResult): void {
    const { ok, output, error, warnings } = result;
    for (const { message } of warnings) note(`warning: ${message}`);
    if (this.json) printJson(result);
    else if (ok && !(this.streamed && (output === this.text || output === this.text.trim())))
      print(typeof output === 'string' ? output : JSON.stringify(output, null, 2));
    else if (!ok && this.text && !this.streamed) note(`What arrived:\n${this.text}\n`);
    if (!ok) note(error ? `error: ${error.message}` : 'Stopped.');
  }

  private endLine(): void {
    if (this.lineOpen) write('\n');
    this.lineOpen = false;
  }
}
