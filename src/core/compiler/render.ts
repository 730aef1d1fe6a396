import type { Values } from '../expression/evaluate.ts';
import type { RegexEngine } from '../expression/regex.ts';
import type { Rendering } from './compiled.ts';
import type { Program } from './program.ts';
import { gatherBriefs } from './rendering/briefs.ts';
import { conversation, renderExamples } from './rendering/examples.ts';
import { bindInputs, checkChoices, type GivenInputs } from './rendering/inputs.ts';
import { Renderer } from './rendering/renderer.ts';
import { wrappingNotice } from './rendering/wrap.ts';

/** Fills a program with inputs. It is pure, never throws, and past a limit gives no messages at all. */
export function render(program: Program, inputs: GivenInputs = {}, regex?: RegexEngine): Rendering {
  const renderer = new Renderer(program.source, regex);
  const { reporter } = renderer;
  const { values, missing } = bindInputs(program, inputs, reporter);
  const made = reporter.attempt(() => assemble(program, values, renderer)) ?? {
    messages: [],
    sourceMap: [],
    settings: {},
  };

  const isSound =
    !reporter.errorCount && !missing.length && !program.diagnostics.some(({ severity }) => severity === 'error');
  if (isSound && made.messages.every(({ role }) => role === 'system'))
    reporter.report('nothing-to-send', { from: 0, to: 0 });
  return { ...made, missing, diagnostics: reporter.diagnostics(program.source, program.path) };
}

function assemble(program: Program, values: Values, renderer: Renderer): Omit<Rendering, 'missing' | 'diagnostics'> {
  const [task] = program.tasks;
  const draft = renderer.draft(task.body, values);
  checkChoices(program, values, renderer.reporter);
  const examples = renderExamples(draft, task, program, renderer);
  const system = gatherBriefs(draft, 'system')
    .append(wrappingNotice(renderer.tags), '\n\n')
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
  };
}
