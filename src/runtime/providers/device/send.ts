import type { JsonObject } from '../../../core/base/json.ts';
import type { Problem } from '../../../core/base/problem.ts';
import { count } from '../../../core/text/figures.ts';
import { promptTokens } from '../../../core/text/tokens.ts';
import type { Host } from '../../host.ts';
import { cannotSee, cutOff, endedEarly, noTools, notLoaded } from '../../problems.ts';
import type { Ending, Prompt, Sender } from '../exchange.ts';
import type { DeviceTarget } from '../target.ts';
import { contextTokens, type ChatChunk } from './engine.ts';
import { beyondContext, contextFilled } from './problems.ts';

/** A small model can go round in circles, and would take many minutes to fill its context. */
const usualMaxTokens = 1024;

function thinks({ settings: { reasoning = 'none' } }: Prompt): boolean {
  return reasoning !== 'none';
}

function mostTokens(prompt: Prompt): number {
  return prompt.settings.maxTokens ?? (thinks(prompt) ? contextTokens : usualMaxTokens);
}

export function chatRequest(prompt: Prompt): JsonObject {
  const { messages, settings, schema } = prompt;
  const { temperature, topP: top_p, topK: top_k, stop, seed } = settings;
  const sampling = Object.entries({ temperature, top_p, top_k, stop, seed });
  return {
    messages: messages.map(({ role, text }) => ({ role, content: text })),
    ...Object.fromEntries(sampling.filter(([, value]) => value !== undefined)),
    max_tokens: mostTokens(prompt),
    chat_template_kwargs: { enable_thinking: thinks(prompt) },
    ...(schema && { response_format: { type: 'json_schema', json_schema: { name: 'reply', schema } } }),
  };
}

/** What can be refused without loading the model. Only the model can count exactly, and our estimate can be far out. */
function refusalOf({ messages, tools }: Prompt, model: string): Problem | undefined {
  if (messages.some(({ images }) => images?.length)) return cannotSee(model);
  if (tools) return noTools(model);
  const estimate = promptTokens(messages);
  return estimate > 2 * contextTokens ? beyondContext(`about ${count(estimate, 'token')}`, contextTokens) : undefined;
}

function problemOf({ finish, usage }: Ending, maxTokens: number): Problem | undefined {
  if (finish === 'stop') return undefined;
  if (finish !== 'length') return endedEarly('device');
  return usage && usage.output < maxTokens ? contextFilled(usage.input + usage.output) : cutOff(maxTokens);
}

export function onDevice({ name, id }: DeviceTarget, host: Host): Sender {
  return async (prompt, sink, signal) => {
    const refusal = refusalOf(prompt, name);
    const engine = !refusal && (await host.device?.().catch(() => undefined));
    if (!engine) return { finish: 'error', failure: { problem: refusal ?? notLoaded('device') } };

    const ending: Ending = { finish: 'error' };
    const take = ({ choices: [choice] = [], usage }: ChatChunk): void => {
      sink.write('reasoning', choice?.delta?.reasoning_content ?? '');
      sink.write('text', choice?.delta?.content ?? '');
      ending.finish = choice?.finish_reason ?? ending.finish;
      if (usage) ending.usage = { input: usage.prompt_tokens, output: usage.completion_tokens };
    };
    const error = await engine.chat(id, chatRequest(prompt), take, signal);
    // Its message quotes the engine.
    if (error) return { ...ending, failure: { problem: error, said: error.message } };
    const problem = problemOf(ending, mostTokens(prompt));
    return { ...ending, failure: problem && { problem } };
  };
}
