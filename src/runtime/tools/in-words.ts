// A chat site has no function calling, so it is told of tools in words, and calls one with a line of JSON.

import type { JsonObject } from '../../core/base/json.ts';
import type { Message, ToolCall } from '../../core/base/message.ts';
import { readReply } from '../../core/contract/read/read-reply.ts';
import { withOverrides } from '../call/overrides.ts';
import { builtinPrompt } from '../call/builtin-prompts.ts';
import type { Prompt } from '../providers/exchange.ts';

const callSchema = {
  type: 'object',
  properties: { tool: { type: 'string' }, args: { type: 'object' } },
  required: ['tool'],
};

export function withTools(messages: Message[], tools: NonNullable<Prompt['tools']>): Message[] {
  const system = builtinPrompt('tools', { tools }).rendering.messages.at(-1)?.text;
  return withOverrides({ messages, settings: {} }, { system }).messages;
}

export function callsIn(reply: string, id: string): ToolCall[] | undefined {
  const read = /\{\s*["“']?tool["”']?\s*:/.test(reply) ? readReply(reply, callSchema) : undefined;
  if (!read?.ok) return undefined;
  const { tool, args = {} } = read.value as { tool: string; args?: JsonObject };
  return [{ id, name: tool, args }];
}
