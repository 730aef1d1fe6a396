import { expect, test } from 'vitest';
import { parseLexicon } from '../../../src/api/index.ts';
import { glossaryIn } from '../../../src/documents/glossary.ts';

test.each([
  '**Levain**: Flour, and water.\n**Bake**: One oven load.',
  '**Levain:** Flour, and water.\n\n**Bake:** One oven load.\n',
  'Term,Definition\nLevain,"Flour, and water."\nBake,One oven load.',
  'Term\tDefinition\nLevain\tFlour, and water.\nBake\tOne oven load.\n',
  'Our words;\n\ndefinition;TERM\r\nFlour, and water.;Levain\r\n"One oven\nload.";Bake',
])('a glossary is found in %j', (text) => {
  expect(parseLexicon(glossaryIn(text)).terms).toMatchObject([
    { term: 'Levain', definition: 'Flour, and water.' },
    { term: 'Bake', definition: 'One oven load.' },
  ]);
});

test.each([
  '**Role**: A baker.\n**Task**: Plan the morning.',
  'Plan the morning.\n\n**Levain**: Flour and water.\n**Bake**: One oven load.',
  'loaf,price\nRye,4\nSpelt,5',
  'name,description\nRye,A dark loaf.\nSpelt,A light loaf.',
  'Term,Definition\nLevain,Flour, and water.\nBake,One oven load.',
])('none is found in %j', (text) => {
  expect(glossaryIn(text)).toBeUndefined();
});
