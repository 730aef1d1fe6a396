import type { Problem } from '../../core/base/problem.ts';
import { createContext } from '../context.ts';
import type { Host } from '../host.ts';
import { callModel } from './call-model.ts';

/** OpenAI refuses a limit below 16. */
const settings = { maxTokens: 16, retries: 0, timeoutMs: 60_000 };

/** The model did answer, though with so few tokens it may have said nothing. */
const answered = ['cut-off', 'empty-reply'];

/** Makes the smallest real call, since a list of models proves neither the key nor the right to use this one. */
export async function testConnection(model: string, host: Host, signal?: AbortSignal): Promise<Problem | undefined> {
  const messages = [{ role: 'user' as const, text: 'Say OK.' }];
  const outcome = await callModel({ why: 'test', model, messages, settings }, createContext({ signal }, host));
  return outcome.status === 'failed' && !answered.includes(outcome.error.code) ? outcome.error : undefined;
}
