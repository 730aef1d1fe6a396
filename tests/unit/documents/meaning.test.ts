// What a document says by its look and its structure, and not by its letters.

import { describe, expect, test } from 'vitest';
import { extract } from '../../../src/documents/extract.ts';
import type { DocumentText } from '../../../src/documents/extraction.ts';
import { indexDocument } from '../../../src/core/text/quotes/index-document.ts';
import { split } from '../../../src/core/text/search/split.ts';
import { at, pdfOf } from '../../support/documents.ts';
import { cell, changed, wordOf, workbookOf } from '../../support/office.ts';

async function textOf(content: string | Uint8Array) {
  const { text } = (await extract(typeof content === 'string' ? 'a.html' : 'a.docx', content)) as DocumentText;
  return text.replace(/^\[(Sheet|Slide|Page) 1.*\n\n|\n\| ---.*|\n\n(Notes: |\[Slide 2)[^]*/g, '');
}

const run = (text: string, settings = '') => `<w:r><w:rPr>${settings}</w:rPr><w:t>${text}</w:t></w:r>`;
const paragraph = (runs: string, settings = '') => `<w:p><w:pPr>${settings}</w:pPr>${runs}</w:p>`;
const slideOf = (shapes: string, deck: string | Uint8Array = 'briefing.pptx') =>
  changed(deck, 'ppt/slides/slide1.xml', () => `<p:sld><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:sld>`);
const shape = (runs: string, before = '') => `<p:sp>${before}<p:txBody><a:p>${runs}</a:p></p:txBody></p:sp>`;
const said = (text: string, settings = '') => `<a:r><a:rPr ${settings}/><a:t>${text}</a:t></a:r>`;

describe('what is struck out', () => {
  const styles = `<w:style w:styleId="Cut"><w:rPr><w:strike/></w:rPr></w:style>
    <w:style w:styleId="Old"><w:basedOn w:val="Cut"/></w:style>
    <w:style w:styleId="Unseen"><w:rPr><w:vanish/></w:rPr></w:style>`;
  const word = (middle: string) => wordOf(paragraph(run('Pets are ') + middle + run('allowed.')), styles);
  const pets = at(50, 100, 'Pets are never allowed.');
  const page = (middle: string, css = '') => `<style>${css}</style><p class="terms">Pets are ${middle}allowed.`;

  test.each<[string, string | Uint8Array]>([
    ['Word, in two runs', word(run('ne', '<w:strike/>') + run('ver ', '<w:dstrike/>'))],
    ['Word, by a style', word(run('never ', '<w:rStyle w:val="Old"/>'))],
    [
      "Word, by a paragraph's style",
      wordOf(
        paragraph(
          run('Pets are ', '<w:strike w:val="0"/>') + run('never ') + run('allowed.', '<w:rStyle w:val="Cut"/>'),
          '<w:pStyle w:val="Old"/>',
        ),
        styles,
      ),
    ],
    [
      'a slide',
      slideOf(shape(said('Pets are ', 'strike="noStrike"') + said('never ', 'strike="dblStrike"') + said('allowed.'))),
    ],
    ['a cell', workbookOf([[cell.runs(['Pets are '], ['never ', '<strike/>'], ['allowed.', '<strike val="0"/>'])]])],
    ['a line in a PDF', pdfOf([[pets, '88.9 703 m 113.9 703 l S']])],
    ['a thin box in a PDF, drawn at another scale', pdfOf([[pets, 'q 2 0 0 2 0 700 cm 44.5 1.2 12.5 0.4 re f Q']])],
    [
      "a reader's comment on a PDF",
      pdfOf(
        [pets],
        '/Annots [<< /Subtype /StrikeOut /C [1 0 0] /Rect [89 698 114 708] /QuadPoints [89 708 114 708 89 698 114 698] >>]',
      ),
    ],
    ['<s>', page('<s>ne<b>ver</b> </s>')],
    ['<strike> in <del>', page('<del><strike>never</strike></del> ')],
    ['an inline style', page('<span style="color:red; TEXT-DECORATION: underline line-through">never</span> ')],
    [
      'a style sheet',
      page('<i class="c1">never</i> ', '/* x */ a, P.terms > .c1 { text-decoration-line: line-through }'),
    ],
  ])('is marked, and no part of a quote: %s', async (_, content) => {
    const text = await textOf(content);
    expect(text).toContain('Pets are ~~never~~ allowed.');
    const index = indexDocument(text);
    const quotes = ['Pets are allowed', 'Pets are never allowed', 'never'];
    expect(quotes.map((quote) => index.verify(quote).found)).toEqual([true, false, false]);
  });

  test.each([
    ['an underline', '88.9 698.5 m 113.9 698.5 l S'],
    ['a line of a chart', '10 703 m 500 703 l S'],
    ['a highlight', '88.9 698 25 10 re f'],
    ['a path that only clips', '88.9 702.5 25 1 re W n'],
  ])('in a PDF, %s strikes nothing out', async (_, drawing) => {
    expect(await textOf(pdfOf([[pets, drawing]]))).toBe('Pets are never allowed.');
  });

  test.each<[string, string | Uint8Array]>([
    ['Word', word(run('never ', '<w:rStyle w:val="Unseen"/>'))],
    [
      'a slide',
      slideOf(shape(said('Pets are allowed.')) + shape(said('No'), '<p:nvSpPr><p:cNvPr hidden="1"/></p:nvSpPr>')),
    ],
    ['a class', page('<b class="off">never </b>', '.off{display:none} b{display:inline}')],
    ['visibility', page('<b style="visibility:hidden">never </b>')],
    [
      'rules that do not apply',
      page('', 'body{display:none} @media print{p{display:none}} div p,p:hover{display:none}'),
    ],
  ])('and what is hidden is left out: %s', async (_, content) => {
    expect(await textOf(content)).toBe('Pets are allowed.');
  });

  test('a passage of a search never begins or ends within it', async () => {
    const [current, old] = ['Pets are welcome. ', 'Dogs must be muzzled. '];
    const text = await textOf(`<p>${current.repeat(40)}<s>${old.repeat(80)}</s>${current.repeat(40)}`);
    const found = (quote: string) =>
      split({ text }).filter((passage) => indexDocument(passage.text).verify(quote).found);
    expect([found(current).length, found(old).length]).toEqual([2, 0]);
  });

  test('whole blocks, cells and placeholders are marked line by line', async () => {
    expect(await textOf('<del><p>One<br>Two<ul><li>Three</ul><pre>go()</pre></del>')).toBe(
      '~~One~~\n~~Two~~\n\n- ~~Three~~\n\n```\n~~go()~~\n```',
    );
    expect(await textOf(workbookOf([[cell.styled('Rope', 'struck'), cell.styled(12, 'struck')]]))).toBe(
      '| ~~Rope~~ | ~~12~~ |',
    );
    const master = changed(
      'briefing.pptx',
      'ppt/slideMasters/slideMaster1.xml',
      () =>
        '<p:sldMaster><p:txStyles><p:titleStyle><a:lvl1pPr><a:defRPr strike="sngStrike"/></a:lvl1pPr></p:titleStyle></p:txStyles></p:sldMaster>',
    );
    const layout = changed(master, 'ppt/slideLayouts/slideLayout1.xml', () => '<p:sldLayout/>');
    const title = shape(said('Plan'), '<p:nvSpPr><p:nvPr><p:ph type="title"/></p:nvPr></p:nvSpPr>');
    expect(await textOf(slideOf(title, layout))).toBe('# ~~Plan~~');
  });
});

test.each<[string | Uint8Array, string]>([
  [
    wordOf(
      paragraph(run('2') + run('n', '<w:rStyle w:val="Up"/>') + run('+1', '<w:rStyle w:val="Up"/>')),
      '<w:style w:styleId="Up"><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>',
    ),
    '2^(n+1)',
  ],
  [slideOf(shape(said('V') + said('max', 'baseline="-25000"'))), 'V_(max)'],
  [workbookOf([[cell.runs(['CO'], ['2', '<vertAlign val="subscript"/>']), cell.styled(3, 'raised')]]), '| CO₂ | ³ |'],
  ['The 21<sup>st</sup>: 10<span style="vertical-align:super">-3</span>, 4<sup>0.5</sup>', 'The 21st: 10⁻³, 4^(0.5)'],
  [pdfOf([at(50, 100, 'It has 2') + at(84, 96, 'n', 7)]), 'It has 2^(n)'],
])('raised and lowered text stays apart: %#', async (content, text) => {
  expect(await textOf(content)).toBe(text);
});

describe('equations', () => {
  /** `name[…]` is an element, `name=value;` a setting and `"…"` a run. */
  const omml = (short: string) => {
    const open: string[] = [];
    return short.replace(/"(.*?)"|(\w+)=(.*?);|(\w+)\[|\]/g, (_, text, key, value, name) => {
      if (text) return `<m:r><m:t>${text.replace('&', '&amp;')}</m:t></m:r>`;
      if (key) return `<m:${key} m:val="${value}"/>`;
      return name ? (open.push(name), `<m:${name}>`) : `</m:${open.pop()}>`;
    });
  };

  test.each([
    ['"5" d[e["a-1"]]', '5(a-1)'],
    ['d[dPr[begChr=|;endChr=|;] e["-7"]]', '|-7|'],
    ['d[dPr[begChr=[;sepChr=,;] e["0"] e["1"]] d[e["a"] e["b"]]', '[0,1)(a|b)'],
    ['d[dPr[begChr={;endChr=;] e[eqArr[e["x&=1"] e["y&=2"]]]]', '{x=1; y=2'],
    ['nary[sub["0"] sup["1"] e["x"]]', '∫_(0)^(1) x'],
    ['nary[naryPr[chr=∏;supHide=1;] sub["k"] sup["9"] e["k"]]', '∏_(k) k'],
    ['f[num["1"] den["x+2"]] d[e[f[fPr[type=noBar;] num["5"] den["2"]]]]', '(1)/(x+2)((5)¦(2))'],
    ['"2" rad[deg["3"] e["8"]] rad[radPr[degHide=on;] deg[] e["2"]]', '2√[3](8)√(2)'],
    ['"0." bar[barPr[pos=top;] e["3"]] acc[e["y"]] acc[accPr[chr=\u20d7;] e["AB"]]', '0.overline(3)y\u0302(AB)\u20d7'],
    ['m[mr[e["5"] e["6"]] mr[e["7"] e["8"]]]', '[5, 6; 7, 8]'],
    ['func[fName[sSub[e["log"] sub["2"]]] e["8"]]', 'log_(2) 8'],
    ['func[fName[limLow[e["lim"] lim["n→0"]]] e["n"]]', 'lim_(n→0) n'],
    ['"2" sPre[sub["6"] sup["14"] e["C"]]', '2(_(6)^(14)C)'],
    ['limUpp[e[groupChr[groupChrPr[chr=⏞;] e["1+1"]]] lim["2"]]', '⏞(1+1)^(2)'],
    ['"1" phant[phantPr[show=0;] e["0"]] borderBox[borderBoxPr[strikeBLTR=1;] e["x"]]', '1~~x~~'],
    ['"3" d[dPr[ctrlPr[del[]]] e[del["4"]]]', '3'],
  ])('%s, in Word and on a slide', async (short, text) => {
    const math = `<m:oMathPara><m:oMath>${omml(short)}</m:oMath></m:oMathPara>`;
    expect(await textOf(wordOf(paragraph(math)))).toBe(text);
    expect(await textOf(slideOf(shape(`<a14:m>${math}</a14:m>`)))).toBe(text);
  });

  test.each([
    ['<mn>3</mn><mo>&#x2064;</mo><mfrac><mn>1</mn><mn>2</mn></mfrac>', '3+(1)/(2)'],
    ['<mn>5</mn><mfenced><mn>1</mn><mn>2</mn></mfenced>', '5(1, 2)'],
    ['<msup><mn>10</mn><mn>6</mn></msup> <mroot><mn>8</mn><mn>3</mn></mroot>', '10^(6)√[3](8)'],
    [
      '<munderover><mo>∑</mo><mi>k</mi><mn>9</mn></munderover><mover><mi>x</mi><mo>¯</mo></mover>',
      '∑_(k)^(9)overline(x)',
    ],
    [
      '<mtable><mtr><mtd><mn>5</mn></mtd><mtd><mn>6</mn></mtd></mtr><mtr><mtd><mn>7</mn></mtd></mtr></mtable>',
      '[5, 6; 7]',
    ],
    ['<mmultiscripts><mi>C</mi><mprescripts/><none/><mn>14</mn></mmultiscripts>', '(^(14)C)'],
    ['<semantics><msqrt><mn>2</mn></msqrt><annotation>\\sqrt2</annotation></semantics>', '√(2)'],
  ])('%s, in a web page', async (math, text) => {
    expect(await textOf(`<p><math>${math}</math><span class="katex-html">12</span>`)).toBe(text);
  });
});

describe('forms', () => {
  const mark = (type: string, data = '') => `<w:r><w:fldChar w:fldCharType="${type}">${data}</w:fldChar></w:r>`;
  const field = (data: string, result = '') =>
    mark('begin', `<w:ffData>${data}</w:ffData>`) + mark('separate') + result + mark('end');
  const entries = '<w:listEntry w:val="Tea"/><w:listEntry w:val="Milk"/>';
  const text = '<w:textInput><w:default w:val="None"/></w:textInput>';
  const control = (settings: string, content: string) =>
    `<w:sdt><w:sdtPr>${settings}</w:sdtPr><w:sdtContent>${run(content)}</w:sdtContent></w:sdt>`;

  test.each([
    [field('<w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox>'), '☒'],
    [field('<w:checkBox><w:default w:val="1"/><w:checked w:val="0"/></w:checkBox>'), '☐'],
    [field('<w:checkBox><w:default w:val="1"/></w:checkBox>'), '☒'],
    [field(`<w:ddList>${entries}</w:ddList>`), 'Tea'],
    [field(`<w:ddList><w:result w:val="1"/>${entries}</w:ddList>`, run('Milk')), 'Milk'],
    [field(text, run('Ada')), 'Ada'],
    [field(text), 'None'],
    [control('<w14:checkbox><w14:checked w14:val="1"/></w14:checkbox>', 'þ'), '☒'],
    [control('<w:dropDownList/>', 'Tea'), 'Tea'],
    [control('<w:showingPlcHdr/>', '30 days'), ''],
  ])('a field of Word gives its answer: %#', async (xml, answer) => {
    expect(await textOf(wordOf(paragraph(run('(') + xml + run(')'))))).toBe(`(${answer})`);
  });

  test.each([
    ['<input type=checkbox checked>Yes<input type=RADIO>No', '☒ Yes ☐ No'],
    ['Size<select><option>S<optgroup><option selected>M</select>or<select><option>L<option>XL</select>', 'Size M or L'],
    [
      'Age<input value=41><input type=hidden value=7><input type=password value=x><textarea>Well</textarea>',
      'Age 41 Well',
    ],
  ])('%s gives its answers', async (html, answer) => {
    expect(await textOf(html)).toBe(answer);
  });
});

test.each([
  ['#,##0;[Red]#,##0', '-1,250'],
  ['"£"0.00;[Color10]"£"0', '-£1250'],
  ['0;0', '-1250'],
  ['0;;', '-1250'],
  ['[Red][<0]0;0', '-1250'],
  ['0" (net)";[Red]0" (net)"', '-1250 (net)'],
  ['0_);[Red](0)', '(1250)'],
  ['0;[Red]0-', '1250-'],
  ['0" CR";0" DR"', '1250 DR'],
  ['[Red]0', '-1250'],
])('a negative number in the format %s keeps a sign', async (format, text) => {
  expect(await textOf(workbookOf([[{ value: -1250, format }]]))).toBe(`| ${text} |`);
});

test('an error stays in its cell, and a note names it', async () => {
  expect(
    await extract(
      'a.xlsx',
      workbookOf([
        ['Mean', cell.error('#NUM!')],
        ['Count', '0'],
      ]),
    ),
  ).toMatchObject({
    text: expect.stringContaining('| Count | 0 |'),
    notes: ['Sheet 1 has an error in place of a value, in `B1`.'],
  });
});

describe('a merged cell is in each of its rows and columns, and a title is there once', () => {
  const row = (prefix: string, ...cells: string[]) => `<${prefix}:tr>${cells.join('')}</${prefix}:tr>`;
  const w = (text: string, settings = '') => `<w:tc><w:tcPr>${settings}</w:tcPr>${paragraph(run(text))}</w:tc>`;
  const a = (text: string, settings = '') => `<a:tc ${settings}><a:txBody><a:p>${said(text)}</a:p></a:txBody></a:tc>`;

  test.each<[string, string | Uint8Array]>([
    ['XLSX', workbookOf([['Ferries'], ['Isle', 'am', 'pm'], ['', 'none']], ['A1:C1', 'A2:A3', 'B3:C3'])],
    [
      'DOCX',
      wordOf(`<w:tbl>${row('w', w('Ferries', '<w:gridSpan w:val="3"/>'))}
        ${row('w', w('Isle', '<w:vMerge w:val="restart"/>'), w('am'), w('pm'))}
        ${row('w', w('', '<w:vMerge/>'), w('none', '<w:gridSpan w:val="2"/>'))}</w:tbl>`),
    ],
    [
      'PPTX',
      slideOf(`<p:graphicFrame>${row('a', a('Ferries', 'gridSpan="3"'), a('', 'hMerge="1"'), a('', 'hMerge="1"'))}
        ${row('a', a('Isle', 'rowSpan="2"'), a('am'), a('pm'))}
        ${row('a', a('stale', 'vMerge="1"'), a('none', 'gridSpan="2"'), a('', 'hMerge="1"'))}</p:graphicFrame>`),
    ],
    [
      'HTML',
      '<table><thead><tr><th colspan=3 rowspan=9>Ferries<tbody><tr><td rowspan=0>Isle<td>am<td>pm<tr><td colspan=2>none',
    ],
  ])('%s', async (_, content) => {
    expect(await textOf(content)).toBe('| Ferries |  |  |\n| Isle | am | pm |\n| Isle | none | none |');
  });
});
