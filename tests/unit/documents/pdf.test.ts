import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { extract } from '../../../src/documents/extract.ts';
import { pageOf } from '../../../src/documents/pdf/fragments.ts';
import { textOfPages } from '../../../src/documents/pdf/text.ts';
import { placeAt, placesIn } from '../../../src/core/text/places.ts';
import { indexDocument } from '../../../src/core/text/quotes/index-document.ts';
import { at, lines, pdfOf, picture, sample } from '../../support/documents.ts';

const read = (bytes: Uint8Array) => extract('a.pdf', bytes) as Promise<{ text: string; notes: string[] }>;
const textOf = async (...pages: (string | string[])[]) => (await read(pdfOf(pages))).text.replace('[Page 1]\n\n', '');

let specification: string;
beforeAll(async () => void (specification = (await read(sample('two-columns.pdf'))).text), 60_000);

describe('two columns that LibreOffice set', () => {
  test('each paragraph of the source can be quoted, in its order', () => {
    const paragraphs = [...String(sample('sources/two-columns.fodt')).matchAll(/"Body">([^<]*)/g)];
    const index = indexDocument(specification);
    const starts = paragraphs.map(([, text]) => index.verify(text).from);
    expect(starts).toHaveLength(8);
    expect(starts).not.toContain(undefined);
    expect(starts).toEqual(starts.toSorted((a, b) => a! - b!));
  });

  test('a quote may turn the page or pass a footnote, but may not differ', () => {
    const index = indexDocument(specification);
    const { from, to } = index.verify('from the operator before the motor is permitted');
    expect([from, to].map((offset) => placeAt(placesIn(specification), offset!))).toEqual(['page 1', 'page 2']);
    expect(index.verify('five consecutive measurements. ## 3 Flow').found).toBe(true);
    expect(index.verify('from the operator after the motor').found).toBe(false);
  });

  test('headings, the table and the footnote are Markdown, and the running text is said once', () => {
    expect(specification).toContain('# PC-40 Pump Controller Specification\n\n## 1 Purpose');
    expect(specification).toContain('| Quantity | Limit | Unit |\n| --- | --- | --- |\n| Pressure | 8.5 | bar |');
    expect(specification).toContain('[^1]: The filter is bypassed during calibration.');
    expect(specification).toContain('not ex-\nceed 95');
    expect(specification.match(/revision C|Page \d of/g)).toEqual(['revision C']);
  });
});

const story = [
  ['The ferry leaves the harbour', 'at dawn and follows the', 'coast as far as the old', 'lighthouse, where it turns'],
  ['towards the open sea and', 'holds that course for two', 'hours, unless the wind is', 'from the north, in which'],
  [
    'case it keeps to the lee of',
    'the islands and arrives a',
    'little later than the board',
    'in the terminal promises.',
  ],
];

test.each([
  ['column by column', (columns: string[][]) => columns.flat()],
  ['row by row', (columns: string[][]) => columns[0].flatMap((_, row) => columns.map((column) => column[row]))],
  ['from the right', (columns: string[][]) => columns.toReversed().flat()],
])('three columns under a title, drawn %s', async (_, order) => {
  const columns = story.map((texts, index) => lines(50 + 150 * index, 150, texts));
  const text = await textOf([at(120, 120, 'Crossing to the outer islands', 20), ...order(columns)]);
  expect(text).toBe(`# Crossing to the outer islands\n\n${story.flat().join(' ')}`);
});

test('a table of wrapped prose is read by its rows, and an empty cell shifts no other', async () => {
  const text = await textOf([
    ...['Route', 'Out', 'Back'].map((name, index) => at(50 + 150 * index, 150, name)),
    ...[at(50, 170, 'North'), ...lines(200, 170, story[0]), ...lines(350, 170, story[1])],
    ...[at(50, 226, 'South'), ...lines(350, 226, story[2])],
  ]);
  const [first, second, third] = story.map((texts) => texts.join(' '));
  expect(text.split('\n').slice(2)).toEqual([`| North | ${first} | ${second} |`, `| South |  | ${third} |`]);
});

test('stretched spaces make no table', async () => {
  const text = await textOf([
    at(50, 150, 'The pilot boards the vessel outside the bar and'),
    ...[at(50, 162, 'takes'), at(130, 162, 'her'), at(220, 162, 'inside.')],
    ...[at(50, 174, 'Nobody else may do so.'), at(165, 174, 'The master stays')],
    at(50, 186, 'in command throughout the whole of the passage.'),
  ]);
  expect(text).toContain('bar and takes her inside. Nobody else may do so. The master stays in command');
});

test('a hyphen that pdf.js drops is put back', async () => {
  const column = ['the harbour master said', 'that the new breakwater', 'would be done by spring'];
  const broken = `BT /Even 10 Tf 50 614 Td [(and paid ) -167 (for by the go~)] TJ ET\n`;
  const text = await textOf([...lines(50, 150, column, 'Even'), broken, at(50, 198, 'vernment.', 10, 'Even')]);
  expect(indexDocument(text).verify('paid for by the government').found).toBe(true);
});

test('a power stays a power', async () => {
  expect(
    await textOf('BT /Sans 10 Tf 50 600 Td (It holds 10) Tj /Sans 7 Tf 4 Ts (4) Tj /Sans 10 Tf 0 Ts ( litres.) Tj ET'),
  ).toBe('It holds 10⁴ litres.');
});

test('a page on its side is read, and a stamp up the margin is kept apart', async () => {
  const turned = (commands: string[]) => `q 0 1 -1 0 800 0 cm ${commands.join('')} Q\n`;
  const prose = story[0].join(' ');
  expect((await read(pdfOf([turned(lines(50, 400, story[0]))], '/Rotate 90'))).text).toBe(`[Page 1]\n\n${prose}`);
  expect(await textOf([turned([at(600, 30, 'Draft')]), ...lines(50, 150, story[0])])).toBe(`${prose}\n\nDraft`);
});

test('page numbers go, and what only looks like them stays', async () => {
  const page = (number: number) => [
    at(50, 40, `Invoice ${1000 + number}`),
    at(50, 150, 'Payable on receipt.'),
    at(290, 770, `- ${number + 6} -`),
  ];
  const [first, second] = (await textOf(page(1), page(2))).split('\n\n[Page 2]\n\n');
  expect([first, second]).toEqual([1001, 1002].map((number) => `Invoice ${number}\n\nPayable on receipt.`));
});

test('Chinese in a font that needs a CMap has no space where its lines end', async () => {
  const hex = (text: string) => Buffer.from(text, 'utf16le').swap16().toString('hex');
  const page = `BT /Song 10 Tf 50 600 Td <${hex('渡轮每天早上')}> Tj 0 -12 Td <${hex('出发。')}> Tj ET`;
  expect(await textOf(page)).toBe('渡轮每天早上出发。');
});

test('what was entered in a form is read', async () => {
  const field = '/Annots [<< /Subtype /Widget /FT /Tx /T (port) /V (Bergen) /Rect [100 645 200 661] >>]';
  expect((await read(pdfOf([at(50, 150, 'Port:')], field))).text).toContain('Port: Bergen');
});

test('pages that are scans are named, with progress for each', async () => {
  const steps: string[] = [];
  const bytes = pdfOf([at(50, 150, 'Cover'), picture, picture, picture, at(50, 150, 'Index'), picture]);
  expect(await extract('a.pdf', bytes, (done, total) => steps.push(`${done}/${total}`))).toMatchObject({
    notes: ['Pages 2–4 and 6 have no text, as with a scan or a picture.'],
  });
  expect(steps).toEqual(['1/6', '2/6', '3/6', '4/6', '5/6', '6/6']);
});

test('however words are strewn over a page, each is in its text once', () => {
  const spot = fc.tuple(fc.nat(11), fc.nat(40), fc.constantFrom(8, 10, 10, 16), fc.constantFrom(20, 45, 120));
  const property = fc.property(fc.array(spot, { minLength: 1, maxLength: 80 }), (spots) => {
    const items = spots.map(([column, row, size, length], index) => {
      const matrix = [size, 0, 0, size, 50 * column, 760 - 9 * row];
      return { text: `w${index}w`, matrix, length, vertical: false, isCode: false };
    });
    const { text } = textOfPages([pageOf(items, [0, 0, 600, 800])]);
    expect(text.match(/w\d+w/g)?.sort()).toEqual(items.map((item) => item.text).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
