import { isObject, type Json } from '../core/base/json.ts';
import type { Message } from '../core/base/message.ts';
import type { Problem } from '../core/base/problem.ts';
import type { Compiled } from '../core/compiler/compiled.ts';
import type { Scope } from '../core/records/run.ts';
import type { Clock } from './clock.ts';
import { within } from './deadline.ts';
import { seconds } from './problems.ts';

/** It is given a copy, so only what it returns changes the run. Its signal aborts when it is no longer waited for. */
type Hook<Given, Change = void> = (given: Given, signal: AbortSignal) => Change | void | Promise<Change | void>;

interface InRun {
  /** Empty for the prompt itself, and otherwise the task and its item. */
  scope: Scope;
}

interface Sending extends InRun {
  /** Such as `prompt`, `repair` or `judge`. */
  why: string;
  model: string;
  messages: Message[];
}

interface Shapes {
  beforeCompile: [{ source: string; path: string }, { source: string }];
  afterCompile: [Compiled, void];
  beforeSend: [Sending, { messages: Message[] }];
  afterSend: [Sending & { text: string }, void];
  beforeCheck: [InRun & { text: string }, { text: string }];
  /** The problems that it returns are added to the contract's own, and the model is asked to repair them. */
  afterCheck: [InRun & { text: string; value?: Json; problems: Problem[] }, { problems: string[] }];
}

export type Hooks = { [Name in keyof Shapes]?: Hook<Shapes[Name][0], Shapes[Name][1]> };

const isText = (value: unknown): boolean => typeof value === 'string';
const isMessage = (value: unknown): boolean =>
  isObject(value) && ['system', 'user', 'assistant'].includes(value.role as string) && isText(value.text);

/** The one field that each hook may return, and what it must hold. */
const changes: { [Name in keyof Shapes]?: { field: string; wanted: string; fits(value: unknown): boolean } } = {
  beforeCompile: { field: 'source', wanted: 'text', fits: isText },
  beforeSend: {
    field: 'messages',
    wanted: 'a list of messages',
    fits: (value) => Array.isArray(value) && value.length > 0 && value.every(isMessage),
  },
  beforeCheck: { field: 'text', wanted: 'text', fits: isText },
  afterCheck: {
    field: 'problems',
    wanted: 'a list of sentences',
    fits: (value) => Array.isArray(value) && value.every(isText),
  },
};

/** Runs a caller's hooks so that none can fail a run or hold it up for long. */
export class HookRunner {
  /** One sentence for each time that a hook failed. */
  readonly failures: string[] = [];

  constructor(
    private readonly hooks: Hooks,
    private readonly limit: { ms: number; clock: Clock; signal?: AbortSignal },
  ) {}

  get hasChecks(): boolean {
    return this.has('beforeCheck') || this.has('afterCheck');
  }

  has(name: keyof Hooks): boolean {
    return this.hooks[name] !== undefined;
  }

  /** The change that a hook asks for. There is none if it fails, and `note` is told why. */
  async run<Name extends keyof Shapes>(
    name: Name,
    given: Shapes[Name][0],
    note?: (text: string) => void,
  ): Promise<Shapes[Name][1] | undefined> {
    const hook = this.hooks[name] as Hook<unknown, unknown> | undefined;
    if (!hook) return undefined;
    try {
      const late = `It did not end within ${seconds(this.limit.ms)}.`;
      const returned = await within({ ...this.limit, late }, (signal) => hook(structuredClone(given), signal));
      const change = changes[name];
      const value = change && isObject(returned) ? returned[change.field] : undefined;
      if (!change || value === undefined) return undefined;
      if (!change.fits(value)) throw new Error(`Its \`${change.field}\` must be ${change.wanted}.`);
      return { [change.field]: structuredClone(value) } as Shapes[Name][1];
    } catch (thrown) {
      if (this.limit.signal?.aborted) return undefined;
      const cause = thrown instanceof Error ? thrown.message : typeof thrown === 'string' ? thrown : '';
      const text = `The hook \`${name}\` failed, and changed nothing. ${cause}`.trim();
      this.failures.push(text);
      note?.(text);
      return undefined;
    }
  }
}
