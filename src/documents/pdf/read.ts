import { getDocument, VerbosityLevel, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
// With its other half loaded here, pdf.js starts no worker of its own: the caller has one already, or wants none.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import { Room, sayWhich, Unreadable, type DocumentText, type OnProgress } from '../extraction.ts';
import { bundledCMaps } from './cmaps.ts';
import { pageOf, type Drawn, type Page } from './fragments.ts';
import { drawingOf } from './strokes.ts';
import { withStruckMarked } from './struck.ts';
import { textOfPages } from './text.ts';

const lacks = {
  scan: 'no text, as with a scan or a picture.',
  garbled: 'fonts that do not say which letters they draw.',
  damaged: 'damage, and could not be read.',
  'reader-failed': 'something that our reader failed on.',
};

type TextContent = Awaited<ReturnType<PDFPageProxy['getTextContent']>>;

/** pdf.js has names of its own for what is wrong with a file. It wraps most of them, and keeps the name in `details`. */
function faultOf(thrown: unknown): 'damaged' | 'reader-failed' {
  const { name, details = '' } = thrown as Error & { details?: string };
  return /^(InvalidPDF|FormatError|XRef|Parser|MissingData)/.test(details || name) ? 'damaged' : 'reader-failed';
}

export async function readPdf(bytes: Uint8Array, onProgress: OnProgress): Promise<DocumentText> {
  const cmaps = bundledCMaps();
  const task = getDocument({
    // It takes the buffer for itself.
    data: new Uint8Array(bytes),
    CMapReaderFactory: cmaps.Reader,
    useWorkerFetch: false,
    useSystemFonts: false,
    useWasm: false,
    disableFontFace: true,
    isEvalSupported: false,
    // The drawing is read for its lines, and pictures would only slow that.
    maxImageSize: 0,
    verbosity: VerbosityLevel.ERRORS,
  });
  try {
    const document = await task.promise;
    const room = new Room();
    const pages: Page[] = [];
    const faults: (keyof typeof lacks)[] = [];
    for (let number = 1; number <= document.numPages; number++) {
      const drawn = await document.getPage(number).then(drawnOn).catch(faultOf);
      cmaps.check();
      const isLegible =
        typeof drawn !== 'string' && !isGarbled(room.take(drawn.items.map(({ text }) => text).join('')));
      pages.push(isLegible ? pageOf(drawn.items, drawn.box) : pageOf([], []));
      faults.push(isLegible ? 'scan' : typeof drawn === 'string' ? drawn : 'garbled');
      onProgress(number, document.numPages);
    }
    const { text, empty } = textOfPages(pages);
    if (empty.length === pages.length) throw new Unreadable(faults.find((fault) => fault !== 'scan') ?? 'scan');
    const notes = Object.entries(lacks).flatMap(([fault, words]) => {
      const numbers = empty.filter((number) => faults[number - 1] === fault);
      return numbers.length ? `${sayWhich('Page', numbers)} ${words}` : [];
    });
    return { text, notes };
  } catch (thrown) {
    if ((thrown as Error).name === 'PasswordException') throw new Unreadable('password');
    throw faultOf(thrown) === 'damaged' ? new Unreadable('damaged') : thrown;
  } finally {
    await task.destroy();
  }
}

/** In place of `getTextContent`, which iterates over this stream, as Safari cannot. */
async function textOn(page: PDFPageProxy): Promise<Pick<TextContent, 'items' | 'styles'>> {
  const reader: ReadableStreamDefaultReader<TextContent> = page.streamTextContent().getReader();
  const parts: TextContent[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) parts.push(next.value);
  return {
    items: parts.flatMap(({ items }) => items),
    styles: Object.assign({}, ...parts.map(({ styles }) => styles)),
  };
}

async function drawnOn(page: PDFPageProxy): Promise<{ items: Drawn[]; box: number[] }> {
  const { items, styles } = await textOn(page);
  const drawn = items.flatMap((item): Drawn | [] => {
    if (!('str' in item)) return [];
    const { vertical = false, fontFamily } = styles[item.fontName] ?? {};
    const length = vertical ? item.height : item.width;
    // Chinese and Japanese fonts give all their characters one width too.
    const isCode = fontFamily === 'monospace' && !/[\u2e80-\ud7af\uff00-\uffef]/.test(item.str);
    const { str: text, transform: matrix, fontName: font } = item;
    return { text, matrix, length, vertical, isCode, font, isRightToLeft: item.dir === 'rtl' };
  });
  const fields = (await page.getAnnotations()).flatMap(filledIn);
  const marked = withStruckMarked(drawn, await drawingOf(page));
  page.cleanup();
  return { items: [...marked, ...fields], box: page.view };
}

interface Annotation {
  fieldType?: string;
  fieldValue?: string | string[] | null;
  exportValue?: string;
  buttonValue?: string;
  hidden?: boolean;
  pushButton?: boolean;
  rect: [number, number, number, number];
}

/** What was entered in a form's field is no part of the page's own text. */
function filledIn({ fieldType, fieldValue, rect, ...field }: Annotation): Drawn[] {
  if (!fieldType || fieldType === 'Sig' || field.hidden || field.pushButton) return [];
  const isTicked = fieldValue === (field.exportValue ?? field.buttonValue);
  const text = fieldType === 'Btn' ? (isTicked ? '☒' : '☐') : [fieldValue ?? []].flat().join(', ');
  const [left, bottom, right, top] = rect;
  const size = 10;
  const baseline = Math.max((bottom + top - size) / 2 + 1, top - 2 * size);
  return [{ text, matrix: [size, 0, 0, size, left, baseline], length: right - left, vertical: false, isCode: false }];
}

/** With no table from glyphs to letters, what comes out is the glyphs' numbers. */
function isGarbled(text: string): boolean {
  return text.length > 20 && (text.match(/[\p{Cc}\p{Co}\ufffd]/gu)?.length ?? 0) > text.length / 4;
}
