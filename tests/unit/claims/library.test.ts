import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkClaims } from '../../../src/api/index.ts';

const [first, second] = Array.from(
  readFileSync('docs/claims.md', 'utf8').matchAll(/```scheme\n([^`]*)```/g),
  (match) => match[1],
);

test('the examples in the manual give what it says', () => {
  const text = 'It carried 182,000 passengers, and cost $910,000 to run.';
  const checked = checkClaims(first.replace('report.md', 'in/report.txt'), { './in/report.txt': text });
  expect(checked).toMatchObject({
    unverified: [],
    tainted: [],
    diverging: ['ridership'],
    values: { affordable: true },
  });
  expect(checked.diffs[0].impact.map(({ after }) => after)).toEqual(['6.5', 'false']);
  expect(checkClaims(second)).toMatchObject({ values: { nine: true }, diagnostics: [] });
});

test('a document that is no PDF is named, and its claims are unverified', async () => {
  const { unverified, diagnostics } = await checkClaims(first.replace('report.md', 'report.pdf'), {
    'report.pdf': new Uint8Array([0, 1, 2]),
  });
  expect(unverified).toEqual(['cost', 'riders']);
  expect(diagnostics[0]).toMatchObject({ code: 'unreadable-file', line: 1 });
});
