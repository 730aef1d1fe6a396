// All the prompts of a configuration go into one file, so that testing it leaves none of them out.

import { isObject } from '../../../core/base/json.ts';
import { listNames } from '../../../core/base/names.ts';
import { boolType, intType } from '../../../core/types/type.ts';
import type { Converted, Foreign, Importer } from '../importer.ts';
import { Translator } from '../jinja/translate.ts';
import { itemsOf } from '../template/data.ts';
import { readYaml, type FrontMatter } from '../template/front-matter.ts';
import { textNode, type Node } from '../template/nodes.ts';
import { Notes } from '../template/notes.ts';
import type { Hint } from '../template/infer.ts';
import { writePrompt } from '../template/prompt.ts';
import type { Reading } from '../template/reading.ts';
import { Untranslatable } from '../template/typing.ts';
import { comments, file, lines, paragraphs } from '../write.ts';
import { choice, writeCases } from './cases.ts';
import { promptsOf, type Prompt } from './prompts.ts';
import { readProviders } from './providers.ts';
import { References } from './references.ts';
import { TestReader, type Test } from './tests.ts';

type Head = Pick<FrontMatter, 'fields' | 'lineOf'>;

const read = /^(\$schema|description|prompts|providers|targets|tests|defaultTest|scenarios|assertionTemplates)$/;
/** Each can change the tests, or what they send. */
const changesTests = /^(extensions|redteam|nunjucksFilters)$/;

function recognise({ text, fileName }: Foreign): number {
  if (/^promptfooconfig.*\.(ya?ml|json)$/i.test(fileName)) return 1;
  const has = (keys: string): boolean => new RegExp(`^(?:${keys}):|[{,]\\s*"(?:${keys})"\\s*:`, 'm').test(text);
  const firstLine = /^[ \t]*[^#\s].*/m.exec(text)?.[0] ?? '';
  return /^(\s*\{|---|[\w$]+:)/.test(firstLine) && has('prompts') && has('providers|targets|tests|defaultTest')
    ? 0.96
    : 0;
}

function readPrompts({ fields, lineOf }: Head, references: References, notes: Notes): Prompt[] {
  const written = isObject(fields.prompts) ? Object.keys(fields.prompts) : itemsOf(fields.prompts);
  return (written.length ? written : ['{{prompt}}']).flatMap((each, index): Prompt[] => {
    const line = lineOf(`prompts.${index}`) ?? lineOf('prompts');
    try {
      return promptsOf(each, references).map((messages) => ({ messages, line, gaps: [] }));
    } catch (thrown) {
      if (!(thrown instanceof Untranslatable)) throw thrown;
      const gap = `The prompt was not carried over: ${thrown.reason}.`;
      notes.add(line, `${gap} Its cases are errors until you write it, and replace their \`@expect false\`.`);
      return [{ messages: [{ role: 'user', template: 'Write this prompt here.' }], line, gaps: [gap] }];
    }
  });
}

function translate(prompts: readonly Prompt[], reading: Reading, { files }: Foreign): Node[] {
  const isChat = prompts.some(({ messages }) => messages.some(({ role }) => role !== 'user') || messages.length > 1);
  const bodies = prompts.map((prompt) => {
    const { losses } = reading;
    const line = prompt.line ?? 1;
    const nodes = prompt.messages.flatMap(({ role, template }): Node[] => {
      const translator = new Translator(reading, 'Nunjucks', files);
      if (!role) return translator.messages(`${template}\n`, () => line);
      return [
        ...(isChat ? [{ kind: 'role', role, line } as const] : []),
        ...translator.template(`${template.trim()}\n`, () => line),
      ];
    });
    const readsRun = prompt.messages.some(({ template }) =>
      /\{[{%][^{}]*(?<![\w.])(env\.|_conversation\b)/.test(template),
    );
    if (readsRun)
      reading.notes.add(
        line,
        'The environment and earlier tests are not there to read, so `env` and `_conversation` are inputs.',
      );
    if ((readsRun || reading.losses > losses) && !prompt.gaps.length)
      prompt.gaps.push('A tag of the prompt was not carried over.');
    return nodes;
  });
  if (bodies.length === 1) return bodies[0]!;
  const { code } = reading.use(reading.input(choice), 'number');
  return bodies.flatMap((then, index): Node[] => [
    {
      kind: 'if',
      test: { code: `${code} == ${index + 1}`, type: boolType },
      then,
      otherwise: [],
      line: prompts[index]!.line ?? 1,
    },
    textNode('\n'),
  ]);
}

/** A name that is misspelt on either side shows as both of these. */
function tellOfValues(tests: readonly Test[], inputs: readonly string[], notes: Notes): void {
  const [given, wanted] = [new Set(tests.flatMap(({ vars }) => Object.keys(vars))), new Set(inputs)];
  const unread = [...given].filter((name) => !wanted.has(name));
  const unset = inputs.filter((name) => tests.length && name !== choice && !given.has(name));
  if (unread.length) notes.add(undefined, `No prompt reads ${listNames(unread)}, so the cases hold no such values.`);
  if (unset.length) notes.add(undefined, `No test has a value for ${listNames(unset)}, so nothing is sent there.`);
}

function convert(foreign: Foreign): Converted {
  const notes = new Notes();
  const head = readYaml(foreign.text, 0, notes);
  const { fields, lineOf } = head;
  const gaps = notes.list().length ? ['The configuration is not valid YAML, so a part of it may be missing.'] : [];
  const references = new References(fields, foreign.files);
  for (const key of Object.keys(fields).filter((key) => !read.test(key))) {
    notes.add(lineOf(key), `\`${key}\` has no counterpart here, and is left out.`);
    if (changesTests.test(key)) gaps.push(`\`${key}\` was not carried over.`);
  }
  const tell = (message: string): void => notes.add(lineOf('providers') ?? lineOf('targets'), message);
  const providers = readProviders(fields.providers ?? fields.targets, references, tell);
  const prompts = readPrompts(head, references, notes);
  const tests = new TestReader(head, references, notes).read();

  const isSeveral = prompts.length > 1;
  if (isSeveral)
    notes.add(
      lineOf('prompts'),
      `The input \`${choice}\` chooses one of the ${prompts.length} prompts, and each test is a case for each.`,
    );
  const hints = new Map<string, Hint>(isSeveral ? [[choice, { type: intType, default: 1 }]] : []);
  const about = comments(typeof fields.description === 'string' ? [fields.description] : []);
  const prompt = writePrompt(
    {
      language: 'promptfoo',
      read: (reading) => translate(prompts, reading, foreign),
      hints,
      samples: tests.map(({ vars }) => vars),
      head: paragraphs([about, lines(providers.lines)]),
    },
    notes,
  );
  tellOfValues(tests, prompt.keys, notes);
  for (const each of prompts) each.gaps.unshift(...gaps, ...providers.gaps);
  const cases = writeCases(tests, prompts, prompt.bind, notes);
  return { source: file([prompt.source.trimEnd(), ...cases]), notes: notes.list() };
}

export const importer: Importer = {
  format: 'promptfoo',
  label: 'a promptfoo configuration',
  readsParts: true,
  recognise,
  convert,
};
