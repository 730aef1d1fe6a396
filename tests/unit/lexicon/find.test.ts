import { describe, expect, it } from 'vitest';
import { findTerms, mostCharacters } from '../../../src/assist/lexicon/find.ts';
import { isWorthScanning } from '../../../src/assist/lexicon/read-material.ts';

const found = (text: string, name = 'notes.md') => findTerms([{ name, text }]).candidates;
const terms = (text: string, name?: string) => found(text, name).map(({ term }) => term);

describe('definitions in running text', () => {
  it.each([
    ['A berth is a place where a ship lies.', 'berth', 'A place where a ship lies.'],
    ['In this guide, slack water means the pause between tides.', 'slack water', 'The pause between tides.'],
    ['"Bill of lading" refers to the receipt for a cargo.', 'Bill of lading', 'The receipt for a cargo.'],
    ['The depth of a hull under water is called its draught.', 'draught', 'The depth of a hull under water.'],
    ['Fenders are cushions that keep a hull off the quay.', 'Fenders', 'Cushions that keep a hull off the quay.'],
    ['A **[berth](b.md)** is\nwhere a ship lies. A berth is a\nmooring place.', 'berth', 'A mooring place.'],
    ['Ein Liegeplatz ist ein Ort für ein Schiff.', 'Liegeplatz', 'Ein Ort für ein Schiff.'],
    ['Le tirant désigne la profondeur de la coque.', 'tirant', 'La profondeur de la coque.'],
    ['Un amarre es un lugar para un barco.', 'amarre', 'Un lugar para un barco.'],
    ['Причал — это место стоянки судна.', 'Причал', 'Место стоянки судна.'],
    ['ნავმისადგომი არის გემის სადგომი ადგილი.', 'ნავმისადგომი', 'გემის სადგომი ადგილი.'],
    ['泊位是指船舶停靠\n的位置。', '泊位', '船舶停靠的位置。'],
  ])('%s', (text, term, definition) => {
    expect(found(text)[0]).toMatchObject({
      term,
      definition,
      sightings: expect.arrayContaining([expect.objectContaining({ text: term })]),
    });
  });

  it.each([
    'This is a short guide.',
    'There is a problem with it.',
    'A late ship means that you pay more.',
    'Is a berth a place?',
    '```\nA berth is a place for ships.\n```',
    '<!-- A berth is a place for ships. -->',
    '## Installation\n\n## Usage\n\n**Note:** read the licence first.',
  ])('finds none in %j', (text) => expect(terms(text)).toEqual([]));
});

describe('aliases', () => {
  it.each([
    ['A berth, also called a slot or mooring, is a place for a ship.', 'berth', ['slot', 'mooring']],
    ['Ask the Vessel Traffic Service (VTS) first.', 'Vessel Traffic Service', ['VTS']],
    ['Give the ETA (estimated time of arrival) early.', 'estimated time of arrival', ['ETA']],
    ['Book a tug boat. The tug boat waits. Two tugboats came. Pay the tug-boat.', 'tug boat', ['tugboats', 'tug-boat']],
    ['The harbour is full. Leave the harbour. A harbor has fees. Harbours vary.', 'harbour', ['harbor']],
  ])('%s', (text, term, aliases) => expect(found(text)[0]).toMatchObject({ term, aliases }));

  it('takes the abbreviation for the term if that is what people say', () => {
    const [first, ...rest] = found(
      'Ask the Vessel Traffic Service (VTS). The VTS answers. Call VTS. Then VTS logs it.',
    );
    expect(first).toMatchObject({ term: 'VTS', definition: 'Vessel Traffic Service.', aliases: [] });
    expect(rest).toEqual([]);
  });
});

it('takes a glossary whole and in its order, also as one section of a document', () => {
  const rows = Array.from({ length: 90 }, (_, at) => `| Part ${at} | A piece. | bit ${at} |`);
  const whole = found(['| Term | Definition | Avoid |', '|-|-|-|', ...rows].join('\n'));
  expect(whole.slice(0, 90).map(({ aliases }) => aliases[0])).toEqual(rows.map((_, at) => `bit ${at}`));
  expect(found('# Guide\n\nHello.\n\n## Glossary\n\n- Quay: the wall beside the water\n')[0]).toMatchObject({
    term: 'Quay',
    definition: 'The wall beside the water.',
  });
});

it('reads the names of types and folders, with the comments on them', () => {
  const { candidates } = findTerms([
    {
      name: 'src/pilotage/a.ts',
      text: '/** Leave to enter. Lasts a day. */\nexport interface EntryPermit {}\ntype BoatProps = {}',
    },
    { name: 'src/pilotage/b.py', text: 'class TideTable:\n    """Heights by the hour."""' },
    { name: 'main.parl', text: '@type Manifest\n  weight: int\n\nIs pilotage due? Book the pilotage.' },
  ]);
  expect(Object.fromEntries(candidates.map(({ term, definition }) => [term, definition]))).toEqual({
    'Entry permit': 'Leave to enter.',
    'Tide table': 'Heights by the hour.',
    Manifest: '',
    pilotage: '',
  });
  expect(['LICENSE', 'a/package.json', 'LEXICON.md', 'README.md'].filter(isWorthScanning)).toEqual(['README.md']);
});

it('ranks what is defined above what only recurs, and cites the line or the page', () => {
  const text = `Mind the crane. ${'Oil the crane daily. '.repeat(5)}\n\nA bollard is a post for ropes. Tie to a bollard.`;
  expect(terms(text)).toEqual(['bollard', 'crane']);
  expect(found(`\ufeff${text.replaceAll('\n', '\r\n')}`)).toEqual(found(text));
  expect(found(text)[0].sightings[0]).toEqual({
    where: 'notes.md, line 3',
    before: 'A ',
    text: 'bollard',
    after: ' is a post for ropes.',
  });
  expect(found(`[Page 1]\nHello.\n\n[Page 2]\n${text}`, 'a.pdf')[0].sightings[0].where).toBe('a.pdf, page 2');
});

it('looks up given names, whether they are there or not', () => {
  const material = [{ name: 'a.md', text: 'We keep two dry docks in the yard.' }];
  expect(findTerms(material, ['Dry dock', 'Tug']).candidates).toMatchObject([
    { term: 'Dry dock', aliases: [], sightings: [{ text: 'dry docks' }] },
    { term: 'Tug', sightings: [] },
  ]);
});

it('names what lay past its limit, and reads the README first', () => {
  const { candidates, unread } = findTerms([
    { name: 'dump.txt', text: 'x'.repeat(mostCharacters) },
    { name: 'README.md', text: 'A berth is a place for a ship.' },
  ]);
  expect([candidates[0].term, unread]).toEqual(['berth', ['dump.txt']]);
});

it('joins a word that a page has broken', () => {
  const text = 'A bollard is a moor-\ning post.';
  expect(found(`[Page 1]\n${text}`, 'a.pdf')[0].definition).toBe('A mooring post.');
  expect(found('A bollard is a cast-\niron post.')[0].definition).toBe('A cast-iron post.');
});
