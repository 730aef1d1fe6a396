import { count, dollars, duration } from '../../api/internal/language.ts';
import {
  isOutcomeUnknown,
  uncountedIn,
  type RunEvent,
  type RunResult,
  type RunSummary,
} from '../../api/internal/records.ts';
import { seconds, type Listeners } from '../../api/internal/runtime.ts';
import { TaskProgress } from './tasks.ts';
import { note, print, printJson, write } from './terminal.ts';

interface Manner {
  json?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  /** The reply's text is the result, and so worth watching. */
  streams: boolean;
}

/** Shows a run. A terminal sees the reply as it comes; a pipe or a file gets it only once it is known to be whole. */
export class RunPrinter {
  /** The latest reply, as far as it came. */
  text = '';
  private readonly live: boolean;
  private readonly tasks = new TaskProgress();
  private readonly events: RunEvent[] = [];
  /** A judge's replies are not shown. */
  private ownCall = 0;
  private streamed = false;
  private lineOpen = false;

  constructor(private readonly manner: Manner) {
    this.live = manner.streams && !manner.json && !manner.verbose && process.stdout.isTTY;
  }

  /** Says something that is no error. */
  readonly remark = (text: string): void => {
    if (!this.manner.quiet) note(text);
  };

  readonly listeners: Listeners = {
    onEvent: (event) => {
      this.events.push(event);
      if (event.type === 'request' && event.scope.length === 0) this.ownCall = event.call;
      if (event.type === 'reply' && event.call === this.ownCall) this.text = event.text;
      if (event.type === 'reply' || event.type === 'note') this.endLine();
      if (this.manner.verbose) detailsOf(event).forEach(note);
      if (event.type === 'check' && event.call === this.ownCall)
        for (const { message } of event.problems) this.remark(`not accepted: ${message}`);
      if (event.type === 'note') this.remark(event.text);
      const line = this.tasks.lineFor(event);
      if (line) (event.type === 'tool' && isOutcomeUnknown(event) ? note : this.remark)(line);
    },
    onProgress: (progress) => {
      if (progress.type === 'waiting') {
        this.remark(
          `${progress.problem.message} Retry ${progress.retry} of ${progress.retries} in ${seconds(progress.ms)}.`,
        );
      } else if (progress.type === 'delta' && progress.part === 'text' && progress.call === this.ownCall && this.live) {
        write(progress.text);
        this.streamed = true;
        this.lineOpen = !progress.text.endsWith('\n');
      }
    },
  };

  finish(result: RunResult): void {
    const { ok, output, error, warnings } = result;
    for (const { message } of warnings) this.remark(`warning: ${message}`);
    if (this.manner.json) printJson(result);
    else if (ok && !(this.streamed && (output === this.text || output === this.text.trim())))
      print(typeof output === 'string' ? output : JSON.stringify(output, null, 2));
    else if (!ok && this.text && !this.streamed) this.remark(`What arrived:\n${this.text}\n`);
    if (result.attempts > 0 && !this.manner.json) this.remark(usageLine(result));
    const uncounted = !this.manner.json && uncountedIn(this.events);
    if (uncounted) this.remark(uncounted);
    if (!ok) note(error ? `error: ${error.message}` : 'Stopped.');
  }

  private endLine(): void {
    if (this.lineOpen) write('\n');
    this.lineOpen = false;
  }
}

export function usageLine({ model, usage, cost, latencyMs, cached }: RunSummary): string {
  const used =
    usage.input + usage.output > 0 && `${count(usage.input, 'token')} in, ${usage.output.toLocaleString('en')} out`;
  const time = cached ? 'from the cache; --no-cache asks afresh' : duration(latencyMs);
  return [model, used, cost !== undefined && dollars(cost), time].filter(Boolean).join(' · ');
}

function detailsOf(event: RunEvent): string[] {
  if (event.type === 'check') return event.fixes.map(({ message }) => `fixed: ${message}`);
  if (event.type === 'reply')
    return [`< reply ${event.call}: ${event.finish}, at ${duration(event.ms)}\n${event.text}`];
  if (event.type !== 'request') return [];
  const head = `> request ${event.call}: ${event.why}, to ${event.model}, with ${JSON.stringify(event.settings)}`;
  return [head, ...event.messages.map(({ role, text }) => `[${role}]\n${text}`)];
}
