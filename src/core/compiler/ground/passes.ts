// The messages and the contract of each pass.

import language from '../../../builtins/claims-language.parl?raw';
import passes from '../../../builtins/ground.parl?raw';
import { filesOf } from '../../base/files.ts';
import type { Json } from '../../base/json.ts';
import type { Message } from '../../base/message.ts';
import type { Problem } from '../../base/problem.ts';
import { Reporter } from '../../base/reporter.ts';
import { placeOfLine } from '../../base/sources.ts';
import { promptTokens } from '../../text/tokens.ts';
import { check } from '../check.ts';
import type { Rendering, Sent, Span } from '../compiled.ts';
import type { Program } from '../program.ts';
import { prepare, type Focus, type Prepared, type CompileEnvironment } from '../render.ts';
import type { GivenInputs } from '../rendering/inputs.ts';
import { describeClaims, outlineClaims } from './describe.ts';
import { examinePasses } from './examine.ts';
import { inspectPass } from './inspect.ts';
import { materialOf } from './material.ts';

let builtin: Program | undefined;

export function preparePass(
  program: Program,
  inputs: GivenInputs,
  environment: CompileEnvironment,
  focus: Focus,
): Prepared {
  const { task, outputs, kept = {} } = focus;
  const material = (kept.material ??= materialOf(program, inputs, environment));
  const { own, request, documents } = material;
  const before = outputs && documents && examinePasses(material, outputs);
  const given =
    task.id === 'derive'
      ? { request, outline: before && outlineClaims(before.report) }
      : {
          request,
          documents: documents?.map(({ name, text, sent = text }) => ({ name, text: sent })),
          claims: before && describeClaims(before.report),
        };
  builtin ??= check(passes, { files: filesOf(new Map([['claims-language.parl', language]])) });
  const ours = prepare(builtin, given, {}, { task: builtin.flow!.tasks.get(task.id)! });
  const added = attributed(ours.rendering, placeOfLine(program, task.line));

  const isAnswer = task.id === 'answer';
  const sent = isAnswer ? merged(own.rendering, added) : added;
  const { settings, diagnostics, missing } = own.rendering;
  const rendering: Rendering = {
    ...(isAnswer ? own.rendering : { missing, documents: own.rendering.documents, offered: [], isChecked: true }),
    ...sent,
    // A stop sequence is meant for the answer, and might cut claims short.
    settings: isAnswer ? settings : { ...settings, stop: undefined },
    diagnostics: [...diagnostics, ...refusals(program, sent, settings.budget, material.empty, !ours.contract)],
  };
  if (isAnswer) return { ...own, rendering };
  const inspect = (value: Json): Problem[] =>
    inspectPass(task.id, String(value), material, outputs ?? new Map(), before?.report);
  return { ...own, rendering, contract: ours.contract && { ...ours.contract, inspect }, tools: [] };
}

function refusals(
  program: Program,
  { messages }: Sent,
  budget: number | undefined,
  empty: string[],
  isTooLong: boolean,
): Rendering['diagnostics'] {
  const reporter = new Reporter();
  const tokens = budget ? promptTokens(messages) : 0;
  if (budget && tokens > budget) reporter.report('over-budget', program.ground!, tokens, budget);
  if (isTooLong) reporter.report('too-much-output', program.ground!);
  for (const name of empty) reporter.report('nothing-to-ground', program.ground!, name);
  return reporter.diagnostics(program);
}

/** Our own words are put down to the `@ground` line. */
function attributed({ messages, sourceMap }: Sent, place: { file: string; line: number }): Sent {
  const moved = (span: Span): Span => ({ ...span, ...place, kind: span.kind === 'text' ? 'added' : span.kind });
  return { messages, sourceMap: sourceMap.map((spans) => spans.map(moved)) };
}

/** Our system message follows the author's, and the claims follow the author's last words. */
function merged(own: Sent, added: Sent): Sent {
  const messages: Message[] = [...own.messages];
  const sourceMap = [...own.sourceMap];
  for (const [index, message] of added.messages.entries()) {
    const spans = added.sourceMap[index]!;
    const at = message.role === 'system' ? 0 : messages.length - 1;
    const first = messages[at];
    if (first?.role !== message.role) {
      const place = message.role === 'system' ? 0 : messages.length;
      messages.splice(place, 0, message);
      sourceMap.splice(place, 0, spans);
      continue;
    }
    const { length } = first.text;
    const shifted = spans.map((span) => ({ ...span, from: span.from + length + 2, to: span.to + length + 2 }));
    messages[at] = { ...first, text: `${first.text}\n\n${message.text}` };
    sourceMap[at] = [...sourceMap[at]!, { ...spans[0]!, kind: 'added', from: length, to: length + 2 }, ...shifted];
  }
  return { messages, sourceMap };
}
