import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { enhance, type Enhanced } from '../../../src/api/index.ts';

const linesOf = (pattern: RegExp) => (found: Enhanced) => [...found.source.matchAll(pattern)].map((match) => match[1]);
const observed = {
  length: linesOf(/^@require .*"(.*)"$/gm),
  shape: linesOf(/^@output (.*)/gm),
  steps: linesOf(/^@step (.*)/gm),
  domain: ({ domain }: Enhanced) => [domain ?? []].flat(),
  task: ({ task }: Enhanced) => [task ?? []].flat(),
};
const groups = parse(readFileSync('tests/unit/enhance/requests.yaml', 'utf8'));

test.each(Object.keys(observed))('the %s of each request is read as its author means it', (group) => {
  const cases = Object.entries(groups[group]);
  const found = cases.map(([request]) => [request, observed[group](enhance(request)).join(' / ') || 'none']);
  expect(Object.fromEntries(found)).toEqual(
    Object.fromEntries(cases.map(([request, lines]) => [request, [lines].flat().join(' / ')])),
  );
});
