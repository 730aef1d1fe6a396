// Tries a model with text, a schema and a tool. The report is how we learn what real providers do, so it holds no key or address.

import { version } from '../../../package.json';
import { isObject, tryJson } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Usage } from '../../core/records/run.ts';
import { summarize } from '../../core/records/summary.ts';
import { count, dollars, duration } from '../../core/text/figures.ts';
import { createContext, type RunContext } from '../context.ts';
import type { Host } from '../host.ts';
import { fullModelName } from '../providers/table.ts';
import { redact } from '../secrets.ts';
import { callModel } from './call-model.ts';
import type { Call, CallOutcome } from './call-types.ts';

export interface CheckStep {
  name: 'text' | 'schema' | 'tool';
  status: 'passed' | 'failed' | 'skipped';
  ms: number;
  error?: Problem;
  notes: string[];
}

export interface ModelCheck {
  version: string;
  model: string;
  from: 'a page' | 'the command line';
  ok: boolean;
  steps: CheckStep[];
  usage: Usage;
  cost?: number;
}

type Ask = (messages: Message[], more?: Pick<Call, 'schema' | 'tools'>) => Promise<CallOutcome>;

/** OpenAI refuses a limit below 16. The later steps leave a model room to reason first. */
const maxTokens = { text: 16, schema: 1000, tool: 1000 };

const user = (text: string): Message[] => [{ role: 'user', text }];
const errorOf = (outcome: CallOutcome): Problem =>
  outcome.status === 'failed' ? outcome.error : { code: 'stopped', message: 'It was stopped.' };
const wrong = (message: string, text: string): Problem => ({
  code: 'wrong-reply',
  message: `${message} It said: “${text.trim().slice(0, 200)}”`,
});

/** Each gives what went wrong, if anything did. */
const steps: Record<CheckStep['name'], (ask: Ask) => Promise<Problem | undefined>> = {
  async text(ask) {
    const outcome = await ask(user('Say OK.'));
    // With so few tokens, a model that answers may have said nothing yet.
    return outcome.status === 'ok' || /^(cut-off|empty-reply)$/.test(errorOf(outcome).code)
      ? undefined
      : errorOf(outcome);
  },

  /** The prompt does not describe the type, so only a schema that is enforced gives this field. */
  async schema(ask) {
    const properties = { hue: { enum: ['green', 'purple'] } };
    const outcome = await ask(user('Which colour is grass? Answer in JSON.'), {
      schema: { type: 'object', properties, required: ['hue'] },
    });
    if (outcome.status !== 'ok') return errorOf(outcome);
    const value = tryJson(outcome.reply.text);
    const fits = outcome.adapted && isObject(value) && properties.hue.enum.includes(String(value.hue));
    return fits ? undefined : wrong('The reply was not held to the schema.', outcome.reply.text);
  },

  /** Both ways, since most faults are in what is sent back with the result. */
  async tool(ask) {
    const parameters = { type: 'object', properties: { door: { type: 'string' } }, required: ['door'] };
    const tools = [{ name: 'door_code', description: 'Gives the code of a door.', parameters }];
    const question = user('What is the code of the back door? Use the tool.');
    const first = await ask(question, { tools });
    if (first.status !== 'ok') return errorOf(first);
    const { text, toolCalls } = first.reply;
    if (!toolCalls) return wrong('The model did not call the tool.', text);
    const toolResults = toolCalls.map(({ id, name }) => ({ id, name, text: '417', isError: false }));
    const turns: Message[] = [
      { role: 'assistant', text, toolCalls },
      { role: 'user', text: '', toolResults },
    ];
    const second = await ask([...question, ...turns], { tools });
    if (second.status !== 'ok') return errorOf(second);
    return second.reply.text.includes('417')
      ? undefined
      : wrong('The model did not use the tool’s result.', second.reply.text);
  },
};

async function tryStep(name: CheckStep['name'], model: string, context: RunContext): Promise<CheckStep> {
  const { host, recorder } = context;
  const [began, before] = [host.clock.now(), recorder.events.length];
  const settings = { maxTokens: maxTokens[name], retries: 0, timeoutMs: 60_000 };
  const error = await steps[name]((messages, more) =>
    callModel({ why: 'test', model, messages, settings, ...more }, context),
  );
  const notes = recorder.events.slice(before).flatMap((event) => (event.type === 'note' ? event.text : []));
  return { name, status: error ? 'failed' : 'passed', ms: host.clock.now() - began, error, notes };
}

/** Makes real calls, since a list of models proves neither the key nor the right to use this one. */
export async function checkModel(named: string, host: Host, signal?: AbortSignal): Promise<ModelCheck> {
  const model = fullModelName(named, host.connections);
  const context = createContext({ signal, fresh: true }, host);
  const tried = [await tryStep('text', model, context)];
  for (const name of ['schema', 'tool'] as const)
    tried.push(tried[0]!.error ? { name, status: 'skipped', ms: 0, notes: [] } : await tryStep(name, model, context));
  const { usage, cost } = summarize(context.recorder.events);
  const ok = tried.every(({ status }) => status === 'passed');
  const from = host.page ? 'a page' : 'the command line';
  return redact({ version, model, from, ok, steps: tried, usage, cost }, context.recorder.secrets);
}

export function printCheck({ version, model, from, steps, usage, cost }: ModelCheck): string {
  const lines = steps.flatMap(({ name, status, ms, error, notes }) => [
    `${name.padEnd(7)}${status}${status === 'skipped' ? '' : `, in ${duration(ms)}`}`,
    ...[...notes, ...(error ? [`${error.code}: ${error.message}`] : [])].map((line) => `       ${line}`),
  ]);
  const spent = count(usage.input + usage.output, 'token') + (cost === undefined ? '' : `, ${dollars(cost)}`);
  return [`${model}, from ${from}, with Parlance ${version}`, ...lines, spent].join('\n');
}
