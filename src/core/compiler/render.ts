import type { Range } from '../base/diagnostic.ts';
import { noFiles, type Files } from '../base/files.ts';
import { Reporter } from '../base/reporter.ts';
import type { ReplyChecker } from '../contract/check-reply.ts';
import { asksAnything, type Contract } from '../contract/contract.ts';
import type { Values } from '../expression/evaluate.ts';
import type { RegexEngine } from '../expression/regex.ts';
import type { Visitor } from './checks/checker.ts';
import type { LexiconEngine } from './checks/vocabulary.ts';
import type { Budget, Rendering, Sent } from './compiled.ts';
import type { Program } from './program.ts';
import { gatherBriefs } from './rendering/briefs.ts';
import { fitBudget, Omissions } from './rendering/budget.ts';
import { contractOf, describeContract } from './rendering/contract.ts';
import { Documents } from './rendering/documents.ts';
import { conversation, renderExamples } from './rendering/examples.ts';
import { bindInputs, checkChoices, checkInputRules, type GivenInputs } from './rendering/inputs.ts';
import { Renderer } from './rendering/renderer.ts';
import { describeTerms } from './rendering/terms.ts';
import { wrappingNotice } from './rendering/wrap.ts';

/** The heavy parts of compiling. They are handed in, so that the page loads each only for a file that needs it. */
export interface Engines {
  /** Without it, regular expressions are neither checked nor run. */
  regex?: RegexEngine;
  /** Without it, the replies of examples are not checked. */
  checkReply?: ReplyChecker;
  /** Without it, no lexicon is read. */
  lexicon?: Pick<LexiconEngine, 'check' | 'matcher'>;
  /** Without it, `@cases` is passed over. */
  visitTable?: Visitor;
}

/** All that the compiler is handed besides a source. */
export interface Surroundings extends Engines {
  files?: Files;
}

/** What is sent, and what the reply will be held to. */
export interface Prepared {
  rendering: Rendering;
  /** Absent past a limit. */
  contract?: Contract;
}

/** Fills a program with inputs. It is pure, never throws, and past a limit gives no messages at all. */
export function prepare(program: Program, inputs: GivenInputs, surroundings: Surroundings): Prepared {
  const reporter = new Reporter();
  const documents = new Documents(program, surroundings.files ?? noFiles);
  const { values, missing } = bindInputs(program, inputs, reporter, documents);
  const rendererFor = (omit: Omissions): Renderer => new Renderer(program.source, surroundings, reporter, omit);

  const assembled = reporter.attempt((): Assembled & { budget?: Budget } => {
    const renderer = rendererFor(new Omissions());
    const whole = assemble(program, values, renderer, documents);
    const limit = whole.settings.budget;
    if (!limit) return whole;
    const { made, budget } = fitBudget(whole, limit, program, renderer, (omit) =>
      assemble(program, values, rendererFor(omit), documents),
    );
    if (budget.tokens > limit) reporter.report('over-budget', whole.budgetAt!, budget.tokens, limit);
    return { ...made, budget };
  });
  const { messages = [], sourceMap = [], settings = {}, contract, budget } = assembled ?? {};

  const isSound =
    !reporter.errorCount && !missing.length && !program.diagnostics.some(({ severity }) => severity === 'error');
  if (isSound && !program.isPart && messages.every(({ role }) => role === 'system'))
    reporter.report('nothing-to-send', { from: 0, to: 0 });
  const rendering: Rendering = {
    messages,
    sourceMap,
    settings,
    ...(contract?.schema && { schema: contract.schema }),
    ...(budget && { budget }),
    documents: [...documents.used],
    isChecked: !!contract && asksAnything(contract),
    missing,
    diagnostics: reporter.diagnostics(program),
  };
  return { rendering, contract };
}

type Assembled = Sent & Pick<Rendering, 'settings'> & { contract: Contract; budgetAt?: Range };

function assemble(program: Program, values: Values, renderer: Renderer, documents: Documents): Assembled {
  const [task] = program.tasks;
  const draft = renderer.draft(task.body, values);
  checkChoices(program, values, renderer.reporter);
  checkInputRules(draft, renderer);
  const contract = contractOf(draft, task, program, values, renderer);
  const examples = renderExamples(draft, task, program, renderer, contract, documents);
  const form = describeContract(draft, task, program, values, renderer);
  const system = gatherBriefs(draft, 'system')
    .append(describeTerms(program, renderer.omit).mark('lexicon'), '\n\n')
    .append(wrappingNotice(renderer.tags), '\n\n')
    .append(form, '\n\n')
    .append(examples.text, '\n\n');

  const all = [
    ...(system.isEmpty ? [] : [{ role: 'system' as const, text: system }]),
    ...examples.turns,
    ...conversation(gatherBriefs(draft, 'user'), draft.turns()),
  ].map(({ role, text }) => text.toMessage(role, program));
  return {
    messages: all.map(({ message }) => message),
    sourceMap: all.map(({ spans }) => spans),
    settings: draft.settings,
    budgetAt: draft.budgetAt,
    contract: { ...contract, instructions: form.text },
  };
}
