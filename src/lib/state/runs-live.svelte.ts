import type { Message } from '../../core/base/message.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { defaultRepairs } from '../../core/contract/contract.ts';
import type { Run, RunEvent, RunHeader } from '../../core/records/run.ts';
import type { Cap } from '../../core/records/settings.ts';
import type { Questions } from '../../runtime/host.ts';
import type { Progress } from '../../runtime/recorder.ts';

/** A fast model sends hundreds of pieces a second, and the page need not follow each. */
const redrawMs = 50;

export type Question =
  | { about: 'reply'; messages: readonly Message[]; why: string; answer(reply: string): void }
  | { about: 'cap'; spent: Cap; nextTokens: number; answer(goOn: boolean): void };

export type Wait = Extract<Progress, { type: 'waiting' }> & { until: number };

/** The run that is going in this tab: its record so far, and what is not yet in the record. */
export class LiveRun {
  run: Run;
  /** Its reply will be held to a contract. */
  readonly isChecked: boolean;
  readonly isJson: boolean;
  /** The most that it may make. */
  readonly repairs: number;
  /** The reply that is arriving. */
  draft = $state.raw({ text: '', reasoning: '' });
  wait = $state.raw<Wait>();
  question = $state.raw<Question>();

  #arrived = { text: '', reasoning: '' };
  #redrawDue = false;

  readonly questions: Questions = {
    reply: (messages, _, why) => this.#ask<string>((answer) => ({ about: 'reply', messages, why, answer })),
    goOn: (spent, nextTokens) => this.#ask<boolean>((answer) => ({ about: 'cap', spent, nextTokens, answer })),
  };

  constructor(header: RunHeader, { output, settings, isChecked }: Pick<Compiled, 'output' | 'settings' | 'isChecked'>) {
    this.isChecked = isChecked;
    this.isJson = output.form === 'typed' || output.form === 'json';
    this.repairs = settings.repairs ?? defaultRepairs;
    this.run = $state.raw({ ...header, events: [] });
  }

  add(event: RunEvent): void {
    this.run = { ...this.run, events: [...this.run.events, event] };
    this.wait = undefined;
    if (event.type !== 'request') return;
    this.#arrived = { text: '', reasoning: '' };
    this.draft = { ...this.#arrived };
  }

  follow(progress: Progress): void {
    if (progress.type === 'waiting') this.wait = { ...progress, until: Date.now() + progress.ms };
    if (progress.type !== 'delta') return;
    this.#arrived[progress.part] += progress.text;
    if (this.#redrawDue) return;
    this.#redrawDue = true;
    setTimeout(() => {
      this.#redrawDue = false;
      this.draft = { ...this.#arrived };
    }, redrawMs);
  }

  #ask<Answer>(question: (answer: (value: Answer) => void) => Question): Promise<Answer> {
    this.wait = undefined;
    return new Promise((resolve) => {
      this.question = question((value) => {
        this.question = undefined;
        resolve(value);
      });
    });
  }
}
