import { limits } from '../../core/base/limits.ts';
import { withoutOpeningReasoning } from '../../core/contract/read/text/reasoning.ts';
import type { ReplyEvent } from '../../core/records/run.ts';
import { keyHidden, keyMask } from '../../core/records/summary.ts';
import type { RunContext } from '../context.ts';
import { ThinkSplitter } from '../providers/think.ts';
import { StreamRedactor } from '../secrets.ts';

const checkpointMs = 1000;

type Part = 'text' | 'reasoning';

/** A reply while it arrives: gathered, passed on without keys, and checkpointed within a second of each change. */
export class ReplyBuffer {
  readonly #parts: Record<Part, string> = { text: '', reasoning: '' };
  readonly #redactors: Record<Part, StreamRedactor>;
  readonly #splitter?: ThinkSplitter;
  #cancelCheckpoint?: () => void;

  /** `mayReason` says that the text can hold a model's reasoning, between its marks. */
  constructor(
    private readonly call: number,
    private readonly context: RunContext,
    mayReason: boolean,
  ) {
    if (mayReason) this.#splitter = new ThinkSplitter((part, text) => this.#report(part, text));
    const { secrets } = context.recorder;
    this.#redactors = { text: new StreamRedactor(secrets), reasoning: new StreamRedactor(secrets) };
  }

  get isTooLong(): boolean {
    return this.#parts.text.length + this.#parts.reasoning.length > limits.outputCharacters;
  }

  write(part: Part, text: string): void {
    this.#append(part, this.#redactors[part].push(text));
    this.#cancelCheckpoint ??= this.context.host.clock.after(checkpointMs, () => {
      this.#cancelCheckpoint = undefined;
      this.context.recorder.checkpoint(this.context.scope, this.#event('partial'));
    });
  }

  close(finish: string): ReplyEvent {
    this.#cancelCheckpoint?.();
    for (const part of ['reasoning', 'text'] as const) this.#append(part, this.#redactors[part].flush());
    this.#splitter?.flush();
    const { recorder, scope } = this.context;
    if (recorder.secrets.length > 0 && this.#parts.text.includes(keyMask))
      recorder.record(scope, { type: 'note', text: keyHidden.message });
    return this.#event(finish);
  }

  #append(part: Part, text: string): void {
    this.#parts[part] += text;
    if (part === 'text' && this.#splitter) this.#splitter.push(text);
    else this.#report(part, text);
  }

  #report(part: Part, text: string): void {
    if (text) this.context.recorder.report({ type: 'delta', call: this.call, part, text });
  }

  /** Only the whole text shows what was reasoning: a closing mark may come with no opening one. */
  #event(finish: string): ReplyEvent {
    const split = this.#splitter && withoutOpeningReasoning(this.#parts.text);
    const { text } = split ?? this.#parts;
    const reasoning = [this.#parts.reasoning, ...(split?.reasoning ?? [])].join('\n').trim();
    return { type: 'reply', call: this.call, text, finish, ...(reasoning && { reasoning }) };
  }
}
