import { expect, it } from 'vitest';
import { mergeGlossary } from '../../../src/assist/lexicon/merge.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';
import { shapes } from './shapes.ts';

const second = `| Term | Definition | Avoid |
| --- | --- | --- |
| **pilot** | Knows the channel. | guide |
| **Tug** | A boat that tows. | |

## Flagged ambiguities

- "port" is a side and a place.
`;
const termsByDomain = (text: string) =>
  parseLexicon(text).sections.map(({ domain, terms }) => [domain, terms.map(({ term }) => term)]);

it.each(Object.entries(shapes))('updates and adds terms, and doubles none, in %s', (_, markdown) => {
  const { text, added, updated } = mergeGlossary(markdown, second);
  const { terms, sections } = parseLexicon(text);
  expect(terms).toMatchObject([
    parseLexicon(markdown).terms.map(({ term, definition, aliases }) => ({ term, definition, aliases }))[0],
    { term: 'Pilot', definition: 'Knows the channel.', aliases: ['guide'] },
    { term: 'Tug', definition: 'A boat that tows.' },
  ]);
  expect([added, updated]).toEqual([['Tug'], ['Pilot']]);
  expect(sections.flatMap(({ ambiguities }) => ambiguities)).toMatchObject([{ words: ['port'] }]);
  expect(mergeGlossary(text, second)).toEqual({ text, added: [], updated: [] });
  expect(mergeGlossary(markdown, markdown).text).toBe(markdown);
});

it('takes the first glossary as it is written', () => {
  expect(mergeGlossary('', second).text).toBe(second);
});

it('merges into the domain of the same name, and leaves the same term of another alone', () => {
  const global = '## Domain: harbour\n\n**Pilot**: Guides.\n\n## Domain: air\n\n**Pilot**: Flies.\n';
  const { text } = mergeGlossary(global, second, 'Harbour');
  expect(termsByDomain(text)).toEqual([
    ['harbour', ['Pilot', 'Tug']],
    ['air', ['Pilot']],
  ]);
  expect(text).toContain('**Pilot**: Flies.');

  const mixed =
    '**Crew**: All aboard.\n\n## Domain: air\n\n**Applies when:**\n- README mentions any of: wing, gate\n\n**Pilot**: Lands.\n\n## Domain: rail\n\n**Tug**: A shunter.\n';
  for (const name of [undefined, 'all']) {
    const merged = mergeGlossary(global, mixed, name).text;
    expect(Object.fromEntries(termsByDomain(merged))).toEqual({
      [`${name}`]: ['Crew'],
      harbour: ['Pilot'],
      air: ['Pilot'],
      rail: ['Tug'],
    });
    expect(parseLexicon(merged).sections.find(({ domain }) => domain === 'air')).toMatchObject({
      signals: { keywords: ['wing', 'gate'] },
      terms: [{ definition: 'Lands.' }],
    });
  }
});

it('keeps terms without a domain out of the domains that are there', () => {
  expect(termsByDomain(mergeGlossary('## Domain: air\n\n**Pilot**: Flies.\n', second).text)).toEqual([
    [undefined, ['pilot', 'Tug']],
    ['air', ['Pilot']],
  ]);
});
