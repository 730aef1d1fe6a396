// The first request of each case as a file for a provider's batch service, and that service's results as trials.

import { hashOf } from '../../core/base/hash.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { CaseCheck } from '../../core/cases/check-case.ts';
import type { EventBody } from '../../core/records/run.ts';
import type { Column, Trial } from '../../core/records/suite.ts';
import { exactRequest, withoutStreaming } from '../call/exact-request.ts';
import type { Call } from '../call/call-types.ts';
import { adaptationOf } from '../call/reply-reuse.ts';
import type { Host } from '../host.ts';
import { noModel } from '../problems.ts';
import type { BatchResult } from '../providers/batch-results.ts';
import { samplingOf } from '../providers/exchange.ts';
import { imagesFrom } from '../providers/images.ts';
import { parseModelName, providers } from '../providers/table.ts';
import { isProblem } from '../providers/target.ts';
import { runSuite, type SuiteOptions } from './run-suite.ts';
import type { Suite, TrialSlot } from './suite.ts';
import { trialOf } from './trial.ts';

/** What one batch may hold, by each service's reference. */
const mostRequests = { openai: 50_000, anthropic: 100_000 };
/** Cases with images soon reach these. */
const mostMegabytes = { openai: 200, anthropic: 256 };
const endpoints: Record<string, string> = {
  openai: '/v1/responses',
  azure: '/v1/responses',
  openrouter: '/v1/chat/completions',
  groq: '/v1/chat/completions',
  compatible: '/v1/chat/completions',
};

export const mostResultBytes = 400_000_000;

export interface BatchFile {
  /** OpenAI takes lines of JSON as a file, and Anthropic one JSON body. */
  extension: 'jsonl' | 'json';
  text: string;
  requests: number;
}

function refusal(message: string): Problem {
  return { code: 'batch', message };
}

type FirstCall = Omit<Call, 'why' | 'model'> & {
  model?: string;
  id: string;
  check: CaseCheck;
  untranscribed?: string[];
};

/** Undefined for a slot whose first reply is supplied, or that needs none. */
async function firstCallOf(suite: Suite, slot: TrialSlot): Promise<FirstCall | undefined> {
  const { check, prepared, model } = await suite.begin(slot);
  if (check.status !== 'needs-model' || check.result.sample) return undefined;
  const { messages, settings, schema, untranscribed } = prepared.rendering;
  // With the messages in it, results are never taken for those of a prompt that has changed since.
  const id = `${hashOf([slot.id, messages]).slice(0, 24)}-${slot.repeat + 1}`;
  return {
    id,
    model,
    check,
    untranscribed,
    messages,
    settings,
    schema: prepared.contract?.form === 'typed' ? schema : undefined,
  };
}

/** For a suite of one column. It sends nothing, and needs no key. */
export async function writeBatch(suite: Suite, slots: readonly TrialSlot[], host: Host): Promise<BatchFile | Problem> {
  const { flow, tools } = suite.program;
  if (flow || tools.length) return refusal('A batch has one request for each case, so it cannot run tasks or tools.');
  const lines: string[] = [];
  let size = 0;
  let service: keyof typeof mostRequests = 'openai';
  for (const slot of slots) {
    const call = await firstCallOf(suite, slot);
    if (!call) continue;
    if (call.untranscribed)
      return refusal(
        `A batch cannot transcribe \`${call.untranscribed[0]}\`. Save its transcript, and name that file.`,
      );
    const request = call.model
      ? await exactRequest({ ...call, model: call.model }, host, imagesFrom(call.check.workspace.files))
      : noModel();
    if (isProblem(request)) return request;
    const { protocol = '', label } = providers[parseModelName(request.model)!.provider];
    const url = endpoints[protocol];
    if (!('body' in request) || (!url && protocol !== 'anthropic'))
      return refusal(`A batch is written for OpenAI, Anthropic or a server like OpenAI's, and not for ${label}.`);
    service = url ? 'openai' : 'anthropic';
    const body = withoutStreaming(request).body;
    lines.push(
      JSON.stringify(url ? { custom_id: call.id, method: 'POST', url, body } : { custom_id: call.id, params: body }),
    );
    if ((size += new Blob([lines.at(-1)!]).size + 2) > mostMegabytes[service] * 1_000_000)
      return refusal(`A batch holds at most ${mostMegabytes[service]} MB. Write it in shards.`);
    if (lines.length > mostRequests[service])
      return refusal(
        `A batch holds at most ${mostRequests[service].toLocaleString('en')} requests. Write it in shards.`,
      );
  }
  if (lines.length === 0) return refusal('No case needs a reply from a model.');
  return service === 'openai'
    ? { extension: 'jsonl', text: `${lines.join('\n')}\n`, requests: lines.length }
    : { extension: 'json', text: `{"requests": [\n${lines.join(',\n')}\n]}\n`, requests: lines.length };
}

/** How many repeats the results are of. */
export function repeatsIn(results: readonly BatchResult[]): number {
  return results.reduce((most, { id }) => Math.max(most, Number(/-(\d{1,2}|100)$/.exec(id)?.[1] ?? 1)), 1);
}

/** A column for these results. A batch has one reply for each case, so there is no repair. */
export function batchColumn(results: readonly BatchResult[], model?: string): Column {
  // The results name a model, but not whose server it is on, so a later call cannot go by them.
  const named = model ?? results.find((result) => 'model' in result)?.model.replace(/^\w+\//, '');
  return { label: `${named ?? 'Results'}, as a batch`, model, settings: { repairs: 0 } };
}

/** Checks the slots that `withResults` has filled. A case that the batch has no reply for is an error. */
export async function checkBatch(
  suite: Suite,
  filled: readonly TrialSlot[],
  options: SuiteOptions,
  host: Host,
): Promise<Trial[]> {
  const errors = filled.flatMap(({ earlier }) => (earlier?.status === 'error' ? earlier : []));
  for (const trial of errors) options.onTrial?.(trial, true);
  const answered = filled.filter(({ earlier }) => earlier?.status !== 'error');
  return [...(await runSuite(suite, answered, options, host)), ...errors];
}

/** Each result becomes a trial that was interrupted after its first reply, which running it takes up. */
export async function withResults(
  suite: Suite,
  slots: readonly TrialSlot[],
  results: readonly BatchResult[],
): Promise<TrialSlot[] | Problem> {
  const byId = new Map(results.map((result) => [result.id, result]));
  let found = 0;
  const fill = async (slot: TrialSlot): Promise<TrialSlot> => {
    const call = await firstCallOf(suite, slot);
    if (!call) return slot;
    const result = byId.get(call.id);
    const { check } = call;
    if (result) found++;
    if (!result || 'error' in result) {
      const error = refusal(result?.error ?? 'The results have no line for this case, as it and the prompt are now.');
      return { ...slot, earlier: trialOf(slot, check, [], { status: 'failed', error }) };
    }
    const model = call.model ?? result.model;
    const adapted = adaptationOf(call, model);
    const bodies: EventBody[] = [
      {
        type: 'request',
        call: 1,
        why: 'prompt',
        model,
        messages: call.messages,
        settings: samplingOf(call.settings),
        ...(adapted && { schema: adapted.schema }),
      },
      { type: 'reply', call: 1, ...result.reply },
    ];
    return {
      ...slot,
      earlier: trialOf(
        slot,
        check,
        bodies.map((body, seq) => ({ seq, ms: 0, scope: [], ...body })),
      ),
    };
  };
  const filled: TrialSlot[] = [];
  for (const slot of slots) filled.push(await fill(slot));
  return found > 0
    ? filled
    : refusal('None of these results is for these cases. Has the prompt changed since the batch was written?');
}
