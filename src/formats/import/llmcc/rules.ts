// Invariants, error codes and the repair playbook, as requirements.

import { LineCounter } from 'yaml';
import { isObject, type JsonObject } from '../../../core/base/json.ts';
import { excerpt } from '../../../core/base/source.ts';
import { jsonOf, parseYamlDocument } from '../../../core/base/yaml.ts';
import { isName } from '../../../core/syntax/words.ts';
import type { Note } from '../importer.ts';
import { block, comment, directive, quoted, text } from '../write.ts';
import type { Found } from './beside.ts';
import type { Contract } from './read.ts';

interface Rule {
  test: string;
  /** As the contract has it. */
  written?: string;
  line?: number;
  message?: string;
  code?: string;
  fixes: string[];
}

/** JavaScript's globals, which expressions have under other names. */
const spellings: [RegExp, string][] = [
  [/\bMath\.(abs|floor|ceil|round|min|max)\(/g, '$1('],
  [/\bObject\.(keys|values|entries)\(/g, '$1('],
  [/\bJSON\.stringify\(/g, 'json('],
  [/\bNumber\.isInteger\(([\w.]+)\)/g, '($1 % 1 == 0)'],
  [/\bnew Set\(((?:[^()]|\([^()]*\))*)\)\.size\b/g, 'unique($1).length'],
  [/\bArray\.isArray\(([\w.]+)\)/g, 'json($1).startsWith("[")'],
  [/\bundefined\b/g, 'null'],
  [/([=!])==/g, '$1='],
];
const typeTest = /\btypeof ([\w.]+) ?([=!])==? ?["'](string|number|boolean|object|undefined)["']/g;
/** How JSON begins a value of each type. */
const openings = { string: '"', number: '[-\\d]', boolean: '[tf]', object: '[\\[{n]', undefined: 'n' };
const literal = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![\w)\]] ?)\/(?:[^/\\]|\\.)+\/)/;
const longestInvariant = 2000;

/** What a code's name says of its test. llmcc does not pair them. */
const evident: [code: RegExp, test: RegExp][] = [
  [/TOO_(LONG|MANY)|MAX_LEN/, /^[\w.]+\.length <=? \d+$/],
  [/EMPTY/, /^[\w.]+\.length (> 0|>= 1|!= 0)$/],
  [/TOO_(SHORT|FEW)|MIN_LEN/, /^[\w.]+\.length >=? \d+$/],
  [/(INVALID|BAD|ILLEGAL)_CHAR/, /^\/\^\[[^\]]+\][+*]\$\/\.test\(output\)$/],
  [/(START|BEGIN)S?_WITH|LEADING/, /^!output\.startsWith\([^()]*\)$/],
  [/ENDS?_WITH|TRAILING/, /^!output\.endsWith\([^()]*\)$/],
];

export function writeRules(
  { fields }: Contract,
  playbook: Found | undefined,
  errorsOf: (pieces: string[]) => (string | undefined)[],
  notes: Note[],
): string[] {
  const rules = (fields.get('invariants') ?? []).flatMap(({ text, line }) =>
    testsOf(text).map((test): Rule => ({ test, written: text, line, fixes: [] })),
  );
  const declared = fields.get('error_codes') ?? [];
  const codes = new Map<string, number | undefined>(declared.map(({ text, line }) => [text, line]));
  const { repairs, messages } = readPlaybook(playbook, notes);
  for (const code of Object.keys(messages)) if (!codes.has(code)) codes.set(code, undefined);
  for (const [names, tests] of evident) {
    const [code, rival] = [...codes.keys()].filter((name) => isName(name) && names.test(name));
    const [rule, other] = rules.filter(({ code, test }) => !code && tests.test(test));
    if (code && rule && !rival && !other) rule.code = code;
  }

  const separator = repairs.find(({ strategy }) => strategy === 'sanitize')?.replacement;
  const byTest = new Map(rules.map((rule) => [rule.test, rule]));
  for (const repair of repairs) {
    const made = ruleFor(repair, (typeof separator === 'string' && separator) || '-');
    const code = typeof repair.code === 'string' && isName(repair.code) ? repair.code : undefined;
    if (!made) {
      const why = repair.strategy === 'default' ? 'would invent content' : 'is of no kind that can be carried over';
      const message = `The repair \`${code ?? excerpt(JSON.stringify(repair))}\` in \`${playbook!.path}\` ${why}, so the model is asked again in its place.`;
      notes.push({ message });
    } else if (byTest.has(made.test)) Object.assign(byTest.get(made.test)!, { fixes: made.fixes }, code && { code });
    else rules.push({ ...made, code });
  }

  const pieces = rules.map(({ test, code, fixes }) => {
    const message = code && messages[code];
    const head = ['@require', test, typeof message === 'string' && quoted(message), code].filter(Boolean).join(' ');
    return block(
      head,
      fixes.map((fix) => `@fix ${fix}`),
    );
  });
  const written = errorsOf(pieces).map((error, index) => {
    const { written, test, line, code } = rules[index]!;
    if (!error) return (codes.delete(code ?? ''), pieces[index]!);
    const outcome = written ? 'The model is told it, but nothing checks it.' : 'It is kept as a comment.';
    notes.push({ line, message: `\`${excerpt(written ?? test)}\` cannot be checked here. ${error} ${outcome}` });
    return written
      ? directive('constraint', text(`This must be true of the output: ${written}`))
      : comment(pieces[index]!);
  });
  for (const [code, line] of codes)
    notes.push({
      line,
      message: `No requirement evidently has the code \`${code}\`. Write it after the one it is for.`,
    });
  return codes.size ? [...written, comment(`Other error codes: ${[...codes.keys()].join(', ')}`)] : written;
}

/** An invariant as expressions. Bounds on a length are set apart, as each may have its code. */
function testsOf(invariant: string): string[] {
  if (invariant.length > longestInvariant) return [invariant];
  const bare = invariant
    .replace(/^"([^"]*)"$|^`([^`]*)`$/, '$1$2')
    .replace(/;$/, '')
    .replace(
      typeTest,
      (_, value: string, sign: string, type: keyof typeof openings) =>
        `${sign === '!' ? '!' : ''}/^${openings[type]}/.test(json(${value}))`,
    );
  const respelt = (code: string): string => spellings.reduce((done, [from, to]) => done.replace(from, to), code);
  const parts = bare
    .split(literal)
    .map((part, index) => (index % 2 ? part : respelt(part).replace(/\s+(\/\/|#) .*/, '')));
  const test = parts.join('');
  const bounds = test.split(' && ');
  return bounds.every((bound) => /^[\w.]+\.length [<>]=? \d+$/.test(bound)) ? bounds : [test];
}

function readPlaybook(playbook: Found | undefined, notes: Note[]): { repairs: JsonObject[]; messages: JsonObject } {
  const lineCounter = new LineCounter();
  const document = parseYamlDocument(playbook?.text ?? '', { lineCounter });
  for (const { pos, message } of document.errors.slice(0, 20)) {
    const { line } = lineCounter.linePos(pos[0]);
    notes.push({ message: `Line ${line} of \`${playbook!.path}\` is not valid YAML: ${message}.` });
  }
  const value = jsonOf(document);
  if (value === undefined)
    notes.push({ message: `The aliases in \`${playbook!.path}\` cannot be followed, so it is left out.` });
  const { repairs, error_codes: messages } = isObject(value) ? value : {};
  return {
    repairs: Array.isArray(repairs) ? repairs.filter(isObject) : [],
    messages: isObject(messages) ? messages : {},
  };
}

function ruleFor(repair: JsonObject, separator: string): Rule | undefined {
  const { strategy, max_length: most, pattern, replacement, position } = repair;
  const regex = (source: string): string => `/${source.replace(/\\.|\//g, (mark) => (mark === '/' ? '\\/' : mark))}/`;
  const run = (mark: string): string => {
    const escaped = mark.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return mark.length > 1 ? `(?:${escaped})+` : `${escaped}+`;
  };
  if (strategy === 'truncate' && typeof most === 'number')
    return { test: `output.length <= ${most}`, fixes: [`output.slice(0, ${most})`] };
  if (strategy === 'sanitize' && typeof pattern === 'string') {
    const by = typeof replacement === 'string' ? replacement : '';
    // Capitals are not to be lost as invalid characters.
    const lowered = /^\[\^(?!.*A-Z).*a-z/.test(pattern) ? 'output.toLowerCase()' : 'output';
    const collapses = by && /collaps/i.test(String(repair.action));
    const replaced = (source: string): string => `.replace(${regex(source)}g, ${JSON.stringify(by)})`;
    return {
      test: `!${regex(pattern)}.test(output)`,
      fixes: [`${lowered}${replaced(pattern)}${collapses ? replaced(run(by)) : ''}`],
    };
  }
  if (strategy !== 'trim') return undefined;
  const ends = [
    ...(position === 'end' ? [] : [{ method: 'startsWith', source: `^${run(separator)}` }]),
    ...(position === 'start' ? [] : [{ method: 'endsWith', source: `${run(separator)}$` }]),
  ];
  return {
    test: ends.map(({ method }) => `!output.${method}(${JSON.stringify(separator)})`).join(' && '),
    fixes: [`output.replace(${regex(ends.map(({ source }) => source).join('|'))}${ends[1] ? 'g' : ''}, "")`],
  };
}
