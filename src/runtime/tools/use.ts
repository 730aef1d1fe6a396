import { isObject, own, type Json, type JsonObject } from '../../core/base/json.ts';
import { limits } from '../../core/base/limits.ts';
import type { Message, ToolCall } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import { readReply } from '../../core/contract/read/read-reply.ts';
import type { BuiltinToolName, ToolSpec } from '../../core/directives/tools.ts';
import { toJson } from '../../core/types/input.ts';
import { unlessAborted } from '../clock.ts';
import type { RunContext } from '../context.ts';
import { within } from '../deadline.ts';
import * as problems from '../problems.ts';
import { redact } from '../secrets.ts';
import { builtins, type Backing } from './builtin.ts';
import type { Manner } from './tool.ts';

const defaultTimeoutMs = 120_000;
const firstWaitMs = 500;

/** A failure that `endsRun` is not one for the model to work around. */
export type Used =
  { status: 'ok'; value: Json } | { status: 'failed'; error: Problem; endsRun?: true } | { status: 'stopped' };

/** The one way to use a tool: its arguments checked, counted, approved, and recorded. */
export async function useTool(spec: ToolSpec, given: Json, manner: Manner, context: RunContext): Promise<Used> {
  const read = readReply(typeof given === 'string' ? given : JSON.stringify(given), spec.parameters);
  // A long whole number would reach the tool with other digits.
  const held = toJson(read.ok ? read.value : null);
  const args = 'value' in held && isObject(held.value) ? { ...defaultsOf(spec), ...held.value } : undefined;
  const faults = 'problem' in held ? [{ code: 'bad-arguments', message: held.problem }] : read.ok ? [] : read.problems;
  let used: Used = args
    ? await call(spec, args, manner, context)
    : { status: 'failed', error: problems.badArguments(spec.name, faults) };
  if (used.status === 'stopped') return used;
  // What a model makes of a refusal says nothing about the prompt.
  if (context.standIns && used.status === 'failed' && used.error.code === 'tool-refused')
    used = { status: 'failed', error: problems.toolRefusedInCase(spec.name, !!context.host.page), endsRun: true };
  const outcome = used.status === 'ok' ? { result: used.value } : { error: used.error };
  context.recorder.record(context.scope, { type: 'tool', name: spec.name, args: args ?? given, ...outcome });
  return redact(used, context.recorder.secrets);
}

function defaultsOf({ parameters: { properties } }: ToolSpec): JsonObject {
  const fields = Object.entries(isObject(properties) ? properties : {});
  return Object.fromEntries(
    fields.flatMap(([name, field]) => (isObject(field) && field.default != null ? [[name, field.default]] : [])),
  );
}

function backingOf(spec: ToolSpec, args: JsonObject, { model }: Manner, context: RunContext): Backing {
  if (spec.origin === 'builtin') return builtins[spec.name as BuiltinToolName](args, context, model);
  const outside = context.host.tools?.find((tool) => tool.spec.name === spec.name);
  return outside ? { needsApproval: outside.needsApproval, run: (signal) => outside.run(args, signal) } : {};
}

async function call(spec: ToolSpec, args: JsonObject, manner: Manner, context: RunContext): Promise<Used> {
  const { host, signal, meter, standIns } = context;
  const { name } = spec;
  const standIn = standIns && own(standIns, name);
  if (standIn !== undefined) return { status: 'ok', value: standIn };
  const failed = (thrown: unknown): Used => ({
    status: 'failed',
    error: problems.toolFailed(name, thrown instanceof Error ? thrown.message : String(thrown)),
  });
  let backing: Backing;
  try {
    backing = backingOf(spec, args, manner, context);
  } catch (thrown) {
    return failed(thrown);
  }
  if (!backing.run && !backing.perform && (standIns || !host.ask.result))
    return { status: 'failed', error: problems.toolUnanswered(name, !!standIns), endsRun: true };
  const held = backing.needsApproval ? context.beforeRequest?.() : undefined;
  if (held) return held.status === 'failed' ? { ...held, endsRun: true } : held;
  // A server's tool is approved as what it is, and not as what a file declares it to be.
  const use = {
    spec: (spec.origin === 'declared' && host.tools?.find((tool) => tool.spec.name === name)?.spec) || spec,
    args,
  };

  if (backing.perform) {
    const used = await backing.perform(use, manner).catch(failed);
    return used.status === 'failed' && meter.isClosed ? { ...used, endsRun: true } : used;
  }
  for (let tries = 0; ; tries++) {
    const refusal = signal.aborted ? undefined : await meter.admit(0, signal);
    if (signal.aborted) return { status: 'stopped' };
    if (refusal) return { status: 'failed', error: refusal, endsRun: true };
    if (backing.needsApproval && tries === 0) {
      const isAllowed = host.ask.approve && (await unlessAborted(host.ask.approve(use, signal), signal));
      if (!isAllowed)
        return signal.aborted ? { status: 'stopped' } : { status: 'failed', error: problems.toolRefused(name) };
    }
    try {
      const value = backing.run
        ? await runWithin(backing, manner, context)
        : (backing.fromAnswer ?? asValue)((await unlessAborted(host.ask.result!(use, signal), signal)) ?? '');
      return signal.aborted ? { status: 'stopped' } : { status: 'ok', value };
    } catch (thrown) {
      if (signal.aborted) return { status: 'stopped' };
      if (backing.waits || tries >= (manner.retries ?? 0)) return failed(thrown);
    }
    await host.clock.sleep(firstWaitMs * 2 ** tries, signal);
  }
}

async function runWithin(
  backing: Backing,
  { timeoutMs = defaultTimeoutMs }: Manner,
  context: RunContext,
): Promise<Json> {
  const work = async (): Promise<Json> => {
    const { host, signal } = context;
    const late = `It did not finish within ${problems.seconds(timeoutMs)}.`;
    const deadline = { ms: backing.waits ? Infinity : timeoutMs, late, clock: host.clock, signal };
    const result = toJson(await within(deadline, (limited) => backing.run!(limited)));
    if ('problem' in result) throw new Error(result.problem);
    return result.value;
  };
  return backing.needsApproval ? context.lanes.use(work, context) : work();
}

/** What a person wrote is a value if it is a JSON list or object, and else text. */
function asValue(text: string): Json {
  const read = /^\s*[[{]/.test(text) ? readReply(text, {}) : undefined;
  return read?.ok && read.fixes.length === 0 ? read.value : text;
}

/** Makes the calls of one reply in their order, and gives the turn that tells the model what came of them. */
export async function answerCalls(
  calls: readonly ToolCall[],
  offered: readonly ToolSpec[],
  model: string,
  context: RunContext,
): Promise<Message | Exclude<Used, { status: 'ok' }>> {
  const toolResults: NonNullable<Message['toolResults']> = [];
  for (const [index, { id, name, args }] of calls.entries()) {
    const spec = offered.find((each) => each.name === name);
    const used: Used =
      spec && index < limits.toolCallsAtOnce
        ? await useTool(spec, args, { model }, context)
        : {
            status: 'failed',
            error: spec
              ? problems.tooManyToolCalls()
              : problems.toolNotOffered(
                  name,
                  offered.map((each) => each.name),
                ),
          };
    if (used.status === 'stopped') return used;
    if (used.status === 'failed' && used.endsRun) return { status: 'failed', error: used.error };
    const result = used.status === 'ok' ? used.value : used.error.message;
    toolResults.push({
      id,
      name,
      text: typeof result === 'string' ? result : JSON.stringify(result),
      isError: used.status !== 'ok',
    });
  }
  const text = toolResults
    .map(({ name, text, isError }) => `${isError ? 'Error' : 'Result'} of ${name}:\n${text}`)
    .join('\n\n');
  return { role: 'user', text, toolResults };
}
