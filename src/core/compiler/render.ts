import type { Diagnostic } from '../base/diagnostic.ts';
import { noFiles, type Files } from '../base/files.ts';
import type { Json, JsonObject } from '../base/json.ts';
import type { Message } from '../base/message.ts';
import { Reporter } from '../base/reporter.ts';
import type { ReplyChecker } from '../contract/check-reply.ts';
import { asksAnything, type Contract } from '../contract/contract.ts';
import type { ToolSpec } from '../directives/tools.ts';
import type { Values } from '../expression/evaluate.ts';
import type { RegexEngine } from '../expression/regex.ts';
import type { Item } from '../syntax/ast.ts';
import type { Mark } from '../syntax/foreign-marks.ts';
import type { SearchEngine } from '../text/search/passage.ts';
import type { builtinTemplates } from './builtin-templates.ts';
import type { Checker, Visitor } from './checks/checker.ts';
import type { LexiconEngine } from './checks/vocabulary.ts';
import type { Budget, Rendering, Sent, Span } from './compiled.ts';
import type { GroundEngine } from './ground/engine.ts';
import type { Material } from './ground/material.ts';
import type { MediaEngine } from './media/engine.ts';
import type { FlowTask, Program } from './program.ts';
import { Assembly } from './rendering/assembly.ts';
import { gatherBriefs } from './rendering/briefs.ts';
import { fitBudget, Omissions } from './rendering/budget.ts';
import { contractOf, describeContract } from './rendering/contract.ts';
import { Documents } from './rendering/documents.ts';
import { conversation, renderExamples } from './rendering/examples.ts';
import { bindFocus, workOf } from './rendering/focus.ts';
import { bindInputs, checkChoices, checkInputRules, type GivenInputs } from './rendering/inputs.ts';
import { Renderer } from './rendering/renderer.ts';
import { addNote, routeOf, type Note, type Route } from './rendering/route.ts';
import type { ExampleChooser } from './rendering/table-examples.ts';
import { describeTerms } from './rendering/terms.ts';
import { wrappingNotice } from './rendering/wrap.ts';

/** The heavy parts of compiling. They are handed in, so that the page loads each only for a file that needs it. */
export interface Engines {
  /** Without it, regular expressions are neither checked nor run. */
  regex?: RegexEngine;
  /** Without it, the replies of examples are not checked. */
  checkReply?: ReplyChecker;
  /** Without it, what `search` gives is unknown. */
  search?: SearchEngine;
  /** Without it, no lexicon is read. */
  lexicon?: Pick<LexiconEngine, 'check' | 'matcher'>;
  /** Without it, `@examples` gives none. */
  examples?: ExampleChooser;
  /** Without it, a template of another language gets no warning. */
  checkForeign?: (own: readonly Item[], checker: Checker) => void;
  /** Without it, that warning has no fix. Gives the text as Parlance source. */
  convertPrompt?: (text: string, language: Mark['language'], path: string, files: Files) => string | undefined;
  /** Without it, `@cases` is passed over, and `@examples` is an error. */
  visitTable?: Visitor;
  /** Without it, no `image` or `audio` input is found. */
  media?: MediaEngine;
  /** Without it, there are only the author's own templates. */
  templates?: typeof builtinTemplates;
  /** Without it, `@ground` is passed over. */
  grounding?: GroundEngine;
}

/** All that the compiler is handed besides a source. */
export interface CompileEnvironment extends Engines {
  files?: Files;
  /** The inputs whose documents are given as their text, and not as paths. */
  documentsAsText?: readonly string[];
  /** Those of the prompt that gave them, which know their files. */
  outerDocuments?: Documents;
  /** The inputs of the case that is being tried, and of those that a tuning holds out. No row with them is an example. */
  caseInputs?: JsonObject;
  heldOut?: readonly JsonObject[];
}

/** What is sent, and what the reply will be held to. */
export interface Prepared {
  rendering: Rendering;
  /** Absent past a limit. */
  contract?: Contract;
  documents: Documents;
  /** Those that the model is offered. */
  tools: ToolSpec[];
  /** Of a task with `@each`, once its list is known. */
  items?: Json[];
  /** Of a task's `@call` or `@agent`, as far as they are known. */
  args: JsonObject;
  /** What a task chooses, given its output, or why that cannot be worked out. */
  route(output: Json): Route & { problem?: string };
}

/** One task of a program, at one moment of a run. */
export interface Focus {
  task: FlowTask;
  /** Of the tasks that have settled. */
  outputs?: ReadonlyMap<string, Json>;
  item?: { value: Json; index: number };
  note?: Note;
  /** The passes of `@ground` that are given one and the same object here work out their material only once. */
  kept?: { material?: Material };
}

/**
 * Fills a program, or one of its tasks, with inputs. It is pure and never throws. It gives no messages at all past a
 * limit, nor for the whole of a file that has tasks.
 */
export function prepare(
  program: Program,
  inputs: GivenInputs,
  environment: CompileEnvironment,
  focus?: Focus,
): Prepared {
  if (focus && program.ground) return environment.grounding!.prepare(program, inputs, environment, focus);
  const reporter = new Reporter();
  const documents = new Documents(
    program,
    environment.files ?? noFiles,
    environment.search,
    environment.outerDocuments,
    environment.media,
  );
  for (const path of program.searched) documents.open(path);
  const { values, missing } = bindInputs(program, inputs, reporter, documents, environment.documentsAsText);
  values.sources = documents;
  if (focus) bindFocus(focus, values);
  const rendererFor = (omit = new Omissions(), told = reporter): Renderer =>
    new Renderer(program.source, environment, told, omit);
  const sends = focus ? !focus.task.action : !program.flow;

  const assembled = reporter.attempt((): Assembled & Partial<Prepared> & { budget?: Budget } => {
    const renderer = rendererFor();
    const whole = {
      ...assemble(program, values, renderer, documents, focus),
      ...workOf(focus, values, renderer, documents),
    };
    const limit = sends && whole.assembly.settings.budget;
    if (!limit) return whole;
    const { made, budget } = fitBudget<Assembled>(whole, limit, program, renderer, (omit) =>
      assemble(program, values, rendererFor(omit), documents, focus),
    );
    if (budget.tokens > limit) reporter.report('over-budget', whole.assembly.budgetAt!, budget.tokens, limit);
    return { ...whole, ...made, budget };
  });
  const { assembly = new Assembly(), contract, budget, items, args = {} } = assembled ?? {};
  const { messages = [], sourceMap = [] } = (sends && assembled) || {};

  for (const [at, files] of documents.skipped)
    reporter.report(
      'skipped-documents',
      at,
      files.map(({ path }) => path),
      files[0]!.problem,
    );

  const isSound =
    !reporter.errorCount && !missing.length && !program.diagnostics.some(({ severity }) => severity === 'error');
  // What a task reads may not be known yet.
  const isKnown = !focus || (focus.outputs && (!focus.task.each || focus.item));
  if (isSound && sends && isKnown && !program.isPart && messages.every(({ role }) => role === 'system'))
    reporter.report('nothing-to-send', focus?.task ?? { from: 0, to: 0 });
  const rendering: Rendering = {
    messages,
    sourceMap,
    settings: assembly.settings,
    ...(contract?.schema && { schema: contract.schema }),
    ...(budget && { budget }),
    documents: [...documents.used],
    ...(documents.untranscribed.size > 0 && { untranscribed: [...documents.untranscribed] }),
    offered: sends ? [...assembly.tools] : [],
    isChecked: !!contract && asksAnything(contract),
    missing,
    diagnostics: reporter.diagnostics(program).filter((found) => !documents.untranscribed.size || standsUnheard(found)),
  };
  const route: Prepared['route'] = (output) => {
    const told = new Reporter();
    const chosen = told.attempt(() => routeOf(assembly, output, rendererFor(undefined, told)));
    const [error] = told.diagnostics(program);
    return error ? { problem: `Line ${error.line}: ${error.message}` } : chosen!;
  };
  const tools = program.tools.filter(({ name }) => rendering.offered.includes(name));
  return { rendering, contract, documents, tools, items, args, route };
}

/** What fails on a recording's placeholder may well work on its words. */
function standsUnheard({ severity, code }: Diagnostic): boolean {
  return severity !== 'error' || ['bad-input', 'still-reading', 'misplaced-image'].includes(code);
}

type Assembled = Sent & { contract: Contract; assembly: Assembly };

function assemble(
  program: Program,
  values: Values,
  renderer: Renderer,
  documents: Documents,
  focus?: Focus,
): Assembled {
  const task = focus?.task ?? program.main;
  const assembly = renderer.assemble(task.body, values);
  if (focus?.note) addNote(assembly, focus.note, focus.task.line, renderer);
  checkChoices(program, values, renderer.reporter);
  // A rule may be about words that have yet to be transcribed.
  if (!documents.untranscribed.size) checkInputRules(assembly, renderer);
  const contract = contractOf(assembly, task, program, values, renderer);
  const examples = renderExamples(assembly, task, program, renderer, contract, documents);
  const form = describeContract(assembly, task, program, values, renderer);
  const system = gatherBriefs(assembly, 'system')
    .append(describeTerms(program, renderer.omit).mark('lexicon'), '\n\n')
    .append(wrappingNotice(renderer.tags), '\n\n')
    .append(form, '\n\n')
    .append(examples.text, '\n\n');

  const all = [
    ...(system.isEmpty ? [] : [{ role: 'system' as const, text: system }]),
    ...examples.turns,
    ...conversation(gatherBriefs(assembly, 'user'), assembly.turns()),
  ].map(({ role, text }) => {
    const image = role !== 'user' && text.firstImage();
    if (image) renderer.reporter.report('misplaced-image', image, role);
    return text.toMessage(role, program);
  });
  const isTypedExample = ({ role }: Message, [span]: Span[]): boolean =>
    role === 'assistant' && span?.part === 'examples' && contract.form === 'typed';
  return {
    messages: all.map(({ message, spans }) =>
      isTypedExample(message, spans) ? { ...message, isExample: true } : message,
    ),
    sourceMap: all.map(({ spans }) => spans),
    assembly,
    contract: { ...contract, instructions: form.text },
  };
}
