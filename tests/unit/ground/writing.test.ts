import fc from 'fast-check';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { askAbout } from '../../../src/assist/ask-about.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { examineClaims } from '../../../src/core/claims/check.ts';
import { annotate } from '../../../src/core/claims/references.ts';
import { ClaimIndex, markOf } from '../../../src/core/claims/marks.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { asFiles } from '../../../src/core/compiler/ground/as-files.ts';
import { groundedBy } from '../../../src/core/compiler/ground/outcome.ts';
import { claimsAsMarkdown } from '../../../src/formats/views/claims-markdown.ts';
import { compile } from '../../../src/api/index.ts';
import { fact, kilnFiles, kilnPasses, kilnPrompt } from '../../support/kiln.ts';
import { opened } from '../cases/rig.ts';

function kiln(passes = {}) {
  const { program, files } = opened(kilnPrompt, kilnFiles);
  return groundedBy(new Map(Object.entries({ ...kilnPasses, ...passes })), program, {}, { ...engines, files });
}

test('the prompt that asks about documents compiles, whatever they are called and however many and long', () => {
  const stem = fc.constantFrom(
    'spec',
    'Spec v2',
    '2024',
    'output',
    'question',
    '报告',
    'a/spec',
    "it's {{x}}",
    '-',
    'İş',
    'a","b',
  );
  const path = fc.tuple(stem, fc.constantFrom('.md', '.c', '', '.2.txt')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(
      fc.uniqueArray(path, { minLength: 1, maxLength: 12 }),
      fc.constantFrom(10, 300_000),
      (paths, length) => {
        const files = Object.fromEntries(paths.map((each) => [each, `The words of ${each}.`]));
        const source = askAbout(paths.map((each) => ({ path: each, length })));
        const { diagnostics, documents, messages } = compile(source, {
          files,
          inputs: { question: 'Which words?' },
          focus: 'extract',
        });
        expect([diagnostics, documents.toSorted()]).toEqual([[], paths.toSorted()]);
        expect(messages[1].text).toContain(`The words of ${paths[0]}.`);
        expect(source.includes('search(')).toBe(length > 10);
      },
    ),
    { seed: 7, numRuns: 60 },
  );
});

test('claims that are opened as a file check the same, even if a document has changed since', () => {
  const grounded = kiln({ check: fact('firing', 7, 'request', 'firing 7') });
  const now = { ...kilnFiles, 'log.txt': 'Erased.' };
  const written = asFiles(grounded, 'runs/kiln.pltg', {
    holds: (path, text) => now[path] === text,
    freePath: (path) => path,
  });
  expect(written.map(({ path }) => path)).toEqual(['runs/kiln.pltg', 'runs/kiln-log.txt', 'runs/kiln-request.txt']);
  const files = filesOf(new Map([...Object.entries(now), ...written.map(({ path, text }) => [path, text] as const)]));
  const { unverified, values } = examineClaims(written[0].text, { path: written[0].path, files });
  expect({ unverified, values }).toEqual({ unverified: ['door-rating'], values: grounded.report.values });
});

test('the Markdown export leads with disagreements, names what is marked, and keeps a model’s markup as text', () => {
  const { report, answer } = kiln({
    check: fact('<b>`x', '<img src=x>', 'log', '<script>![a](http://a.example/b)'),
    answer: 'It held [[theorem:door-held]] for 9 hours [[fact:lid]]. <img src=x> ![a](http://a.example/b)',
  });
  const text = claimsAsMarkdown('Kiln', new ClaimIndex(report), answer);
  expect(text.match(/^## .*/gm)).toEqual(['## Answer', '## Disagreements', '## Marked claims', '## Claims']);
  expect(text).toContain('(`door-held`: **tainted**) for 9 **(not in the claims)** hours (`lid`: **no such claim**)');
  expect(text).toContain('“must not pass 1260 degrees” (manual.md, line 3)');
  expect(text).toContain('Taints `door-margin`, `door-held`.');
  expect(marked.parse(text)).not.toMatch(/<(img|script|b)\b/);
});

test.each([
  'It was hot @. It cracked. (!) It cooled @.',
  'It was hot. @ It cracked. (!)',
  'It was hot.@ It cracked. (!) It cooled.@',
  'It cracked. (!) It was hot. @',
  'It was hot @. pots cracked. (!)',
  '**It cracked.** (!) Dr. Lee saw it, e.g. at noon @.',
  'It was hot,\nand it cracked @.\n\nso it goes (!)',
  'It was hot.\n@\n\nIt cracked. (!)',
  'It cracked. (!)\n\n@ It was hot.',
  '## Findings\n\n1. Hot @\n2. Cracked (!)\n- Cooled. @\n\n---',
  '| Part | State |\n| --- | --- |\n| Door | hot @ |\n| Lid | cracked (!) |',
  '窑很热@。盖子裂了。 (!)',
  '```json\n{\n  "safe": "no",\n  "the reason": "It was hot @. It cracked. (!)",\n  "peak": 1285\n}\n```',
])('a sentence with no reference is marked: %j', (marked) => {
  const answer = marked.replaceAll(' (!)', '').replaceAll('@', '[[fact:peak]]');
  const index = new ClaimIndex(kiln().report);
  const written = annotate(answer, index, ({ name, remark }) => (name ? '@' : remark === 'not checked' ? '(!)' : ''));
  expect(written).toBe(marked);
});

test.each([
  ['Spores: 10⁶ a gram', 1e6, 106],
  ['About 2.5 × 10⁻³ bar', 0.0025, 10],
  ['It costs ~~90~~70 euros', 70, 90],
])('%j gives %d, and not %d', (words, right, wrong) => {
  const source = [fact('right', right, 'note', words), fact('wrong', wrong, 'note', words)].join('\n');
  const { claims } = examineClaims(source, { documents: [{ name: 'note', text: words }] });
  expect(claims.map((claim) => markOf(claim).label)).toEqual(['Verified', `${wrong} is not in its quote`]);
});
