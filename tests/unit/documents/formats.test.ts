import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { extract } from '../../../src/documents/extract.ts';
import { pdfOf, picture, sample } from '../../support/documents.ts';
import { changed } from '../../support/office.ts';

const textOf = async (name: string, content: string | Uint8Array = sample(name)) =>
  ((await extract(name, content)) as { text: string }).text;

describe('Word', () => {
  const withBody = (body: string) =>
    textOf(
      'a.docx',
      changed('handbook.docx', 'word/document.xml', (xml) =>
        xml.replace(/<w:body>[^]*<\/w:body>/, `<w:body>${body}</w:body>`),
      ),
    );
  const run = (text: string, before = '') => `<w:r>${before}<w:t>${text}</w:t></w:r>`;
  const turn = '<w:lastRenderedPageBreak/>';

  test('headings, numbers, notes and tables are kept, and changes accepted', async () => {
    expect((await textOf('handbook.docx')).split('\n\n')).toEqual([
      '# Greenhouse handbook',
      '# Watering',
      'Water the seedlings daily before noon.[^1] See the rota.',
      '[^1]: Rainwater is best.',
      '## Steps',
      '3. Open the vents.\n   a) North side\n   b) South side\n4. Fill the cans.\n- Gloves\n- Twine',
      '| Crop | Litres |\n| --- | --- |\n| Tomato | 2.5 |\n| Basil \\| mint | 0.4 |',
      'Frost closes the house.',
    ]);
  });

  test('a symbol is read as its own font shows it', async () => {
    const symbol = (font: string, code: string) => `<w:r><w:sym w:font="${font}" w:char="${code}"/></w:r>`;
    const paragraphs = [
      symbol('Symbol', 'F061') + symbol('Symbol', 'F0A3') + run('0.05'),
      symbol('Wingdings 2', '00A3') + run('No') + symbol('Wingdings 2', '0052') + run('Yes'),
      run('5') + run('m', '<w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr>') + run('g'),
      symbol('Arial', '2264') + symbol('Homemade', 'F041') + symbol('Symbol', 'none'),
    ];
    const text = await withBody(paragraphs.map((runs) => `<w:p>${runs}</w:p>`).join(''));
    expect(text.split('\n\n')).toEqual(['α≤0.05', '□No☑Yes', '5μg', '≤\ufffd\ufffd']);
  });

  test('pages are marked where Word noted them, once for a whole row', async () => {
    const row = `<w:tr>${`<w:tc><w:p>${run('x', turn)}</w:p></w:tc>`.repeat(2)}</w:tr>`;
    expect(await withBody(`<w:p>${run('It goes ')}${run('on.', turn)}</w:p><w:tbl>${row}</w:tbl>`)).toBe(
      '[Page 1]\n\nIt goes\n\n[Page 2]\n\non.\n\n[Page 3]\n\n| x | x |\n| --- | --- |',
    );
  });

  test('hidden text, field codes and moved text are left out, and a deleted paragraph mark joins', async () => {
    const unsaid = `${run('secret', '<w:rPr><w:vanish/></w:rPr>')}<w:r><w:instrText>PAGE</w:instrText></w:r><w:moveFrom>${run('old')}</w:moveFrom>`;
    const power = run('3', '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>');
    const first = `<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>${run('About ')}</w:p>`;
    expect(await withBody(`${first}<w:p>${unsaid}${run('10')}${power}</w:p>`)).toBe('About 10³');
  });
});

test('slides have their titles first, their tables and notes, and follow the presentation', async () => {
  expect(await textOf('briefing.pptx')).toBe(
    '[Slide 1]\n\n# Ferry timetable\n\nFigures are provisional.\n\n- Two more crossings\n   - Both on Sundays\n- Fares stay the same\n\n' +
      'Notes: Mention the new ramp.\n\n[Slide 2]\n\n# Passengers\n\n| Route | Per day |\n| --- | --- |\n| Harbour | 1,240 |\n| Island | 310 |\n\n' +
      '[Slide 3: hidden]\n\n# Spare figures',
  );
  const swapped = changed('briefing.pptx', 'ppt/presentation.xml', (xml) =>
    xml.replace(/(<p:sldId [^>]*>)(<p:sldId [^>]*>)/, '$2$1'),
  );
  expect(await textOf('a.pptx', swapped)).toMatch(/^\[Slide 1\]\n\n# Passengers/);
});

test("a slide's symbol font changes its symbols and leaves its letters", async () => {
  const ticked = changed('briefing.pptx', 'ppt/slides/slide1.xml', (xml) =>
    xml.replace('</a:r>', '</a:r><a:r><a:rPr><a:sym typeface="Wingdings"/></a:rPr><a:t> \uf0fc agreed</a:t></a:r>'),
  );
  expect(await textOf('a.pptx', ticked)).toContain(' ✓ agreed');
});

test('every sheet is read, with its cells as they are shown', async () => {
  expect((await textOf('orders.xlsx')).split('\n').filter((line) => line && !line.includes('---'))).toEqual([
    '[Sheet 1: Orders]',
    '| Item | Due | Price | Discount |',
    '| Rope | 5 Mar 2024 | $1,234.50 | 12.5% |',
    '| Total |  | $2,469.00 | #DIV/0! |',
    '[Sheet 2: Rates (hidden)]',
    '| Tax | 0.2 |',
  ]);
  const from1904 = changed('orders.xlsx', 'xl/workbook.xml', (xml) =>
    xml.replace(/<workbookPr[^>]*>/, '<workbookPr date1904="1"/>'),
  );
  expect(await textOf('a.xlsx', from1904)).toContain('6 Mar 2028');
});

test.each([
  [
    '<title>Tides</title><style>p{}</style><nav>Home</nav><p>High<script>x()</script> at&nbsp;six<p hidden>No',
    '# Tides\n\nHigh at six',
  ],
  [
    '<header>Site</header><main><h1>A <a href="#a">¶</a></h1><p>10<sup>3</sup><br>m</main><footer>Legal</footer>',
    '# A\n\n10³\nm',
  ],
  ['<div class="navbar"><a>Home</a></div><ol start=3><li>c<ul><li>inner</ul><li>d</ol>', '3. c\n   - inner\n4. d'],
  ['<p>Seen <a hidden>a</a><a style="display: none">b</a><a>too</a></p><dialog open hidden>c</dialog>', 'Seen too'],
  ['<table><tr><th rowspan=2>a<th>b<tr><td>c</table>', '| a | b |\n| --- | --- |\n| a | c |'],
  ['<table><tr><td><h1>Laid out</h1><td>in a table</table>', '# Laid out\n\nin a table'],
  ['<pre><code class="language-c">if (a &lt; b)\n  go();</code></pre>', '```c\nif (a < b)\n  go();\n```'],
  [
    '<html xmlns="http://www.w3.org/1999/xhtml"><head><script src="a.js"/></head><body><p>Said</p></body></html>',
    'Said',
  ],
])('the web page %s', async (html, text) => {
  expect(await textOf('a.html', html)).toBe(text);
});

test('a web page is decoded as it declares, unless it was saved again as UTF-8', async () => {
  const declared = '<meta charset="windows-1251"><p>';
  expect(await textOf('a.html', Buffer.from(`${declared}\xec\xee\xf0\xe5`, 'latin1'))).toBe('море');
  expect(await textOf('a.html', Buffer.from(`${declared}море`))).toBe('море');
});

test('what a file holds counts, and not its name', async () => {
  expect(await textOf('named.pdf', sample('handbook.docx'))).toContain('Greenhouse');
});

const flipped = (bytes: Buffer, at: number) => Buffer.from(bytes.map((byte, index) => (index === at ? ~byte : byte)));
const manyParts = () =>
  zipSync(Object.fromEntries(Array.from({ length: 2100 }, (_, index) => [`${index}`, new Uint8Array()])));
/** One long string, in very many cells. */
function swollen() {
  const parts = unzipSync(sample('orders.xlsx'));
  const rows = '<row><c t="s"><v>0</v></c></row>'.repeat(2000);
  parts['xl/sharedStrings.xml'] = strToU8(`<sst><si><t>${'x'.repeat(30_000)}</t></si></sst>`);
  parts['xl/worksheets/sheet1.xml'] = strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
  return zipSync(parts);
}

test.each<[string, string, () => string | Uint8Array]>([
  ['scan', 'a.pdf', () => pdfOf([picture, picture])],
  ['password', 'a.pdf', () => sample('password.pdf')],
  ['password', 'a.docx', () => sample('password.docx')],
  ['old-format', 'a.doc', () => sample('old.doc')],
  ['damaged', 'a.pdf', () => sample('two-columns.pdf').subarray(0, 900)],
  ['damaged', 'a.pptx', () => sample('briefing.pptx').subarray(0, 9000)],
  ['damaged', 'a.docx', () => flipped(sample('handbook.docx'), 100)],
  ['damaged', 'a.docx', () => changed('handbook.docx', 'word/document.xml', (xml) => xml.slice(0, -30))],
  ['other-format', 'a.pdf', () => Buffer.from('<h1>Please sign in</h1>')],
  ['other-format', 'a.docx', () => zipSync({ 'a.txt': strToU8('a') })],
  ['empty', 'a.pdf', () => new Uint8Array()],
  ['empty', 'a.html', () => '<script>draw()</script>'],
  ['too-large', 'a.pdf', () => new Uint8Array(25_000_001)],
  ['unpacks-too-large', 'a.docx', manyParts],
  ['too-long', 'a.xlsx', swollen],
  ['too-deep', 'a.html', () => '<div>'.repeat(100_000)],
])(
  'the reason is %s for %s (%#)',
  async (code, name, make) => {
    expect(await extract(name, make())).toMatchObject({ code });
  },
  60_000,
);
