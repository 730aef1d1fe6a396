// Turns with tool calls, in the SDK's form.

import type { Json } from '../../core/base/json.ts';
import type { Message, ToolCall } from '../../core/base/message.ts';
import { parseJson } from '../../core/base/numbers.ts';
import { toJson } from '../../core/types/input.ts';
import type { Model, Prepared, StreamPart } from './protocols/protocol.ts';

export type Turn = Parameters<Model['doStream']>[0]['prompt'][number];
type Content = Extract<Turn, { role: 'assistant' }>['content'];

/**
 * Providers sign a turn's reasoning and calls, and refuse the next request without those signatures. They are kept
 * beside the calls, and so stay out of the record.
 */
const asItCame = new WeakMap<ToolCall[], Content>();

export function turnOf({ role, text, toolCalls, toolResults }: Message): Turn {
  if (role === 'system') return { role, content: text };
  if (toolResults) {
    const content = toolResults.map(({ id, name, text: value, isError }) => ({
      type: 'tool-result' as const,
      toolCallId: id,
      toolName: name,
      output: { type: isError ? ('error-text' as const) : ('text' as const), value },
    }));
    return { role: 'tool', content };
  }
  if (!toolCalls) return { role, content: [{ type: 'text', text }] };
  const calls: Content = toolCalls.map(({ id, name, args }) => ({
    type: 'tool-call',
    toolCallId: id,
    toolName: name,
    input: args,
  }));
  return { role: 'assistant', content: asItCame.get(toolCalls) ?? (text ? [{ type: 'text', text }, ...calls] : calls) };
}

/** Gathers the calls of a reply as it streams. */
export class CallCollector {
  readonly #calls: ToolCall[] = [];
  readonly #content: Content = [];
  readonly #open = new Map<string, Extract<Content[number], { text: string }>>();
  #keepsReasoning: boolean;

  constructor(private readonly wantsReasoningBack: Prepared['wantsReasoningBack']) {
    this.#keepsReasoning = !wantsReasoningBack;
  }

  take(part: StreamPart): void {
    if (part.type === 'raw') this.#keepsReasoning ||= !!this.wantsReasoningBack?.(part.rawValue);
    if (part.type === 'tool-call' && !part.providerExecuted) {
      const { toolCallId, toolName, providerMetadata: providerOptions } = part;
      const args = argumentsIn(part.input);
      this.#calls.push({ id: toolCallId, name: toolName, args });
      const input = typeof args === 'object' ? args : {};
      this.#content.push({ type: 'tool-call', toolCallId, toolName, input, providerOptions });
    }
    const type = part.type.startsWith('reasoning-') ? 'reasoning' : part.type.startsWith('text-') && 'text';
    if (!type || !('id' in part)) return;
    const key = `${type} ${part.id}`;
    if (!this.#open.has(key)) this.#content.push(this.#open.set(key, { type, text: '' }).get(key)!);
    const open = this.#open.get(key)!;
    if ('delta' in part) open.text += part.delta;
    if ('providerMetadata' in part) open.providerOptions = part.providerMetadata ?? open.providerOptions;
  }

  get calls(): ToolCall[] | undefined {
    if (this.#calls.length === 0) return undefined;
    asItCame.set(
      this.#calls,
      this.#content.filter((part) =>
        part.type === 'reasoning' ? this.#keepsReasoning : part.type !== 'text' || part.text,
      ),
    );
    return this.#calls;
  }
}

/** What is not JSON stays text, for the check of the arguments to read or refuse. */
function argumentsIn(input: string): Json {
  try {
    const read = toJson(parseJson(input.trim() || '{}'));
    return 'value' in read ? read.value : input;
  } catch {
    return input;
  }
}
