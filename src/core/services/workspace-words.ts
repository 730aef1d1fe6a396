import { isPromptPath, noFiles, relativePath } from '../base/files.ts';
import { isObject, type Json } from '../base/json.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import { builtinTools, type ToolSpec } from '../directives/tools.ts';
import { isName } from '../syntax/words.ts';
import type { Meaning } from './describe.ts';
import { summaryOf, templatesInReach } from './templates.ts';

interface Offer {
  /** What the options replace, before the cursor. */
  typed: string;
  options: Meaning[];
}

const tableEnding = /\.(csv|tsv|txt|xlsx|jsonl?)$/i;
const endings = { lexicon: /\.md$/i, schema: /\.json$/i, cases: tableEnding, examples: tableEnding };

const named = (label: string, help = ''): Meaning => ({ label, kind: 'choice', detail: '', help });

/** The files, templates or domains that a line which starts so could name. */
export function namesInWorkspace(before: string, source: string, options: CheckOptions): Offer | undefined {
  const { path = 'main.parl', files = noFiles } = options;
  const [, directive, typed = ''] = /^\s*@(extends|domain)\s+(.*)$/.exec(before) ?? [];
  if (directive === 'extends') {
    return { typed, options: templatesInReach(options).map((template) => named(template.name, summaryOf(template))) };
  }
  if (directive === 'domain') {
    return { typed, options: check(source, options).scoped?.report.domains.map(({ name }) => named(name)) ?? [] };
  }

  const after = /^\s*@examples\s+"[^"]*"\s+(\w*)$/.exec(before);
  if (after)
    return {
      typed: after[1]!,
      options: [{ ...named('nearest', 'Only the rows most like the inputs.'), insert: 'nearest 5' }],
    };

  const step = /^\s*@(tool|call|agent|next|after)\s+(?:\w+,\s*)*([\p{ID_Continue}]*)$/u.exec(before);
  if (step) return { typed: step[2]!, options: stepsFor(step[1]!, source, options) };
  const [, callee = '', word = ''] = /^\s*@call\s+(\w+)\((?:[^"]*(?:"[^"]*"[^"]*)*,)?\s*(\w*)$/.exec(before) ?? [];
  const properties = callee && toolsInReach(source, options).find(({ name }) => name === callee)?.parameters.properties;
  if (isObject(properties)) {
    const argumentOf = ([name, schema]: [string, Json]): Meaning => ({
      ...named(name, isObject(schema) && typeof schema.description === 'string' ? schema.description : ''),
      insert: `${name} = `,
    });
    return { typed: word, options: Object.entries(properties).map(argumentOf) };
  }

  const [, taker, begun = ''] =
    /(^\s*@include\s+|^\s*@(?:lexicon|cases|examples)\s+|\bschema\()("[^"]*|)$/.exec(before) ?? [];
  if (!taker) return undefined;
  const ending = Object.entries(endings).find(([word]) => taker.includes(word))?.[1] ?? /./;
  const paths = files.list().filter((other) => other !== path && ending.test(other));
  const offered = paths
    .sort((a, b) => Number(isPromptPath(b)) - Number(isPromptPath(a)))
    .map((other) => JSON.stringify(relativePath(path, other)));
  return {
    typed: begun,
    options: [...offered, ...(taker.includes('lexicon') ? ['off'] : [])].map((name) => named(name)),
  };
}

/** The one catalogue: what the file declares, what is built in, and what the person's servers offer. */
export function toolsInReach(source: string, options: CheckOptions): ToolSpec[] {
  const all = [...check(source, options).tools, ...builtinTools, ...(options.tools ?? [])];
  return all.filter((spec) => all.find(({ name }) => name === spec.name) === spec);
}

function stepsFor(directive: string, source: string, options: CheckOptions): Meaning[] {
  if (directive === 'tool' || directive === 'call') {
    return toolsInReach(source, options).map(({ name, description }) => ({
      ...named(name, description),
      kind: 'function',
      ...(directive === 'call' && { insert: `${name}(` }),
    }));
  }
  if (directive === 'agent') {
    return templatesInReach(options)
      .filter(({ kind }) => kind !== 'contexts')
      .map((template) => named(template.name.replaceAll('-', '_'), summaryOf(template)))
      .filter(({ label }) => isName(label));
  }
  const tasks = [...(check(source, options).flow?.tasks.values() ?? [])].filter(({ id }) => id !== 'END');
  return [
    ...tasks.map(({ id, title }) => named(id, title)),
    ...(directive === 'next' ? [named('END', 'Chooses no task.')] : []),
  ];
}

/** The terms in scope, for a line of prose. */
export function termsInScope(before: string, source: string, options: CheckOptions): Offer {
  const terms = check(source, options).scoped?.vocabulary.terms ?? [];
  return {
    typed: /[\p{L}\p{N}]*$/u.exec(before)![0],
    options: terms.map(({ term, definition }) => ({ ...named(term, definition), kind: 'term' })),
  };
}
