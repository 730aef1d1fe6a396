import { strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWorkbook } from '../../../src/documents/sheets/xlsx.ts';
import { decodeFile } from '../../../src/documents/decode.ts';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { identitiesOf } from '../../../src/core/cases/identity.ts';
import { cell, workbookOf } from '../../support/office.ts';
import { opened } from './rig.ts';

const prompt = (path: string) => `@input item
@input price: number
@input due: date
@input urgent: bool = false
Sort {{item}} at {{price}}, due {{due}}, {{urgent}}.
@cases "${path}"
  @expect output == expected`;

function read(content: string | Uint8Array, path = 'orders.csv', source = prompt(path)) {
  const { program } = opened(source, { [path]: content });
  const rows = program.cases.map(({ inputs, row }) => row.fault ?? { ...inputs, ...row.columns });
  return { rows, messages: program.diagnostics.map(({ message }) => message), program };
}

const orders = [
  { item: 'Crème brûlée, 2 pots', price: 12.5, due: '2031-03-14', urgent: true, expected: 'food' },
  { item: 'Rope "long"\n20 m', price: 1234.75, due: '2031-04-02', urgent: false, expected: 'tools' },
];
const header = 'item,price,due,urgent,expected';
const body = [
  '"Crème brûlée, 2 pots",12.5,2031-03-14,true,food',
  '"Rope ""long""\n20 m",1234.75,2031-04-02,false,tools',
];
const clean = [header, ...body].join('\n');
const german = `Item;Price;Due;Urgent;Expected
Crème brûlée, 2 pots;12,5;14.03.2031;WAHR;food
"Rope ""long""\n20 m";1.234,75;02.04.2031;FALSCH;tools`;
const saved = (bytes: Buffer) => decodeFile('rows.csv', bytes, 'windows-1252').text;

test.each<[string, string | Uint8Array, string?]>([
  ['a clean file', clean],
  ['Windows line ends and a byte order mark', `\uFEFF${clean.replaceAll('\n', '\r\n')}\r\n`],
  ['a code fence around it', `\`\`\`csv\n${clean}\n\`\`\`\n`],
  ['UTF-16', saved(Buffer.from(`\uFEFF${clean}`, 'utf16le'))],
  ['Windows-1252', saved(Buffer.from(german, 'latin1'))],
  ['semicolons, decimal commas and local words', german],
  ["Excel's line that names the separator", `sep=;\n${german}`],
  ['tabs', german.replaceAll(';', '\t'), 'orders.tsv'],
  ['tabs in a file named CSV', german.replaceAll(';', '\t')],
  ['a title and a blank row above the header', `Orders to sort,,,,\n,,,,\n${clean}`],
  ['empty rows and columns', [`${header},,`, '', `${body[0]},,`, ',,,,,,', `${body[1]},,`, '', ''].join('\n')],
  ['another case and spaces in the header', [' ITEM , Price ,Due:,Urgent?,EXPECTED', ...body].join('\n')],
  ['the header again, as on each printed page', [header, body[0], header, body[1]].join('\n')],
  [
    'American dates and thousands',
    clean.replace('2031-03-14', '3/14/2031').replace('1234.75,2031-04-02', '"1,234.75",4/2/2031'),
  ],
  ['a column that nothing reads', [`${header},remark`, ...body.map((row) => `${row},none`)].join('\n')],
  ['lines of JSON', orders.map((order) => JSON.stringify(order)).join('\r\n\r\n'), 'orders.jsonl'],
  [
    'a workbook with a sheet of notes, a title, styles and a formula',
    readFileSync('tests/unit/cases/orders.xlsx'),
    'o.xlsx',
  ],
])('%s gives the same cases', (_, content, path) => {
  expect(read(content, path)).toMatchObject({ rows: orders, messages: [] });
});

test.each<[string | Uint8Array, RegExp, string?]>([
  ['', /empty/],
  [header, /no rows/],
  [`${clean}\nTotal,1247.25,,,`, /Row 4.*row of totals/],
  ['thing,cost\nrope,3', /No row names a column.*`thing`/],
  ['item,due,expected\nrope,2031-01-01,x', /no column.*`price`/],
  [`${header},Price\nrope,1,2031-01-01,true,x,2`.replace(',Price', ',price'), /two columns named `price`/],
  [`${header}\n"rope,1,2031-01-01,true,x`, /row 2.*quotation mark/],
  [`${header}\nrope, long,1,2031-01-01,true,x`, /Row 2.*more cells than the header/],
  [`${header}\nrope,cheap,2031-01-01,true,x`, /Row 2.*`price` does not fit/],
  [`${header}\nrope,1,03/04/2031,true,x`, /could be 2031-04-03 or 2031-03-04/],
  ['item;price;due;expected\nrope;1,250;2031-01-01;x', /could be 1250 or 1\.250/],
  ['item: rope\n{oops', /Row 1 cannot be read, nor can any other.*not JSON/, 'o.jsonl'],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /password, or is in the old/, 'o.xlsx'],
  [readFileSync('tests/unit/cases/orders.xlsx').subarray(0, 900), /zip|damaged/i, 'o.xlsx'],
])('a table that cannot be read says why: %#', (content, message, path) => {
  expect(read(content, path).messages[0]).toMatch(message);
});

test('a workbook’s parts are found by their links, in any letter case, and are checked', () => {
  const whole = readFileSync('tests/unit/cases/orders.xlsx');
  const { 'xl/sharedStrings.xml': strings, ...parts } = unzipSync(whole);
  const stored = Buffer.from(zipSync({ ...parts, 'xl/SharedStrings.xml': strings }, { level: 0 }));
  expect(readWorkbook(stored)).toEqual(readWorkbook(whole));
  stored[stored.lastIndexOf('<v>') + 3] ^= 1;
  expect(() => readWorkbook(stored)).toThrow('damaged');
});

test('a row that cannot be read fails alone', () => {
  const { program } = read(`${clean}\nrope,cheap,2031-01-01,true,x`);
  expect(program.diagnostics.map(({ severity }) => severity)).toEqual(['warning']);
  expect(program.cases.map((each) => checkCase(program, each).status)).toEqual([
    'needs-model',
    'needs-model',
    'failed',
  ]);
});

test('a cell is read as the type that it is compared with, and an empty one is unset', () => {
  const source = `@input word = "none"
@output { letters: int, short: bool, code: string }
Measure {{word}}.
@cases "w.csv"
  @expect output.letters == letters && output.short == short && output.code == code`;
  expect(read('word,letters,short,code\nelm,3,yes,007\n,4,no,12', 'w.csv', source).rows).toEqual([
    { word: 'elm', letters: 3, short: true, code: '007' },
    { letters: 4, short: false, code: '12' },
  ]);
});

test('a column `output` supplies replies, and a failure shows what was compared', () => {
  const source = '@input n: int\n@output int\nDouble {{n}}.\n@cases "d.csv"\n  @expect output == n * 2';
  const { program } = read('title,n,output\nRight,2,4\nWrong,3,7', 'd.csv', source);
  expect(program.cases.map((each) => checkCase(program, each))).toMatchObject([
    { title: 'Right', status: 'passed' },
    { title: 'Wrong', status: 'failed', expectations: [{ detail: 'It expected 6, and the reply gave 7.' }] },
  ]);
});

test('a row keeps its identity when the table is sorted, and its hash follows what it expects', () => {
  const [first, second] = identitiesOf(read(clean).program);
  expect(identitiesOf(read([header, ...body.toReversed()].join('\n')).program)).toEqual([second, first]);
  const [changed] = identitiesOf(read(clean.replace('food', 'sweets')).program);
  expect([changed.id === first.id, changed.hash === first.hash]).toEqual([true, false]);
});

test('cases do not change the spec hash', () => {
  expect(read(clean).program.specHash).toBe(opened(prompt('x').split('\n@cases')[0]).program.specHash);
});

test('a small file of long, nearly empty rows is refused before they are filled up', () => {
  const keys = Array.from({ length: 1000 }, (_, index) => [`k${index}`, 1]);
  const lines = JSON.stringify(Object.fromEntries(keys)) + '\n{"k999":1}'.repeat(26_000);
  const row = '<row><c r="ALL1"><v>1</v></c></row>';
  const parts = unzipSync(readFileSync('tests/unit/cases/orders.xlsx'));
  const sheet = strToU8(`<worksheet><sheetData>${row.repeat(26_000)}</sheetData></worksheet>`);
  const workbook = zipSync({ ...parts, 'xl/worksheets/sheet1.xml': sheet });
  for (const { messages } of [read(lines, 'a.jsonl'), read(workbook, 'a.xlsx')])
    expect(messages.join()).toContain('more than 25,000,000 cells');
});

const sorted = (content: string | Uint8Array, path = 'a.xlsx') =>
  read(content, path, `@input item\nSort {{item}}.\n@cases "${path}"\n  @expect output == expected`);

test('a line that is no JSON object costs only its row', () => {
  const { rows, program } = sorted('[1]\n{"item":"rope","expected":"tools"}\n\n{"item":"ja', 'a.jsonl');
  expect(rows).toEqual([
    expect.stringMatching(/^Row 1 .*not an object/),
    { item: 'rope', expected: 'tools' },
    expect.stringMatching(/^Row 4 .*not JSON/),
  ]);
  expect(program.diagnostics.map(({ severity }) => severity)).toEqual(['warning']);
  expect(program.cases.map((each) => checkCase(program, each).status)).toEqual(['failed', 'needs-model', 'failed']);
});

test('a cell that has no value to give costs its row, if its column is used', () => {
  const { rows, program } = sorted(
    workbookOf([
      ['item', 'expected', 'remark'],
      ['rope', cell.error('#N/A')],
      ['jam', 'food', cell.error('#DIV/0!')],
      [cell.formula('A2'), 'tools'],
      ['saw', cell.styled('food', 'struck')],
      [cell.runs(['10'], ['6', '<vertAlign val="superscript"/>']), cell.runs(['food ', '<strike/>'], ['tools'])],
    ]),
  );
  expect(rows).toEqual([
    expect.stringMatching(/^Row 2 .*B2 holds the error `#N\/A`/),
    { item: 'jam', expected: 'food' },
    expect.stringMatching(/^Row 4 .*A4 has no value yet/),
    expect.stringMatching(/^Row 5 .*B5 is struck out/),
    { item: '10⁶', expected: 'tools' },
  ]);
  expect(program.diagnostics.map(({ severity }) => severity)).toEqual(['warning']);
});

test.each<[string, string[][], string[]]>([
  [
    'down',
    [
      ['item', 'expected'],
      ['rope', 'tools'],
      ['saw', 'stale'],
    ],
    ['B2:B3'],
  ],
  ['in a title', [['item'], ['item', 'expected'], ['rope', 'tools'], ['saw', 'tools']], ['A1:B1']],
  [
    'in the header',
    [
      ['item', 'expected'],
      ['rope', 'tools', 'sure'],
      ['saw', 'tools'],
    ],
    ['B1:C1'],
  ],
  [
    'in a header of two rows',
    [
      ['item', 'expected', 'Added'],
      ['', '', 'by', 'on'],
      ['rope', 'tools'],
      ['saw', 'tools'],
    ],
    ['A1:A2', 'B1:B2', 'C1:D1'],
  ],
  ['to make a row taller', [['item', 'expected'], ['rope', 'tools'], [], ['saw', 'tools']], ['A2:A3', 'B2:B3']],
  ['to the end of the sheet', [['item', 'expected'], ['rope', 'tools'], ['saw']], ['B2:XFD1048576']],
])('cells that are merged %s give the same cases', (_, rows, merges) => {
  expect(sorted(workbookOf(rows, merges))).toMatchObject({
    rows: [
      { item: 'rope', expected: 'tools' },
      { item: 'saw', expected: 'tools' },
    ],
    messages: [],
  });
});

test('a small file that merges a great many cells is refused', () => {
  const rows = [Array(1000).fill('item'), ...Array(6000).fill(['rope'])];
  expect(sorted(workbookOf(rows, ['B1:ALL6001'])).messages.join()).toContain('more than 5,000,000 merged cells');
});
