import type { Message } from '../../core/base/message.ts';
import { promptTokens } from '../../core/text/tokens.ts';
import type { OpeningEnd } from '../providers/exchange.ts';

/** No provider caches less. */
const fewestTokens = 1024;

/** How many prompts of a run begin. A provider that has it cached charges about a tenth for it. */
export class Opening {
  readonly #firstCalls = new Map<string, Promise<unknown>>();

  /** The last of the messages may be only the start of one. */
  private constructor(private readonly messages: readonly Message[]) {}

  /** What these prompts all begin with, in whole lines, if there are several and it is long enough to be cached. */
  static of(prompts: readonly (readonly Message[])[]): Opening | undefined {
    const [first, ...others] = prompts;
    if (!first || others.length === 0) return undefined;
    const shared: Message[] = [];
    for (const [index, { role, text }] of first.entries()) {
      const rivals = prompts.map((prompt) => prompt[index]);
      if (rivals.some((rival) => rival?.role !== role || rival.images?.length)) break;
      const start = sharedLines(rivals.map((rival) => rival!.text));
      if (start.trim()) shared.push({ role, text: start });
      if (start !== text || !start.trim() || rivals.some((rival) => rival!.text !== text)) break;
    }
    // Not every protocol can mark a model's own turn.
    while (shared.at(-1)?.role === 'assistant') shared.pop();
    return promptTokens(shared) >= fewestTokens ? new Opening(shared) : undefined;
  }

  get end(): OpeningEnd {
    return { message: this.messages.length - 1, offset: this.messages.at(-1)!.text.length };
  }

  opens(prompt: readonly Message[]): boolean {
    const { message: last } = this.end;
    return this.messages.every(({ role, text }, index) => {
      const other = prompt[index];
      if (other?.role !== role || !other.text.startsWith(text)) return false;
      // Anthropic refuses a part that is only white space.
      return other.text === text || (index === last && other.text.slice(text.length).trim() !== '');
    });
  }

  /** Lets one call go first, as those sent beside it would each pay to have the opening cached. */
  async afterFirst<Result>(model: string, call: () => Promise<Result>): Promise<Result> {
    const first = this.#firstCalls.get(model);
    if (first) return first.then(call, call);
    const result = call();
    this.#firstCalls.set(model, result);
    return result;
  }
}

function sharedLines([first = '', ...others]: string[]): string {
  if (others.every((other) => other === first)) return first;
  let end = 0;
  while (end < first.length && others.every((other) => other[end] === first[end])) end++;
  return first.slice(0, end).slice(0, first.slice(0, end).lastIndexOf('\n') + 1);
}
