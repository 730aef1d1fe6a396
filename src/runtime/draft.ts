import { limits } from '../core/base/limits.ts';
import type { ReplyEvent } from '../core/records/run.ts';
import type { RunContext } from './context.ts';
import { StreamRedactor } from './secrets.ts';

const checkpointMs = 1000;

type Part = 'text' | 'reasoning';

/** A reply while it arrives: gathered, passed on without keys, and checkpointed within a second of each change. */
export class Draft {
  readonly #call: number;
  readonly #context: RunContext;
  readonly #parts: Record<Part, string> = { text: '', reasoning: '' };
  readonly #redactors: Record<Part, StreamRedactor>;
  #cancelCheckpoint?: () => void;

  constructor(call: number, context: RunContext) {
    this.#call = call;
    this.#context = context;
    const { secrets } = context.recorder;
    this.#redactors = { text: new StreamRedactor(secrets), reasoning: new StreamRedactor(secrets) };
  }

  get isTooLong(): boolean {
    return this.#parts.text.length + this.#parts.reasoning.length > limits.outputCharacters;
  }

  write(part: Part, text: string): void {
    this.#append(part, this.#redactors[part].push(text));
    this.#cancelCheckpoint ??= this.#context.host.clock.after(checkpointMs, () => {
      this.#cancelCheckpoint = undefined;
      this.#context.recorder.checkpoint(this.#context.scope, this.#event('partial'));
    });
  }

  close(finish: string): ReplyEvent {
    this.#cancelCheckpoint?.();
    for (const part of ['reasoning', 'text'] as const) this.#append(part, this.#redactors[part].flush());
    return this.#event(finish);
  }

  #append(part: Part, text: string): void {
    if (!text) return;
    this.#parts[part] += text;
    this.#context.recorder.report({ type: 'delta', call: this.#call, part, text });
  }

  #event(finish: string): ReplyEvent {
    const { text, reasoning } = this.#parts;
    return { type: 'reply', call: this.#call, text, finish, ...(reasoning.trim() && { reasoning: reasoning.trim() }) };
  }
}
