import { Template } from '@huggingface/jinja';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { compile, importSource } from '../../src/api/index.ts';

const python = (script: string, input = '') => spawnSync('python3', ['-c', script], { input, encoding: 'utf8' });
const hasJinja = python('import jinja2').status === 0;

/** Python's own Jinja where it is installed, and else a port of it. */
function render(template: string, values: object): string {
  if (!hasJinja) return new Template(template).render(values);
  const script =
    'import sys, json, jinja2; t, v = json.load(sys.stdin.buffer); print(json.dumps(jinja2.Template(t).render(v)))';
  const { stdout, stderr } = python(script, JSON.stringify([template, values]));
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** What a template reads of a value: its fields, and under `[]` its items. */
type Shape = Map<string, Shape>;

function shapeOf(template: string): Shape {
  const top: Shape = new Map();
  const items = new Map<string, Shape>();
  const within = (shape: Shape, key: string) => shape.get(key) ?? shape.set(key, new Map()).get(key);
  const at = ([first, ...keys]: string[]) => keys.reduce(within, items.get(first) ?? within(top, first));
  for (const [, item, path] of template.matchAll(/(?:\{\{|\{%-? *(?:for (\w+) in|if|elif))-? *(\w+(?:\.\w+)*)/g)) {
    const shape = path.startsWith('loop.') ? undefined : at(path.split('.'));
    if (item) items.set(item, within(shape, '[]'));
  }
  return top;
}

const awkward = ['', 'two\nlines', '{{braces}} and "quotes"', '@task 字 <b>'];

function valueOf(shape: Shape, set: number, name = '', index = 0): unknown {
  if (shape.has('[]')) return Array.from({ length: set }, (_, at) => valueOf(shape.get('[]'), set, name, at));
  if (shape.size) return Object.fromEntries([...shape].map(([key, part]) => [key, valueOf(part, set, key, index)]));
  return name === 'role' ? ['user', 'assistant'][index % 2] : `${name} ${index} ${awkward[set]}`;
}

const squeezed = (text: string) => text.replace(/\s/g, '');

function messagesOf(rendered: string) {
  const [first, ...parts] = rendered.split(/^[ \t]*#?[ \t]*(system|user|assistant|function)[ \t]*:[ \t]*$/im);
  const turns = parts.flatMap((role, at) => (at % 2 ? [] : [[role.toLowerCase(), squeezed(parts[at + 1])]]));
  return [[parts.length ? 'system' : 'user', squeezed(first)], ...turns].filter(([, text]) => text);
}

/** Only the roles may differ, and only with a note on them. */
function compare(name: string, text: string): 'same' | 'noted' | string[] {
  const { format, source, notes } = importSource(text, name);
  if (importSource(text).format !== format) return [`${name} is not told without its name`];
  if (importSource(`\uFEFF${text.replace(/\r?\n/g, '\r\n')}`, name).source !== source)
    return [`${name} differs with CRLF`];
  const template =
    format === 'prompty'
      ? text
          .split(/^---\s*$/m)
          .slice(2)
          .join('---')
      : text;
  // It tells the model the form of the reply, as a note says.
  const sending = notes.some((note) => note.includes('`@output`')) ? source.replace(/^@output .*/m, '') : source;
  let isSame = true;
  for (const set of awkward.keys()) {
    const inputs = valueOf(shapeOf(template), set) as Record<string, unknown>;
    for (const input of compile(source).inputs) if (/^(int|number)$/.test(input.type.kind)) inputs[input.name] = set;
    const { diagnostics, messages } = compile(sending, { inputs });
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error) return [`${name}: ${error.message}`];
    const [ours, theirs] = [
      messages.map(({ role, text }) => [role, squeezed(text)]),
      messagesOf(render(template, inputs)),
    ];
    const words = (turns: string[][]) => turns.map(([, said]) => said).join('');
    if (words(ours) !== words(theirs)) return [`${name} sends other words with the set of inputs ${set}`];
    isSame &&= isDeepStrictEqual(ours, theirs);
  }
  return isSame
    ? 'same'
    : notes.some((note) => /\b(role|system (text|message))\b/.test(note))
      ? 'noted'
      : [`${name} has other roles`];
}

/** Real Jinja and Prompty files send what Jinja renders, white space aside, on four sets of inputs. */
export function run(corpus: string) {
  const names = readdirSync(join(corpus, 'templates')).filter((name) => /\.(jinja2?|j2|prompty)$/.test(name));
  const results = names.map((name) => compare(name, readFileSync(join(corpus, 'templates', name), 'utf8')));
  const failures = results.filter((result) => typeof result !== 'string').flat();
  const noted = names.filter((_, at) => results[at] === 'noted');
  const name = `jinja, against ${hasJinja ? 'Jinja2' : '@huggingface/jinja'} (${noted.length} with a note on roles)`;
  return { name, passed: names.length - failures.length, total: names.length, failures };
}
