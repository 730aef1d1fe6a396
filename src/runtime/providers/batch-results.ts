import { z } from 'zod';
import { tryJson } from '../../core/base/json.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { ReplyEvent } from '../../core/records/run.ts';
import { cutOff, emptyReply, filtered } from '../problems.ts';
import { sentenceIn } from './failure.ts';

/** One line of a batch's results. */
export type BatchResult = { id: string } & ({ error: string } | Answered);

interface Answered {
  model: string;
  reply: Pick<ReplyEvent, 'text' | 'finish' | 'usage' | 'error'>;
}

const tokens = z.number().nonnegative();
const parts = z.array(z.looseObject({ type: z.string(), text: z.string().optional(), input: z.unknown().optional() }));
const usage = z
  .union([
    z
      .object({ input_tokens: tokens, output_tokens: tokens })
      .transform((used) => ({ input: used.input_tokens, output: used.output_tokens })),
    z
      .object({ prompt_tokens: tokens, completion_tokens: tokens })
      .transform((used) => ({ input: used.prompt_tokens, output: used.completion_tokens })),
  ])
  .optional()
  .catch(undefined);
const reason = z.string().nullish();

/** The bodies of OpenAI's two endpoints, and Anthropic's message. */
const bodySchema = z.union([
  z
    .object({
      model: z.string(),
      usage,
      choices: z
        .array(z.object({ message: z.object({ content: reason, refusal: reason }), finish_reason: reason }))
        .min(1),
    })
    .transform(({ model, usage, choices: [choice] }) =>
      answered(
        `openai/${model}`,
        choice!.message.content ?? '',
        choice!.message.refusal ? 'refusal' : choice!.finish_reason,
        usage,
      ),
    ),
  z
    .object({
      model: z.string(),
      usage,
      output: z.array(z.object({ type: z.string(), content: parts.nullish() })),
      incomplete_details: z.object({ reason }).nullish(),
    })
    .transform(({ model, usage, output, incomplete_details: unfinished }) => {
      const content = output.flatMap((item) => (item.type === 'message' && item.content) || []);
      const why = content.some(({ type }) => type === 'refusal') ? 'refusal' : unfinished?.reason;
      return answered(`openai/${model}`, textOf(content), why, usage);
    }),
  z
    .object({ model: z.string(), usage, content: parts, stop_reason: reason })
    .transform(({ model, usage, content, stop_reason }) =>
      answered(`anthropic/${model}`, textOf(content), stop_reason, usage),
    ),
]);

const lineSchema = z.object({
  custom_id: z.string(),
  response: z.object({ status_code: z.number(), body: z.unknown() }).nullish(),
  result: z.object({ type: z.string(), message: z.unknown().optional(), error: z.unknown().optional() }).optional(),
  error: z.unknown().optional(),
});

/** Where a model has no structured output, Anthropic's package has it call a tool with the reply. */
function textOf(content: z.infer<typeof parts>): string {
  const called = content.find(({ type }) => type === 'tool_use');
  return called ? JSON.stringify(called.input ?? null) : content.map(({ text = '' }) => text).join('');
}

function answered(model: string, text: string, why: string | null | undefined, usage: ReplyEvent['usage']): Answered {
  const ending = (finish: string, error?: Problem): Answered => ({
    model,
    reply: { text, finish, ...(usage && { usage }), ...(error && { error }) },
  });
  if (/length|max_(output_)?tokens|context_window/.test(why ?? '')) return ending('length', cutOff(undefined));
  if (/refusal|content_filter/.test(why ?? ''))
    return ending('content-filter', filtered(model.startsWith('openai') ? 'openai' : 'anthropic'));
  return ending('stop', text.trim() ? undefined : emptyReply());
}

/** Reads the results file of either service, or OpenAI's output and error files one after the other. */
export function readBatchResults(text: string): BatchResult[] | Problem {
  const results: BatchResult[] = [];
  for (const [index, written] of text.split(/\r?\n|\r/).entries()) {
    if (!written.trim()) continue;
    const result = readLine(written);
    if (!result) {
      const message = `Line ${index + 1} is not a result of an OpenAI or Anthropic batch, which has a \`custom_id\` and a \`response\` or \`result\`.`;
      return { code: 'batch', message };
    }
    results.push(result);
  }
  return results;
}

function readLine(written: string): BatchResult | undefined {
  const { custom_id: id, response, result, error } = lineSchema.safeParse(tryJson(written)).data ?? {};
  if (id === undefined || !(response || result || error)) return undefined;
  if (result ? result.type !== 'succeeded' : response?.status_code !== 200) {
    const said =
      sentenceIn(result?.error ?? error ?? response?.body)?.slice(0, 400) ??
      result?.type ??
      `HTTP ${response?.status_code}`;
    return { id, error: `The batch gave no reply: “${said}”` };
  }
  const body = bodySchema.safeParse(result?.message ?? response?.body).data;
  return body && { id, ...body };
}
