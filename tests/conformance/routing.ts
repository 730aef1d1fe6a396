import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { route } from '../../src/assist/router/route.ts';

/** Requests that others labelled get their template, or none. Routing is a guess, and the aim is nine in ten. */
export function run(corpus: string) {
  const lines = readFileSync(join(corpus, 'routing/requests.jsonl'), 'utf8').trim().split('\n');
  const failures = lines.flatMap((line) => {
    const { request, template: wanted } = JSON.parse(line);
    const { template } = route(request);
    return template === wanted ? [] : `${request}: ${template}, not ${wanted}`;
  });
  const total = lines.length;
  return { name: 'routing', passed: total - failures.length, total, failures, allowed: Math.floor(total / 10) };
}
