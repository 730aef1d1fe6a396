import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { compile } from '../../src/api/index.ts';

/** Real prompts by other people compile with no error, and to themselves if they have no inputs. */
export function run(corpus: string) {
  const read = (name: string) => readFileSync(join(corpus, 'prompts', name), 'utf8');
  const cases = Object.entries<{ inputs: string[]; identical: boolean }>(JSON.parse(read('expected.json')));
  const failures = cases.flatMap(([name, expected]) => {
    const source = read(name);
    const { diagnostics, inputs, messages } = compile(source);
    const error = diagnostics.find(({ severity }) => severity === 'error');
    const names = inputs.map((input) => input.name);
    const itself = [{ role: 'user', text: source.replaceAll('\r\n', '\n').trim() }];
    if (error) return `${name}:${error.line}: ${error.message}`;
    if (!isDeepStrictEqual(names, expected.inputs)) return `${name}: the inputs are ${names.join(', ')}`;
    return expected.identical && !isDeepStrictEqual(messages, itself) ? `${name}: the text has changed` : [];
  });
  return { name: 'prompts', passed: cases.length - failures.length, total: cases.length, failures };
}
