import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { enhance } from '../../src/api/index.ts';
import { allOn, brokenPromise } from '../support/enhanced.ts';

/** Enhanced as proposed, or with all that is offered, real prompts compile and still send all their words. */
export function run(corpus: string) {
  const folder = join(corpus, 'prompts');
  const names = readdirSync(folder).filter((name) => name.endsWith('.txt'));
  const failures = names.flatMap((name) => {
    const source = readFileSync(join(folder, name), 'utf8');
    const fault =
      enhance(source).refusal ??
      brokenPromise(source) ??
      brokenPromise(source, { ...allOn, domain: 'technical', task: 'explain' });
    return fault ? `${name}: ${fault}` : [];
  });
  return { name: 'enhance', passed: names.length - failures.length, total: names.length, failures };
}
