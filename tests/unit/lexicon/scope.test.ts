import { expect, test } from 'vitest';
import { addDomain, domainsText } from '../../../src/core/lexicon/domains.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';
import { isManifest, mergeSections, weighDomains } from '../../../src/core/lexicon/scope.ts';
import { globalLexicon, shapes, shapesWithoutAliases } from './shapes.ts';

const global = parseLexicon(globalLexicon);

test.each([
  [{}, false, ''],
  [{ named: ['Harbour'] }, true, 'The prompt names it with `@domain harbour`.'],
  [{ dependencies: ['{ "tidecalc": "^2" }'] }, true, '`tidecalc` is a dependency.'],
  [{ dependencies: ['TideCalc>=2'] }, true, '`tidecalc` is a dependency.'],
  [{ dependencies: ['@port/maps'] }, true, '`@port/*` is a dependency.'],
  [{ dependencies: ['tidecalc-cli @types/tidecalc mytidecalc'] }, false, ''],
  [{ text: 'Berths, in C#.' }, true, 'The prompt or the README mentions `berth` and `c#`.'],
  [{ text: '在码头看tide' }, true, 'The prompt or the README mentions `tide` and `码头`.'],
  [{ text: 'A tide\ntable, a tide table' }, false, 'Only `tide table` is mentioned, and it takes two keywords.'],
  [{ text: 'tidewater', paths: ['a/b.chart'] }, false, '`a/b.chart` fits, but a file name alone is not enough.'],
])('weighs %j', (evidence, applies, reason) => {
  const verdicts = weighDomains(global, { named: [], dependencies: [], text: '', paths: [], ...evidence });
  expect(verdicts).toMatchObject([{ applies, reason }, { applies: false }]);
});

test('knows manifests', () => {
  const paths = ['web/package.json', 'Cargo.toml', 'requirements-dev.txt', 'mypackage.json', 'README.md'];
  expect(paths.filter(isManifest)).toEqual(paths.slice(0, 3));
});

test('the workspace wins, and domains clash', () => {
  const { terms, overridden, clashes } = mergeSections([
    ...global.sections.map((section) => ({ section, file: 'global', own: false })),
    { section: parseLexicon('**berth**: A bed.').sections[0], file: 'LEXICON.md', own: true },
  ]);
  expect(terms.map(({ term }) => term)).toEqual(['berth', 'Draft']);
  expect(overridden).toMatchObject([{ kept: { file: 'LEXICON.md' }, dropped: { domain: 'harbour' } }]);
  expect(clashes).toMatchObject([{ term: 'Draft', kept: { domain: 'harbour' }, dropped: { domain: 'C#' } }]);
});

const meaning = (markdown: string) =>
  JSON.parse(
    JSON.stringify(parseLexicon(markdown).sections, (key, value) =>
      ['line', 'from', 'to'].includes(key) ? undefined : value,
    ),
  );

test.each(Object.entries({ ...shapes, ...shapesWithoutAliases }))('adds %s as a domain', (_, glossary) => {
  const added = addDomain(`${globalLexicon}\n\`\`\`\nleft open`, glossary, 'new');
  expect(added.startsWith(globalLexicon)).toBe(true);
  expect(meaning(added)).toEqual([...meaning(globalLexicon), { ...meaning(glossary)[0], domain: 'new' }]);
  expect(meaning(domainsText(added, ['NEW', 'harbour']))).toEqual(meaning(added).toSpliced(1, 1));
});

test('a glossary keeps its own domains', () => {
  expect(meaning(addDomain('', globalLexicon, 'unused'))).toEqual(meaning(globalLexicon));
});
