import { isObject, own, type Json, type JsonObject } from '../../core/base/json.ts';
import { limits } from '../../core/base/limits.ts';
import type { Message, ToolCall } from '../../core/base/message.ts';
import { readReply } from '../../core/contract/read/read-reply.ts';
import type { BuiltinToolName, ToolSpec } from '../../core/directives/tools.ts';
import type { ToolEvent } from '../../core/records/run.ts';
import { toJson } from '../../core/types/input.ts';
import type { RunContext } from '../context.ts';
import type { NotOk, Outcome } from '../outcome.ts';
import * as problems from '../problems.ts';
import { redact } from '../secrets.ts';
import { builtins, type Backing } from './builtin.ts';
import { eventOf, failure, Sender, type Made } from './sender.ts';
import type { CallSettings } from './tool.ts';

/** The one way to use a tool: its arguments checked, counted, approved, and recorded. */
export async function useTool(
  spec: ToolSpec,
  given: Json,
  callSettings: CallSettings,
  context: RunContext,
): Promise<Outcome> {
  const read = readReply(typeof given === 'string' ? given : JSON.stringify(given), spec.parameters);
  // A long whole number would reach the tool with other digits.
  const held = toJson(read.ok ? read.value : null);
  const args = 'value' in held && isObject(held.value) ? { ...defaultsOf(spec), ...held.value } : undefined;
  const faults = 'problem' in held ? [{ code: 'bad-arguments', message: held.problem }] : read.ok ? [] : read.problems;
  const made: Made = args
    ? await call(spec, args, callSettings, context)
    : { used: { status: 'failed', error: problems.badArguments(spec.name, faults) } };
  let { used } = made;
  if (used.status === 'stopped') return used;
  // What a model makes of a refusal says nothing about the prompt.
  if (context.standIns && used.status === 'failed' && used.error.code === 'tool-refused')
    used = { status: 'failed', error: problems.toolRefusedInCase(spec.name, !!context.host.page), endsRun: true };
  const { seq, key } = made.ahead ?? {};
  context.recorder.record(context.scope, eventOf(spec.name, args ?? given, used, key), seq);
  return context.signal.aborted ? { status: 'stopped' } : redact(used, context.recorder.secrets);
}

/** Whether an earlier use of `read` would come to the same now. */
export async function readsTheSame({ args, result }: ToolEvent, context: RunContext): Promise<boolean> {
  try {
    return (await builtins.read(isObject(args) ? args : {}, context).run!(context.signal)) === result;
  } catch {
    return result === undefined;
  }
}

function defaultsOf({ parameters: { properties } }: ToolSpec): JsonObject {
  const fields = Object.entries(isObject(properties) ? properties : {});
  return Object.fromEntries(
    fields.flatMap(([name, field]) => (isObject(field) && field.default != null ? [[name, field.default]] : [])),
  );
}

function backingOf(spec: ToolSpec, args: JsonObject, { model }: CallSettings, context: RunContext): Backing {
  if (spec.origin === 'builtin') return builtins[spec.name as BuiltinToolName](args, context, model);
  const outside = context.host.tools?.find((tool) => tool.spec.name === spec.name);
  if (!outside) return {};
  return { needsApproval: outside.needsApproval, mayHaveEffect: true, run: (signal) => outside.run(args, signal) };
}

/** What this call came to before, where that stands for making it again. */
function recordedUse(name: string, args: Json, key: string | undefined, context: RunContext): Outcome | undefined {
  // Both are taken, so that neither stands for a second call.
  const answered = key ? context.sent.takeAnswered(key) : undefined;
  const earlier = context.replay?.toolUse(name, args) ?? answered;
  if (!earlier) return undefined;
  if (earlier === answered)
    context.recorder.record(context.scope, {
      type: 'note',
      text: `\`${name}\` had already answered this call, so it was not sent again.`,
    });
  return earlier.error ? { status: 'failed', error: earlier.error } : { status: 'ok', value: earlier.result ?? null };
}

async function call(spec: ToolSpec, args: JsonObject, callSettings: CallSettings, context: RunContext): Promise<Made> {
  const { host, meter, standIns, sent } = context;
  const { name } = spec;
  const standIn = standIns && own(standIns, name);
  if (standIn !== undefined) return { used: { status: 'ok', value: standIn } };
  let backing: Backing;
  try {
    backing = backingOf(spec, args, callSettings, context);
  } catch (thrown) {
    return { used: failure(name, thrown) };
  }
  if (!backing.run && !backing.perform && (standIns || !host.ask.result))
    return { used: { status: 'failed', error: problems.toolUnanswered(name, !!standIns), endsRun: true } };

  const key = backing.mayHaveEffect ? sent.keyOf(name, args) : undefined;
  const recorded = recordedUse(name, args, key, context);
  if (recorded) return { used: recorded };
  context.onToolUse?.(name);
  const held = backing.needsApproval ? context.beforeRequest?.() : undefined;
  if (held) return { used: held.status === 'failed' ? { ...held, endsRun: true } : held };
  // A server's tool is approved as what it is, and not as what a file declares it to be.
  const use = {
    spec: (spec.origin === 'declared' && host.tools?.find((tool) => tool.spec.name === name)?.spec) || spec,
    args,
  };
  if (!backing.perform) return new Sender(use, backing, callSettings, context, key).send();
  const used = await backing.perform(use, callSettings).catch((thrown) => failure(name, thrown));
  return { used: used.status === 'failed' && meter.isClosed ? { ...used, endsRun: true } : used };
}

/** Makes the calls of one reply in their order, and gives the turn that tells the model what came of them. */
export async function answerCalls(
  calls: readonly ToolCall[],
  offered: readonly ToolSpec[],
  model: string,
  context: RunContext,
): Promise<Message | NotOk> {
  const toolResults: NonNullable<Message['toolResults']> = [];
  for (const [index, { id, name, args }] of calls.entries()) {
    const spec = offered.find((each) => each.name === name);
    const used: Outcome =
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
