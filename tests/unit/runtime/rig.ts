import { test as base } from 'vitest';
import type { ModelSettings } from '../../../src/core/base/settings.ts';
import type { RunEvent } from '../../../src/core/records/run.ts';
import { callModel } from '../../../src/runtime/call/call-model.ts';
import type { Call } from '../../../src/runtime/call/call-types.ts';
import type { Clock } from '../../../src/runtime/clock.ts';
import { createContext, type ContextOptions } from '../../../src/runtime/context.ts';
import type { Host } from '../../../src/runtime/host.ts';
import type { Progress } from '../../../src/runtime/recorder.ts';
import { ModelServer } from '../../support/model-server.ts';

export const key = 'sk-test-0123456789';

export const messages = [
  { role: 'system' as const, text: 'Be brief.' },
  { role: 'user' as const, text: 'Greet a < "b".' },
];

/** One model for each protocol. */
export const protocolModels = [
  'openai/gpt-4o-mini',
  'anthropic/claude-haiku-4-5',
  'google/gemini-2.5-flash',
  'cohere/command-a-03-2025',
  'openrouter/a/b',
  'groq/m',
  'custom/m',
];

/** Sleeping takes no time, and a deadline passes only when the test moves the time on. */
export class TestClock implements Clock {
  sleeps: number[] = [];
  #time = Date.UTC(2026, 0, 1);
  #deadlines = new Set<{ at: number; action: () => void }>();

  get pending() {
    return this.#deadlines.size;
  }

  now = () => this.#time;

  async sleep(ms: number) {
    this.sleeps.push(ms);
    this.#time += ms;
  }

  after(ms: number, action: () => void) {
    const deadline = { at: this.#time + ms, action };
    this.#deadlines.add(deadline);
    return () => void this.#deadlines.delete(deadline);
  }

  advance(ms: number) {
    this.#time += ms;
    for (const deadline of this.#deadlines) {
      if (deadline.at <= this.#time && this.#deadlines.delete(deadline)) deadline.action();
    }
  }
}

/** A host whose every provider is the test's own server, and all that it has heard. */
export class Rig {
  clock = new TestClock();
  events: RunEvent[] = [];
  progress: Progress[] = [];
  stop = new AbortController();
  server: ModelServer;
  host: Host;

  constructor(server: ModelServer) {
    this.server = server;
    this.host = {
      fetch,
      clock: this.clock,
      ask: {},
      connections: (provider) => ({ baseUrl: server.address(provider), key }),
    };
  }

  get options(): ContextOptions {
    return {
      signal: this.stop.signal,
      onEvent: (event) => this.events.push(event),
      onProgress: (step) => this.progress.push(step),
    };
  }

  get replies() {
    return this.events.filter((event) => event.type === 'reply');
  }

  get notes() {
    return this.events.flatMap((event) => (event.type === 'note' ? event.text : []));
  }

  get sent() {
    return this.server.requests.at(-1)!;
  }

  streamed(part = 'text') {
    return this.progress.map((step) => (step.type === 'delta' && step.part === part ? step.text : '')).join('');
  }

  call(model: string, settings: ModelSettings = {}, options: ContextOptions = {}, more: Partial<Call> = {}) {
    return callModel(
      { why: 'prompt', model, messages, settings, ...more },
      createContext({ ...this.options, ...options }, this.host),
    );
  }
}

export const test = base.extend<{ rig: Rig }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  rig: async ({}, use) => {
    const server = await ModelServer.start();
    await use(new Rig(server));
    await server.close();
  },
});

export function failed(code: string) {
  return { status: 'failed', error: { code } };
}
