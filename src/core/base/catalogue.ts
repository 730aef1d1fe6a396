import type { Severity } from './diagnostic.ts';
import { limits } from './limits.ts';
import { code, listNames } from './names.ts';
import { excerpt } from './source.ts';

interface Entry<Args extends unknown[]> {
  severity: Severity;
  text: (...args: Args) => string;
}

const withSeverity =
  (severity: Severity) =>
  <Args extends unknown[]>(text: (...args: Args) => string): Entry<Args> => ({ severity, text });
const error = withSeverity('error');
const warning = withSeverity('warning');
const hint = withSeverity('hint');

const count = (number: number): string => number.toLocaleString('en');
const meant = (name?: string): string => (name ? ` Did you mean ${code(name)}?` : '');

/** Every diagnostic's wording, under its code. Codes are stable; wording may improve. */
export const catalogue = {
  // Limits
  'source-too-long': error(
    (length: number) =>
      `This file has ${count(length)} characters, and the limit is ${count(limits.sourceCharacters)}.`,
  ),
  'too-many-problems': hint(() => `There are more problems than the ${limits.diagnostics - 1} shown.`),
  'blocks-too-deep': error(() => `Blocks can be nested at most ${limits.blockDepth} deep.`),
  'expression-too-deep': error(() => `An expression or a type can be nested at most ${limits.expressionDepth} deep.`),
  'too-many-steps': error(() => `Working out this prompt takes more than the limit of ${count(limits.steps)} steps.`),
  'too-much-output': error(() => `This makes more than the limit of ${count(limits.outputCharacters)} characters.`),
  'value-too-deep': error(() => `A value can be nested at most ${limits.valueDepth} deep.`),

  // Lines
  'unknown-directive': error((word: string, near?: string) => `There is no ${code(word)}.${meant(near)}`),
  'closing-directive': error((word: string) => `There is no ${code(word)}: a block ends where its indentation does.`),
  'at-sign-is-text': warning((word: string) => `${code(word)} is not a directive here, so the line is sent as text.`),
  'misplaced-directive': error((name: string, where: string) => `${code(name)} cannot stand ${where}.`),
  'unexpected-block': error((name: string) => `${code(name)} takes no indented lines under it.`),
  'unexpected-arguments': error((name: string) => `${code(name)} takes nothing after it on its line.`),
  'missing-text': error((name: string) => `${code(name)} needs text, after it or indented under it.`),
  'missing-block': error((name: string) => `${code(name)} needs indented lines under it.`),
  'missing-if': error((name: string) => `${code(name)} must directly follow the block of an \`@if\` or \`@elif\`.`),
  'unclosed-fence': warning(() => 'This code fence is never closed.'),
  'fence-hides-directive': error(
    (name: string) => `This code fence is never closed, so the ${code(name)} below it is read as text.`,
  ),
  'empty-prompt': error(
    () => 'There is nothing to send yet. Write what you want from the model, on a line of its own.',
  ),
  'nothing-to-send': error(() => 'With these inputs there is no text left to send.'),

  // Placeholders
  'unclosed-placeholder': error(() => 'This `{{` has no `}}` on its line. To send the braces, write `\\{{`.'),
  'braces-are-text': warning(() => 'These braces hold no plain name, so they are sent as written.'),
  'foreign-template': warning((language: string) => `This looks like ${language}, but it is sent as written.`),
  'fenced-name-is-text': hint(
    (name: string) => `${code(name)} is not declared, so in a code fence these braces are sent as written.`,
  ),

  // Syntax
  'missing-arguments': error((usage: string) => `Something is missing here. Write it as ${code(usage)}.`),
  'empty-placeholder': error(() => 'This placeholder is empty. Put a name in it, or write `\\{{` to send the braces.'),
  syntax: error(
    (found: string | undefined, usage?: string) =>
      (found ? `${code(found)} does not fit here.` : 'This ends too early.') +
      (usage ? ` Write it as ${code(usage)}.` : ''),
  ),
  'syntax-habit': error((advice: string) => advice),
  'unclosed-string': error(() => 'This text has no closing quotation mark on its line.'),
  'unclosed-regex': error(() => 'This regular expression has no closing `/` on its line.'),
  'unknown-escape': error((escape: string) => `${code(escape)} is no escape. For a backslash, write two.`),
  'bad-name': error((name: string) => `${code(name)} cannot be a name: use letters, digits and \`_\`.`),
  'bad-number': error(
    (text: string) =>
      `${code(text)} has more digits than a number can hold. To keep them all, write it as text, in quotes.`,
  ),
  'bad-parentheses': error(() => 'Parentheses hold one value. A list goes in square brackets.'),
  'bad-parameter': error(() => 'Before `=>` come plain names, as in `(item, index) =>`.'),

  // Names
  'unknown-name': error((name: string, near?: string) =>
    name === 'output'
      ? '`output` is the reply, which only the condition of a rule, a `@fix`, an `@expect` or an `@if` in a task can read.'
      : `Nothing is named ${code(name)} here.${meant(near)}`,
  ),
  'used-before-declared': error((name: string) => `${code(name)} is used before the \`@var\` that gives its value.`),
  'reserved-name': error((name: string) => `${code(name)} has a meaning of its own, so choose another name.`),
  'duplicate-name': error((name: string) => `The name ${code(name)} is already taken.`),
  'unused-input': warning((name: string) => `The input ${code(name)} is never used, so its value is not sent.`),
  'unused-var': hint((name: string) => `${code(name)} is never used.`),

  // Types
  'unknown-type': error((name: string, near?: string) => `There is no type ${code(name)}.${meant(near)}`),
  'type-needs-argument': error((usage: string) => `Write this type as ${code(usage)}, with the name of a value.`),
  'circular-type': error((name: string) => `${code(name)} is defined by nothing but itself.`),
  'empty-type': error((name: string) => `${code(name)} needs \`= type\` after it, or its fields indented under it.`),
  'mixed-type-block': error(() => 'A type lists either fields or choices, not both.'),
  'duplicate-field': error((name: string) => `${code(name)} is listed twice.`),
  'bad-map-key': error(() => 'The keys of a map are text: write `{ [string]: type }`.'),
  'wrong-type': error((what: string, wanted: string, found: string) => `${what} must be ${wanted}, but is ${found}.`),

  // Expressions
  'unknown-field': error(
    (name: string, near: string | undefined, fields: string[]) =>
      `There is no field ${code(name)} here.${meant(near) || (fields.length ? ` There is ${listNames(fields)}.` : '')}`,
  ),
  'no-fields': error((name: string, found: string) => `This is ${found}, which has no ${code(name)}.`),
  'unknown-method': error(
    (name: string, found: string, near?: string) =>
      `This is ${found}, which has no method ${code(name)}.${meant(near)}`,
  ),
  'method-not-called': error((name: string) => `${code(name)} is a method, so it needs parentheses after it.`),
  'unknown-function': error((name: string, near?: string) => `There is no function ${code(name)}.${meant(near)}`),
  'not-callable': error(() => 'Only a built-in function or method can be called.'),
  'argument-count': error(
    (usage: string, given: number) => `${code(usage)} cannot take ${given} argument${given === 1 ? '' : 's'}.`,
  ),
  'needs-arrow': error((name: string) => `${code(name)} needs an arrow function here, such as \`item => item.name\`.`),
  'misplaced-arrow': error(() => 'An arrow function can only be given to a list method, such as `map` or `filter`.'),
  'too-many-parameters': error((most: number) => `This arrow function can have at most ${most} parameters.`),
  'misplaced-regex': error(() => 'A regular expression goes before `.test(…)`, or into `match`, `replace` or `split`.'),
  'bad-regex': error((reason: string) => `This regular expression cannot be used: ${reason}.`),
  'not-a-choice': error(
    (value: string, choices: string[]) => `${code(value)} is not one of the choices, which are ${listNames(choices)}.`,
  ),
  'never-equal': warning(
    (left: string, right: string) => `These are never equal: one is ${left} and the other is ${right}.`,
  ),
  'always-true': warning(() => 'A list counts as true even when it is empty.'),
  'words-as-condition': error(
    () =>
      'Words in quotes always count as true. Test the reply, as in `output.includes("…")`, or have a model decide with `@judge`.',
  ),
  'null-value': error((what: string) => `${what} has no value here. Give it one, or use \`?.\` or \`??\`.`),
  'not-a-number': error(() => 'This gives no finite number. Is something divided by zero?'),
  'too-many-digits': error(() => 'This gives more digits than a number can hold, so it would be rounded.'),

  // Inputs, examples and cases
  'bad-default': error((name: string, problem: string) => `The default of ${code(name)} does not fit. ${problem}`),
  'bad-input': error((name: string, problem: string) => `The value of ${code(name)} does not fit. ${problem}`),
  'unknown-input': error((name: string, near?: string) => `There is no input ${code(name)}.${meant(near)}`),
  'surplus-input': warning(
    (name: string, near?: string) => `A value is given for ${code(name)}, but there is no such input.${meant(near)}`,
  ),
  'duplicate-binding': error((name: string) => `${code(name)} is given a value twice.`),
  'missing-value': error((name: string) => `${code(`${name} =`)} needs a value, after it or indented under it.`),
  'unexpected-text': error(
    (name: string) => `Text cannot stand here. In ${code(name)}, a value is given as \`name = value\`.`,
  ),
  'example-needs-reply': error(() => 'This example needs an `@assistant` line, with the reply to learn from.'),
  'bad-examples': error((problem: string) => problem),
  'example-passed-over': warning((problem: string) => `An example is passed over. ${problem}`),
  'example-needs-question': error(() => 'This example needs a `@user` line or `name = value` lines before its reply.'),
  'example-lacks-input': error((placeholder: string) => `This example gives no value for ${code(placeholder)}.`),
  'untitled-case': error(() => 'A case needs a title, as in `@case A long ticket`.'),
  'table-lacks-column': error(
    (path: string, name: string, columns: string[]) =>
      `${code(path)} has no column for the input ${code(name)}. It has ${listNames(columns)}.`,
  ),
  'column-not-used': warning(
    (column: string, near?: string) => `The column ${code(column)} is not used.${meant(near)}`,
  ),
  'answers-not-read': error(
    (column: string) =>
      `Nothing reads the column ${code(column)}, so a wrong reply would pass. Compare it with the reply in an \`@expect\`, or rename it if it holds no answers.`,
  ),
  'bad-row': warning(
    (fault: string, others: number) => fault + (others ? ` ${count(others)} more cannot be read either.` : ''),
  ),

  // Other files
  'needs-file-name': error(() => "A file's name goes here, in quotation marks."),
  'unknown-file': error(
    (name: string, near?: string) => `There is no file ${code(name)} in the workspace.${meant(near)}`,
  ),
  'unknown-template': error(
    (name: string, near?: string) =>
      `There is no template ${code(name)} in the workspace, in the library or built in.${meant(near)}`,
  ),
  'still-reading': error((path: string) => `${code(path)} is still being read.`),
  'unreadable-file': error((path: string, problem: string) => `${code(path)} cannot be read. ${problem}`),
  'skipped-documents': warning(
    (paths: string[], problem: string) =>
      `${listNames(paths)} cannot be read, and ${paths.length > 1 ? `are left out. ${code(paths[0]!)}:` : 'is left out.'} ${problem}`,
  ),
  'circular-include': error((paths: string[]) => `This file takes itself in: ${paths.map(code).join(' → ')}.`),
  'includes-too-deep': error(() => `Files can take each other in at most ${limits.includeDepth} deep.`),
  'too-much-included': error(
    () =>
      `A prompt can take in at most ${count(limits.includedFiles)} files, and ${count(limits.sourceCharacters)} characters in all.`,
  ),
  'bad-schema': error((path: string, reason: string) => `The schema ${code(path)} cannot be used: ${reason}.`),
  'misplaced-image': error(
    (role: string) =>
      `This would put an image in ${role === 'system' ? 'the system message' : "an assistant's turn"}. Models take images only in a user's turn.`,
  ),
  'media-in-output': error((type: string) => `Only an input can be of the type ${code(type)}.`),
  'document-in-output': error(
    () => 'Only an input can be a `document`. For words taken from one, write `quote(name)`.',
  ),

  // Lexicon and budget
  'no-lexicon': error(() => '`term` needs a lexicon with terms in it. Add a `LEXICON.md` to the workspace.'),
  'unknown-domain': error(
    (name: string, near?: string) =>
      `No lexicon that this workspace can read has a domain ${code(name)}.${meant(near)}`,
  ),
  'domains-clash': warning(
    (term: string, kept: string, dropped: string) =>
      `The domains ${code(kept)} and ${code(dropped)} define ${code(term)} differently, and the first is used. Define it in this workspace to settle that.`,
  ),
  'lexicon-alias': hint(
    (word: string, terms: string[], definition: string) =>
      `For “${excerpt(word)}”, your lexicon says ${listNames(terms, 'or')}${terms.length === 1 && definition ? `: ${excerpt(definition, 100)}` : '.'}`,
  ),
  'lexicon-flagged': hint(
    (word: string, note: string) => `Your lexicon flags “${excerpt(word)}”: ${excerpt(note, 140)}`,
  ),
  'over-budget': error(
    (tokens: number, limit: number) =>
      `What cannot be cut takes about ${count(tokens)} tokens, which is ${count(tokens - limit)} over the budget of ${count(limit)}.`,
  ),

  // Contracts
  'only-fixes': error(() => 'Only `@fix` lines can stand under `@require`.'),
  'fix-without-output': error(() => 'A `@fix` mends the reply, but its `@require` does not read `output`.'),
  'rule-without-message': warning(
    () => 'The model is not told of this rule until it breaks it. Add a message in quotes after the condition.',
  ),
  'inputs-refused': error((rule: string) => rule),
  'inputs-discouraged': warning((rule: string) => rule),
  'bad-example-reply': error((problem: string) => `This example's reply would not pass. ${problem}`),

  // Sources
  'ground-with-tasks': error(
    () => '`@ground` brings its own tasks. Put it in a file of its own, and run that with `@agent`.',
  ),
  'ground-needs-name': error(
    () => '`@ground` takes the names of inputs or variables, such as `@input spec: document = "spec.pdf"`.',
  ),
  'nothing-to-ground': error(
    (name: string) =>
      `${code(name)} holds no text for claims to rest on. A search finds only passages that share a word with its query.`,
  ),

  // Tasks and tools
  'unknown-task': error((name: string, near?: string) => `There is no task ${code(name)}.${meant(near)}`),
  'empty-task': error((id: string) => `${code(id)} needs text to send, a \`@call\` or an \`@agent\`.`),
  'twice-in-task': error((what: string) => `A task can have only one ${what}.`),
  'task-cycle': error(
    (ids: string[]) =>
      `These tasks wait for each other: ${ids.slice(0, 20).map(code).join(' → ')}. To go back on purpose, use \`@next\` and a note.`,
  ),
  'task-never-runs': warning((id: string, reason: string) => `${code(id)} can never run: ${reason}.`),
  'never-reached': warning((reason: string) => `This is never reached: ${reason}.`),
  'unused-task': warning((id: string) => `Nothing uses the output of ${code(id)}, so its call is spent for nothing.`),
  'endless-loop': warning((id: string) => `${code(id)} always leads back, so the run fails after its last round.`),
  'bare-task': warning((id: string) => `${code(id)} is the task itself. What it gives is ${code(`${id}.output`)}.`),
  'hyphen-in-task': error((id: string) => `A task's name cannot hold a hyphen. Write ${code(id)}.`),
  'placeholder-in-argument': warning(
    () => 'An argument is passed as written, so `{{ }}` is not filled in. Join the parts, as in `"Hi " + name`.',
  ),
  'unused-rounds': warning((id: string) => `No \`@next\` leads back to ${code(id)}, so it runs once.`),
  'text-not-sent': warning((where: string) => `This text is not sent, as it stands ${where}.`),
  'result-without-tasks': error(() => '`@result` is for a file that has a `@task`.'),
  'unknown-tool': error(
    (name: string, near?: string) =>
      `There is no tool ${code(name)}.${meant(near) || ' Declare it with a description in its block, or connect its server.'}`,
  ),
  'unknown-argument': error(
    (callee: string, name: string, near?: string) => `${code(callee)} has no argument ${code(name)}.${meant(near)}`,
  ),
  'missing-argument': error((callee: string, names: string[]) => `${code(callee)} also needs ${listNames(names)}.`),
  'unknown-agent': error(
    (name: string, near?: string) => `There is no prompt file ${code(`${name}.parl`)}.${meant(near)}`,
  ),
  'broken-agent': error((path: string, line: number, problem: string) => `${code(path)}, line ${line}: ${problem}`),
  'circular-agent': error((paths: string[]) => `This prompt runs itself: ${paths.map(code).join(' → ')}.`),
  'agents-too-deep': error(() => `Prompts can run each other at most ${limits.agentDepth} deep.`),

  // Model settings
  'bad-setting': error((name: string, wanted: string) => `${code(name)} takes ${wanted}.`),
  'unknown-provider': error(
    (name: string, near?: string) =>
      `There is no provider ${code(name)}.${meant(near) || ' Write a model as `provider/id`, such as `openai/gpt-4o-mini`.'}`,
  ),
  'address-in-file': error(
    () => 'A file cannot name an address. Write `custom/id`, and set the address where you run it.',
  ),
  'repeated-setting': warning((name: string) => `${code(name)} is set again further down, and the later one counts.`),
};

export type Code = keyof typeof catalogue;
export type ArgumentsOf<C extends Code> = Parameters<(typeof catalogue)[C]['text']>;

/** The titles of fixes. */
export const fixTitles = {
  use: (text: string) => `Use ${excerpt(text, 40)}`,
  add: (text: string) => `Add ${excerpt(text, 60)}`,
  declare: (name: string) => `Declare the input ${excerpt(name, 30)}`,
  sendAsText: 'Send it as text',
  quote: 'Put it in quotes',
  closeQuote: 'Close the quotes',
  closePlaceholder: 'Close it with }}',
  closeFence: 'Close the fence',
  removeLine: 'Remove the line',
  remove: 'Remove it',
  unindent: 'Remove the indentation',
  indent: 'Indent the next line',
  addSpace: 'Make it a directive',
  addComment: 'Make it a comment',
  insertInput: 'Add it to the prompt',
};
