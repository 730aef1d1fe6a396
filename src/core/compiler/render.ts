import type { ReplyChecker } from '../contract/check-reply.ts';
import { asksAnything, type Contract } from '../contract/contract.ts';
import type { Values } from '../expression/evaluate.ts';
import type { RegexEngine } from '../expression/regex.ts';
import type { Rendering } from './compiled.ts';
import type { Program } from './program.ts';
import { gatherBriefs } from './rendering/briefs.ts';
import { contractOf, describeContract } from './rendering/contract.ts';
import { conversation, renderExamples } from './rendering/examples.ts';
import { bindInputs, checkChoices, checkInputRules, type GivenInputs } from './rendering/inputs.ts';
import { Renderer } from './rendering/renderer.ts';
import { wrappingNotice } from './rendering/wrap.ts';

/** The heavy parts of compiling. They are handed in, so that the page loads each only for a file that needs it. */
export interface Engines {
  /** Without it, regular expressions are neither checked nor run. */
  regex?: RegexEngine;
  /** Without it, the replies of examples are not checked. */
  checkReply?: ReplyChecker;
}

/** What is sent, and what the reply will be held to. */
export interface Prepared {
  rendering: Rendering;
  /** Absent past a limit. */
  contract?: Contract;
}

/** Fills a program with inputs. It is pure, never throws, and past a limit gives no messages at all. */
export function prepare(program: Program, inputs: GivenInputs, engines: Engines): Prepared {
  const renderer = new Renderer(program.source, engines);
  const { reporter } = renderer;
  const { values, missing } = bindInputs(program, inputs, reporter);
  const { contract, ...made } = reporter.attempt(() => assemble(program, values, renderer)) ?? {
    messages: [],
    sourceMap: [],
    settings: {},
  };

  const isSound =
    !reporter.errorCount && !missing.length && !program.diagnostics.some(({ severity }) => severity === 'error');
  if (isSound && made.messages.every(({ role }) => role === 'system'))
    reporter.report('nothing-to-send', { from: 0, to: 0 });
  const diagnostics = reporter.diagnostics(program.source, program.path);
  const isChecked = !!contract && asksAnything(contract);
  return {
    rendering: { ...made, isChecked, ...(contract?.schema && { schema: contract.schema }), missing, diagnostics },
    contract,
  };
}

type Assembled = Pick<Rendering, 'messages' | 'sourceMap' | 'settings'> & { contract?: Contract };

function assemble(program: Program, values: Values, renderer: Renderer): Assembled {
  const [task] = program.tasks;
  const draft = renderer.draft(task.body, values);
  checkChoices(program, values, renderer.reporter);
  checkInputRules(draft, renderer);
  const contract = contractOf(draft, task, program, values);
  const examples = renderExamples(draft, task, program, renderer, contract);
  const form = describeContract(draft, task, program, values, renderer);
  const system = gatherBriefs(draft, 'system')
    .append(wrappingNotice(renderer.tags), '\n\n')
    .append(form, '\n\n')
    .append(examples.text, '\n\n');

  const all = [
    ...(system.isEmpty ? [] : [{ role: 'system' as const, text: system }]),
    ...examples.turns,
    ...conversation(gatherBriefs(draft, 'user'), draft.turns()),
  ].map(({ role, text }) => text.toMessage(role, program.path));
  return {
    messages: all.map(({ message }) => message),
    sourceMap: all.map(({ spans }) => spans),
    settings: draft.settings,
    contract: { ...contract, instructions: form.text },
  };
}
