import { expect, it } from 'vitest';
import { enterTerms, entryFinder } from '../../../src/assist/lexicon/enter.ts';
import { parseLexicon } from '../../../src/core/lexicon/parse.ts';

const prose = '# Words\n\n**Berth**: Where a ship lies.\n_Avoid_: slot, bay\n';
const tug = { term: 'Tug', definition: 'A boat that tows.', aliases: ['tug', 'towboat'] };

it("adds and updates in the file's own layout, and never doubles a term", () => {
  const berth = { term: 'berth', definition: '', aliases: ['Slot', 'mooring'], dropped: ['bay'] };
  const entered = enterTerms(prose, [berth, tug, tug]);
  expect(entered).toEqual({
    text: '# Words\n\n**Berth**: Where a ship lies.\n_Avoid_: slot, mooring\n\n**Tug**: A boat that tows.\n_Avoid_: towboat\n',
    added: ['Tug'],
    updated: ['Berth'],
  });
  expect(enterTerms(entered.text, [berth, tug])).toEqual({ text: entered.text, added: [], updated: [] });
});

it('makes a domain with its signals once, and leaves the same term of another alone', () => {
  const global = '## Domain: rail\n\n**Tug**: A shunter.\n';
  const harbour = { domain: 'harbour', keywords: ['tide', 'quay'], dependencies: ['tidecalc'] };
  const first = enterTerms(global, [tug], harbour).text;
  const { text } = enterTerms(first, [{ ...tug, term: 'Pilot' }], { ...harbour, domain: 'Harbour' });
  expect(text.startsWith(global)).toBe(true);
  expect(parseLexicon(text).sections).toMatchObject([
    { domain: 'rail', terms: [{ definition: 'A shunter.' }] },
    {
      signals: { keywords: ['tide', 'quay'], dependencies: ['tidecalc'] },
      terms: [{ term: 'Tug' }, { term: 'Pilot' }],
    },
  ]);
});

it('tells two entries of one name apart by their lines', () => {
  const twice = '## Sea\n\n**Port**: A harbour.\n\n## Ship\n\n**Port**: Left.\n';
  const { text } = enterTerms(twice, [{ term: 'Port', definition: 'The left side.', aliases: [], line: 7 }]);
  expect(text).toBe(twice.replace('Left.', 'The left side.'));
});

it('finds the entry that a word stands for', () => {
  const find = entryFinder(parseLexicon(`${prose}\n**Dry dock**: A basin.\n\n**C#**: A language.`).terms);
  expect(['BERTHS', 'drydock', 'slots', 'C', 'dock'].map((word) => find(word)?.term)).toEqual([
    'Berth',
    'Dry dock',
    'Berth',
    undefined,
    undefined,
  ]);
});
